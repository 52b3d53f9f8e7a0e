export const beyondAscii = /[^ -~]/;

/** Composes accents, spells out control characters as TeX does, and drops what has no ink and allows no break. */
export function printable(text: string): string {
  if (!/[^ -~\n]/.test(text)) return text;
  return text
    .replace(/[\u2329\u232a]/g, (bracket) => (bracket === "\u2329" ? "⟨" : "⟩"))
    .normalize("NFC")
    .replace(/[\0-\x08\x0e-\x1f\x7f]/g, (control) => `^^${String.fromCharCode(control.charCodeAt(0) ^ 64)}`)
    .replace(/[\ufe00-\ufe0f]|[\u200c-\u200f\u2060-\u2064\ufeff\u{e0020}-\u{e007f}]/gu, "");
}

export function expandTabs(line: string, startColumn: number = 0): string {
  let added = startColumn;
  return line.replace(/\t/g, (_, at: number) => {
    const width = 8 - ((at + added) % 8);
    added += width - 1;
    return " ".repeat(width);
  });
}

/** The widths of Unicode's fixed spaces, in ems. */
export const fixedSpaces: Record<string, number> = {
  "\u2000": 0.5,
  "\u2001": 1,
  "\u2002": 0.5,
  "\u2003": 1,
  "\u2004": 1 / 3,
  "\u2005": 0.25,
  "\u2006": 1 / 6,
  "\u2007": 0.5,
  "\u2008": 0.28,
  "\u2009": 1 / 6,
  "\u200a": 0.08,
  "\u202f": 1 / 6,
  "\u205f": 0.22,
  "\u3000": 1,
};

export function withoutComments(html: string): string {
  return html.replace(/<!--[^]*?(?:-->|$)/g, "");
}

/** Anything but ASCII, Latin letters, dashes and quotation marks. */
export const unusual = /[^ -~\n\xc0-\u017f\u2013-\u2026]/;
const ideograph = "\\u2e80-\\u2fff\\u3001-\\u9fff\\uf900-\\ufaff\\uff01-\\uff60\\u{20000}-\\u{3ffff}";
/** Cuts text that is not plain ASCII into words, single spaces and soft hyphens, and single ideographs. */
export const richTokens = new RegExp(
  `[\\s\\xad\\u200b]|[（「『【《〈]*[${ideograph}][、。，．！？；：）」』】》〉ー]*|[^\\s\\xad\\u200b${ideograph}]+`,
  "gu",
);
export const isIdeographic = new RegExp(`^[${ideograph}]`, "u");
