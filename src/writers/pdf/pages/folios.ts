/** The numbers that pages have in print. */
import type { Folio } from "../../../layout/targets.js";

const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };
const LABEL_STYLES = { arabic: "D", roman: "r", Roman: "R", alph: "a", Alph: "A" };

export function folioText({ number, numbering }: Folio): string {
  if (numbering === "arabic") return String(number);
  let text = "";
  if (/alph/i.test(numbering)) text = String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  else for (const [letters, value] of Object.entries(ROMAN)) for (; number >= value; number -= value) text += letters;
  return /^[A-Z]/.test(numbering) ? text.toUpperCase() : text;
}

/** The tree from which a viewer takes the same numbers. Nothing if they are those that it would show anyway. */
export function pageLabels(folios: readonly Folio[]): string | undefined {
  if (folios.every((folio, at) => folioText(folio) === String(at + 1))) return undefined;
  const starts = folios.map(({ number, numbering }, at) =>
    number === 1 ? `${at}<</S/${LABEL_STYLES[numbering]}>>` : "",
  );
  return `<</Nums[${starts.join("")}]>>`;
}
