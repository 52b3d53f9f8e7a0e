import type { Block, Caption, List, ListItem, Phrasing } from "../../document/tree.js";
import { after, leastIndent, seek, spanOf, verbatim, type Line } from "../shared/lines.js";
import { addDefinition } from "../shared/plain-text.js";
import { FOOTNOTE, type Context } from "./context.js";
import { closerOf, isHeadline } from "./enclosures.js";
import { reportUnrun, type Exports } from "./header-arguments.js";
import { readInline } from "./inline.js";
import { KEYWORD, attach, type Attached } from "./keywords.js";
import type { SourceBlocks } from "./source-blocks.js";
import { readTable } from "./table.js";

const BULLET = /^(?:[-+*]|(\d{1,9})[.)])(?: +|$)(?:\[@(?:start:)?(\d{1,9}|[A-Za-z])\] *)?(?:\[([ Xx-])\](?: +|$))?/;
const TIMESTAMP = /([<[])\d{4}-\d\d-\d\d[^\]<>[]*[\]>](?:--[<[]\d{4}-[^\]<>[]*[\]>])?/g;
const FORMULA = /^\\begin\{(equation|align|alignat|gather|multline|eqnarray|displaymath)\*?\}/;

const isBullet = (line: Line): boolean => BULLET.test(line.text) && (line.indent > 0 || !line.text.startsWith("*"));
const isFixed = ({ text }: Line): boolean => /^:( |$)/.test(text);
const isClock = ({ text }: Line): boolean => text.startsWith("CLOCK:");
const isFootnote = ({ indent, text }: Line): boolean => indent === 0 && FOOTNOTE.test(text);

/** Reads the lines of one section. */
export class BlockReader {
  private readonly captions = { figure: 0, table: 0, listing: 0 };

  constructor(
    private readonly context: Context,
    private readonly enclosures: ReadonlyMap<Line, number>,
    private readonly code: SourceBlocks,
  ) {}

  read(lines: Line[]): Block[] {
    return this.context.nested(spanOf(lines), () => {
      const blocks: Block[] = [];
      let attached: Attached = new Map();
      let showsResults = true;
      let list: List | undefined;
      for (let start = 0, line = lines[0]; line; line = lines[start]) {
        if (line.text ? !isBullet(line) : lines[start + 1]?.text === "") list = undefined;
        if (attach(line, attached)) {
          start++;
        } else if (!line.text || /^#(\s|$)/.test(line.text)) {
          // Keywords belong to an element only if they touch it.
          if (attached.has("results")) showsResults = true;
          if (attached.size > 0) attached = new Map();
          start++;
        } else {
          const name = attached.get("results")?.[0]?.text;
          const isHidden =
            name !== undefined && this.mayBeResults(line) && !(name ? this.code.showsResultsOf(name) : showsResults);
          const exports = this.code.exportsAt(line, attached);
          const before = blocks.length;
          if (isHidden) start = this.endOfResults(lines, start, line);
          else if (KEYWORD.test(line.text)) start++;
          else if (isBullet(line)) [start, list] = this.item(lines, start, line, blocks, list);
          else start = this.element(lines, start, line, blocks, exports);
          showsResults = exports?.results ?? true;
          if (exports?.results && !isHidden && !this.code.hasResults(lines, start, attached))
            reportUnrun(spanOf([line]), this.context);
          if (attached.size > 0 && blocks.length > before)
            for (const block of this.labelled(blocks.splice(before), attached)) blocks.push(block);
          if (attached.size > 0) attached = new Map();
        }
      }
      return blocks;
    });
  }

  readSpareFootnote(identifier: string): void {
    const spare = this.context.footnotes.has(identifier) ? undefined : this.context.spareFootnotes.get(identifier);
    if (spare) this.read(this.extent(spare.lines, spare.start, (line) => isFootnote(line) || isHeadline(line)));
  }

  /** Emacs cannot tell where results in plain prose end, and so exports them. */
  private mayBeResults(line: Line): boolean {
    return this.enclosures.has(line) || isBullet(line) || isFixed(line) || /^(\||\[\[.*\]\]$)/.test(line.text);
  }

  /** Results are one element, or one whole list. */
  private endOfResults(lines: Line[], start: number, line: Line): number {
    if (!isBullet(line)) return start + this.linesOfElement(lines, start, line).length;
    return (
      start +
      this.extent(lines, start, (next) => next.indent < line.indent || (next.indent === line.indent && !isBullet(next)))
        .length
    );
  }

  private linesOfElement(lines: Line[], start: number, line: Line): Line[] {
    const length = this.enclosures.get(line);
    const run = (test: (line: Line) => boolean): Line[] =>
      lines.slice(
        start,
        seek(lines, start + 1, (next) => !test(next)),
      );
    if (length !== undefined && start + length < lines.length) return lines.slice(start, start + length + 1);
    if (isFootnote(line)) return this.extent(lines, start, isFootnote);
    if (isFixed(line)) return run(isFixed);
    if (line.text.startsWith("|")) return run(({ text }) => text.startsWith("|"));
    if (line.text.startsWith("+-")) return run(({ text }) => /^[+|]/.test(text));
    return isClock(line) || /^-{5,}$/.test(line.text) ? [line] : run((next) => !this.interrupts(next));
  }

  /** Adds the element that starts with `line` to `blocks`, and tells where it ends. */
  private element(lines: Line[], start: number, line: Line, blocks: Block[], exports?: Exports): number {
    const { context } = this;
    const { settings } = context;
    const own = this.linesOfElement(lines, start, line);
    const position = spanOf(own);
    if (own.length - 1 === this.enclosures.get(line)) {
      for (const block of this.enclosed(line, own, exports)) blocks.push(block);
    } else if (isFootnote(line)) {
      const [marker = "", label = ""] = FOOTNOTE.exec(line.text) ?? [];
      const identifier = context.footnoteName(label, line.file);
      const children = settings.shows("f") && this.read([after(line, marker.length), ...own.slice(1)]);
      if (children) context.footnotes.set(identifier, { type: "footnoteDefinition", identifier, children, position });
    } else if (isFixed(line)) {
      if (settings.shows(":"))
        blocks.push({ type: "code", value: own.map(({ text }) => text.slice(2)).join("\n"), position });
    } else if (/^(\||\+-)/.test(line.text)) {
      if (settings.shows("|"))
        blocks.push(
          line.text.startsWith("|") ? readTable(own, context) : { type: "code", value: verbatim(own), position },
        );
    } else if (/^-{5,}$/.test(line.text)) {
      blocks.push({ type: "thematicBreak", position });
    } else if (!isClock(line) || settings.shows("c")) {
      const closer = closerOf(line);
      if (closer?.startsWith("#"))
        context.report(
          "warning",
          "unclosed-block",
          `this block has no ${closer}`,
          spanOf([line]),
          "it is read as ordinary text.",
        );
      for (const block of this.paragraph(own)) blocks.push(block);
    }
    return start + own.length;
  }

  private interrupts(line: Line): boolean {
    const { text } = line;
    return (
      /^($|\||#(\s|$)|#\+begin_|-{5,}$)/i.test(text) ||
      KEYWORD.test(text) ||
      this.enclosures.has(line) ||
      isClock(line) ||
      isBullet(line) ||
      isFixed(line) ||
      isFootnote(line)
    );
  }

  private paragraph(lines: Line[]): Block[] {
    const position = spanOf(lines);
    const children = readInline(
      this.withoutTimestamps(lines.map(({ text }) => text).join("\n")),
      position,
      this.context,
    );
    if (children.length === 0) return [];
    const [only, second] = children;
    const display = only?.type === "inlineMath" && !second ? /^\\displaystyle ([^]*)/.exec(only.value)?.[1] : undefined;
    return [display ? { type: "math", value: display.trim(), position } : { type: "paragraph", children, position }];
  }

  /** The option `<` is only for a paragraph that has nothing else. */
  private withoutTimestamps(text: string): string {
    const kept = this.context.settings.option("<");
    if (kept === true || text.replace(TIMESTAMP, "").trim()) return text;
    return text
      .replace(TIMESTAMP, (stamp, mark) => (kept === (mark === "<" ? "active" : "inactive") ? stamp : ""))
      .trim();
  }

  /** An item or a footnote runs to a line that `ends` it or to two empty lines, but not to any within a block. */
  private extent(lines: Line[], start: number, ends: (line: Line) => boolean): Line[] {
    let end = start + 1;
    for (let line = lines[end]; line && (line.text ? !ends(line) : lines[end + 1]?.text); line = lines[end]) {
      end += 1 + (this.enclosures.get(line) ?? 0);
    }
    return lines.slice(start, end);
  }

  /** Adds an item, to `list` if it goes on with that. Returns where it ends, and its list. */
  private item(all: Line[], start: number, line: Line, blocks: Block[], list?: List): [number, List | undefined] {
    const lines = this.extent(all, start, (next) => next.indent <= line.indent);
    const end = start + lines.length;
    const [marker = "", number, counter, box] = BULLET.exec(line.text) ?? [];
    const position = spanOf(lines);
    const first = after(line, marker.length);
    const tag = number || box ? -1 : first.text.search(/ ::( |$)/);
    const children = this.read([tag < 0 ? first : after(first, tag + 3), ...lines.slice(1)]);
    if (tag >= 0) {
      addDefinition(blocks, readInline(first.text.slice(0, tag), position, this.context), children, position);
      return [end, undefined];
    }
    const item: ListItem = { type: "listItem", ...(box ? { checked: /x/i.test(box) } : {}), children, position };
    const ordered = number !== undefined;
    const next = list?.ordered ? (list.start ?? 1) + list.children.length : 1;
    const count = !counter ? next : /\d/.test(counter) ? Number(counter) : parseInt(counter, 36) - 9;
    if (list?.ordered === ordered && (!ordered || count === next)) {
      list.children.push(item);
      return [end, list];
    }
    // A list has only a start, so a jump in the numbers begins another.
    const begun: List = { type: "list", ordered, ...(ordered && { start: count }), children: [item], position };
    blocks.push(begun);
    return [end, begun];
  }

  private enclosed(opening: Line, lines: Line[], exports?: Exports): Block[] {
    const { settings } = this.context;
    const position = spanOf(lines);
    const inside = lines.slice(1, -1);
    if (opening.text.startsWith(":")) {
      const name = opening.text.slice(1, -1);
      if (name.toLowerCase() !== "properties" && settings.showsDrawer(name)) return this.read(inside);
      this.context.keepFootnotes(inside);
      return [];
    }
    if (opening.text.startsWith("\\") && !settings.shows("tex")) return [];
    if (FORMULA.test(opening.text)) return [{ type: "math", value: verbatim(lines), position }];
    const [kind = "latex", lang = ""] = opening.text.startsWith("#")
      ? opening.text.slice(8).toLowerCase().split(/ +/)
      : [];
    const value = verbatim(opening.text.startsWith("#") ? inside : lines).replace(/^( *),(?=,*(?:\*|#\+))/gm, "$1");
    switch (kind === "export" ? `export ${lang}` : kind) {
      case "comment":
        return [];
      case "src":
      case "example": {
        const numbered = / [-+]n\b/.test(opening.text) ? { firstLine: 1 } : {};
        const named = kind === "src" && /^\w/.test(lang) ? { lang } : {};
        const shown = exports?.strips ? value.replace(/<<[^\s<>][^\n<>]*>>/g, "") : value;
        return exports?.code === false ? [] : [{ type: "code", ...named, ...numbered, value: shown, position }];
      }
      case "quote":
        return [{ type: "blockquote", children: this.read(inside), position }];
      case "verse":
        return [
          {
            type: "division",
            role: "indent",
            children: [{ type: "paragraph", children: this.verse(inside), position }],
            position,
          },
        ];
      case "html":
      case "export html":
        return [
          this.context.options.rawHtml
            ? { type: "html", value, position }
            : { type: "code", lang: "html", value, position },
        ];
      default: {
        if (kind !== "export" && kind !== "latex")
          return [{ type: "division", role: kind === "center" ? kind : "note", children: this.read(inside), position }];
        const what = `text for ${lang || "latex"} alone`;
        this.context.report("unsupported", "org-export", `${what} cannot be set`, position, "its source is shown.");
        return [{ type: "unsupported", what, value, position }];
      }
    }
  }

  private verse(lines: Line[]): Phrasing[] {
    const margin = leastIndent(lines);
    return lines.flatMap((line, index): Phrasing[] => {
      const position = spanOf([line]);
      const indent: Phrasing[] =
        line.indent > margin ? [{ type: "space", em: (line.indent - margin) / 2, position }] : [];
      return [
        ...(index ? [{ type: "break", position } as const] : []),
        ...indent,
        ...readInline(line.text, position, this.context),
      ];
    });
  }

  /** Gives an element what `#+CAPTION` and `#+NAME` say above it. */
  private labelled(blocks: Block[], attached: Attached): Block[] {
    const [caption, name] = [attached.get("caption")?.[0], attached.get("name")?.at(-1)];
    const words =
      attached
        .get("caption")
        ?.map(({ text }) => text)
        .join(" ") ?? "";
    const [block] = blocks;
    const anchor: Phrasing[] = name ? [{ type: "anchor", label: name.text, position: spanOf([name]) }] : [];
    if (!caption) return name ? [{ type: "paragraph", children: anchor, position: spanOf([name]) }, ...blocks] : blocks;
    const position = spanOf([caption]);
    const of = block?.type === "table" ? "table" : block?.type === "code" ? "listing" : "figure";
    const label = `${of.charAt(0).toUpperCase()}${of.slice(1)} ${++this.captions[of]}`;
    const title: Caption = {
      type: "caption",
      of,
      label,
      children: [...readInline(words, position, this.context), ...anchor],
      position,
    };
    if (of === "listing") return [title, ...blocks];
    return [
      { type: "division", role: of, children: of === "table" ? [title, ...blocks] : [...blocks, title], position },
    ];
  }
}
