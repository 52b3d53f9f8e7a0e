/** BibTeX's view of text, in which a group that starts with a backslash, such as `{\"o}`, is one special character. */
const FOREIGN_LETTER = /^(i|j|oe|OE|ae|AE|aa|AA|o|O|l|L|ss)$/;
const CONTROL_WORD = /\\([A-Za-z]*)([ \t]*)/g;

/** Single characters, and whole groups. */
export function piecesOf(text: string): string[] {
  const pieces: string[] = [];
  let depth = 0;
  for (const character of text) {
    if (depth === 0) pieces.push(character);
    else pieces[pieces.length - 1] += character;
    depth = Math.max(0, depth + (character === "{" ? 1 : character === "}" ? -1 : 0));
  }
  return pieces;
}

export const isSpecial = (piece: string): boolean => piece.startsWith("{\\");

/** Single characters, braces among them, and special characters. */
export function charactersOf(text: string): string[] {
  return piecesOf(text).flatMap((piece) => (isSpecial(piece) ? [piece] : Array.from(piece)));
}

/** The letters of a special character. */
export function lettersOf(special: string): string {
  return special
    .replace(CONTROL_WORD, (_, word: string) => (FOREIGN_LETTER.test(word) ? word.replace(/^(a)a$/i, "$1") : ""))
    .replace(/[^\p{L}\d]/gu, "");
}

export function purify(text: string): string {
  return charactersOf(text)
    .map((character) =>
      isSpecial(character)
        ? lettersOf(character)
        : /[\s~-]/.test(character)
          ? " "
          : /[\p{L}\d]/u.test(character)
            ? character
            : "",
    )
    .join("");
}

export function textLength(text: string): number {
  return charactersOf(text).filter((character) => character !== "{" && character !== "}").length;
}

export function textPrefix(text: string, count: number): string {
  let [prefix, depth] = ["", 0];
  for (const character of charactersOf(text)) {
    if (count <= 0) break;
    prefix += character;
    if (character === "{") depth++;
    else if (character === "}") depth = Math.max(0, depth - 1);
    else count--;
  }
  return prefix + "}".repeat(depth);
}

function specialInCase(special: string, convert: (text: string) => string): string {
  return special.replace(/\\([A-Za-z]*)([ \t]*)|[^\\]+/g, (whole, word: string | undefined, space: string) => {
    if (word === undefined) return convert(whole);
    if (!FOREIGN_LETTER.test(word)) return whole;
    // These have no capital commands.
    return /^(i|j|ss)$/.test(word) && convert(word) !== word ? convert(word) : `\\${convert(word)}${space}`;
  });
}

/** `mode` is u, l, or t for a title, which keeps its first letter and those after colons. */
export function changeCase(text: string, mode: string): string {
  if (!/^[ult]$/.test(mode)) return text;
  const convert = (part: string): string => (mode === "u" ? part.toUpperCase() : part.toLowerCase());
  let before = "";
  return piecesOf(text)
    .map((piece, index) => {
      const isKept = mode === "t" && (index === 0 || /^:\s+$/.test(before));
      before = /^\s$/.test(piece) ? before + piece : piece;
      if (isKept) return piece;
      return isSpecial(piece) ? specialInCase(piece, convert) : piece.startsWith("{") ? piece : convert(piece);
    })
    .join("");
}

/** A negative `start` counts from the end, and names the last character. */
export function substring(text: string, start: number, length: number): string {
  if (length <= 0 || start === 0 || Math.abs(start) > text.length) return "";
  const end = text.length + start + 1;
  return start > 0 ? text.slice(start - 1, start - 1 + length) : text.slice(Math.max(0, end - length), end);
}
