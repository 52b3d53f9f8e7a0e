/** l3regex's functions. A variable holds its pattern's source. */
import type { Engine } from "../../../../../tex/engine.js";
import {
  controlSequence,
  depthChange,
  isNamed,
  nameOf,
  OTHER,
  SPACER,
  stringTokens,
  type Token,
  type Tokens,
} from "../../../../../tex/tokens.js";
import { tex } from "../../../reader/binding.js";
import { defineVariables } from "../collections.js";
import { pushCode, type Handler, type Library } from "../library.js";
import { makeCharacter } from "../tokens.js";
import { eachBraced, itemsOf, pairsOf, store, valueOf } from "../values.js";
import { compile } from "./compile.js";
import { anyOf, findMatches, type Match, type Pattern } from "./match.js";
import { CATEGORY_LETTERS, Source } from "./source.js";

const TOKEN_CATEGORIES = [1, 2, 3, 4, 6, 7, 8, 10, 11, 12, 13];

function group(tokens: Tokens, match: Match, number: number): Tokens {
  const [start, end] = [match[2 * number], match[2 * number + 1]];
  return start === undefined || end === undefined ? [] : tokens.slice(start, end);
}

/** A character has the category that it has in the document now, unless `\c` gives it one. */
function replacementUpTo(source: Source, end: RegExp, submatch: (number: number) => Tokens, category?: number): Tokens {
  const { engine } = source;
  const parts: Tokens[] = [];
  const nested = (closing: RegExp, inner?: number): Tokens =>
    engine.nested(() => replacementUpTo(source, closing, submatch, inner));
  const name = (): string => nested(/\}/y).map(nameOf).join("");
  const character = (wanted?: number): Token => {
    const code = source.character();
    const current = wanted ?? (code === 32 ? SPACER : engine.state.categories.at(code).value);
    return makeCharacter(code, TOKEN_CATEGORIES.includes(current) ? current : OTHER);
  };
  while (!source.take(end)) {
    const [, digit, number, kind, letter] = source.take(/\\(?:(\d)|g\{(\d+)\}|([cu])\{|c([BEMTPUDSLOA]))/y) ?? [];
    const given = letter === undefined ? category : CATEGORY_LETTERS.indexOf(letter);
    if (digit ?? number) parts.push(submatch(Number(digit ?? number)));
    else if (kind) parts.push(kind === "c" ? [controlSequence(name())] : source.variable(name()));
    else parts.push(letter && source.take(/\(/y) ? nested(/\)/y, given) : [character(given)]);
    engine.spend(1 + parts.at(-1)!.length);
  }
  return parts.flat();
}

/** With the braces that it lacks. */
function balanced(tokens: Tokens): Tokens {
  let [depth, lowest] = [0, 0];
  for (const token of tokens) lowest = Math.min(lowest, (depth += depthChange(token)));
  const braces = (count: number, code: number, category: number): Tokens =>
    Array.from({ length: count }, () => makeCharacter(code, category));
  return [...braces(-lowest, 123, 1), ...tokens, ...braces(depth - lowest, 125, 2)];
}

/** The text before each match, with what `between` gives for that match, and then the rest. */
function around(tokens: Tokens, matches: Match[], between: (match: Match) => Tokens[]): Tokens[] {
  const before = matches.flatMap((match, index) => [
    tokens.slice(matches[index - 1]?.[1] ?? 0, match[0]),
    ...between(match),
  ]);
  return [...before, tokens.slice(matches.at(-1)?.[1] ?? 0)];
}

/** A pattern given in place, or by a variable. */
function patternOf(engine: Engine, source: Tokens): Pattern {
  const isVariable = source.length === 1 && isNamed(source[0]!) && nameOf(source[0]!).length > 2;
  return compile(engine, isVariable ? valueOf(engine, source) : source);
}

function replaceIn(
  engine: Engine,
  variable: Tokens,
  pattern: Pattern,
  most: number,
  replacementFor: (match: Match) => Tokens,
): boolean {
  const tokens = valueOf(engine, variable);
  const matches = findMatches(engine, pattern, tokens, most);
  const replace = (match: Match): Tokens[] => [
    replacementUpTo(new Source(engine, replacementFor(match)), /$/y, (number) => group(tokens, match, number)),
  ];
  store(engine, variable, balanced(around(tokens, matches, replace).flat()));
  return matches.length > 0;
}

function withBranches(library: Library, name: string, act: Handler<boolean>): void {
  library.does(name, (engine, ...values) => void act(engine, ...values));
  library.tests(name, act, true);
}

function defineFunctions(library: Library, letter: string): void {
  const run = (engine: Engine, source: Tokens, tokens: Tokens, most: number) => {
    const pattern = patternOf(engine, source);
    const groups = (match: Match): Tokens[] =>
      Array.from({ length: pattern.groups }, (_, number) => group(tokens, match, number));
    return { matches: findMatches(engine, pattern, tokens, most), groups };
  };
  library.tests(
    `regex_match:${letter}n regex_if_match:${letter}n`,
    (engine, source, tokens) => run(engine, source, tokens, 1).matches.length > 0,
    true,
  );
  library.does(`regex_count:${letter}nN`, (engine, source, tokens, counter) =>
    pushCode(
      engine,
      tex`\int_set:Nn #1 {#2}`,
      counter,
      stringTokens(String(run(engine, source, tokens, Infinity).matches.length)),
    ),
  );
  for (const [manner, most] of Object.entries({ once: 1, all: Infinity })) {
    withBranches(library, `regex_extract_${manner}:${letter}nN`, (engine, source, tokens, sequence) => {
      const { matches, groups } = run(engine, source, tokens, most);
      store(engine, sequence, eachBraced(matches.flatMap(groups).map(balanced)));
      return matches.length > 0;
    });
    withBranches(library, `regex_replace_${manner}:${letter}nN`, (engine, source, replacement, variable) =>
      replaceIn(engine, variable, patternOf(engine, source), most, () => replacement),
    );
  }
  withBranches(library, `regex_split:${letter}nN`, (engine, source, tokens, sequence) => {
    const { matches, groups } = run(engine, source, tokens, Infinity);
    // An empty match splits nothing off at either end, nor right after another match.
    const cuts = matches.filter(
      ([start, end], index) => start !== end || (start !== tokens.length && start !== (matches[index - 1]?.[1] ?? 0)),
    );
    store(engine, sequence, eachBraced(around(tokens, cuts, (match) => groups(match).slice(1)).map(balanced)));
    return matches.length > 0;
  });
}

export function defineRegularExpressions(library: Library): void {
  defineVariables(library, "regex");
  for (const letter of "nN") defineFunctions(library, letter);
  library.cases("regex_match_case:nn", (engine, list, tokens) => {
    const starts = pairsOf(itemsOf(list)).map(([source, code]) => ({
      code,
      start: findMatches(engine, patternOf(engine, source), tokens, 1)[0]?.[0],
    }));
    return starts.filter(({ start }) => start !== undefined).sort((one, another) => one.start! - another.start!)[0]
      ?.code;
  });
  for (const [manner, most] of Object.entries({ once: 1, all: Infinity })) {
    withBranches(library, `regex_replace_case_${manner}:nN`, (engine, list, variable) => {
      const cases = pairsOf(itemsOf(list)).map(([source, replacement]) => ({
        pattern: patternOf(engine, source),
        replacement,
      }));
      const pattern = anyOf(cases.map((item) => item.pattern));
      return replaceIn(
        engine,
        variable,
        pattern,
        most,
        (match) => cases.find((_, index) => match[2 * pattern.groups + index] !== undefined)!.replacement,
      );
    });
  }
  library.macros(tex`
    \regex_set:Nn = \tl_set:Nn
    \regex_gset:Nn \regex_const:Nn = \tl_gset:Nn
    protected \tl_regex_replace_once:Nnn #1#2#3 { \regex_replace_once:nnN {#2} {#3} #1 }
    protected \tl_regex_replace_all:Nnn #1#2#3 { \regex_replace_all:nnN {#2} {#3} #1 }
  `);
}
