import type { Block, Caption, Phrasing } from "../../document/tree.js";
import { after, leastIndent, seek, spanOf, verbatim, type Line } from "../shared/lines.js";
import { addDefinition, addItem } from "../shared/plain-text.js";
import { KEYWORD, type Context } from "./context.js";
import { closerOf } from "./enclosures.js";
import { readInline } from "./inline.js";
import { readTable } from "./table.js";

const BULLET = /^(?:[-+*]|(\d{1,9})[.)])(?: +|$)(?:\[@(\d{1,9})\] *)?(?:\[([ Xx-])\](?: +|$))?/;
const FOOTNOTE = /^\[fn:([\p{L}\d_-]+)\]/u;
const FORMULA = /^\\begin\{(equation|align|alignat|gather|multline|eqnarray|displaymath)\*?\}/;

const isBullet = (line: Line): boolean => BULLET.test(line.text) && (line.indent > 0 || !line.text.startsWith("*"));
const isFixed = ({ text }: Line): boolean => /^:( |$)/.test(text);
const isFootnote = ({ indent, text }: Line): boolean => indent === 0 && FOOTNOTE.test(text);

/** Reads the lines of one section. */
export class BlockReader {
  private readonly captions = { figure: 0, table: 0, listing: 0 };

  constructor(
    private readonly context: Context,
    private readonly enclosures: ReadonlyMap<number, number>,
  ) {}

  read(lines: Line[]): Block[] {
    return this.context.nested(spanOf(lines), () => {
      const blocks: Block[] = [];
      let attached = new Map<string, Line>();
      for (let start = 0; start < lines.length;) {
        const line = lines[start];
        const [, key, value = ""] = KEYWORD.exec(line?.text ?? "") ?? [];
        if (line && key) attached.set(key.toLowerCase(), { ...line, text: value });
        if (line && /^(include|setupfile)$/i.test(key ?? "")) {
          this.context.report(
            "unsupported",
            "org-include",
            `#+${key} is not followed`,
            spanOf([line]),
            "the other file is left out.",
          );
        }
        if (!line?.text || key || /^#(\s|$)/.test(line.text)) {
          start++;
          continue;
        }
        const before = blocks.length;
        start = this.element(lines, start, line, blocks);
        if (attached.size > 0) {
          for (const block of this.labelled(blocks.splice(before), attached)) blocks.push(block);
          attached = new Map();
        }
      }
      return blocks;
    });
  }

  /** Adds the element that starts with `line` to `blocks`, and tells where it ends. */
  private element(lines: Line[], start: number, line: Line, blocks: Block[]): number {
    const { context } = this;
    const length = this.enclosures.get(line.number);
    const run = (test: (line: Line) => boolean): Line[] =>
      lines.slice(
        start,
        seek(lines, start + 1, (next) => !test(next)),
      );
    let own = [line];
    if (length !== undefined && start + length < lines.length) {
      own = lines.slice(start, start + length + 1);
      for (const block of this.enclosed(line, own)) blocks.push(block);
    } else if (isBullet(line)) {
      own = this.extent(lines, start, (next) => next.indent <= line.indent);
      this.item(line, own, blocks);
    } else if (isFootnote(line)) {
      own = this.extent(lines, start, isFootnote);
      const [marker = "", identifier = ""] = FOOTNOTE.exec(line.text) ?? [];
      const children = this.read([after(line, marker.length), ...own.slice(1)]);
      context.footnotes.set(identifier, { type: "footnoteDefinition", identifier, children, position: spanOf(own) });
    } else if (isFixed(line)) {
      own = run(isFixed);
      blocks.push({ type: "code", value: own.map(({ text }) => text.slice(2)).join("\n"), position: spanOf(own) });
    } else if (line.text.startsWith("|")) {
      own = run(({ text }) => text.startsWith("|"));
      blocks.push(readTable(own, context));
    } else if (line.text.startsWith("+-")) {
      own = run(({ text }) => /^[+|]/.test(text));
      blocks.push({ type: "code", value: verbatim(own), position: spanOf(own) });
    } else if (/^-{5,}$/.test(line.text)) {
      blocks.push({ type: "thematicBreak", position: spanOf(own) });
    } else {
      const closer = closerOf(line);
      if (closer?.startsWith("#"))
        context.report(
          "warning",
          "unclosed-block",
          `this block has no ${closer}`,
          spanOf(own),
          "it is read as ordinary text.",
        );
      own = run((next) => !this.interrupts(next));
      blocks.push(this.paragraph(own));
    }
    return start + own.length;
  }

  private interrupts(line: Line): boolean {
    const { text, number } = line;
    return (
      /^($|\||#(\s|$)|#\+begin_|-{5,}$)/i.test(text) ||
      KEYWORD.test(text) ||
      this.enclosures.has(number) ||
      isBullet(line) ||
      isFixed(line) ||
      isFootnote(line)
    );
  }

  private paragraph(lines: Line[]): Block {
    const position = spanOf(lines);
    const children = readInline(lines.map(({ text }) => text).join("\n"), position, this.context);
    const [only, second] = children;
    const display = only?.type === "inlineMath" && !second ? /^\\displaystyle ([^]*)/.exec(only.value)?.[1] : undefined;
    return display ? { type: "math", value: display.trim(), position } : { type: "paragraph", children, position };
  }

  /** An item or a footnote runs to a line that `ends` it or to two empty lines, but not to any within a block. */
  private extent(lines: Line[], start: number, ends: (line: Line) => boolean): Line[] {
    let end = start + 1;
    for (let line = lines[end]; line && (line.text ? !ends(line) : lines[end + 1]?.text); line = lines[end]) {
      end += 1 + (this.enclosures.get(line.number) ?? 0);
    }
    return lines.slice(start, end);
  }

  private item(line: Line, lines: Line[], blocks: Block[]): void {
    const [marker = "", number, counter, box] = BULLET.exec(line.text) ?? [];
    const position = spanOf(lines);
    const first = after(line, marker.length);
    const tag = number || box ? -1 : first.text.search(/ ::( |$)/);
    const children = this.read([tag < 0 ? first : after(first, tag + 3), ...lines.slice(1)]);
    if (tag >= 0)
      return addDefinition(blocks, readInline(first.text.slice(0, tag), position, this.context), children, position);
    addItem(blocks, number && (counter ?? "1"), {
      type: "listItem",
      ...(box ? { checked: /x/i.test(box) } : {}),
      children,
      position,
    });
  }

  private enclosed(opening: Line, lines: Line[]): Block[] {
    const position = spanOf(lines);
    const inside = lines.slice(1, -1);
    if (opening.text.startsWith(":")) return /^:(properties|logbook):$/i.test(opening.text) ? [] : this.read(inside);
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
        return / :exports +(none|results)\b/.test(opening.text)
          ? []
          : [{ type: "code", ...named, ...numbered, value, position }];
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
  private labelled(blocks: Block[], attached: Map<string, Line>): Block[] {
    const [caption, name] = [attached.get("caption"), attached.get("name")];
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
      children: [...readInline(caption.text, position, this.context), ...anchor],
      position,
    };
    if (of === "listing") return [title, ...blocks];
    return [
      { type: "division", role: of, children: of === "table" ? [title, ...blocks] : [...blocks, title], position },
    ];
  }
}
