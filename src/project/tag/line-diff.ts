/** `removed` lines at `start` (from 0) give way to `added`. */
export interface Hunk {
  start: number;
  removed: number;
  added: string[];
}

/** How far to look for the line at which two texts agree again. */
const LOOKAHEAD = 200;

/** Tagging changes a line here and there, so the nearest point of agreement is as good as the shortest edit. */
export function diffLines(before: readonly string[], after: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (let [from, to] = [0, 0]; from < before.length || to < after.length;) {
    if (before[from] === after[to]) {
      [from, to] = [from + 1, to + 1];
      continue;
    }
    let [removed, added] = nextAgreement(before, after, from, to) ?? [before.length - from, after.length - to];
    while (removed > 0 && added > 0 && before[from + removed - 1] === after[to + added - 1])
      [removed, added] = [removed - 1, added - 1];
    hunks.push({ start: from, removed, added: after.slice(to, to + added) });
    [from, to] = [from + removed, to + added];
  }
  return hunks;
}

function nextAgreement(
  before: readonly string[],
  after: readonly string[],
  from: number,
  to: number,
): [number, number] | undefined {
  for (let distance = 1; distance <= LOOKAHEAD; distance++) {
    for (let removed = 0; removed <= distance; removed++) {
      const line = before[from + removed];
      // Empty lines agree by chance.
      if (line && line === after[to + distance - removed]) return [removed, distance - removed];
    }
  }
  return undefined;
}

/** A unified diff with one line of context, which `patch -p1` applies. */
export function unifiedDiff(name: string, before: readonly string[], hunks: readonly Hunk[]): string {
  const lines = [`--- a/${name}`, `+++ b/${name}`];
  let shift = 0;
  for (let first = 0, last = 0; first < hunks.length; first = ++last) {
    const endOf = (at: number): number => (hunks[at]?.start ?? 0) + (hunks[at]?.removed ?? 0);
    while ((hunks[last + 1]?.start ?? Infinity) - endOf(last) <= 2) last++;
    const start = Math.max(0, (hunks[first]?.start ?? 0) - 1);
    const end = Math.min(before.length, endOf(last) + 1);
    const signed = (sign: string, from: number, to: number): string[] =>
      before.slice(from, to).map((line) => sign + line);
    let [at, growth] = [start, 0];
    const body = hunks.slice(first, last + 1).flatMap((hunk) => {
      const context = signed(" ", at, hunk.start);
      at = hunk.start + hunk.removed;
      growth += hunk.added.length - hunk.removed;
      return [...context, ...signed("-", hunk.start, at), ...hunk.added.map((line) => `+${line}`)];
    });
    const range = `@@ -${start + 1},${end - start} +${start + shift + 1},${end - start + growth} @@`;
    lines.push([range, ...body, ...signed(" ", at, end)].join("\n"));
    shift += growth;
  }
  return lines.join("\n");
}
