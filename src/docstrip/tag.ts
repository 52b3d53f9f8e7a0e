import { parseGuard, type Guard, type GuardFault } from "./guard.js";
import { SOFT_SPACE } from "./line-codes.js";

/** How a guard's line starts, such as `%<*package>` or `%<-plain>`. */
export interface Tag {
  text: string;
  sign: string;
  expression: string;
  guard: Guard;
  fault: GuardFault | undefined;
}

const NEVER: Guard = { steps: [] };
const MOST_KNOWN = 4096;
/** A bundle's sources repeat a few tags thousands of times. */
const known = new Map<string, Tag>();

export function tagOf(text: string): Tag {
  return known.get(text) ?? parseTag(text);
}

function parseTag(found: string): Tag {
  // A copy, since a part of a string keeps the whole in memory.
  const text = found.split("").join("");
  const sign = "*/+-".includes(text[2]!) ? text[2]! : "";
  const expression = text.slice(2 + sign.length, -1);
  const parsed = sign === "/" ? NEVER : parseGuard(expression.replaceAll(SOFT_SPACE, ""));
  const isSound = "steps" in parsed;
  const tag = { text, sign, expression, guard: isSound ? parsed : NEVER, fault: isSound ? undefined : parsed };
  if (known.size >= MOST_KNOWN) known.clear();
  known.set(text, tag);
  return tag;
}
