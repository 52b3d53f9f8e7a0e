/** "prose" leaves hyphens and apostrophes to the formatter; "literal" text must come out as it can be typed. */
export type TextKind = "prose" | "literal";

const ESCAPES: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
  "\u00a0": "\\~",
  "\u202f": "\\~",
  "\u00ad": "\\%",
  "\u200b": "\\:",
  "\u2060": "\\&",
  "\ufeff": "\\&",
  "\u2010": "\\(hy",
  "\u2011": "\\-",
  "–": "\\(en",
  "—": "\\(em",
  "•": "\\(bu",
  "©": "\\(co",
  "®": "\\(rg",
  "‘": "\\(oq",
  "’": "\\(cq",
  "“": "\\(lq",
  "”": "\\(rq",
  "⟨": "\\(la",
  "⟩": "\\(ra",
  "\u2329": "\\(la",
  "\u232a": "\\(ra",
};

const SPECIAL = /[\\'`^~-]|[^\n -~]/gu;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const FULL_STOP = /[.?!](?:[")\]*]|\\fR|\\\([rc]q)*$/;
const ABBREVIATION = /^\(?(?:e\.g|i\.e|cf|vs|Mrs?|Ms|Dr|St|[A-Z])\.$|\.\.\.(?:\]|\\fR)*$/;
const WIDTH = 78;

function escapeCharacter(character: string): string {
  const known = ESCAPES[character];
  if (known) return known;
  if (/\s/.test(character)) return " ";
  let code = character.codePointAt(0) ?? 0;
  // Control characters would reach the reader's terminal: show their pictures.
  if (code < 0x20) code += 0x2400;
  else if (code < 0xa0 || (code >= 0xd800 && code <= 0xdfff)) code = 0xfffd;
  return `\\[u${code.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** The text as plain ASCII roff. The start of each line still needs `protectLine`. */
export function escapeText(written: string, kind: TextKind): string {
  // groff gives a separate accent a column of its own.
  const text = written.normalize();
  if (kind === "literal") return text.replace(SPECIAL, escapeCharacter);
  return text.replace(/\S+|[^\n ]/g, (word) => {
    const isOption = /^[^\p{L}\p{N}]*?-/u.test(word);
    return word.replace(SPECIAL, (character, at: number) => {
      const joins =
        (character === "'" || (character === "-" && !isOption)) &&
        WORD_CHARACTER.test(word.charAt(at - 1)) &&
        WORD_CHARACTER.test(word.charAt(at + 1));
      return joins ? character : escapeCharacter(character);
    });
  });
}

/** The roff with its Unicode escapes as UTF-8 again. */
export function withUtf8(roff: string): string {
  return roff.replace(/\\\[u([\dA-F]+)\]/g, (_, hex: string) => String.fromCodePoint(parseInt(hex, 16)));
}

/** Keeps a line of text from being read as a request. */
export function protectLine(line: string): string {
  return /^[.']/.test(line) ? `\\&${line}` : line;
}

/** Escaped text on one line, with single spaces. */
export function oneLine(roff: string): string {
  return roff.replace(/[ \n]+/g, " ").trim();
}

/** Escaped text as the argument of a macro, without the quotes around it. */
export function asArgument(roff: string): string {
  return oneLine(roff).replaceAll('"', "\\(dq");
}

/** Escaped text as input lines for fill mode. As roff expects, each sentence starts a line. */
export function fillLines(roff: string): string {
  let lines = "";
  let line = "";
  let last = "";
  for (const word of roff.split(/[ \n]+/)) {
    if (!word) continue;
    const stops = FULL_STOP.test(last.slice(-12));
    const endsSentence = stops && !ABBREVIATION.test(last) && !/^[a-z\d]/.test(word);
    if (endsSentence || (line && line.length + word.length >= WIDTH)) {
      lines += `${protectLine(line)}${stops && !endsSentence ? "\\&" : ""}\n`;
      line = "";
    }
    line += line ? ` ${word}` : word;
    last = word;
  }
  return line ? `${lines}${protectLine(line)}\n` : lines;
}

/** About how many columns escaped text takes on a terminal. */
export function printedWidth(roff: string): number {
  return roff.replace(/\\(?:f\(..|f.|[&:%])|(\\\(..|\\\[\w+\]|\\.)/g, (_, glyph) => (glyph ? "x" : "")).length;
}
