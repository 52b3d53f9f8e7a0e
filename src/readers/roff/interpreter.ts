import { braceBalance, readCondition } from "./conditions.js";
import { Definitions, type Measures } from "./definitions.js";
import type { Input } from "./input.js";

/** What takes the lines that are left once roff's programming language has run. */
export interface Formatter extends Measures {
  text(line: string): void;
  call(name: string, args: string[]): void;
  knows(name: string): boolean;
  /** Whether its macro is better than one that the page defines as a fallback. */
  prefers(name: string): boolean;
}

const withoutBraces = (line: string): string => line.replace(/\\./g, (escape) => (/[{}]/.test(escape) ? "" : escape));

/** Runs definitions, conditions, loops and macros. */
export class Interpreter {
  private readonly definitions: Definitions;
  /** For each `.ie` that waits for its `.el`, whether that is to be taken. */
  private readonly elses: boolean[] = [];
  private readonly aliases = new Map<string, string>();
  private readonly split = new Map<string, { body: string; lines: string[] }>();
  private control = ".";
  private leavingLoop = false;

  constructor(
    private readonly input: Input,
    private readonly formatter: Formatter,
  ) {
    this.definitions = new Definitions(input, formatter);
  }

  /** Reads until only `floor` frames are left. */
  run(floor = 0): void {
    for (let line = this.input.nextLine(floor); line !== undefined; line = this.input.nextLine(floor)) {
      let rest: string | undefined = line;
      for (let depth = 0; rest !== undefined; depth++) {
        if (depth > this.input.host.limits.nesting) throw this.input.exceeded("nesting");
        rest = this.execute(rest);
      }
    }
  }

  /** Returns the part of the line that is to be run next, as the body of a true condition is. */
  private execute(line: string): string | undefined {
    if (line[0] !== this.control && line[0] !== "'" && !line.startsWith("\\.")) {
      const text = withoutBraces(line);
      if (text === line || text.trim()) this.formatter.text(this.definitions.interpolate(text));
      return undefined;
    }
    const [head = "", written = ""] =
      /^\\?.[ \t]*((?:[^ \t\\]|\\[*$n](?:\(..|\[[^\]]{0,100}\]|.))*)[ \t]*/s.exec(line) ?? [];
    const filled = this.definitions.interpolate(written);
    const rest = line.slice(head.length);
    if (filled.includes(" ")) return `${this.control}${filled} ${rest}`;
    const name = this.aliases.get(filled) ?? filled;
    const macro = this.definitions.strings.get(filled);
    if (macro !== undefined && !this.formatter.prefers(name)) {
      this.input.push("macro", filled, this.linesOf(filled, macro), this.definitions.arguments(withoutBraces(rest)));
      return undefined;
    }
    switch (name) {
      case "if":
      case "ie": {
        const { holds, body } = this.condition(rest);
        if (name === "ie") this.elses.push(!holds);
        return this.branch(holds, body);
      }
      case "el":
        return this.branch(this.elses.pop() ?? false, rest);
      case "nop":
        return rest || undefined;
      case "do":
        return this.control + rest;
      case "while":
        this.loop(rest);
        break;
      default:
        this.request(name, withoutBraces(rest));
    }
    return undefined;
  }

  private linesOf(name: string, body: string): string[] {
    const known = this.split.get(name);
    if (known?.body === body) return known.lines;
    this.input.spend(body.length);
    const lines = body ? body.replace(/\n$/, "").split("\n") : [];
    this.split.set(name, { body, lines });
    return lines;
  }

  private condition(line: string): ReturnType<typeof readCondition> {
    return readCondition(
      line,
      this.definitions,
      (name) => this.definitions.strings.has(name) || this.formatter.knows(name),
    );
  }

  private branch(taken: boolean, body: string): string | undefined {
    if (taken) return body.replace(/^(?:\\\{[ \t]*)+/, "") || undefined;
    this.readBlock(body);
    return undefined;
  }

  /** The lines up to the one that closes the blocks that `first` opens. */
  private readBlock(first: string): string[] {
    const { place } = this.input;
    const lines: string[] = [];
    for (let open = braceBalance(first); open > 0;) {
      const line = this.input.nextLine();
      if (line === undefined) {
        this.input.report(
          "warning",
          "unclosed-block",
          "this \\{ is never closed",
          "the block runs to the end of the page.",
          place,
        );
        break;
      }
      lines.push(line);
      open += braceBalance(line);
    }
    return lines;
  }

  private loop(line: string): void {
    const lines = this.readBlock(line);
    const floor = this.input.frames.length;
    for (let { holds, body } = this.condition(line); holds; { holds, body } = this.condition(line)) {
      this.input.spend(line.length);
      this.input.push("loop", "while", [this.branch(true, body) ?? this.control, ...lines]);
      this.run(floor);
      if (this.leavingLoop || this.input.frames.length < floor) break;
    }
    this.leavingLoop = false;
  }

  /** The lines up to `..`, or up to a call of the macro `end`. */
  private readBody(request: string, end: string | undefined, keep: boolean): string {
    const { place } = this.input;
    let body = "";
    for (let line = this.input.nextLine(); line !== undefined; line = this.input.nextLine()) {
      if (/^[.'][ \t]*([^ \t\\]+)/.exec(line)?.[1] === (end ?? ".")) {
        if (end && this.formatter.knows(end)) this.execute(line);
        return body;
      }
      if (keep) body += `${this.definitions.interpolate(line, true)}\n`;
    }
    this.input.report(
      "warning",
      "unclosed-block",
      `this .${request} is never closed`,
      `end it with .${end ?? "."}; the rest of the page was taken as part of it.`,
      place,
    );
    return body;
  }

  private request(name: string, rest: string): void {
    const { definitions, input } = this;
    const { strings, registers } = definitions;
    if (/^(?:[da]s1?|length|[fs]?char)$/.test(name)) {
      const [head = "", written = ""] = /^([^ \t]*)[ \t]*"?/.exec(rest) ?? [];
      const target = definitions.interpolate(written);
      const value = definitions.interpolate(rest.slice(head.length), true);
      if (name === "length") registers.set(target, value.length);
      else if (name.endsWith("char")) this.formatter.call(name, [target, value]);
      else strings.set(target, name.startsWith("a") ? (strings.get(target) ?? "") + value : value);
      return;
    }
    if (name === "tr") return this.formatter.call(name, [definitions.interpolate(rest)]);
    const args = definitions.arguments(rest);
    const [first = "", second] = args;
    switch (name) {
      case "de":
      case "de1":
      case "am":
      case "am1":
      case "dei":
      case "ami": {
        const target = name.endsWith("i") ? (strings.get(first) ?? "") : first;
        const body = this.readBody(name, second, true);
        // What is appended to one of the man macros only adjusts the look.
        if (name.startsWith("d")) strings.set(target, body);
        else if (strings.has(target) || !this.formatter.knows(target)) {
          strings.set(target, (strings.get(target) ?? "") + body);
        }
        return;
      }
      case "ig":
        return void this.readBody(name, args[0], false);
      case "als":
      case "rn": {
        const [from = "", to = ""] = name === "als" ? [second, first] : [first, second];
        const body = strings.get(from);
        if (body === undefined) this.aliases.set(to, this.aliases.get(from) ?? from);
        else strings.set(to, body);
        if (name === "rn") strings.delete(from);
        return;
      }
      case "rm":
        return args.forEach((each) => strings.delete(each));
      case "rr":
        return args.forEach((each) => registers.delete(each));
      case "nr": {
        const [, expression = "", increment] =
          /^\S+\s+(\(.*\)\S*|\S+)(?:\s+(\S+))?/.exec(definitions.interpolate(rest)) ?? [];
        const value = definitions.number(expression);
        if (value !== undefined)
          registers.set(first, /^[+-]/.test(expression) ? (registers.get(first) ?? 0) + value : value);
        if (increment) definitions.increments.set(first, definitions.number(increment) ?? 0);
        return;
      }
      case "chop":
        return void strings.set(first, (strings.get(first) ?? "").slice(0, -1));
      case "substring": {
        const [from = 0, to = -1] = args.slice(1).map((text) => definitions.number(text));
        return void strings.set(first, (strings.get(first) ?? "").slice(from, to === -1 ? undefined : to + 1));
      }
      case "shift":
        return void input.macro?.args.splice(0, definitions.number(first) ?? 1);
      case "return":
      case "break":
      case "continue": {
        const index = input.frames.findLastIndex(({ kind }) => kind === (name === "return" ? "macro" : "loop"));
        if (index >= 0) input.frames.length = index;
        this.leavingLoop = index >= 0 && name === "break";
        return;
      }
      case "so":
        return input.include(first) ? undefined : this.formatter.text(`See the file ${first}.`);
      case "cc":
        this.control = first.charAt(0) || ".";
        return;
      case "ec":
        input.escape = first.startsWith("\\") ? "\\" : first.charAt(0) || "\\";
        return;
      case "eo":
        input.escape = "";
        return;
      default:
        this.formatter.call(
          name,
          args.map((text) => definitions.interpolate(text)),
        );
    }
  }
}
