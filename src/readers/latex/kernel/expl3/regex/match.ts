/** Runs a compiled pattern over tokens. No state is tried twice, so time is bounded by pattern size times text size. */
import type { Engine } from "../../../../../tex/engine.js";
import type { Token, Tokens } from "../../../../../tex/tokens.js";

/** Jumps are relative, so that a piece of a program can be repeated. */
export type Instruction =
  | { op: "token"; test: (token: Token) => boolean }
  | { op: "assert"; test: (tokens: Tokens, at: number, searchStart: number) => boolean }
  | { op: "fork"; first: number; second: number }
  | { op: "jump"; by: number }
  | { op: "save"; slot: number };

export interface Pattern {
  program: Instruction[];
  /** With the whole match. */
  groups: number;
}

/** Where each group starts and ends, in turn. */
export type Match = (number | undefined)[];

/** Matches where any of `patterns` does. The slots after those of the groups tell which. */
export function anyOf(patterns: Pattern[]): Pattern {
  const groups = patterns.reduce((most, pattern) => Math.max(most, pattern.groups), 1);
  const program = patterns.reduceRight<Instruction[]>(
    (rest, pattern, index) => [
      { op: "fork", first: 1, second: pattern.program.length + 3 },
      { op: "save", slot: 2 * groups + index },
      ...pattern.program,
      { op: "jump", by: rest.length + 1 },
      ...rest,
    ],
    [{ op: "assert", test: () => false }],
  );
  return { program, groups };
}

function search(
  engine: Engine,
  { program }: Pattern,
  tokens: Tokens,
  from: number,
  mayBeEmpty: boolean,
): Match | undefined {
  const tried = new Set<number>();
  for (let start = from; start <= tokens.length; start++) {
    const threads: [number, number, Match][] = [[0, start, [start]]];
    while (threads.length > 0) {
      let [step, at, slots] = threads.pop()!;
      for (let alive = true; alive && !tried.has(at * (program.length + 1) + step);) {
        tried.add(at * (program.length + 1) + step);
        engine.spend(1);
        const instruction = program[step];
        if (!instruction) {
          if (mayBeEmpty || at > from) return Object.assign([...slots], { 1: at });
          break;
        }
        if (instruction.op === "token") alive = at < tokens.length && instruction.test(tokens[at++]!);
        else if (instruction.op === "assert") alive = instruction.test(tokens, at, from);
        else if (instruction.op === "save") slots = Object.assign([...slots], { [instruction.slot]: at });
        else if (instruction.op === "fork") threads.push([step + instruction.second, at, slots]);
        step += instruction.op === "fork" ? instruction.first : instruction.op === "jump" ? instruction.by : 1;
      }
    }
  }
  return undefined;
}

export function findMatches(engine: Engine, pattern: Pattern, tokens: Tokens, most = Infinity): Match[] {
  const matches: Match[] = [];
  while (matches.length < most) {
    const [start, end] = matches.at(-1) ?? [-1, 0];
    const match = search(engine, pattern, tokens, end!, start !== end);
    if (!match) break;
    matches.push(match);
  }
  return matches;
}
