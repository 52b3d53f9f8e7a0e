/** The inner loop of `\edef` and its like. */
import type { Engine } from "./engine.js";
import { enlarged, Input } from "./input.js";
import { MACRO, Macro, UNDEFINED, type Expandable } from "./meaning.js";
import { BEGIN_GROUP, blankTokens, END, END_GROUP, NAMED, OTHER, SPACER, type Token } from "./tokens.js";

export type OnFinal = (start: number, end: number) => void;

/** The results of the expansions that are under way, the innermost last. */
const gathered = { tokens: new Int32Array(4096), length: 0 };

function makeRoom(engine: Engine, start: number, more: number): Int32Array {
  const size = gathered.length + more;
  if (size - start > engine.host.limits.tokenMemory) engine.overflow("tokenMemory");
  return size > gathered.tokens.length ? (gathered.tokens = enlarged(gathered.tokens, 2 * size)) : gathered.tokens;
}

function gather(engine: Engine, balanced: boolean, onFinal: OnFinal | undefined): boolean {
  const { input } = engine;
  const start = gathered.length;
  for (let depth = 1; ;) {
    input.suppressed = false;
    const token = input.next();
    const category = token & 15;
    if (category === NAMED && !input.suppressed) {
      const role = engine.roleOf(token);
      const meaning = engine.names.meanings[token >> 4];
      if (role === MACRO) {
        if (!(meaning as Macro).protected) {
          if (!gatherText(engine, meaning as Macro, start)) engine.call(token, meaning as Macro);
          continue;
        }
      } else if (role === UNDEFINED) engine.client.undefinedInExpansion?.(token);
      else if (role > MACRO && !(meaning as Expandable).protected) {
        if ((meaning as Expandable).final) gatherFinal(engine, token, meaning as Expandable, start, onFinal);
        else engine.expandPrimitive(token, meaning as Expandable);
        continue;
      }
    } else if (category === BEGIN_GROUP) depth++;
    else if (category === END_GROUP) {
      if (--depth === 0 && balanced) return true;
    } else if (token === END) return !balanced;
    const tokens = gathered.length < gathered.tokens.length ? gathered.tokens : makeRoom(engine, start, 1);
    tokens[gathered.length++] = token;
    gatherCharacters(input, tokens);
  }
}

const LONG_TEXT = 64;

/** A long text that grows by `\edef` need not go by way of the input. */
function gatherText(engine: Engine, { text }: Macro, start: number): boolean {
  if (typeof text !== "object" || text.body.length < LONG_TEXT || text.delimiters.length + text.prefix.length > 0)
    return false;
  const { body } = text;
  const tokens = makeRoom(engine, start, body.length);
  const at = gathered.length;
  let index = 0;
  for (; index < body.length && (body[index]! & 15) >= SPACER && (body[index]! & 15) <= OTHER; index++)
    tokens[at + index] = body[index]!;
  if (index === 0) return false;
  gathered.length += index;
  engine.input.pushAll(body, index);
  engine.spendOnExpansion(1 + (body.length >> 4));
  return true;
}

/** Takes the pending letters, other characters and spaces that fit. */
function gatherCharacters(input: Input, tokens: Int32Array): void {
  const { stack } = input;
  let { top } = input;
  let { length } = gathered;
  for (const floor = Math.max(input.floor, top - (tokens.length - length)); top > floor; top--) {
    const token = stack[top - 1]!;
    if ((token & 15) < SPACER || (token & 15) > OTHER) break;
    tokens[length++] = token;
  }
  input.top = top;
  gathered.length = length;
}

function gatherFinal(
  engine: Engine,
  token: Token,
  meaning: Expandable,
  start: number,
  onFinal: OnFinal | undefined,
): void {
  if (!meaning.pure) engine.disturb();
  const kept = meaning.expand(engine, token) ?? [];
  const tokens = makeRoom(engine, start, kept.length);
  const at = gathered.length;
  for (let index = 0; index < kept.length; index++) tokens[at + index] = kept[index]!;
  gathered.length += kept.length;
  engine.spendOnExpansion(2 + (kept.length >> 2));
  onFinal?.(at - start, gathered.length - start);
}

/** See `readExpanding`. Nothing if the closing brace never comes. */
export function gatherExpansion(engine: Engine, balanced: boolean, onFinal: OnFinal | undefined): Token[] | undefined {
  const start = gathered.length;
  try {
    if (!gather(engine, balanced, onFinal)) return undefined;
    const { tokens } = gathered;
    const result = blankTokens(gathered.length - start);
    for (let index = 0; index < result.length; index++) result[index] = tokens[start + index]!;
    return result;
  } finally {
    gathered.length = start;
  }
}
