/** Runs a `.bst` file, as the program BibTeX does. */
import { citedEntries, parseDatabase, type Entry } from "./database.js";
import { formatName, namesIn } from "./names.js";
import { changeCase, purify, substring, textLength, textPrefix } from "./text.js";

export class StyleError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export interface Order {
  /** The text of the `.bib` files. */
  database: string;
  keys: string[];
  /** Is told of all work, and ends a loop by throwing. */
  spend(steps: number): void;
}

interface Callable {
  run(): void;
  /** For a variable. */
  assign?(value: Value): void;
}

/** A field that an entry lacks is `undefined`. */
type Value = string | number | Callable | undefined;
type Item = { line: number } & ({ word: string } | { group: Item[] });
type Cited = Entry & { order: number; variables: Map<string, Value> };

const WORD = /%.*|\n|"[^"\n]*"|[{}]|[^\s{}%"]+/g;
const LIMITS = { "entry.max$": 500, "global.max$": 200_000 };
/** It only serves to find the widest label, and the layout measures those itself. */
const CHARACTER_WIDTH = 500;
const MOST_NESTING = 100;

function parse(source: string): Item[] {
  const open: Item[][] = [[]];
  let line = 1;
  for (const [word] of source.matchAll(WORD)) {
    if (word === "\n") line++;
    else if (word === "{") {
      const group: Item[] = [];
      open.at(-1)!.push({ line, group });
      if (open.push(group) > MOST_NESTING) throw new StyleError("its braces are nested too deeply", line);
    } else if (word === "}") {
      if (open.length === 1) throw new StyleError("this } closes no {", line);
      open.pop();
    } else if (!word.startsWith("%"))
      open.at(-1)!.push({ line, word: word.startsWith('"') ? word : word.toLowerCase() });
  }
  if (open.length > 1) throw new StyleError("a { is never closed", line);
  return open[0]!;
}

class Machine {
  output = "";
  private line = "";
  private preamble = "";
  private entries: Cited[] = [];
  private entry: Cited | undefined;
  private readonly stack: Value[] = [];
  private readonly names = new Map<string, Callable>();
  private readonly macros = new Map<string, string>();
  private readonly entryTypes = new Set<string>();

  constructor(private readonly order: Order) {
    for (const [name, run] of Object.entries(this.builtIns())) this.names.set(name, { run });
    for (const [name, value] of Object.entries(LIMITS)) this.declareGlobal(name, value);
    this.declareField("crossref");
    this.declareOfEntry("sort.key$", "");
  }

  run(items: Item[]): void {
    const group = (): Item[] => {
      const item = items.shift();
      if (item && "group" in item) return item.group;
      throw new StyleError("a { is missing", item?.line ?? 1);
    };
    const words = (): string[] => group().flatMap((item) => ("word" in item ? item.word : []));
    for (let item; (item = items.shift());) {
      const command = "word" in item ? item.word : "{";
      if (command === "entry") {
        for (const name of words()) this.declareField(name);
        for (const initial of [0, ""]) for (const name of words()) this.declareOfEntry(name, initial);
      } else if (command === "integers" || command === "strings")
        for (const name of words()) this.declareGlobal(name, command === "strings" ? "" : 0);
      else if (command === "macro") this.macros.set(words()[0] ?? "", words()[0]?.slice(1, -1) ?? "");
      else if (command === "function") {
        const [name = ""] = words();
        this.names.set(name, this.compile(group()));
        this.entryTypes.add(name);
      } else if (command === "read") this.read();
      else if (command === "sort") this.sort();
      else if (command === "execute") this.compile(group()).run();
      else if (command === "iterate" || command === "reverse") {
        const { run } = this.compile(group());
        for (this.entry of command === "reverse" ? this.entries.toReversed() : this.entries) run();
        this.entry = undefined;
      } else throw new StyleError(`${command} is no command`, item.line);
    }
  }

  private read(): void {
    const database = parseDatabase(this.order.database, this.macros);
    this.preamble = database.preamble;
    this.entries = citedEntries(database, this.order.keys).map((entry, order) => ({
      ...entry,
      order,
      variables: new Map(),
    }));
  }

  private sort(): void {
    const keyOf = ({ variables }: Cited): string => String(variables.get("sort.key$") ?? "");
    this.entries.sort((one, other) =>
      keyOf(one) === keyOf(other) ? one.order - other.order : keyOf(one) < keyOf(other) ? -1 : 1,
    );
  }

  private declareField(name: string): void {
    this.names.set(name, { run: () => void this.stack.push(this.entry?.fields.get(name)) });
  }

  private declareOfEntry(name: string, initial: Value): void {
    this.names.set(name, {
      run: () => void this.stack.push(this.entry?.variables.get(name) ?? initial),
      assign: (value) => void this.entry?.variables.set(name, value),
    });
  }

  private declareGlobal(name: string, initial: Value): void {
    let current = initial;
    this.names.set(name, {
      run: () => void this.stack.push(current),
      assign: (value) => void (current = value ?? initial),
    });
  }

  private compile(items: Item[]): Callable {
    const pushing = (value: Value) => (): void => void this.stack.push(value);
    const steps = items.map((item): (() => void) => {
      if ("group" in item) return pushing(this.compile(item.group));
      const { word, line } = item;
      if (word.startsWith('"')) return pushing(word.slice(1, -1));
      if (word.startsWith("#")) return pushing(Number(word.slice(1)));
      const known = this.names.get(word.replace(/^'/, ""));
      if (!known) throw new StyleError(`${word} is unknown`, line);
      return word.startsWith("'") ? pushing(known) : known.run;
    });
    return {
      run: () => {
        this.order.spend(1 + (steps.length >> 2));
        for (const step of steps) step();
      },
    };
  }

  /** As in BibTeX, a value of the wrong type counts as an empty one. */
  private builtIns(): Record<string, () => void> {
    const { stack, order } = this;
    const number = (value = stack.pop()): number => (typeof value === "number" ? value : 0);
    const callable = (value = stack.pop()): Callable => (typeof value === "object" ? value : { run() {} });
    const string = (value = stack.pop()): string => {
      if (typeof value !== "string") return "";
      order.spend(value.length >> 6);
      return value;
    };
    const giving = (result: () => Value | boolean) => (): void => {
      const value = result();
      stack.push(typeof value === "boolean" ? Number(value) : value);
    };
    const drop = (): void => void stack.pop();
    // Each default parameter pops an argument, so they stand here with the last one first.
    return {
      ">": giving((right = number(), left = number()) => left > right),
      "<": giving((right = number(), left = number()) => left < right),
      "=": giving((right = stack.pop(), left = stack.pop()) => left === right),
      "+": giving((right = number(), left = number()) => left + right),
      "-": giving((right = number(), left = number()) => left - right),
      "*": giving((right = string(), left = string()) => left + right),
      ":=": (variable = callable(), value = stack.pop()) => variable.assign?.(value),
      "add.period$": giving((text = string()) => (text === "" || /[.?!]\}*$/.test(text) ? text : `${text}.`)),
      "call.type$": () => this.names.get(this.entryType || "default.type")?.run(),
      "change.case$": giving((mode = string(), text = string()) => changeCase(text, mode.toLowerCase())),
      "chr.to.int$": giving((text = string()) => (text.length === 1 ? text.charCodeAt(0) : 0)),
      cite$: giving(() => this.entry?.key ?? ""),
      duplicate$: giving(() => stack.at(-1)),
      empty$: giving((text = string()) => text.trim() === ""),
      "format.name$": giving((pattern = string(), index = number(), names = namesIn(string())) =>
        formatName(names[Math.min(index, names.length) - 1] ?? "", pattern),
      ),
      if$: (otherwise = callable(), then = callable(), test = number()) => (test > 0 ? then : otherwise).run(),
      "int.to.chr$": giving((code = number()) => String.fromCharCode(code)),
      "int.to.str$": giving((value = number()) => String(value)),
      missing$: giving(() => stack.pop() === undefined),
      newline$: () => {
        if (this.line === "" || this.line.trim() !== "") this.output += `${this.line.trimEnd()}\n`;
        this.line = "";
      },
      "num.names$": giving((list = string()) => namesIn(list).length),
      pop$: drop,
      preamble$: giving(() => this.preamble),
      purify$: giving((text = string()) => purify(text)),
      quote$: giving(() => '"'),
      skip$: () => {},
      stack$: () => void stack.splice(0),
      substring$: giving((length = number(), start = number(), text = string()) => substring(text, start, length)),
      swap$: (top = stack.pop(), below = stack.pop()) => void stack.push(top, below),
      "text.length$": giving((text = string()) => textLength(text)),
      "text.prefix$": giving((count = number(), text = string()) => textPrefix(text, count)),
      top$: drop,
      type$: giving(() => this.entryType),
      warning$: drop,
      while$: (body = callable(), test = callable()) => {
        for (test.run(); number() > 0; test.run()) {
          order.spend(1);
          body.run();
        }
      },
      width$: giving((text = string()) => CHARACTER_WIDTH * textLength(text)),
      write$: (text = string()) => void (this.line += text),
    };
  }

  /** Empty if the style has no function for it. */
  private get entryType(): string {
    return this.entry && this.entryTypes.has(this.entry.type) ? this.entry.type : "";
  }
}

/** The text of the `.bbl` file. */
export function runStyle(style: string, order: Order): string {
  const machine = new Machine(order);
  machine.run(parse(style));
  return machine.output;
}
