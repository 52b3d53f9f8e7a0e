/** Hebrew, Arabic and their like. Words are ordered as wholes: one that mixes directions takes that of its script. */
import type { Item } from "./items.js";

export const rightToLeft = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const MIRRORED = "()[]{}<>«»";

let arabicForms: Map<string, string[]> | undefined;

/** For each letter, and for lam with alef, its isolated and final forms, and its initial and medial ones if it joins onward. */
function formsOf(letters: string): string[] {
  if (!arabicForms) {
    arabicForms = new Map();
    for (const [first, last] of [
      [0xfe80, 0xfefc],
      [0xfb50, 0xfbb1],
      [0xfbfc, 0xfbff],
    ] as const) {
      for (let code = first; code <= last; code++) {
        const form = String.fromCharCode(code);
        arabicForms.set(form.normalize("NFKC"), [...(arabicForms.get(form.normalize("NFKC")) ?? []), form]);
      }
    }
  }
  return arabicForms.get(letters) ?? [];
}

/** For a font that has no rules of its own: the characters to draw from left to right, each with what it is copied as. */
export function visualOrder(word: string): { shown: string; text: string }[] {
  const clusters = Array.from(
    word.matchAll(/(\u0644[\u0622\u0623\u0625\u0627]|[\dA-Za-z]+|[^])(\p{M}*)/gu),
    ([, base = "", marks = ""]) => ({ base, marks, forms: formsOf(base) }),
  );
  return clusters
    .map(({ base, marks, forms }, at) => {
      const joinsBack = (clusters[at - 1]?.forms.length ?? 0) > 2 && forms.length > 1;
      const joinsOn = forms.length > 2 && (clusters[at + 1]?.forms.length ?? 0) > 1;
      const mirrored = base.length === 1 && MIRRORED.includes(base) ? MIRRORED[MIRRORED.indexOf(base) ^ 1] : undefined;
      const shown = forms[Number(joinsBack) + 2 * Number(joinsOn)] ?? mirrored;
      const plain = (text: string): { shown: string; text: string }[] =>
        Array.from(text, (each) => ({ shown: each, text: each }));
      return [...plain(marks), ...(shown ? [{ shown, text: [...base].reverse().join("") }] : plain(base))];
    })
    .reverse()
    .flat();
}

function directionOf({ text, word, runsLeft }: Item): "left" | "right" | undefined {
  return !word ? undefined : runsLeft ? "left" : /\p{L}/u.test(text) ? "right" : undefined;
}

/** Whether a paragraph's first word with letters runs to the left. */
export function startsAtRight(items: readonly Item[]): boolean {
  const first = items.find(directionOf);
  return first !== undefined && directionOf(first) === "left";
}

/** A line's items from left to right. What stands between two words of one direction goes with them. */
export function inVisualOrder(items: readonly Item[], isFromRight: boolean): Item[] {
  const line = isFromRight ? items.toReversed() : [...items];
  const against = isFromRight ? "right" : "left";
  for (let start = 0; start < line.length; start++) {
    if (directionOf(line[start]!) !== against) continue;
    let end = start;
    for (let at = start; at < line.length && (directionOf(line[at]!) ?? against) === against; at++)
      if (directionOf(line[at]!)) end = at;
    line.splice(start, end - start + 1, ...line.slice(start, end + 1).reverse());
    start = end;
  }
  return line;
}
