import type { FoldingRange } from "vscode-languageserver/node";
import { codeChunksOf, guardBlocksOf, headingsOf, itemsOf, sectionsOf, type Region } from "../sources/regions.js";
import type { Source } from "../sources/source.js";

export function folding(source: Source): FoldingRange[] {
  const guards = guardBlocksOf(source);
  // Folds have to nest. A guard often opens in one `macrocode` and closes in another, and editors keep the earlier fold.
  const cutsGuard = ({ first, last }: Region): boolean =>
    guards.some((guard) => first < guard.first && guard.first <= last && last < guard.last);
  const others = [...sectionsOf(headingsOf(source), source), ...itemsOf(source), ...codeChunksOf(source)];
  return [...guards, ...others.filter((region) => !cutsGuard(region))]
    .filter(({ first, last }) => last > first)
    .sort((a, b) => a.first - b.first)
    .map(({ first, last }) => ({ startLine: first, endLine: last }));
}
