/** LaTeX's rules for where figures and tables go. */
import type { FloatRules } from "../../../document/design.js";
import type { Row } from "../../../layout/blocks/row.js";

export const standardRules: FloatRules = {
  topCount: 2,
  bottomCount: 1,
  totalCount: 3,
  topShare: 0.7,
  bottomShare: 0.3,
  textShare: 0.2,
  pageShare: 0.5,
};

/** LaTeX's `\textfloatsep` and `\floatsep`. */
export const floatGaps = { toText: 20, between: 12 };

export type Area = "here" | "top" | "bottom" | "later";

/** A float that may stand only here, and does not fit, goes to the top of a later page. */
function allows({ float }: Row, letter: string): boolean {
  return float!.placement.includes(letter) || (letter === "t" && !/[tbp]/.test(float!.placement));
}

/** The floats that one column takes, and those that it puts off. */
export class FloatPlan {
  /** In the order in which they were met. */
  readonly areas = new Map<Row, Area>();

  constructor(
    private readonly rules: FloatRules,
    private readonly height: number,
  ) {}

  in(area: Area): Row[] {
    return [...this.areas].flatMap(([row, chosen]) => (chosen === area ? [row] : []));
  }

  /** What the floats at the top or the foot take from the text. */
  roomOf(area: "top" | "bottom"): number {
    return this.in(area).reduce((sum, row, at) => sum + row.height + floatGaps[at === 0 ? "toText" : "between"], 0);
  }

  /** `used` is the height of the text so far, and is absent for a float that comes from an earlier page. */
  place(row: Row, used?: number): Area {
    const area = this.choose(row, used);
    this.areas.set(row, area);
    return area;
  }

  private choose(row: Row, used: number | undefined): Area {
    const { rules, height } = this;
    const { kind, placement, spans } = row.float!;
    // Floats of one kind keep their order.
    const follows = (area: Area): boolean => this.in(area).some(({ float }) => float!.kind === kind);
    const insists = placement.includes("!");
    if (spans || follows("later") || (!insists && this.areas.size - this.in("later").length >= rules.totalCount))
      return "later";
    const free = height - this.roomOf("top") - this.roomOf("bottom") - row.height;
    const text = Math.max(used ?? 0, insists ? 0 : rules.textShare * height);
    if (used !== undefined && allows(row, "h") && !follows("bottom") && free >= text + row.before) return "here";
    const fits = (area: "top" | "bottom"): boolean =>
      free >= text + floatGaps.toText &&
      (insists ||
        (this.in(area).length < rules[`${area}Count`] &&
          this.roomOf(area) + row.height <= rules[`${area}Share`] * height));
    const mayRise = used === undefined || placement.includes("t");
    if (allows(row, "t") && mayRise && !follows("here") && !follows("bottom") && fits("top")) return "top";
    return allows(row, "b") && fits("bottom") ? "bottom" : "later";
  }
}

/** The waiting floats that fill a page of their own, if any do. When they are `flushed`, any do. */
export function floatPage(waiting: readonly Row[], rules: FloatRules, height: number, flushed: boolean): Row[] {
  const taken: Row[] = [];
  const blocked = new Set<string>();
  let used = -floatGaps.between;
  for (const row of waiting) {
    const { kind } = row.float!;
    const fits = taken.length === 0 || used + floatGaps.between + row.height <= height;
    if (blocked.has(kind) || !fits || !(flushed || allows(row, "p"))) blocked.add(kind);
    else {
      taken.push(row);
      used += floatGaps.between + row.height;
    }
  }
  return flushed || used >= rules.pageShare * height ? taken : [];
}
