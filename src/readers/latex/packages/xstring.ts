/** The xstring package. A string is a list of units: tokens, and whole groups in braces. */
import { showTokens } from "../../../tex/display.js";
import type { Cell } from "../../../tex/scopes.js";
import {
  braced,
  controlSequence,
  depthChange,
  END,
  sameTokens,
  stringTokens,
  unbraced,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, scoped, tex, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { namedToken, readValues, signatureOf } from "../reader/signature.js";
import { sourceOf } from "../reader/verbatim.js";

type Units = Tokens[];

interface Call {
  strings: Units[];
  /** The numbers in the optional argument, which say which occurrence is meant. */
  nth: number[];
  /** The arguments that are numbers. */
  numbers: number[];
}

const expansion = scoped<"full" | "once" | "none">("full");
const exploresGroups = scoped(false);

function unitsOf(tokens: Tokens, explores: boolean): Units {
  const units: Token[][] = [];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0 || explores) units.push([token]);
    else units.at(-1)!.push(token);
    depth += depthChange(token);
  }
  return units;
}

function expanded(reader: LatexReader, argument: Argument): Tokens {
  const { value: mode } = expansion(reader);
  if (mode === "none" || argument.tokens.length === 0) return argument.tokens;
  if (mode === "full") return argument.expanded.tokens;
  reader.runTex(tex`\edef\xs@once{\unexpanded\expandafter{#1}}`, argument.tokens);
  return reader.macroBody("xs@once");
}

/** `shape` has an `s` for each string and an `n` for each number. A star makes categories count for nothing. */
function readCall(
  reader: LatexReader,
  shape: string,
  star: boolean,
  nth: Argument | undefined,
  mayExplore: boolean,
): Call {
  const call: Call = { strings: [], numbers: [], nth: nth?.list.map(({ integer }) => integer) ?? [] };
  for (const kind of shape) {
    const argument = Argument.read(reader);
    if (kind === "n") call.numbers.push(argument.integer);
    else {
      const tokens = expanded(reader, argument);
      call.strings.push(
        unitsOf(
          star ? stringTokens(showTokens(reader.engine, tokens)) : tokens,
          mayExplore && exploresGroups(reader).value,
        ),
      );
    }
  }
  // A search may compare each unit of one string with each of the other.
  reader.engine.spend(((call.strings[0]?.length ?? 0) * (1 + (call.strings[1]?.length ?? 0))) >> 3);
  return call;
}

function matchesAt(text: Units, part: Units, start: number): boolean {
  return part.length > 0 && start >= 0 && part.every((unit, index) => sameTokens(unit, text[start + index] ?? []));
}

function occurrences(text: Units = [], part: Units = []): number[] {
  const starts: number[] = [];
  for (let start = 0; start < text.length; start++) {
    if (!matchesAt(text, part, start)) continue;
    starts.push(start);
    start += part.length - 1;
  }
  return starts;
}

/** Where the wanted occurrence of the second or third string starts and ends in the first. */
function found({ strings, nth }: Call, which = 1): { start: number; end: number } | undefined {
  const start = occurrences(strings[0], strings[which])[(nth[which - 1] ?? 1) - 1];
  return start === undefined ? undefined : { start, end: start + strings[which]!.length };
}

function test(shape: string, holds: (call: Call, reader: LatexReader) => boolean): Definition {
  return command("s o", (reader, star, nth) => {
    const result = holds(readCall(reader, shape, star, nth, true), reader);
    const [yes, no] = [Argument.read(reader), Argument.read(reader)];
    reader.engine.input.pushAll((result ? yes : no).tokens);
  });
}

/** The result is printed, or stored in the macro that follows in brackets. */
function operation(shape: string, compute: (call: Call) => Units | number, mayExplore = false): Definition {
  return command("s o", (reader, star, nth) => {
    const { engine } = reader;
    const result = compute(readCall(reader, shape, star, nth, mayExplore));
    const tokens = typeof result === "number" ? stringTokens(String(result)) : result.flat();
    const [target] = readValues(engine, signatureOf(engine, "o"), END);
    if (typeof target === "object") reader.setMacro(namedToken(engine, target), tokens);
    else engine.input.pushAll(tokens);
  });
}

function splitter(shape: string, cut: (call: Call) => { start: number; end: number } | undefined): Definition {
  return command("s o", (reader, star, nth) => {
    const call = readCall(reader, shape, star, nth, false);
    const [text = []] = call.strings;
    const { start, end } = cut(call) ?? { start: text.length, end: text.length };
    for (const part of [text.slice(0, start), text.slice(end)])
      reader.setMacro(namedToken(reader.engine, Argument.read(reader).tokens), part.flat());
  });
}

function substituted({ strings: [text = [], part = [], replacement = []], nth: [most = 0] }: Call): Units {
  const starts = new Set(occurrences(text, part).slice(0, most > 0 ? most : undefined));
  const result: Units = [];
  for (let index = 0; index < text.length; index += starts.has(index) ? part.length : 1) {
    result.push(starts.has(index) ? replacement.flat() : text[index]!);
  }
  return result;
}

function textOf(units: Units = []): string {
  return sourceOf(units.flat());
}

function decimalOf(units: Units | undefined): number | undefined {
  const [, signs = "", digits] = /^([+-]*)(\d+(?:[.,]\d+)?|[.,]\d+)$/.exec(textOf(units).trim()) ?? [];
  return digits === undefined ? undefined : Number(digits.replace(",", ".")) * (-1) ** (signs.split("-").length - 1);
}

function areSame({ strings: [one = [], another = []] }: Call): boolean {
  return sameTokens(one.flat(), another.flat());
}

function areEqual(call: Call): boolean {
  const [one, another] = call.strings.map(decimalOf);
  return one !== undefined && another !== undefined ? one === another : areSame(call);
}

function cases(testName: string): Definition {
  return command("s m m o", (reader, star, text, pairs, otherwise) => {
    const { items } = pairs;
    let code = otherwise?.tokens ?? [];
    for (let index = (items.length & ~1) - 2; index >= 0; index -= 2) {
      reader.engine.spend(code.length >> 2);
      const branches = [text.tokens, items[index]!, items[index + 1]!, code].flatMap(braced);
      code = [controlSequence(testName), ...stringTokens(star ? "*" : ""), ...branches];
    }
    reader.engine.input.pushAll(code);
  });
}

function slice(range: (length: number, first: number, second: number) => [number, number], shape = "sn"): Definition {
  return operation(shape, ({ strings: [text = []], numbers: [first = 0, second = 0] }) =>
    text.slice(...range(text.length, first, second).map((index) => Math.max(0, index))),
  );
}

function setter<Value>(cell: (reader: LatexReader) => Cell<Value>, value: Value): Definition {
  return command("", (reader) => reader.engine.set(cell(reader), value));
}

export const xstring = binding(() => ({
  commands: {
    fullexpandarg: setter(expansion, "full"),
    expandarg: setter(expansion, "once"),
    noexpandarg: setter(expansion, "none"),
    normalexpandarg: setter(expansion, "none"),
    exploregroups: setter(exploresGroups, true),
    noexploregroups: setter(exploresGroups, false),
    IfSubStr: test("ss", (call) => found(call) !== undefined),
    IfSubStrBefore: test("sss", (call) => (found(call)?.start ?? Number.NaN) < (found(call, 2)?.start ?? Number.NaN)),
    IfSubStrBehind: test("sss", (call) => (found(call)?.start ?? Number.NaN) > (found(call, 2)?.start ?? Number.NaN)),
    IfBeginWith: test("ss", ({ strings: [text = [], part = []] }) => matchesAt(text, part, 0)),
    IfEndWith: test("ss", ({ strings: [text = [], part = []] }) => matchesAt(text, part, text.length - part.length)),
    IfInteger: test("s", ({ strings }) => /^[+-]*\d+$/.test(textOf(strings[0]).trim())),
    IfDecimal: test("s", ({ strings }) => decimalOf(strings[0]) !== undefined),
    IfStrEq: test("ss", areSame),
    IfEq: test("ss", areEqual),
    IfStrEqCase: cases("IfStrEq"),
    IfEqCase: cases("IfEq"),
    StrBefore: operation("ss", (call) => call.strings[0]!.slice(0, found(call)?.start ?? 0)),
    StrBehind: operation("ss", (call) => call.strings[0]!.slice(found(call)?.end ?? Infinity)),
    StrBetween: operation("sss", (call) =>
      call.strings[0]!.slice(found(call)?.end ?? Infinity, found(call, 2)?.start ?? 0),
    ),
    StrSubstitute: operation("sss", substituted, true),
    StrDel: operation("ss", substituted, true),
    StrCount: operation("ss", ({ strings }) => occurrences(strings[0], strings[1]).length, true),
    StrPosition: operation("ss", (call) => (found(call)?.start ?? -1) + 1),
    StrLen: operation("s", ({ strings }) => strings[0]!.length),
    StrCompare: operation("ss", (call) => {
      const [one = [], another = []] = call.strings;
      const index = one.findIndex((unit, at) => !sameTokens(unit, another[at] ?? []));
      return areSame(call) ? 0 : (index < 0 ? one.length : index) + 1;
    }),
    StrRemoveBraces: operation("s", ({ strings }) => strings[0]!.map(unbraced)),
    StrLeft: slice((_, count) => [0, count]),
    StrRight: slice((length, count) => [length - count, length]),
    StrGobbleLeft: slice((length, count) => [count, length]),
    StrGobbleRight: slice((length, count) => [0, length - count]),
    StrChar: slice((_, place) => [place - 1, place]),
    StrMid: slice((_, from, to) => [from - 1, to], "snn"),
    StrCut: splitter("ss", found),
    StrSplit: splitter("sn", ({ numbers: [count = 0] }) => ({ start: Math.max(0, count), end: Math.max(0, count) })),
  },
}));
