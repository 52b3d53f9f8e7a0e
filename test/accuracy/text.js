// How near one text is to another.
import { run } from "./programs.js";

function tally(items) {
  const counts = new Map();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The items that `some` has more often than `others`, as often as it has them more. */
function surplus(some, others) {
  const allowed = tally(others);
  return some.filter((item) => {
    allowed.set(item, (allowed.get(item) ?? 0) - 1);
    return allowed.get(item) < 0;
  });
}

/** Line breaks, hyphens, capitals, numbers and single letters do not count. */
function pairsOfWords(text) {
  const joined = text.normalize("NFKC").replace(/[-\u00ad\u2010]\n\s*|-/g, "");
  const words = joined.toLowerCase().match(/\p{L}{2,}/gu) ?? [];
  return new Set(words.slice(1).map((word, index) => `${words[index]} ${word}`));
}

/** The share of the reference's distinct pairs of neighbouring words that our text has too. */
export function shareKept(reference, ours) {
  const [wanted, found] = [pairsOfWords(reference), pairsOfWords(ours)];
  return [...wanted].filter((pair) => found.has(pair)).length / Math.max(1, wanted.size);
}

/** The share of our words that are a `\command{` which the reference does not print. */
export function shareOfMarkup(reference, ours) {
  const calls = (text) => text.match(/(?<=\\)[A-Za-z]+(?= ?\{)/g) ?? [];
  return surplus(calls(ours), calls(reference)).length / Math.max(1, ours.match(/\S+/g)?.length ?? 0);
}

export const percent = (share) => `${(100 * share).toFixed(1)}%`;

export function compareManuals(reference, ours) {
  const [kept, markup] = [shareKept(reference, ours), shareOfMarkup(reference, ours)];
  return { passed: kept >= 0.95 && markup <= 0.005, detail: `text ${percent(kept)}, markup ${percent(markup)}` };
}

export const lettersAndDigits = (text) => text.toLowerCase().match(/[\p{Ll}\p{Nd}]/gu) ?? [];

/** In any order, since a formula or a table has none that both sides agree on. A page's number may be extra. */
export function compareCharacters(reference, ours) {
  const [wanted, found] = [lettersAndDigits(reference), lettersAndDigits(ours)];
  const missing = surplus(wanted, found);
  const extra = surplus(found, /^1 *$/m.test(ours) ? [...wanted, "1"] : wanted);
  const shown = (characters) => JSON.stringify(characters.slice(0, 30).join(""));
  return {
    passed: missing.length + extra.length <= 0.02 * wanted.length,
    detail: `missing ${shown(missing)}, extra ${shown(extra)}`,
  };
}

export async function textByPoppler(pdf) {
  return (await run("pdftotext", ["-raw", pdf, "-"])).text;
}

/** MuPDF knows the glyph names of TeX's old fonts. Those set an accent apart from its letter, so accents are dropped. */
export async function textByMuPdf(pdf) {
  const { text } = await run("mutool", ["draw", "-q", "-F", "txt", "-o", "-", pdf]);
  return text
    .replace(/[¨¯´¸\u02c6-\u02dd]/g, "")
    .replaceAll("ı", "i")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "");
}
