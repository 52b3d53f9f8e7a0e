import { UsageError } from "../host/diagnostics.js";
import { nearest } from "../host/spelling.js";
import { writers, type OutputFormat } from "../writers/formats.js";

export interface Flag {
  /** The name of its value in the help. A flag without one is a switch. */
  value?: string;
  /** The value may be left out. The next word is the value only if it matches. */
  optional?: RegExp;
  help: string;
}

export type FlagTable = Record<string, Flag>;

export const globalFlags: FlagTable = {
  out: { value: "DIR", help: "the folder for results (default: out)" },
  root: { value: "DIR", help: "the folder that sources may read in" },
  "tex-path": { value: "DIR", help: "one more folder to look for files in" },
  texmf: { value: "DIR", help: "a TeX tree to read packages and fonts from, or none" },
  define: { value: "NAME=VALUE", help: "set a macro before the document starts" },
  env: { value: "NAME", help: "let documents read this environment variable" },
  design: { value: "WHOSE", help: "give every PDF the design of its author, or that of dtxkit" },
  edition: { value: "NAME", help: "make only this edition" },
  limit: { value: "NAME=NUMBER", help: "change one of the limits on input" },
  strict: { help: "fail on a warning" },
  json: { help: "print diagnostics as JSON lines" },
  quiet: { help: "print only what fails the run" },
  help: { help: "show the help" },
  version: { help: "show the version" },
};

const SHORT_FLAGS: Record<string, string> = { "-o": "--out", "-q": "--quiet", "-h": "--help", "-v": "--version" };

/** The words of a call, sorted into flags and operands. */
export class Arguments {
  readonly operands: string[] = [];
  private readonly given = new Map<string, string[]>();

  constructor(words: readonly string[], table: FlagTable) {
    const rest = [...words];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === "--") this.operands.push(...rest.splice(0));
      else if (word.startsWith("-") && word !== "-") this.takeFlag(SHORT_FLAGS[word] ?? word, rest, table);
      else this.operands.push(word);
    }
  }

  has(flag: string): boolean {
    return this.given.has(flag);
  }

  /** The flag's last value. */
  value(flag: string): string | undefined {
    return this.values(flag).at(-1);
  }

  values(flag: string): string[] {
    return this.given.get(flag) ?? [];
  }

  /** The flag's last value, which must be one of `choices`. */
  choice<Choice extends string>(flag: string, choices: readonly Choice[]): Choice | undefined {
    const word = this.value(flag);
    if (word === undefined || choices.includes(word as Choice)) return word as Choice | undefined;
    throw unknown(`value for --${flag}`, word, choices);
  }

  names(): string[] {
    return [...this.given.keys()];
  }

  private takeFlag(word: string, rest: string[], table: FlagTable): void {
    const [written, attached] = splitPair(word);
    const name = written.replace(/^--/, "");
    const flag = Object.hasOwn(table, name) ? table[name] : undefined;
    if (!flag)
      throw unknown(
        "flag",
        written,
        Object.keys(table).map((known) => `--${known}`),
      );
    if (!flag.value && attached !== undefined) throw new UsageError(`--${name} takes no value`);
    const next = rest[0];
    const follows = flag.value && next !== undefined && (flag.optional?.test(next) ?? !next.startsWith("--"));
    const value = attached ?? (follows ? rest.shift() : undefined);
    if (flag.value && !flag.optional && !value)
      throw new UsageError(`--${name} needs a value: --${name} ${flag.value}`);
    this.given.set(name, value === undefined ? this.values(name) : [...this.values(name), value]);
  }
}

/** The formats after `--to`. */
export function formatsOf(flags: Arguments): OutputFormat[] | undefined {
  if (!flags.has("to")) return undefined;
  return [
    ...new Set(
      flags
        .values("to")
        .join()
        .split(",")
        .map((word) => oneOf("format", word, writers)),
    ),
  ];
}

/** Splits `NAME=VALUE` at its first `=`. */
export function splitPair(word: string): [string, string | undefined] {
  const equals = word.indexOf("=");
  return equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)];
}

/** `word`, if it is a key of `table`. */
export function oneOf<Key extends string>(what: string, word: string, table: Record<Key, unknown>): Key {
  if (Object.hasOwn(table, word)) return word as Key;
  throw unknown(what, word, Object.keys(table));
}

function unknown(what: string, word: string, known: readonly string[]): UsageError {
  const near = nearest(word, known);
  if (near) return new UsageError(`unknown ${what} ${word}: did you mean ${near}?`);
  return new UsageError(`unknown ${what} ${word}${what === "flag" ? "" : `: use one of ${known.join(", ")}`}`);
}
