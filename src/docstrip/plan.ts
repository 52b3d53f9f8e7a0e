import { InputError, type Place } from "../host/diagnostics.js";
import { fromBytes } from "./source-text.js";

/** One `\from`: a file takes lines from a source. */
export interface Reading<File, Options> {
  file: File;
  options: Options;
}

/** One reading of a source, and the files that start, grow and end with it. */
export interface Step<File, Options> {
  name: string;
  place: Place;
  opens: File[];
  readings: Reading<File, Options>[];
  closes: File[];
}

/** The work of one `\generate`. Sources are read in the order in which they are first named. */
export class Plan<File, Options> {
  private readonly steps: Step<File, Options>[] = [];
  /** A file that names a source twice needs two steps for it. */
  private readonly stepsBySource = new Map<string, number[]>();
  private timesNamed = new Map<string, number>();
  private position = -1;
  private opened = false;

  /** `\needed`: keeps a place in the order for the source. */
  need(name: string, place: Place): Step<File, Options> {
    const repeat = this.timesNamed.get(name) ?? 0;
    const positions = this.stepsBySource.get(name) ?? [];
    this.timesNamed.set(name, repeat + 1);
    this.stepsBySource.set(name, positions);
    const position = (positions[repeat] ??= this.steps.length);
    if (position < this.position) {
      const message = `an earlier \\file of this \\generate reads ${fromBytes(name)} before a source that comes first here`;
      const hint = "name the sources in one order, keep a place with \\needed, or give this file its own \\generate.";
      throw new InputError("source-order", message, place, { hint });
    }
    this.position = position;
    return (this.steps[position] ??= { name, place, opens: [], readings: [], closes: [] });
  }

  read(name: string, reading: Reading<File, Options>, place: Place): void {
    const step = this.need(name, place);
    if (!this.opened) step.opens.push(reading.file);
    this.opened = true;
    step.readings.push(reading);
  }

  endFile(file: File): void {
    this.steps[this.position]?.closes.push(file);
    this.timesNamed = new Map();
    this.position = -1;
    this.opened = false;
  }

  /**
   * The steps as docstrip takes them when it can hold only `streams` files open: a file that finds no stream waits
   * for a further round. That shows in the output, since module names and empty lines last from step to step.
   */
  *schedule(streams: number): Generator<Step<File, Options>> {
    const open = new Set<File>();
    for (let round = this.steps; round.length > 0;) {
      const next: Step<File, Options>[] = [];
      for (const step of round) {
        const opens = step.opens.slice(0, Math.max(0, streams - open.size));
        for (const file of opens) open.add(file);
        const readings = step.readings.filter(({ file }) => open.has(file));
        const waiting = step.readings.filter(({ file }) => !open.has(file));
        const closes = step.closes.filter((file) => open.delete(file));
        yield { ...step, opens, readings, closes };
        const unfinished = step.closes.filter((file) => !closes.includes(file));
        if (waiting.length + unfinished.length > 0) {
          next.push({ ...step, opens: step.opens.slice(opens.length), readings: waiting, closes: unfinished });
        }
      }
      round = next.some(({ opens }) => opens.length > 0) ? next : [];
    }
  }
}
