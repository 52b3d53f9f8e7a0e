import { scanEscape, splitArguments, type Escape } from "./escapes.js";
import type { Input } from "./input.js";
import { COLUMN, evaluate, LINE } from "./numbers.js";

/** Those of the man macros, and of groff on a terminal. */
const STRINGS = {
  R: "\\(rg",
  S: "",
  Tm: "\\(tm",
  lq: "\\(lq",
  rq: "\\(rq",
  la: "\\(la",
  ra: "\\(ra",
  ".T": "utf8",
  HF: "B",
};
const REGISTERS = {
  ".g": 1,
  ".H": COLUMN,
  ".V": LINE,
  ".v": LINE,
  ".s": 10,
  ".T": 1,
  ".x": 1,
  ".y": 23,
  ".l": 78 * COLUMN,
  LL: 78 * COLUMN,
  IN: 7 * COLUMN,
  PD: LINE,
  "%": 1,
};

export interface Measures {
  /** A register that tells the formatter's state, such as `.i`. */
  register(name: string): number | undefined;
  /** A string of the macro package's. */
  string(name: string): string | undefined;
  /** The printed length of some text, in columns. */
  width(text: string): number;
}

/** Strings, macros and registers, and the escapes that stand for their values. */
export class Definitions {
  /** Strings and macros share their names. Each line of a macro ends in `\n`. */
  readonly strings = new Map<string, string>(Object.entries(STRINGS));
  readonly registers = new Map<string, number>(Object.entries(REGISTERS));
  readonly increments = new Map<string, number>();

  constructor(
    private readonly input: Input,
    private readonly measures: Measures,
  ) {}

  /** The text with its strings, registers and arguments filled in. `copying` also turns `\\` into `\`. */
  interpolate(text: string, copying = false, depth = 0, args?: string[]): string {
    if (depth > this.input.host.limits.roffMacroDepth) throw this.input.exceeded("roffMacroDepth");
    let result = "";
    let done = 0;
    for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", Math.max(done, at + 2))) {
      const letter = text.charAt(text[at + 1] === "E" && !copying ? at + 2 : at + 1);
      if (copying && (letter === "\\" || letter === "." || letter === "t")) {
        result += text.slice(done, at) + (letter === "t" ? "\t" : letter);
        done = at + 2;
      } else if (letter && (copying ? "*n$" : "*n$wAB").includes(letter)) {
        const escape = scanEscape(text, at);
        const value = this.valueOf(escape, copying, depth + 1, args);
        this.input.spend(value.length);
        result += text.slice(done, at) + value;
        done = escape.end;
      }
    }
    return result + text.slice(done);
  }

  /** A quote that a string brings into a quoted argument does not end it. */
  arguments(line: string): string[] {
    return splitArguments(line).flatMap(({ text, quoted }) => {
      const filled = this.interpolate(text, true);
      return quoted || filled === text ? [filled] : splitArguments(filled).map((part) => part.text);
    });
  }

  number(expression: string, defaultUnit?: string): number | undefined {
    return evaluate(this.interpolate(expression), defaultUnit);
  }

  private valueOf({ letter, argument, sign }: Escape, copying: boolean, depth: number, args?: string[]): string {
    const name = this.interpolate(argument, false, depth, args);
    switch (letter) {
      case "*": {
        const [first = "", ...rest] = name.includes(" ") ? splitArguments(name).map(({ text }) => text) : [name];
        const value = (this.strings.get(first) ?? this.measures.string(first) ?? "")
          .replace(/\n$/, "")
          .replaceAll("\n", " ");
        return this.interpolate(value, copying, depth, rest.length > 0 ? rest : args);
      }
      case "$": {
        const all = args ?? this.input.macro?.args ?? [];
        if (name === "@") return all.map((text) => `"${text.replaceAll('"', '""')}"`).join(" ");
        if (name === "0") return this.input.macro?.name ?? "";
        // An argument that mentions `\$1` means the caller's, which is gone.
        const value = name === "*" || name === "^" ? all.join(" ") : (all[Number(name) - 1] ?? "");
        return this.interpolate(value, copying, depth, []);
      }
      case "n": {
        if (name === ".$") return String((args ?? this.input.macro?.args ?? []).length);
        const value = this.measures.register(name) ?? this.registers.get(name) ?? 0;
        if (!sign) return String(value);
        this.registers.set(name, value + (this.increments.get(name) ?? 0) * (sign === "-" ? -1 : 1));
        return String(this.registers.get(name));
      }
      case "w":
        return String(this.measures.width(name) * COLUMN);
      case "B":
        return evaluate(name) === undefined ? "0" : "1";
      default:
        return /^\S+$/.test(name) ? "1" : "0";
    }
  }
}
