import type { MacroPackage, Page } from "../page.js";
import { blockMacros } from "./block-macros.js";
import { inlineMacros } from "./inline-macros.js";
import { Line } from "./line.js";
import { STRINGS } from "./names.js";
import { State } from "./state.js";

/** BSD's macros for man pages. They lay text out as man's do, so both come to the same tree. */
export class Mdoc implements MacroPackage {
  readonly strings = STRINGS;
  private readonly state: State;

  constructor(page: Page) {
    this.state = new State(page, (args) => new Line(args, this.state, inlineMacros).run());
  }

  knows(name: string): boolean {
    return blockMacros.has(name) || inlineMacros.has(name);
  }

  call(name: string, args: string[]): void {
    const { state } = this;
    const block = blockMacros.get(name);
    if (block) block(state, args);
    else state.run([name, ...args]);
    state.closeWithLine();
    if (!state.page.layout.awaitsLine) state.words.flush();
    state.previous = name;
  }

  /** Text within a tag that `.Xo` has extended belongs to the tag. */
  text(line: string): boolean {
    const { state } = this;
    const isInTag = state.enclosures.some(({ macro }) => macro === "It");
    if (isInTag) state.words.add(line);
    else state.words.beforeText();
    state.previous = "";
    return isInTag;
  }

  finish(): void {
    this.state.closeAll();
  }
}
