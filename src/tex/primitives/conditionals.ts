import { characterOf, nextExpandedNonSpace } from "../arguments.js";
import type { Engine } from "../engine.js";
import { scanDimension } from "../lengths.js";
import { macroText } from "../macros.js";
import {
  ELSE,
  expandable,
  FI,
  IF,
  MACRO,
  OR,
  UNASKED,
  UNDEFINED,
  type Expandable,
  type Macro,
  type Meaning,
} from "../meaning.js";
import { scanInteger } from "../numbers.js";
import { ELSE_PART, TEST, TRUE_PART } from "../open-conditionals.js";
import {
  ACTIVE,
  categoryOf,
  characterToken,
  codeOf,
  END,
  isActive,
  isNamed,
  nameOf,
  NAMED,
  NOT_EXPANDED,
  OTHER,
  RELAX,
  sameTokens,
  type Token,
} from "../tokens.js";
import { words } from "../words.js";
import { readCsname } from "./expansion.js";
import { primitiveNamed } from "./parameters.js";

type Branch = "else" | "or" | "fi";

/** In the order of e-TeX's numbers for them. */
const TYPES =
  words(`if ifcat ifnum ifdim ifodd ifvmode ifhmode ifmmode ifinner ifvoid ifhbox ifvbox ifx ifeof iftrue iffalse ifcase
  ifdefined ifcsname iffontchar ifincsname ifpdfprimitive ifpdfabsnum ifpdfabsdim`);

/** Skips to the next `\else`, `\or` or `\fi` of the innermost conditional. */
function skipBranch(engine: Engine): number {
  const { input, conditionals } = engine;
  for (let depth = 0; ;) {
    // Within a cell, braces must be counted one by one.
    if (input.cell === undefined) {
      const { stack, floor } = input;
      const { roles } = engine.names;
      let { top } = input;
      for (; top > floor; top--) {
        const token = stack[top - 1]!;
        if ((token & 15) !== NAMED) {
          if ((token & 15) === NOT_EXPANDED) break;
          continue;
        }
        const role = token >> 4 < roles.length ? roles[token >> 4]! : UNASKED;
        if (role === UNASKED) break;
        if (role < IF) continue;
        if (role === IF) depth++;
        else if (depth === 0) {
          input.top = top - 1;
          return role;
        } else if (role === FI) depth--;
      }
      input.top = top;
    }
    const token = input.next();
    if (token === END) {
      const place = conditionals.length > 0 ? conditionals.placeOf(--conditionals.length) : undefined;
      engine.fail("unclosed-conditional", "this conditional has no \\fi", {}, place);
    }
    const role = isNamed(token) ? engine.roleOnly(token) : UNASKED;
    if (role < IF) continue;
    if (role === IF) depth++;
    else if (depth === 0) return role;
    else if (role === FI) depth--;
  }
}

/** Skips `count` branches of `open`, of which `\or` ends each; an `\else` or `\fi` ends the skipping sooner. */
function skipBranches(engine: Engine, open: number, count: number): void {
  const { conditionals } = engine;
  conditionals.parts[open] = TRUE_PART;
  for (let left = count; left !== 0;) {
    const branch = skipBranch(engine);
    // A conditional that began within the test is still open, and its parts come first.
    const own = conditionals.length - 1 === open;
    if (branch === FI) conditionals.length--;
    if (!own) continue;
    if (branch === ELSE) conditionals.parts[open] = ELSE_PART;
    if (branch !== OR) return;
    left--;
  }
}

function openConditional(engine: Engine, type: number): number {
  const open = engine.conditionals.open(TEST, type, engine.input.file);
  if (open >= 100 * engine.host.limits.nesting) engine.overflow("nesting");
  return open;
}

/** `test` gives the number of the branch, or whether the first is taken. */
function begin(engine: Engine, test: (engine: Engine) => number | boolean, type: number): void {
  const open = openConditional(engine, type);
  let result: number | boolean = false;
  try {
    result = test(engine);
  } finally {
    // After a fault in the test, reading goes on as if it were false.
    if (engine.conditionals.length > open)
      skipBranches(engine, open, result === true ? 0 : result === false ? -1 : result);
  }
}

export function conditional(name: string, test: (engine: Engine) => boolean): Expandable {
  const type = TYPES.indexOf(name) + 1;
  return expandable(name, (engine) => begin(engine, test, type), { branch: "if", test });
}

function branchEnd(branch: Branch): Expandable {
  const isLast = branch === "fi";
  const expand = (engine: Engine, token: Token): Token[] | void => {
    const { conditionals } = engine;
    if (conditionals.length === engine.recording?.conditionals) engine.disturb();
    if (conditionals.length === 0) engine.fail("stray-conditional", `this \\${branch} has no \\if`);
    if (conditionals.parts[conditionals.length - 1] === TEST) return [RELAX, token];
    if (!isLast) while (skipBranch(engine) !== FI);
    conditionals.length--;
  };
  return expandable(branch, expand, { branch });
}

export function sameMeaning(one: Meaning | undefined, another: Meaning | undefined): boolean {
  if (one === another) return true;
  if (one?.kind === "character" && another?.kind === "character") return one.token === another.token;
  if (one?.kind === "constant" && another?.kind === "constant")
    return one.name === another.name && one.value === another.value;
  if (one?.kind === "variable" && another?.kind === "variable") return one.name === another.name;
  return one?.kind === "macro" && another?.kind === "macro" && sameMacro(one, another);
}

export function sameMacro(one: Macro, another: Macro): boolean {
  const a = macroText(one);
  const b = macroText(another);
  if (!sameTokens(a.body, b.body) || a.delimiters.length !== b.delimiters.length) return false;
  for (let index = 0; index < a.delimiters.length; index++)
    if (!sameTokens(a.delimiters[index]!, b.delimiters[index]!)) return false;
  return (
    one.long === another.long &&
    one.protected === another.protected &&
    one.outer === another.outer &&
    sameTokens(a.prefix, b.prefix)
  );
}

function sameNextTwo(engine: Engine): boolean {
  const { input, names } = engine;
  input.suppressed = false;
  const first = input.next();
  const one = engine.currentMeaning(first);
  const isFirstNamed = isNamed(first) && !input.suppressed;
  input.suppressed = false;
  const second = input.next();
  const another = engine.currentMeaning(second);
  if (one === another) return true;
  if (!isFirstNamed || !isNamed(second) || input.suppressed) return sameMeaning(one, another);
  const role = names.roles[first >> 4];
  if (role !== names.roles[second >> 4]) return false;
  return role === MACRO ? sameMacro(one as Macro, another as Macro) : sameMeaning(one, another);
}

/** The character that `\if` and `\ifcat` see; `END` for any command. */
function nextCharacter(engine: Engine): Token {
  const token = engine.nextExpanded();
  const isHeldActive = engine.input.suppressed && isActive(token);
  return isHeldActive ? characterToken(nameOf(token).codePointAt(0)!, ACTIVE) : characterOf(engine, token);
}

function comparison(name: string, scan: (engine: Engine) => number): Expandable {
  return conditional(name, (engine) => {
    const left = scan(engine);
    const token = nextExpandedNonSpace(engine);
    const wanted = codeOf(token) - 61;
    if (categoryOf(token) !== OTHER || Math.abs(wanted) > 1) {
      engine.input.push(token);
      engine.fail("missing-relation", `\\${name} needs <, = or >`);
    }
    return Math.sign(left - scan(engine)) === wanted;
  });
}

function isDefined(engine: Engine, token: Token): boolean {
  return isNamed(token) ? engine.roleOnly(token) !== UNDEFINED : token !== END;
}

function inMode(name: string, mode: string): Expandable {
  return conditional(name, (engine) => engine.ask("mode") === mode);
}

export const ifTrue = conditional("iftrue", () => true);
export const ifFalse = conditional("iffalse", () => false);

export const conditionalPrimitives = [
  ifTrue,
  ifFalse,
  branchEnd("else"),
  branchEnd("or"),
  branchEnd("fi"),
  expandable("ifcase", (engine) => begin(engine, scanInteger, 17), { branch: "if" }),
  conditional("if", (engine) => codeOf(nextCharacter(engine)) === codeOf(nextCharacter(engine))),
  conditional("ifcat", (engine) => categoryOf(nextCharacter(engine)) === categoryOf(nextCharacter(engine))),
  conditional("ifx", sameNextTwo),
  comparison("ifnum", scanInteger),
  comparison("ifdim", scanDimension),
  conditional("ifodd", (engine) => (scanInteger(engine) & 1) === 1),
  conditional("ifdefined", (engine) => isDefined(engine, engine.input.next())),
  conditional("ifcsname", (engine) => isDefined(engine, readCsname(engine))),
  conditional("ifeof", (engine) => !engine.readStreams.has(scanInteger(engine))),
  conditional("ifinner", (engine) => engine.ask("isInner")),
  conditional("ifincsname", (engine) => engine.inName),
  comparison("ifpdfabsnum", (engine) => Math.abs(scanInteger(engine))),
  comparison("ifpdfabsdim", (engine) => Math.abs(scanDimension(engine))),
  conditional("ifpdfprimitive", (engine) => {
    const token = engine.input.next();
    const meaning = engine.meaningOf(token);
    return meaning !== undefined && sameMeaning(meaning, primitiveNamed(engine, nameOf(token)));
  }),
  inMode("ifvmode", "vertical"),
  inMode("ifhmode", "horizontal"),
  inMode("ifmmode", "math"),
  expandable("unless", (engine: Engine) => {
    const meaning = engine.meaningOf(engine.input.next());
    const test = meaning?.kind === "expandable" ? meaning.test : undefined;
    if (!(meaning as Expandable | undefined)?.pure) engine.disturb(meaning as Expandable | undefined);
    if (!test) engine.fail("stray-unless", "\\unless needs a conditional");
    begin(engine, () => !test(engine), -1 - TYPES.indexOf((meaning as Expandable).name));
  }),
];
