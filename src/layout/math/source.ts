const amount = String.raw`[-+]?\s*[\d.]+\s*(?:fil+|[a-z]{2})`;
const stretchable = new RegExp(
  String.raw`(\\(?:[hm]skip|[hm]space\*?\s*\{)\s*${amount})(?:\s*plus\s*${amount})?(?:\s*minus\s*${amount})?`,
  "g",
);
/** Temml pairs a bare bracket with its partner before it sees the size. */
const sizedBracket = /(\\[bB]igg?[lmr]?)\s*([([])/g;

/** What real packages leave in a formula, in Temml's terms. */
const macros: Record<string, string> = {
  "\\mbox": "\\text{#1}",
  "\\ensuremath": "{#1}",
  "\\nonscript": "",
  "\\protect": "",
  "\\llap": "\\mathllap{\\text{#1}}",
  "\\rlap": "\\mathrlap{\\text{#1}}",
  "\\clap": "\\mathclap{\\text{#1}}",
  "\\textmu": "\\text{µ}",
  "\\textohm": "\\text{Ω}",
  "\\textminus": "\\text{−}",
  "\\texttimes": "\\text{×}",
};

/** The arguments for Temml. A formula's glue is set at its natural width. */
export function forTemml(source: string): { source: string; macros: Record<string, string> } {
  return { source: source.replace(stretchable, "$1").replace(sizedBracket, "$1{$2}"), macros: { ...macros } };
}
