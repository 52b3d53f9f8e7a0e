/** Reading arguments and balanced text. After a fault, what was read is put back. */
import type { Place } from "../host/diagnostics.js";
import { showToken } from "./display.js";
import type { Engine } from "./engine.js";
import { gatherExpansion, type OnFinal } from "./full-expansion.js";
import { CHARACTER, relax, type Character } from "./meaning.js";
import { startOfGroup } from "./substitution.js";
import {
  BEGIN_GROUP,
  blankTokens,
  categoryOf,
  depthChange,
  END,
  END_GROUP,
  hasCategory,
  isNamed,
  LETTER,
  NAMED,
  OPEN_BRACE,
  OTHER,
  PAR,
  SPACER,
  unbraced,
  type Token,
  type Tokens,
} from "./tokens.js";

function runaway(engine: Engine, owner: Token, read: Tokens, stop: Token, opened?: Place): never {
  // It will all be read again, which unclosed braces could otherwise make happen without end.
  engine.spend(read.length);
  engine.input.push(stop);
  engine.input.putBack(read);
  const cause = stop === END ? "the text ends" : stop === PAR ? "the paragraph ends" : "a } comes";
  engine.fail(
    "runaway-argument",
    `${cause} before ${owner === END ? "an argument" : `the argument of ${showToken(owner)}`} is complete`,
    opened && { hint: "the { here is not closed." },
    opened,
  );
}

export function nextNonSpace(engine: Engine): Token {
  let token = engine.input.next();
  while (categoryOf(token) === SPACER) token = engine.input.next();
  return token;
}

/** The character that a token stands for: itself, or what it was `\let` to. Else `END`. */
export function characterOf(engine: Engine, token: Token): Token {
  if ((token & 15) !== NAMED) return token;
  return engine.roleOf(token) === CHARACTER ? (engine.names.meanings[token >> 4] as Character).token : END;
}

export function nextExpandedNonSpace(engine: Engine): Token {
  let token = engine.nextExpanded();
  while (categoryOf(characterOf(engine, token)) === SPACER) token = engine.nextExpanded();
  return token;
}

export function nextNonSpaceNonRelax(engine: Engine): Token {
  let token = nextExpandedNonSpace(engine);
  while (isNamed(token) && engine.currentMeaning(token) === relax) token = nextExpandedNonSpace(engine);
  return token;
}

/** The tokens up to the brace that matches one already read. */
export function readBalanced(engine: Engine, owner: Token = END, long = true): Token[] {
  const { input } = engine;
  const { stack, top } = input;
  const start = input.cell === undefined ? startOfGroup(stack, top, input.floor, long) : -1;
  if (start < 0) return readBalancedByToken(engine, owner, long);
  const length = top - 1 - start;
  const tokens = blankTokens(length);
  for (let index = 0; index < length; index++) tokens[index] = stack[top - 1 - index]!;
  input.top = start;
  engine.spendOnExpansion(length >> 2);
  return tokens;
}

function readBalancedByToken(engine: Engine, owner: Token, long: boolean): Token[] {
  const { input } = engine;
  const tokens: Token[] = [];
  const { file } = input;
  const line = file?.lineNumber;
  const column = file?.column;
  for (let depth = 1; ;) {
    const token = input.next();
    const category = token & 15;
    if (category === BEGIN_GROUP) depth++;
    else if (category === END_GROUP && --depth === 0) break;
    else if (token === END || (token === PAR && !long)) {
      runaway(
        engine,
        owner,
        [OPEN_BRACE].concat(tokens),
        token,
        file && { file: file.file, line: line!, column: column! },
      );
    }
    tokens.push(token);
    if (category === LETTER || category === OTHER) input.takeCharacters(tokens);
  }
  engine.spendOnExpansion(tokens.length >> 2);
  return tokens;
}

/** An undelimited argument. */
export function readArgument(engine: Engine, owner: Token = END, long = true): Token[] {
  const token = nextNonSpace(engine);
  const category = token & 15;
  if (category === BEGIN_GROUP) return readBalanced(engine, owner, long);
  if (token === END || category === END_GROUP || (token === PAR && !long)) runaway(engine, owner, [], token);
  return [token];
}

/** An argument that ends at `delimiter`, which is read too. */
export function readDelimited(engine: Engine, delimiter: Tokens, owner: Token = END, long = true): Tokens {
  const { input } = engine;
  const last = delimiter[delimiter.length - 1] ?? END;
  const endsAtName = isNamed(last);
  const tokens: Token[] = [];
  for (let depth = 0; ;) {
    const token = input.next();
    if (token === last && depth === 0 && endsWithAllButLast(tokens, delimiter)) break;
    depth += depthChange(token);
    if (token === END || depth < 0 || (token === PAR && !long)) runaway(engine, owner, tokens, token);
    tokens.push(token);
    if (endsAtName) input.takeCharacters(tokens);
  }
  tokens.length -= delimiter.length - 1;
  engine.spendOnExpansion(tokens.length >> 2);
  return unbraced(tokens);
}

function endsWithAllButLast(tokens: Tokens, delimiter: Tokens): boolean {
  const start = tokens.length - delimiter.length + 1;
  for (let index = 0; index < delimiter.length - 1; index++) {
    if (tokens[start + index] !== delimiter[index]) return false;
  }
  return true;
}

export function expectOpenBrace(engine: Engine): void {
  const token = nextNonSpaceNonRelax(engine);
  if (categoryOf(characterOf(engine, token)) === BEGIN_GROUP) return;
  engine.input.push(token);
  engine.fail("missing-brace", "a { is missing here");
}

/** Text in braces, as primitives such as `\write` take it. */
export function readGeneralText(engine: Engine): Token[] {
  expectOpenBrace(engine);
  return readBalanced(engine);
}

/**
 * Expands as `\edef` does: up to the brace that matches one already read if `balanced`, else to the end.
 * `onFinal` is told the range of each result that is not to be looked at again.
 */
export function readExpanding(engine: Engine, balanced: boolean, onFinal?: OnFinal): Token[] {
  return gatherExpansion(engine, balanced, onFinal) ?? runaway(engine, END, [], END);
}

export function expandFully(engine: Engine, tokens: Tokens): Tokens {
  return hasCategory(tokens, NAMED) ? engine.input.fenced(tokens, () => readExpanding(engine, false)) : tokens;
}

/** The name that is about to be defined. */
export function readDefinable(engine: Engine): Token {
  const token = nextNonSpace(engine);
  if (isNamed(token)) return token;
  engine.input.push(token);
  engine.fail("missing-name", "a control sequence is missing here");
}

/** Text in braces, expanded as it is read, as `\message` and `\expanded` take it. */
export function readExpandedText(engine: Engine): Token[] {
  expectOpenBrace(engine);
  return readExpanding(engine, true);
}
