import type { Block } from "../../document/tree.js";
import type { Place } from "../../host/diagnostics.js";
import type { Input } from "./input.js";
import { COLUMN } from "./numbers.js";
import { ROMAN, type Run } from "./runs.js";

interface Placed {
  /** From the left margin of the text, in basic units. */
  indent: number;
  place: Place;
}

export interface TextChunk extends Placed {
  kind: "text";
  style: "filled" | "unfilled" | "centred" | "synopsis";
  /** Whether vertical space sets it off from what came before. */
  spaced: boolean;
  runs: Run[];
}

/** The tag of a `.TP` or `.IP`. Its body is what follows at a greater indent. */
export interface TagChunk extends Placed {
  kind: "tag";
  bodyIndent: number;
  runs: Run[];
}

/** roff has no nesting, only pieces at an indent: the structure is read off those afterwards. */
export type Chunk =
  | TextChunk
  | TagChunk
  | (Placed & { kind: "heading"; depth: 1 | 2; runs: Run[] })
  | (Placed & { kind: "block"; node: Block | undefined });

const DEFAULT_TAB = 5;

/** Gathers lines of text into chunks, as a formatter would gather them into paragraphs. */
export class Layout {
  readonly chunks: Chunk[] = [];
  filling = true;
  inSynopsis = false;
  linesToCentre = 0;
  /** In columns. */
  tabStops: number[] = [];
  indent = 0;
  private open: TextChunk | undefined;
  /** The heading or tag that the next line of text is for. */
  private waiting: { runs: Run[] } | undefined;
  private spaced = true;
  private broken = false;
  private joined = false;
  private column = 0;

  constructor(private readonly input: Input) {}

  get awaitsLine(): boolean {
    return this.waiting !== undefined;
  }

  lineBreak(): void {
    this.broken = true;
    this.joined = false;
  }

  space(): void {
    this.lineBreak();
    this.spaced = true;
  }

  heading(depth: 1 | 2): void {
    this.start({ kind: "heading", depth, runs: [], indent: 0, place: this.input.place });
  }

  tag(indent: number, bodyIndent: number): void {
    this.indent = Math.max(bodyIndent, indent + 1);
    this.start({ kind: "tag", indent, bodyIndent: this.indent, runs: [], place: this.input.place });
  }

  block(node: Block, place: Place): void {
    this.start({ kind: "block", node, indent: this.indent, place });
  }

  /** Ends what stands deeper than the present indent, also if what follows is as deep again. */
  endNesting(): void {
    this.start({ kind: "block", node: undefined, indent: this.indent, place: this.input.place });
  }

  /** Gives up on a heading or tag whose line never came. */
  stopWaiting(): void {
    this.waiting = undefined;
  }

  /** Adds to the last line, as the punctuation after a link does. */
  attach(): void {
    this.joined = !this.broken;
  }

  /** Adds a line of input. If it is `continued`, the next one joins it without a space. */
  line(runs: Run[], continued: boolean): void {
    if (this.waiting) {
      for (const run of runs) this.waiting.runs.push(run);
      if (!continued) this.waiting = undefined;
      return;
    }
    const centred = this.linesToCentre > 0;
    const style = centred ? "centred" : this.inSynopsis ? "synopsis" : this.filling ? "filled" : "unfilled";
    if (style !== "unfilled" && runs.length === 0) return;
    if (centred && !continued) this.linesToCentre--;
    let { open } = this;
    if (open?.style !== style || open.indent !== this.indent || (this.spaced && style !== "unfilled")) {
      open = { kind: "text", style, spaced: this.spaced, runs: [], indent: this.indent, place: this.input.place };
      this.start(open);
    } else if (!this.joined) {
      const breaks = this.broken || centred || style === "unfilled" || runs[0]?.text.startsWith(" ");
      if (this.spaced) open.runs.push({ text: "\n", font: ROMAN });
      const last = open.runs.at(-1);
      const link = last?.link === runs[0]?.link ? last?.link : undefined;
      const font = last && last.font === runs[0]?.font ? last.font : ROMAN;
      open.runs.push(breaks ? { text: "\n", font: ROMAN } : { text: " ", font, link });
    }
    if (!this.joined) this.column = 0;
    for (const run of runs) open.runs.push(style === "unfilled" ? this.withoutTabs(run) : run);
    this.spaced = this.broken = false;
    this.joined = continued;
  }

  private start(chunk: Chunk): void {
    this.chunks.push(chunk);
    this.open = chunk.kind === "text" ? chunk : undefined;
    this.waiting = chunk.kind === "heading" || chunk.kind === "tag" ? chunk : undefined;
    this.spaced = chunk.kind === "block";
    this.broken = this.joined = false;
  }

  /** `.ta` gives each stop from the indent, or with a `+` from the stop before. */
  setTabs(stops: { relative: boolean; units: number }[]): void {
    let column = 0;
    this.tabStops = stops
      .slice(0, 40)
      .map(({ relative, units }) => (column = Math.min(200, (relative ? column : 0) + Math.round(units / COLUMN))));
  }

  private withoutTabs(run: Run): Run {
    const text = run.text.replace(/\t|[^\t]+/g, (part) => {
      const stop =
        this.tabStops.find((column) => column > this.column) ?? this.column + DEFAULT_TAB - (this.column % DEFAULT_TAB);
      const spaced = part === "\t" ? " ".repeat(stop - this.column) : part;
      this.column += spaced.length;
      return spaced;
    });
    return { ...run, text };
  }
}
