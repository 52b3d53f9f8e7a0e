import type { Place } from "../../host/diagnostics.js";
import { characterOf, nextExpandedNonSpace } from "../arguments.js";
import type { Engine, OpenConditional } from "../engine.js";
import { scanDimension } from "../lengths.js";
import { macroText } from "../macros.js";
import { ELSE, expandable, FI, IF, INERT, OR, type Expandable, type Meaning } from "../meaning.js";
import { scanInteger } from "../numbers.js";
import {
  ACTIVE,
  categoryOf,
  characterToken,
  codeOf,
  END,
  isActive,
  isNamed,
  nameOf,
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

export function placeOfConditional(engine: Engine, open: OpenConditional | undefined): Place {
  return open?.file ? { file: open.file.file, line: Math.max(1, open.line), column: 1 } : engine.place;
}

/** Skips to the next `\else`, `\or` or `\fi` of the innermost conditional. */
function skipBranch(engine: Engine): number {
  const { input } = engine;
  for (let depth = 0; ;) {
    const token = input.nextName();
    if (token === END)
      engine.fail(
        "unclosed-conditional",
        "this conditional has no \\fi",
        {},
        placeOfConditional(engine, engine.conditionals.pop()),
      );
    const role = isNamed(token) ? engine.cellOf(token).role : INERT;
    if (role < IF) continue;
    if (role === IF) depth++;
    else if (depth === 0) return role;
    else if (role === FI) depth--;
  }
}

/** Skips `count` branches of `open`, of which `\or` ends each; an `\else` or `\fi` ends the skipping sooner. */
function skipBranches(engine: Engine, open: OpenConditional, count: number, part: OpenConditional["part"]): void {
  const { conditionals } = engine;
  open.part = part;
  for (let left = count; left !== 0;) {
    const branch = skipBranch(engine);
    // A conditional that began within the test is still open, and its parts come first.
    const own = conditionals[conditionals.length - 1] === open;
    if (branch === FI) conditionals.pop();
    if (!own) continue;
    if (branch === ELSE) open.part = "else";
    if (branch !== OR) return;
    left--;
  }
}

function begin(engine: Engine, choose: (engine: Engine) => number, part: OpenConditional["part"], type: number): void {
  const { file } = engine.input;
  const open: OpenConditional = { part: "test", type, file, line: file?.lineNumber ?? 0 };
  if (engine.conditionals.push(open) > 100 * engine.host.limits.nesting) engine.overflow("nesting");
  let count = -1;
  try {
    count = choose(engine);
  } finally {
    // After a fault in the test, reading goes on as if it were false.
    if (engine.conditionals[engine.conditionals.length - 1] === open || engine.conditionals.includes(open, -16))
      skipBranches(engine, open, count, part);
  }
}

export function conditional(name: string, test: (engine: Engine) => boolean): Expandable {
  const choose = (engine: Engine): number => (test(engine) ? 0 : -1);
  const type = TYPES.indexOf(name) + 1;
  return expandable(name, (engine) => begin(engine, choose, "true", type), { branch: "if", test });
}

function branchEnd(branch: Branch): Expandable {
  const expand = (engine: Engine, token: Token): Token[] | void => {
    const open = engine.conditionals[engine.conditionals.length - 1];
    if (!open) engine.fail("stray-conditional", `this \\${branch} has no \\if`);
    if (open.part === "test") return [RELAX, token];
    if (branch !== "fi") while (skipBranch(engine) !== FI);
    engine.conditionals.pop();
  };
  return expandable(branch, expand, { branch });
}

export function sameMeaning(one: Meaning | undefined, another: Meaning | undefined): boolean {
  if (one === another) return true;
  if (one?.kind === "character" && another?.kind === "character") return one.token === another.token;
  if (one?.kind === "constant" && another?.kind === "constant")
    return one.name === another.name && one.value === another.value;
  if (one?.kind === "variable" && another?.kind === "variable") return one.name === another.name;
  if (one?.kind !== "macro" || another?.kind !== "macro") return false;
  const [a, b] = [macroText(one), macroText(another)];
  return (
    one.long === another.long &&
    one.protected === another.protected &&
    !one.outer === !another.outer &&
    sameTokens(a.body, b.body) &&
    sameTokens(a.prefix, b.prefix) &&
    a.delimiters.length === b.delimiters.length &&
    a.delimiters.every((delimiter, index) => sameTokens(delimiter, b.delimiters[index]!))
  );
}

function nextMeaning(engine: Engine): Meaning | undefined {
  engine.input.suppressed = false;
  return engine.currentMeaning(engine.input.next());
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

function inMode(name: string, mode: string): Expandable {
  return conditional(name, (engine) => (engine.client.mode?.() ?? "vertical") === mode);
}

export const ifTrue = conditional("iftrue", () => true);
export const ifFalse = conditional("iffalse", () => false);

export const conditionalPrimitives = [
  ifTrue,
  ifFalse,
  branchEnd("else"),
  branchEnd("or"),
  branchEnd("fi"),
  expandable("ifcase", (engine) => begin(engine, scanInteger, "case", 17), { branch: "if" }),
  conditional("if", (engine) => codeOf(nextCharacter(engine)) === codeOf(nextCharacter(engine))),
  conditional("ifcat", (engine) => categoryOf(nextCharacter(engine)) === categoryOf(nextCharacter(engine))),
  conditional("ifx", (engine) => sameMeaning(nextMeaning(engine), nextMeaning(engine))),
  comparison("ifnum", scanInteger),
  comparison("ifdim", scanDimension),
  conditional("ifodd", (engine) => (scanInteger(engine) & 1) === 1),
  conditional("ifdefined", (engine) => engine.meaningOf(engine.input.next()) !== undefined),
  conditional("ifcsname", (engine) => engine.meaningOf(readCsname(engine)) !== undefined),
  conditional("ifeof", (engine) => !engine.readStreams.has(scanInteger(engine))),
  conditional("ifinner", (engine) => engine.client.isInner?.() ?? false),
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
    if (!test) engine.fail("stray-unless", "\\unless needs a conditional");
    begin(engine, () => (test(engine) ? -1 : 0), "true", -1 - TYPES.indexOf((meaning as Expandable).name));
  }),
];
