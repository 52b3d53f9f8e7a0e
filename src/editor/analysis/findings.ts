import type { Diagnostic } from "../../host/diagnostics.js";

type Step = "build" | "draft" | "check" | "writers";
type Buffers = ReadonlyMap<string, string>;

const keyOf = ({ place, message }: Diagnostic): string => `${place.file}:${place.line}:${place.column}:${message}`;

/** What each step of an analysis said last. Until a step has run again, its diagnostics follow their lines. */
export class Findings {
  private readonly steps = new Map<Step, Diagnostic[]>();
  private buffers: Buffers = new Map();

  get all(): Diagnostic[] {
    return [...new Map([...this.steps.values()].flat().map((each) => [keyOf(each), each])).values()];
  }

  /** Replaces those of the step's diagnostics that are `outdated`. */
  set(step: Step, found: readonly Diagnostic[], outdated: (each: Diagnostic) => boolean = () => true): void {
    // The later steps repeat the build's diagnostics, and would keep them alive after a repair.
    const known = new Set(step === "build" ? [] : this.steps.get("build")?.map(keyOf));
    const kept = this.steps.get(step)?.filter((each) => !outdated(each)) ?? [];
    this.steps.set(step, [...kept, ...found.filter((each) => !known.has(keyOf(each)))]);
  }

  /** Those on a line that was edited are dropped until they are found again. */
  follow(buffers: Buffers): void {
    for (const [path, text] of buffers) {
      const before = this.buffers.get(path) ?? text;
      if (before === text) continue;
      const lineNow = lineMap(before.split("\n"), text.split("\n"));
      const moved = (diagnostic: Diagnostic): Diagnostic | [] => {
        const { place } = diagnostic;
        const line = place.file === path ? lineNow(place.line) : place.line;
        return line === undefined ? [] : { ...diagnostic, place: { ...place, line } };
      };
      for (const [step, all] of this.steps) this.steps.set(step, all.flatMap(moved));
    }
    this.buffers = buffers;
  }
}

function lineMap(before: string[], after: string[]): (line: number) => number | undefined {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return (line) =>
    line <= head ? line : line > before.length - tail ? line + after.length - before.length : undefined;
}
