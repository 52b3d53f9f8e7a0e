import type { Position } from "unist";
import type { Block, DefinitionItem, Phrasing } from "../../document/tree.js";
import type { Place } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import { format } from "../roff/index.js";
import { Input } from "../roff/input.js";
import { dedent, positionAt } from "../shared/man-page.js";
import { headingDepth } from "../shared/outline.js";
import { expandTabs, type PodParagraph } from "./paragraphs.js";
import { phrasingOf } from "./phrasing.js";

const BULLET = /^\s*(?:[*•](?=\s|$)|[-o+]\s*$|$)/;

const isVerbatim = ({ command, text }: PodParagraph): boolean => !command && /^[ \t]/.test(text);

/** Builds blocks from paragraphs, one command at a time. */
export class BlockReader {
  private next = 0;
  /** How many `=begin :man` wait for their `=end`. What they hold is ordinary POD. */
  private openRegions = 0;
  private readonly roff: Input;

  constructor(
    private readonly paragraphs: PodParagraph[],
    private readonly file: string,
    private readonly host: Host,
  ) {
    this.roff = new Input(host, file);
  }

  document(): Block[] {
    const blocks: Block[] = [];
    for (let paragraph = this.read(blocks, 0); paragraph; paragraph = this.read(blocks, 0)) {
      if (paragraph.command === "item") {
        this.warn(paragraph, "stray-command", "this =item is outside any =over", "it starts a list.");
        this.list(paragraph, blocks, 1);
        continue;
      }
      this.next++;
      if (paragraph.command === "back") {
        this.warn(paragraph, "stray-command", "this =back has no =over", "it was passed over.");
      } else {
        const depth = headingDepth(Number(paragraph.command?.slice(4)));
        blocks.push({ type: "heading", depth, ...this.content(paragraph) });
      }
    }
    return blocks;
  }

  /** Reads into `blocks` up to the next heading, `=item` or `=back`, which it returns unread. */
  private read(blocks: Block[], depth: number): PodParagraph | undefined {
    for (let paragraph = this.paragraphs[this.next]; paragraph; paragraph = this.paragraphs[this.next]) {
      const { command, text } = paragraph;
      if (command && /^(?:head[1-6]|item|back)$/.test(command)) return paragraph;
      this.next++;
      if (isVerbatim(paragraph)) blocks.push(this.verbatim(paragraph));
      else if (!command) blocks.push({ type: "paragraph", ...this.content(paragraph) });
      else if (command === "over") this.list(paragraph, blocks, depth + 1);
      else if (command === "begin" || command === "for") this.region(paragraph, blocks);
      else if (command === "end") this.endRegion(paragraph);
      else if (command !== "pod" && command !== "encoding") {
        this.warn(paragraph, "unknown-command", `the command =${command} is unknown`, "it is printed as text.");
        blocks.push({ type: "paragraph", ...this.content({ ...paragraph, text: `=${command} ${text}`, column: 1 }) });
      }
    }
    return undefined;
  }

  private verbatim(first: PodParagraph): Block {
    const parts = [first];
    for (let more = this.paragraphs[this.next]; more && isVerbatim(more); more = this.paragraphs[++this.next]) {
      parts.push(more);
    }
    return { type: "code", value: dedent(expandTabs(joinLines(parts).join("\n"))), position: this.position(first) };
  }

  private list(opening: PodParagraph, blocks: Block[], depth: number): void {
    if (depth * 2 > this.host.limits.nesting) throw limitExceeded(this.host.limits, "nesting", this.place(opening));
    const position = this.position(opening);
    const lead: Block[] = [];
    const items: { paragraph: PodParagraph; body: Block[] }[] = [];
    let paragraph = this.read(lead, depth);
    while (paragraph?.command === "item") {
      const body: Block[] = [];
      items.push({ paragraph, body });
      this.next++;
      paragraph = this.read(body, depth);
    }
    if (paragraph?.command === "back") this.next++;
    else if (opening.command === "over") {
      this.warn(opening, "unclosed-block", "this =over has no =back", "the list ends with its section.");
    }
    if (lead.length > 0) blocks.push({ type: "division", role: "indent", children: lead, position });
    if (items.length === 0) return;
    const ordered = items.every((item, index) => item.paragraph.text.trim().replace(/\.$/, "") === String(index + 1));
    if (!ordered && !items.every((item) => BULLET.test(item.paragraph.text))) {
      blocks.push({ type: "definitionList", children: this.definitions(items), position });
      return;
    }
    const children = items.map(({ paragraph: item, body }) => {
      const text = ordered ? "" : item.text.replace(BULLET, (bullet) => " ".repeat(bullet.length));
      if (text.trim()) body.unshift({ type: "paragraph", ...this.content({ ...item, text }) });
      return { type: "listItem" as const, children: body, position: this.position(item) };
    });
    blocks.push({ type: "list", ordered, children, position });
  }

  /** Items with no text of their own share that of the next. */
  private definitions(items: { paragraph: PodParagraph; body: Block[] }[]): DefinitionItem[] {
    const made: DefinitionItem[] = [];
    let open: DefinitionItem | undefined;
    for (const { paragraph, body } of items) {
      if (!open) made.push((open = { type: "definitionItem", children: [], position: this.position(paragraph) }));
      open.children.push({ type: "definitionTerm", ...this.content(paragraph) });
      for (const block of body) open.children.push(block);
      if (body.length > 0) open = undefined;
    }
    return made;
  }

  /** Of the regions for one formatter, those for man are read. */
  private region(opening: PodParagraph, blocks: Block[]): void {
    const [head = "", target = ""] = /^\s*(\S*)[ \t]*/.exec(opening.text) ?? [];
    const rest = { ...opening, command: undefined, text: opening.text.slice(head.length) };
    if (/^:(?:man|roff)$/i.test(target)) {
      if (opening.command === "for") blocks.push({ type: "paragraph", ...this.content(rest) });
      else this.openRegions++;
      return;
    }
    const parts = opening.command === "for" ? [rest] : this.regionBody(opening);
    if (!/^(?:man|roff)$/i.test(target) || !parts[0]) return;
    this.roff.openPassage(joinLines(parts), parts[0].line);
    for (const block of format(this.roff, this.file).blocks) blocks.push(block);
  }

  private endRegion(paragraph: PodParagraph): void {
    if (this.openRegions > 0) this.openRegions--;
    else this.warn(paragraph, "stray-command", "this =end has no =begin", "it was passed over.");
  }

  private regionBody(opening: PodParagraph): PodParagraph[] {
    const parts: PodParagraph[] = [];
    let open = 1;
    for (let paragraph = this.paragraphs[this.next++]; paragraph; paragraph = this.paragraphs[this.next++]) {
      if (paragraph.command === "begin") open++;
      if (paragraph.command === "end" && --open === 0) return parts;
      if (!paragraph.command && open === 1) parts.push(paragraph);
    }
    this.warn(opening, "unclosed-block", "this =begin has no =end", "the rest of the file was taken as part of it.");
    return parts;
  }

  private content(paragraph: PodParagraph): { children: Phrasing[]; position: Position } {
    const place = { ...this.place(paragraph), column: paragraph.column };
    return { children: phrasingOf(paragraph.text, place, this.host), position: this.position(paragraph) };
  }

  private place({ line }: PodParagraph): Place {
    return { file: this.file, line, column: 1 };
  }

  private position(paragraph: PodParagraph): Position {
    return positionAt(this.place(paragraph), this.file);
  }

  private warn(paragraph: PodParagraph, id: string, message: string, hint: string): void {
    this.host.diagnostics.report("warning", id, message, this.place(paragraph), { hint });
  }
}

/** The paragraphs' lines, with the blank lines that stood between them. */
function joinLines(parts: PodParagraph[]): string[] {
  const lines: string[] = [];
  const start = parts[0]?.line ?? 0;
  for (const { line, text } of parts) {
    while (start + lines.length < line) lines.push("");
    for (const each of text.split("\n")) lines.push(each);
  }
  return lines;
}
