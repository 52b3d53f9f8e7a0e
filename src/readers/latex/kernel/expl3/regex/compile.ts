/** l3regex's patterns, which match tokens by character and by category. */
import type { Engine } from "../../../../../tex/engine.js";
import { nameOf, NAMED, stringTokens, type Token, type Tokens } from "../../../../../tex/tokens.js";
import { categoryNumber } from "../tokens.js";
import { findMatches, type Instruction, type Pattern } from "./match.js";
import { CATEGORY_LETTERS, Source } from "./source.js";

type Test = (token: Token) => boolean;

interface Context {
  caseless: boolean;
  /** What `\cL(…)` asks of every token within. */
  category: Test;
}

const CLASSES: Record<string, RegExp> = {
  d: /\d/,
  h: /[ \t]/,
  s: /[ \t\n\f\r]/,
  v: /[\n\v\f\r]/,
  w: /\w/,
  n: /\n/,
  alnum: /[a-z\d]/i,
  alpha: /[a-z]/i,
  ascii: /\p{ASCII}/u,
  blank: /[ \t]/,
  cntrl: /\p{Cc}/u,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /[ \t\n\v\f\r]/,
  upper: /[A-Z]/,
  word: /\w/,
  xdigit: /[\da-f]/i,
};

function characterIn(token: Token | undefined): string {
  return token === undefined || categoryNumber(token) === NAMED ? "" : nameOf(token);
}

const isWord = (token: Token | undefined): boolean => /\w/.test(characterIn(token));
const atBoundary = (tokens: Tokens, at: number): boolean => isWord(tokens[at - 1]) !== isWord(tokens[at]);

const ASSERTIONS: Record<string, (tokens: Tokens, at: number, searchStart: number) => boolean> = {
  "^": (_, at) => at === 0,
  "\\A": (_, at) => at === 0,
  "\\G": (_, at, searchStart) => at === searchStart,
  "\\b": atBoundary,
  "\\B": (tokens, at) => !atBoundary(tokens, at),
};

class Compiler {
  groups = 1;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  /** With `sharesGroups`, each alternative numbers its groups from the same start. */
  alternatives(outer: Context, sharesGroups = false): Instruction[] {
    const context = { ...outer };
    const firstGroup = this.groups;
    let program = this.source.engine.nested(() => this.sequence(context));
    while (this.source.take(/\|/y)) {
      const { groups } = this;
      if (sharesGroups) this.groups = firstGroup;
      const next = this.source.engine.nested(() => this.sequence(context));
      this.groups = Math.max(groups, this.groups);
      program = [
        { op: "fork", first: 1, second: program.length + 2 },
        ...program,
        { op: "jump", by: next.length + 1 },
        ...next,
      ];
      this.source.engine.spend(program.length >> 3);
    }
    return program;
  }

  private sequence(context: Context): Instruction[] {
    const pieces: Instruction[][] = [];
    while (!this.source.ended && !this.source.take(/(?=[|)])/y)) {
      const option = this.source.take(/\(\?(-?)i\)/y);
      if (option) context.caseless = option[1] === "";
      else pieces.push(this.repeated(this.atom(context)));
    }
    return pieces.flat();
  }

  private repeated(piece: Instruction[]): Instruction[] {
    const [whole, sign, low, comma, high, lazy] = this.source.take(/(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y) ?? [];
    if (!whole) return piece;
    const least = sign ? Number(sign === "+") : Number(low);
    const most = sign === "?" ? 1 : sign || (comma && !high) ? Infinity : Number(high || low);
    const fork = (skip: number): Instruction => ({ op: "fork", first: lazy ? skip : 1, second: lazy ? 1 : skip });
    this.source.engine.spend((piece.length + 1) * (most === Infinity ? least + 1 : Math.max(least, most)));
    const optional: Instruction[] =
      most === Infinity
        ? [fork(piece.length + 2), ...piece, { op: "jump", by: -piece.length - 1 }]
        : Array.from({ length: most - least }, (_, index) => [
            fork((most - least - index) * (piece.length + 1)),
            ...piece,
          ]).flat();
    return [...Array.from({ length: least }, () => piece).flat(), ...optional];
  }

  private atom(outer: Context): Instruction[] {
    const { source } = this;
    const anchor = source.take(/[$^]|\\[AZzGbB]/y)?.[0];
    if (anchor) return [{ op: "assert", test: ASSERTIONS[anchor] ?? ((tokens, at) => at === tokens.length) }];
    if (source.take(/\\K/y)) return [{ op: "save", slot: 0 }];
    const [, isPattern, name] = source.take(/\\u(r?)\{([^}]*)\}/y) ?? [];
    if (name && isPattern) return compile(source.engine, source.variable(name)).program.map(withoutSaving);
    if (name) return source.variable(name).map((wanted) => ({ op: "token", test: (token) => token === wanted }));
    const context = { ...outer, category: this.category() ?? outer.category };
    const opening = source.take(/\((?:\?([:|]))?/y);
    if (!opening) {
      const test = this.single(context);
      return [{ op: "token", test: (token) => context.category(token) && test(token) }];
    }
    const group = opening[1] ? undefined : this.groups++;
    const inner = this.alternatives(context, opening[1] === "|");
    if (!source.take(/\)/y)) source.fail("lacks a )");
    return group === undefined
      ? inner
      : [{ op: "save", slot: 2 * group }, ...inner, { op: "save", slot: 2 * group + 1 }];
  }

  private category(): Test | undefined {
    const [whole, letter, negated, letters] = this.source.take(/\\c(?:([A-Z])|\[(\^?)([A-Z]+)\])/y) ?? [];
    return whole
      ? (token) => (letter ?? letters!).includes(CATEGORY_LETTERS.charAt(categoryNumber(token))) !== Boolean(negated)
      : undefined;
  }

  private single(context: Context, inClass = false): Test {
    const { source } = this;
    if (!inClass && source.take(/\./y)) return () => true;
    const name = source.take(/\\c\{((?:\\.|\{[^{}]*\}|[^{}])*)\}/y)?.[1];
    if (name !== undefined) {
      const pattern = compile(source.engine, stringTokens(`\\A(?:${name})\\Z`));
      return (token) =>
        categoryNumber(token) === NAMED &&
        findMatches(source.engine, pattern, stringTokens(nameOf(token)), 1).length > 0;
    }
    const [named, letter, negated, posix] = source.take(/\\([dhsvwDHSVWN])|\[:(\^?)([a-z]+):\]/y) ?? [];
    if (named) {
      const members = CLASSES[letter?.toLowerCase() ?? posix!] ?? source.fail(`has the unknown class ${named}`);
      return (token) => members.test(characterIn(token)) !== (letter ? letter < "a" : negated !== "");
    }
    const opening = inClass ? undefined : source.take(/\[(\^?)/y);
    if (opening) return this.members(context, opening[1] !== "");
    const first = source.character();
    const last = inClass && source.take(/-(?!\])/y) ? source.character() : first;
    const covers = (character: string): boolean =>
      character !== "" && character.codePointAt(0)! >= first && character.codePointAt(0)! <= last;
    if (!context.caseless) return (token) => covers(characterIn(token));
    return (token) => covers(characterIn(token).toLowerCase()) || covers(characterIn(token).toUpperCase());
  }

  private members(context: Context, negated: boolean): Test {
    const tests: Test[] = [];
    do {
      const category = this.category();
      const test = this.source.engine.nested(() => this.single(context, !category || !this.source.take(/(?=[[.])/y)));
      tests.push(category ? (token) => category(token) && test(token) : test);
    } while (!this.source.take(/\]/y));
    return (token) => tests.some((test) => test(token)) !== negated;
  }
}

function withoutSaving(instruction: Instruction): Instruction {
  return instruction.op === "save" ? { op: "jump", by: 1 } : instruction;
}

export function compile(engine: Engine, tokens: Tokens): Pattern {
  const source = new Source(engine, tokens);
  const compiler = new Compiler(source);
  const program = compiler.alternatives({ caseless: false, category: () => true });
  if (!source.ended) source.fail("has a ) too many");
  return { program, groups: compiler.groups };
}
