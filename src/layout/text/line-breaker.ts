import { infinite, kinds, type Item } from "./items.js";

/** The widths of the first line and of the others. */
export interface Measure {
  first: number;
  rest: number;
  /** As in TeX, a short last line costs nothing. */
  plain?: boolean;
  /** A last line is judged like any other. */
  evensLast?: boolean;
}

/** A feasible break, with the sums of all that precedes the line after it. */
interface Candidate {
  at: number;
  width: number;
  stretch: number;
  shrink: number;
  demerits: number;
  fitness: number;
  hyphenated: boolean;
  previous: Candidate | undefined;
}

const linePenalty = 10;
const doubleHyphenDemerits = 10_000;
const finalHyphenDemerits = 5000;
const unevenDemerits = 10_000;
/** A last line of a syllable or two looks lost. */
const runtDemerits = 6000;

/**
 * Knuth and Plass's method. Returns the positions of the breaks, the last being `items.length`,
 * or nothing if some line would be worse than `tolerance`. Every line may stretch by `slack` besides.
 */
export function optimalBreaks(
  items: readonly Item[],
  measure: Measure,
  tolerance: number,
  slack: number,
): number[] | undefined {
  const active: Candidate[] = [
    { at: -1, width: 0, stretch: 0, shrink: 0, demerits: 0, fitness: 1, hyphenated: false, previous: undefined },
  ];
  let width = 0;
  let stretch = 0;
  let shrink = 0;
  for (let at = 0; at <= items.length; at++) {
    const item = items[at];
    if (item && item.kind < kinds.glue) {
      width += item.width;
      continue;
    }
    const penalty = item ? item.penalty : -infinite;
    const isGlue = item?.kind === kinds.glue;
    if (penalty < infinite && (!isGlue || (at > 0 && items[at - 1]!.kind < kinds.glue))) {
      const forced = penalty <= -infinite;
      const hyphenated = item?.text === "-";
      const end = item && !isGlue ? width + item.width : width;
      const firstNew = active.length;
      let kept = 0;
      for (let index = 0; index < firstNew; index++) {
        const from = active[index]!;
        const room = from.at < 0 ? measure.first : measure.rest;
        const spare = room - (end - from.width);
        if (spare < from.shrink - shrink - 0.01) continue;
        if (!forced) active[kept++] = from;
        let ratio = 0;
        if (spare < -0.01) ratio = spare / (shrink - from.shrink);
        else if (!forced || (measure.evensLast && !item)) ratio = spare / (stretch - from.stretch + slack + 0.001);
        const badness = 100 * Math.abs(ratio * ratio * ratio);
        if (badness > tolerance) continue;
        const fitness = ratio < -0.5 ? 0 : ratio <= 0.5 ? 1 : ratio <= 1 ? 2 : 3;
        let demerits = from.demerits + (linePenalty + badness) ** 2 + (forced ? 0 : penalty * Math.abs(penalty));
        if (from.hyphenated) demerits += hyphenated ? doubleHyphenDemerits : forced ? finalHyphenDemerits : 0;
        if (Math.abs(fitness - from.fitness) > 1) demerits += unevenDemerits;
        if (forced && spare > 0.94 * room && !measure.plain) demerits += runtDemerits;
        let slot = firstNew;
        while (slot < active.length && active[slot]!.fitness !== fitness) slot++;
        if (slot < active.length && active[slot]!.demerits <= demerits) continue;
        active[slot] = { at, width, stretch, shrink, demerits, fitness, hyphenated, previous: from };
      }
      for (let index = firstNew; index < active.length; index++) active[kept++] = afterBreak(active[index]!, items);
      if (kept === 0) return undefined;
      active.length = kept;
    }
    if (isGlue) {
      width += item.width;
      stretch += item.stretch;
      shrink += item.shrink;
    }
  }
  const positions: number[] = [];
  let best = active.reduce((a, b) => (b.demerits < a.demerits ? b : a));
  for (; best.previous; best = best.previous) positions.push(best.at);
  return positions.reverse();
}

/** Adds the glue that the break discards. */
function afterBreak(candidate: Candidate, items: readonly Item[]): Candidate {
  for (let at = candidate.at, end = lineStart(items, at); at < end && at < items.length; at++) {
    const item = items[at]!;
    if (item.kind !== kinds.glue) continue;
    candidate.width += item.width;
    candidate.stretch += item.stretch;
    candidate.shrink += item.shrink;
  }
  return candidate;
}

/** Where the line after the break at `at` begins. */
export function lineStart(items: readonly Item[], at: number): number {
  do at++;
  while (at < items.length && items[at]!.kind >= kinds.glue && items[at]!.penalty > -infinite);
  return at;
}

/** Fills each line in turn, for ragged text. A run with no break in it may overflow. */
export function firstFitBreaks(items: readonly Item[], measure: Measure): number[] {
  const positions: number[] = [];
  let room = measure.first;
  let width = 0;
  let best = -1;
  let bestCost = Infinity;
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!;
    const forced = item.penalty <= -infinite;
    if (item.kind >= kinds.glue && item.penalty < infinite && width > 0) {
      const spare = room - width - (item.kind === kinds.penalty ? item.width : 0);
      const cost = (3000 * spare) / room + item.penalty;
      if (best < 0 || (spare >= -0.01 && cost < bestCost)) {
        best = at;
        bestCost = cost;
      }
    }
    if (item.kind !== kinds.penalty) width += item.width;
    if (forced || (item.kind < kinds.glue && width > room + 0.01 && best >= 0)) {
      const position = forced ? at : best;
      positions.push(position);
      at = lineStart(items, position) - 1;
      room = measure.rest;
      width = 0;
      best = -1;
    }
  }
  positions.push(items.length);
  return positions;
}
