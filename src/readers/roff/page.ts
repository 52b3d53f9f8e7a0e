import type { Nodes, Phrasing } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import type { Place } from "../../host/diagnostics.js";
import type { Input } from "./input.js";
import type { Formatter } from "./interpreter.js";
import { Layout } from "./layout.js";
import { isIgnored, macros, STANDARD_INDENT } from "./macros.js";
import { evaluate } from "./numbers.js";
import { Decoder, type Link, type Run } from "./runs.js";
import { structure } from "./structure.js";
import type { CellSetter, TableReader } from "./table.js";

/** How DocBook and Asciidoctor hang a bullet or a number into the margin. */
const HUNG_MARKER = /^\\h'-([\d.]+[nm]?)'(.{1,20}?)\\h'\+[\d.]+[nm]?'\\c$/;
const RULE = /^\\l'[^']*'$/;

/** A format whose cells hold only lines cannot count a list's items, so they keep the tags that they were written with. */
function spellOutNumbers(node: Nodes): void {
  if (node.type !== "list" || !node.ordered) return;
  for (const [index, item] of node.children.entries())
    item.marker ??= [{ type: "text", value: `${(node.start ?? 1) + index}.` }];
}

/** Macros that take the place of man's. */
export interface MacroPackage {
  readonly strings: ReadonlyMap<string, string>;
  knows(name: string): boolean;
  call(name: string, args: string[]): void;
  /** Returns whether it took the line. */
  text(line: string): boolean;
  finish(): void;
}

/** The state of the formatter, and of the man macros. */
export class Page implements Formatter, CellSetter {
  /** The page's, or that of the table's cell that is being read. */
  layout: Layout;
  /** Set once the page has shown itself to be in mdoc. */
  mdoc: MacroPackage | undefined;
  readonly decoder: Decoder;
  /** The arguments of `.TH`. */
  header: string[] | undefined;
  /** Where plain paragraphs start, and how much further the text of tagged ones does. */
  margin = 0;
  prevailing = STANDARD_INDENT;
  outerMargins: { margin: number; prevailing: number }[] = [];
  previousIndent = 0;
  /** Set by `.PD 0`. */
  compact = false;
  /** Set by `.B` without arguments: the font goes back after one line. */
  fontForOneLine = false;
  hasWwwMacros = false;
  link: (Link & { url: string; labelled: boolean }) | undefined;
  table: TableReader | undefined;
  /** The source of an equation or a picture, up to the macro `end`. */
  foreign: { what: string; end: string; lines: string[]; place: Place } | undefined;
  /** What each open cell has put aside. */
  private readonly aroundCells: Pick<Page, "layout" | "margin" | "prevailing" | "outerMargins" | "compact">[] = [];

  constructor(
    readonly input: Input,
    private readonly file: string,
    private readonly startMdoc: (page: Page) => MacroPackage,
  ) {
    this.layout = new Layout(input);
    this.decoder = new Decoder(input);
  }

  get isBetweenRows(): boolean {
    return this.table !== undefined && !this.table.isInCell;
  }

  knows(name: string): boolean {
    return Object.hasOwn(macros, name) || (this.mdoc?.knows(name) ?? false);
  }

  string(name: string): string | undefined {
    return this.mdoc?.strings.get(name);
  }

  prefers(name: string): boolean {
    if (name === "URL" || name === "MTO") return this.hasWwwMacros;
    return /^(?:TH|SH|SS|U[RE]|M[TER]|E[XE]|SY|YS|OP|TQ)$/.test(name) && (name.charAt(0) !== "E" || !this.header);
  }

  register(name: string): number | undefined {
    if (name === ".i") return this.layout.indent + STANDARD_INDENT;
    if (name === "an-margin") return this.margin + STANDARD_INDENT;
    if (name === ".u") return Number(this.layout.filling);
    if (name !== ".f") return undefined;
    const { bold, italic } = this.decoder.font;
    return 1 + Number(italic) + 2 * Number(bold);
  }

  width(text: string): number {
    return this.decoder.plain(text).length;
  }

  text(line: string): void {
    const { layout } = this;
    if (this.foreign) return void this.foreign.lines.push(line);
    if (this.table && (this.isBetweenRows || line.startsWith("T}"))) return this.table.line(line);
    if (this.mdoc?.text(line)) return;
    const hung = line.startsWith("\\h") ? HUNG_MARKER.exec(line) : null;
    if (hung) {
      layout.tag(layout.indent - (evaluate(hung[1] ?? "", "m") ?? 0), layout.indent);
      return layout.line(this.decoder.decode(hung[2] ?? ""), false);
    }
    if (RULE.test(line)) layout.block({ type: "thematicBreak" }, this.input.place);
    else if (line.trim() || !layout.filling) this.add(this.decoder.decode(line));
    else if (!layout.awaitsLine) layout.space();
    if (this.fontForOneLine && !this.decoder.continued) this.resetFont();
  }

  resetFont(): void {
    this.decoder.setFont("R");
    this.fontForOneLine = false;
  }

  private add(runs: Run[]): void {
    const { link } = this;
    if (link && runs.length > 0) link.labelled = true;
    this.layout.line(link ? runs.map((run) => ({ ...run, link })) : runs, this.decoder.continued);
  }

  call(name: string, args: string[]): void {
    if (!this.header && (name === "Dd" || name === "Dt")) this.mdoc ??= this.startMdoc(this);
    if (this.foreign) {
      if (name === this.foreign.end) this.closeForeign();
      else this.foreign.lines.push([`.${name}`, ...args].join(" "));
    } else if (this.mdoc?.knows(name)) {
      this.mdoc.call(name, args);
    } else if (this.knows(name)) {
      macros[name]?.(this, args);
    } else if (/^(?:sy|pi|pso|opena?|writec?|cf|trf|nx|di|da|boxa?)$/.test(name)) {
      const hint = /^(?:d|b)/.test(name) ? "the text stays where it stands." : "it was not carried out.";
      this.input.report("unsupported", "unsupported-request", `the request .${name} is not supported`, hint);
    } else if (!isIgnored(name)) {
      this.input.report(
        "warning",
        "unknown-macro",
        `the macro .${name} is unknown`,
        "its line was left out, as man leaves it out. If it is text, start it with \\&.",
      );
    }
  }

  startCell(): void {
    const { layout, margin, prevailing, outerMargins, compact } = this;
    if (
      this.aroundCells.push({ layout, margin, prevailing, outerMargins, compact }) >
      this.input.host.limits.nesting / 8
    )
      throw this.input.exceeded("nesting");
    Object.assign(this, { layout: new Layout(this.input), margin: 0, prevailing: STANDARD_INDENT, outerMargins: [] });
  }

  endCell(): Phrasing[] {
    const blocks = structure(this.layout.chunks, this.input.host, this.file);
    Object.assign(this, this.aroundCells.pop());
    for (const block of blocks) walk(block, spellOutNumbers);
    const [first, second] = blocks;
    if (!first) return [];
    return first.type === "paragraph" && !second ? first.children : [{ type: "box", children: blocks }];
  }

  closeTable(): void {
    const { table } = this;
    this.table = undefined;
    const node = table?.finish();
    if (table && node) this.layout.block(node, table.place);
    this.resetFont();
  }

  private closeForeign(): void {
    if (!this.foreign) return;
    const { what, lines, place } = this.foreign;
    this.foreign = undefined;
    if (lines.every((line) => /^\s*(?:delim .*)?$/.test(line))) return;
    this.input.report(
      "unsupported",
      "unsupported-preprocessor",
      `dtxkit cannot set ${what}`,
      "its source is shown.",
      place,
    );
    this.layout.block({ type: "unsupported", what, value: lines.join("\n") }, place);
  }

  /** Closes what a heading or the end of the page finds open. */
  closeAll(): void {
    if (this.table) {
      this.input.report(
        "warning",
        "unclosed-block",
        "this .TS is never closed",
        "the table ends with its section.",
        this.table.place,
      );
    }
    this.closeTable();
    this.closeForeign();
    this.link = undefined;
  }
}
