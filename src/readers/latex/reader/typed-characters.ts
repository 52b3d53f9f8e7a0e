/** Notations whose marks may be active characters for some other package's sake. */
import type { Phrasing } from "../../../document/tree.js";
import { plainText } from "../../../document/text.js";
import type { Engine } from "../../../tex/engine.js";
import { controlSequence, depthChange, END, isActive, isNamed, nameOf, PAR, type Token } from "../../../tex/tokens.js";
import { command, type Definition } from "./binding.js";
import { commandName } from "./nodes.js";

/** The character that was typed, whatever its category. Empty for a command. */
export function typedCharacter(token: Token): string {
  return isNamed(token) && !isActive(token) ? "" : nameOf(token);
}

/** The tokens up to the next `close` outside braces, within this paragraph. */
export function readUpTo(engine: Engine, close: string): Token[] {
  const tokens: Token[] = [];
  for (let depth = 0; ;) {
    const token = engine.input.next();
    if (depth === 0 && typedCharacter(token) === close) return tokens;
    depth += depthChange(token);
    if (token === END || token === PAR || depth < 0) {
      engine.spend(tokens.length);
      engine.input.pushAll(token === END ? tokens : [...tokens, token]);
      engine.fail("runaway-argument", `a closing ${close} is missing here`);
    }
    tokens.push(token);
  }
}

function isPlain(nodes: Phrasing[]): boolean {
  return nodes.every(({ type }) => type === "inlineCode");
}

/** A command that prints a name as code, after `prefix`, and links it to its description. */
export function mention(prefix = ""): Definition {
  return command("m", (reader, name) => {
    const nodes = reader.phrasing([controlSequence("ttfamily"), ...name.tokens]);
    if (isPlain(nodes) && (prefix || nodes.length > 0)) return commandName(prefix + plainText(nodes));
    return prefix ? [{ type: "inlineCode", value: prefix }, ...nodes] : nodes;
  });
}
