/** BibTeX's lists of names, their four parts, and the patterns of `format.name$`. */
import { charactersOf, isSpecial, lettersOf, piecesOf } from "./text.js";

interface Word {
  text: string;
  /** What joins it to the word before: a space, a hyphen, a tie or a comma. */
  joint: string;
}

/** A shorter start of a part is tied to what follows. */
const LONG_ENOUGH = 3;

export function namesIn(list: string): string[] {
  if (list === "") return [];
  const pieces = piecesOf(list);
  const outline = pieces.map((piece) => (piece.length > 1 ? "x" : piece)).join("");
  const cuts = Array.from(outline.matchAll(/(?<=\s)and(?=\s)/gi), ({ index }) => index);
  return [-3, ...cuts].map((cut, index) => pieces.slice(cut + 3, cuts[index]).join(""));
}

/** The words between the commas. */
function sectionsOf(name: string): Word[][] {
  const sections: Word[][] = [[]];
  let joint: string | undefined = " ";
  for (const piece of piecesOf(name.replace(/[\s,~-]+$/, ""))) {
    const words = sections.at(-1)!;
    if (piece === "," && sections.length < 3) sections.push([]);
    if (/^[\s,~-]$/.test(piece)) joint = piece === "," ? piece : (joint ?? piece);
    else {
      if (joint === undefined) words.at(-1)!.text += piece;
      else words.push({ text: piece, joint });
      joint = undefined;
    }
  }
  return sections;
}

function isLowerCase({ text }: Word): boolean {
  const first = piecesOf(text).find((piece) => isSpecial(piece) || /^\p{L}$/u.test(piece)) ?? "";
  return /^\d*\p{Ll}/u.test(lettersOf(first));
}

/** By the letters that a pattern calls them: first, von, last and junior. */
function partsOf(name: string): Record<string, Word[]> {
  const [words = [], ...others] = sectionsOf(name);
  const lower = words.slice(0, -1).map(isLowerCase);
  let start = others.length > 0 ? 0 : lower.indexOf(true);
  if (start < 0) for (start = Math.max(0, words.length - 1); start > 0 && words[start]!.joint === "-";) start--;
  const end = Math.max(start, lower.lastIndexOf(true) + 1);
  return {
    f: others.at(-1) ?? words.slice(0, start),
    v: words.slice(start, end),
    l: words.slice(end),
    j: others.length > 1 ? others[0]! : [],
  };
}

function initialOf(word: string): string {
  for (const [index, character] of Array.from(word).entries()) {
    if (/\p{L}/u.test(character)) return character;
    if (word.startsWith("{\\", index)) return piecesOf(word.slice(index))[0]!;
  }
  return "";
}

/** `pattern` is what stands within one pair of braces, such as `ff~`. */
function formatPart(pattern: string, parts: Record<string, Word[]>): string {
  const pieces = piecesOf(pattern);
  const at = pieces.findIndex((piece) => /^[A-Za-z]$/.test(piece));
  const letter = pieces[at]?.toLowerCase();
  const words = letter ? (parts[letter] ?? []) : [];
  if (letter && words.length === 0) return "";
  const isWhole = letter !== undefined && pieces[at + 1]?.toLowerCase() === letter;
  const rest = pieces.slice(at + (isWhole ? 2 : 1));
  const between = letter && rest[0]?.startsWith("{") ? rest.shift()!.slice(1, -1) : undefined;
  const spaceAfter = (text: string): string => (charactersOf(text).length < LONG_ENOUGH ? "~" : " ");
  let text = pieces.slice(0, Math.max(at, 0)).join("");
  words.forEach((word, index) => {
    text += isWhole ? word.text : initialOf(word.text);
    const next = words[index + 1];
    if (!next) return;
    text += between ?? (isWhole ? "" : ".");
    if (between === undefined)
      text += /[~-]/.test(next.joint) ? next.joint : index === words.length - 2 ? "~" : spaceAfter(text);
  });
  text += rest.join("");
  if (!text.endsWith("~")) return text;
  const untied = text.slice(0, -1);
  return untied.endsWith("~") ? untied : untied + spaceAfter(untied);
}

export function formatName(name: string, pattern: string): string {
  const parts = partsOf(name);
  return piecesOf(pattern)
    .map((piece) => (piece.startsWith("{") ? formatPart(piece.slice(1, -1), parts) : piece))
    .join("");
}
