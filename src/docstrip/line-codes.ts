/** Stands for the space that TeX makes of a run of tabs. Unlike a typed space, it is skipped before an argument. */
export const SOFT_SPACE = "\u0120";

const IGNORED = 9;
const SPACE = 10;
const LETTER = 11;
const OTHER = 12;
const ACTIVE = 13;
const COMMENT = 14;
const INERT = new Set([3, 4, 7, 8, LETTER, OTHER]);

/** Whatever their category in the batch file, these are ordinary characters in a source. */
export const ALWAYS_OTHER = " \\$#^\v_\x01%~{}&\n\r";

/** How TeX writes a character: most control characters take the form `^^A`. */
export function printable(text: string): string {
  // oxlint-disable-next-line no-control-regex
  return text.replace(/[\0-\x08\f-\x1f\x7f]/g, (char) => `^^${String.fromCharCode(char.charCodeAt(0) ^ 64)}`);
}

function plainCategory(code: number): number {
  if (/[a-z@]/i.test(String.fromCharCode(code))) return LETTER;
  return { 0: IGNORED, 9: SPACE, 12: ACTIVE }[code] ?? OTHER;
}

/** What the category codes in force make of a source's bytes. */
export class LineCodes {
  /**
   * Takes nearly all of a source, which needs no change: comments, and then, as group 1, code with the comments in it; or,
   * as group 2, lines that all start with the guard in group 3; or, as group 4, a line that opens or closes a block
   * with the guard in group 5.
   */
  readonly plainRun: RegExp;
  private readonly categories: number[] = [];
  private readonly specialByte: RegExp;

  constructor(
    categoryOf: (code: number) => number = plainCategory,
    private readonly expandActive: (code: number) => string = () => " ",
  ) {
    // The inside of a character class: the bytes that are not simply copied.
    let special = "";
    for (let code = 0; code < 128; code++) {
      const category = ALWAYS_OTHER.includes(String.fromCharCode(code)) ? OTHER : categoryOf(code);
      const control = code < 9 || (code > 11 && code < 32) || code === 127;
      if (control || !INERT.has(category)) special += `\\x${code.toString(16).padStart(2, "0")}`;
      this.categories.push(category);
    }
    const comment = `%(?![%<${special}])[^\\n]*\\n`;
    const unchanged = `[^\\n${special}]*(?<! )\\n`;
    const code = `[^%\\n${special}](?<!\\\\(?=endinput *\\n))${unchanged}`;
    const expression = `[^>\\n${special}]*>`;
    // The bounds keep the matcher's stack small.
    const runs = [
      `(${code}\\n?(?:(?:${comment}|${code})\\n?){0,255})`,
      `((%<(?![*/<@])${expression})${unchanged}(?:\\3${unchanged}){0,255})`,
      `((%<[*/]${expression})[^\\n]*\\n)`,
    ];
    this.plainRun = new RegExp(`(?:${comment}){0,255}(?:${runs.join("|")})?`, "y");
    this.specialByte = new RegExp(`[${special}]`, "g");
  }

  categoryOf(code: number): number {
    return this.categories[code] ?? OTHER;
  }

  agreesWith(categoryOf: (code: number) => number): boolean {
    return this.categories.every(
      (own, code) => own === categoryOf(code) || ALWAYS_OTHER.includes(String.fromCharCode(code)),
    );
  }

  /** `%<@@=name>` is an ordinary guard once `@` is no letter. */
  get hasModules(): boolean {
    return this.categoryOf(64) === LETTER;
  }

  /** Whether `\write` leaves the line as it is. */
  isPlain(line: string): boolean {
    return line.search(this.specialByte) < 0 && !line.includes(SOFT_SPACE);
  }

  /** A line as `\read` sees it. */
  read(raw: string): string {
    let end = raw.length;
    while (end > 0 && raw.charCodeAt(end - 1) === 32) end--;
    const trimmed = raw.slice(0, end);
    if (trimmed.search(this.specialByte) < 0) return trimmed;
    let line = "";
    let skipsSpaces = true;
    for (const char of trimmed) {
      const category = this.categoryOf(char.charCodeAt(0));
      if (category === COMMENT) break;
      if (category === IGNORED) continue;
      if (category !== SPACE) line += char;
      else if (!skipsSpaces) line += SOFT_SPACE;
      skipsSpaces = category === SPACE;
    }
    return line;
  }

  /** The first character that TeX would read as markup, such as an escape or a brace. */
  findMarkup(line: string): string | undefined {
    return line.match(this.specialByte)?.find((char) => [0, 1, 2, 5, 6].includes(this.categoryOf(char.charCodeAt(0))));
  }

  /** What `\write` makes of a line that was read. */
  write(line: string): string {
    return line.replaceAll(SOFT_SPACE, " ").replace(this.specialByte, (char) => {
      const code = char.charCodeAt(0);
      return this.categoryOf(code) === ACTIVE ? this.expandActive(code) : printable(char);
    });
  }
}
