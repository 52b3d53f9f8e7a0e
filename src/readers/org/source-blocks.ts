import { seek, spanOf, type Line } from "../shared/lines.js";
import type { Context } from "./context.js";
import { exportsOf, type Exports } from "./header-arguments.js";
import { attach, keywordLines, type Attached } from "./keywords.js";

/** Decides what is exported of source blocks and calls, and of the results that Emacs has stored for them. */
export class SourceBlocks {
  /** The names in the lines `#+RESULTS: name`, which may stand anywhere. */
  private readonly namedResults = new Set<string>();
  /** Whether the results of each named piece of code are exported, once that is known. */
  private readonly resultsShown = new Map<string, boolean>();

  constructor(
    private readonly context: Context,
    private readonly enclosures: ReadonlyMap<Line, number>,
    all: Line[],
  ) {
    for (const [key, name] of keywordLines(all).values()) if (key === "results" && name) this.namedResults.add(name);
  }

  /** Learns, before anything is read, whether the results of the named code in these lines are exported. */
  survey(lines: Line[]): void {
    if (this.namedResults.size === 0) return;
    let attached: Attached = new Map();
    for (const line of lines) {
      if (attach(line, attached)) continue;
      const name = attached.get("name")?.at(-1)?.text;
      const exports = name === undefined ? undefined : this.exportsAt(line, attached);
      if (name && exports) this.resultsShown.set(name, exports.results && (this.resultsShown.get(name) ?? true));
      attached = new Map();
    }
  }

  showsResultsOf(name: string): boolean {
    return this.resultsShown.get(name) ?? true;
  }

  /** What is exported of the code that starts at this line, if any does. */
  exportsAt(line: Line, attached: Attached): Exports | undefined {
    const [, language, parameters, call] = /^#\+(?:begin_src(?: +|$)((?!:)\S*)(.*)|call:(.*))/i.exec(line.text) ?? [];
    if (call === undefined && (language === undefined || !this.enclosures.has(line))) return undefined;
    const headers = attached.get("headers")?.map(({ text }) => text) ?? [];
    const own = [parameters ?? call?.replace(/^[^(]*/, "") ?? "", ...headers.reverse()];
    return exportsOf(language ?? "", own, call === undefined ? "code" : "results", spanOf([line]), this.context);
  }

  hasResults(lines: Line[], end: number, attached: Attached): boolean {
    const next = lines[seek(lines, end, ({ text }) => text !== "" && !/^#\+(caption|name|attr_\w+):/i.test(text))];
    return /^#\+results?\b/i.test(next?.text ?? "") || this.namedResults.has(attached.get("name")?.at(-1)?.text ?? "");
  }
}
