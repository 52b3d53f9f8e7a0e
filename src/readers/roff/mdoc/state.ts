import type { Place } from "../../../host/diagnostics.js";
import type { Page } from "../page.js";
import { Words } from "./words.js";

/** Something that is open within running text: a bracket, a quote, a list's tag. */
export interface Enclosure {
  macro: string;
  /** The macro that closes it. Without one, the end of the line does. */
  end?: string;
  place: Place;
  close(): void;
}

/** A list, a display, a change of font or a reference. */
export interface Block extends Enclosure {
  end: string;
  item?(args: string[]): void;
  nextCell?(): void;
}

/** What the macros share. */
export class State {
  readonly words: Words;
  readonly enclosures: Enclosure[] = [];
  readonly blocks: Block[] = [];
  /** What `.Nm` prints by itself. */
  name = "";
  section = "";
  /** The macro of the line before, or "" after text. */
  previous = "";
  /** Whether each author gets a line. Absent until the page says. */
  splitsAuthors: boolean | undefined;
  hasNamedAuthor = false;
  /** Between `.Fo` and `.Fc`. */
  parameters: number | undefined;
  /** The quotes of `.En`, as `.Es` has set them. */
  quotes: string[] = [];
  /** Between `.Rs` and `.Re`, by the letter after `%`. */
  citation: Map<string, string[]> | undefined;

  constructor(
    readonly page: Page,
    /** Runs the rest of a line: words, and the macros among them. */
    readonly run: (args: string[]) => void,
  ) {
    this.words = new Words(page);
  }

  get inSynopsis(): boolean {
    return this.section === "SYNOPSIS";
  }

  enclose(macro: string, end: string | undefined, close: () => void): void {
    this.push(this.enclosures, { macro, end, close, place: this.page.input.place });
  }

  open(block: Omit<Block, "place">): void {
    this.push(this.blocks, { ...block, place: this.page.input.place });
  }

  /** Enclosures may overlap, so this closes none but its own. */
  closeEnclosure(end: string): void {
    const index = this.enclosures.findLastIndex((each) => each.end === end);
    if (index < 0) this.reportStray(end);
    else this.enclosures.splice(index, 1)[0]?.close();
  }

  /** Closes what the end of a line closes. What holds an open `.Xo` or the like has to wait for that. */
  closeWithLine(onlyBrackets = false): void {
    for (let top; (top = this.enclosures.at(-1)) && !top.end && !(onlyBrackets && top.macro === "It");) {
      this.enclosures.pop()?.close();
    }
  }

  /** Closes the enclosures that an item or a section finds open. */
  closeText(): void {
    while (this.enclosures.length > 0) this.abandon(this.enclosures);
    this.words.flush();
    this.words.unglue();
  }

  /** The innermost block that `end` closes, once those within it are closed. */
  innermost(end: string): Block | undefined {
    const block = this.blocks.findLast((each) => each.end === end);
    if (!block) return undefined;
    while (this.blocks.at(-1) !== block) this.abandon(this.blocks);
    return block;
  }

  closeBlock(end: string): void {
    if (this.innermost(end)) this.blocks.pop()?.close();
    else this.reportStray(end);
  }

  closeAll(): void {
    this.closeText();
    while (this.blocks.length > 0) this.abandon(this.blocks);
  }

  warn(id: string, message: string, hint: string, place = this.page.input.place): void {
    this.page.input.host.diagnostics.report("warning", id, message, place, { hint });
  }

  private reportStray(end: string): void {
    this.warn("stray-end", `this .${end} closes nothing`, "it was passed over.");
  }

  private abandon(stack: Enclosure[]): void {
    const open = stack.pop();
    if (open?.end)
      this.warn("unclosed-block", `this .${open.macro} is never closed`, `end it with .${open.end}.`, open.place);
    open?.close();
  }

  private push<Open>(stack: Open[], open: Open): void {
    const { input } = this.page;
    if (stack.push(open) > input.host.limits.nesting) throw input.exceeded("nesting");
  }
}
