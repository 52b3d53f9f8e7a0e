import type { Source } from "./host.js";

/**
 * A file that stays on the disk until its `bytes` are asked for. Touching fresh memory for a file takes several times as
 * long as reading it, so a job that only passes over its sources is faster with `part`, even if it reads some twice.
 */
export class StreamedSource implements Source {
  private whole: Uint8Array | undefined;

  constructor(
    readonly path: string,
    readonly size: number,
    private readonly readWhole: () => Uint8Array,
    /** Some tens of kilobytes from `start` on, or the rest of the file. They are good until the next call. */
    readonly part: (start: number) => Uint8Array,
  ) {}

  get bytes(): Uint8Array {
    return (this.whole ??= this.readWhole());
  }
}
