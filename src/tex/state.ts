import { rigid, type Glue } from "./meaning.js";
import { Cell, CellTable } from "./scopes.js";
import * as T from "./tokens.js";

const PLAIN_CATEGORIES = new Map<string, number>([
  ["\\", T.ESCAPE],
  ["{", T.BEGIN_GROUP],
  ["}", T.END_GROUP],
  ["$", T.MATH_SHIFT],
  ["&", T.ALIGNMENT_TAB],
  ["\r", T.END_OF_LINE],
  ["#", T.PARAMETER],
  ["^", T.SUPERSCRIPT],
  ["_", T.SUBSCRIPT],
  ["\0", T.IGNORED],
  [" ", T.SPACER],
  ["\t", T.SPACER],
  ["~", T.ACTIVE],
  ["\f", T.ACTIVE],
  ["%", T.COMMENT],
  ["\x7f", T.INVALID],
]);

/** Few documents allocate more. */
const REGISTERS = 4096;

function isAsciiLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}

/** The category that a character has in plain TeX. */
export function plainCategory(code: number): number {
  return isAsciiLetter(code) ? T.LETTER : (PLAIN_CATEGORIES.get(String.fromCodePoint(code)) ?? T.OTHER);
}

/** What the tokenizer must know of the state. */
export interface Syntax {
  readonly categories: CellTable<number>;
  readonly endLineChar: Cell<number>;
  /** As in XeTeX and LuaTeX, `^^^^` starts a character's code. */
  readonly unicode?: boolean;
}

/** Every value that TeX can assign. */
export class State implements Syntax {
  unicode = false;
  readonly categories = new CellTable((code) =>
    this.unicode && code > 127 && /[\p{L}\p{M}]/u.test(String.fromCodePoint(code)) ? T.LETTER : plainCategory(code),
  );
  readonly lowerCase = new CellTable((code) => (isAsciiLetter(code) ? code | 32 : 0));
  readonly upperCase = new CellTable((code) => (isAsciiLetter(code) ? code & ~32 : 0));
  readonly spaceFactors = new CellTable((code): number => (code >= 65 && code <= 90 ? 999 : 1000));
  readonly mathCodes = new CellTable(
    (code) => code + (isAsciiLetter(code) ? 0x7100 : code >= 48 && code <= 57 ? 0x7000 : 0),
  );
  readonly delimiterCodes = new CellTable((code): number => (code === 46 ? 0 : -1));
  readonly counts = new CellTable(() => 0, REGISTERS);
  readonly dimensions = new CellTable(() => 0, REGISTERS);
  readonly skips = new CellTable<Glue>(() => rigid(0), REGISTERS);
  readonly mathSkips = new CellTable<Glue>(() => rigid(0));
  readonly tokenLists = new CellTable<T.Tokens>(() => [], REGISTERS);
  readonly endLineChar = new Cell(13);
  readonly escapeChar = new Cell(92);
  readonly newLineChar = new Cell(-1);
  readonly everyEof = new Cell<T.Tokens>([]);
  readonly globalDefs = new Cell(0);
  readonly named = new Map<string, Cell<unknown>>();
  /** The values that those started with. */
  readonly initial = new Map<string, unknown>();

  /** A cell that is known by its name, such as a parameter's. */
  cell<Value>(name: string, initial: Value): Cell<Value> {
    let cell = this.named.get(name);
    if (!cell) {
      this.named.set(name, (cell = new Cell(initial)));
      this.initial.set(name, initial);
    }
    return cell as Cell<Value>;
  }
}
