/** In ems. */
export interface CharacterMetrics {
  width: number;
  height: number;
  depth: number;
  italic: number;
}

/** A TeX font metric file. The constructor throws if it is damaged. */
export class Tfm {
  /** In points. */
  readonly designSize: number;
  /** `\fontdimen1` comes first. That is the slant, and the others are in ems. */
  readonly fontDimens: number[];
  private readonly first: number;
  private readonly last: number;
  /** Where each table starts, in words. */
  private readonly at: Record<"info" | "width" | "height" | "depth" | "italic" | "steps" | "kerns" | "end", number>;

  constructor(private readonly bytes: Buffer) {
    if (bytes.length < 32) throw new Error("it is cut short");
    const size = (index: number): number => bytes.readUInt16BE(2 * index);
    [this.first, this.last] = [size(2), size(3)];
    let next = 6 + size(1);
    const table = (words: number): number => (next += words) - words;
    this.at = {
      info: table(this.last - this.first + 1),
      width: table(size(4)),
      height: table(size(5)),
      depth: table(size(6)),
      italic: table(size(7)),
      steps: table(size(8)),
      kerns: table(size(9)),
      end: table(size(10)),
    };
    if (next + size(11) !== size(0) || this.last > 255 || this.first > this.last + 1)
      throw new Error("its tables do not add up");
    if (4 * size(0) > bytes.length) throw new Error("it is cut short");
    this.designSize = this.fixed(7);
    this.fontDimens = Array.from({ length: size(11) }, (_, index) => this.fixed(next + index));
  }

  metrics(code: number): CharacterMetrics | undefined {
    const info = this.info(code);
    if (!info) return undefined;
    const { at } = this;
    return {
      width: this.fixed(at.width + info[0]),
      height: this.fixed(at.height + (info[1] >> 4)),
      depth: this.fixed(at.depth + (info[1] & 15)),
      italic: this.fixed(at.italic + (info[2] >> 2)),
    };
  }

  /** Runs the font's ligatures and kerns. Each kern is in ems, and follows its character. */
  shape(codes: readonly number[]): { code: number; kern: number }[] {
    const run = codes.map((code) => ({ code, kern: 0 }));
    // A damaged font's ligatures may go round for ever.
    for (let at = 0, budget = 10 * run.length; at + 1 < run.length && budget > 0; budget--) {
      const [left, right] = [run[at]!, run[at + 1]!];
      const step = this.step(left.code, right.code);
      if (!step || step[2] >= 128) {
        if (step) left.kern = this.fixed(this.at.kerns + 256 * (step[2] - 128) + step[3]);
        at++;
        continue;
      }
      const [, , operation, code] = step;
      run.splice(at, 2, ...(operation & 2 ? [left] : []), { code, kern: 0 }, ...(operation & 1 ? [right] : []));
      at += operation >> 2;
    }
    return run;
  }

  private step(left: number, right: number): Word | undefined {
    const info = this.info(left);
    if (!info || (info[2] & 3) !== 1) return undefined;
    const { steps, kerns } = this.at;
    const opening = this.word(steps + info[3]);
    for (let at = steps + (opening[0] > 128 ? 256 * opening[2] + opening[3] : info[3]); at < kerns;) {
      const step = this.word(at);
      if (step[1] === right && step[0] <= 128) return step;
      at += step[0] >= 128 ? Infinity : step[0] + 1;
    }
    return undefined;
  }

  private info(code: number): Word | undefined {
    const info = code >= this.first && code <= this.last ? this.word(this.at.info + code - this.first) : undefined;
    return info?.[0] ? info : undefined;
  }

  private word(index: number): Word {
    return [0, 1, 2, 3].map((offset) => this.bytes[4 * index + offset] ?? 0) as Word;
  }

  private fixed(index: number): number {
    return 4 * index + 4 <= this.bytes.length ? this.bytes.readInt32BE(4 * index) / 2 ** 20 : 0;
  }
}

type Word = [number, number, number, number];
