/**
 * A binding's definitions in TeX. Each starts on a line of its own; a line that is indented further goes on with it.
 *
 *     \name#1#2{body}      a macro, as from \def
 *     \name(s o m){body}   a robust command with a signature, as from \NewDocumentCommand
 *     \name=\other         as from \let
 *
 * `@` is a letter, and line ends count for nothing. A name may end in `*`, for an environment's sake.
 */
import type { Engine } from "../../../tex/engine.js";
import { compileBody, pushBody } from "../../../tex/macros.js";
import { expandable, macroFromSource, type Expandable, type Meaning } from "../../../tex/meaning.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { controlSequence, type Tokens } from "../../../tex/tokens.js";
import { readValues, signatureOf, valueAsTokens } from "./signature.js";

const NAME = /^\\([A-Za-z@]+\*?|.)/;

export function defineMacroBlock(
  engine: Engine,
  block: string,
  define: (name: string, meaning: Meaning | undefined) => void,
): void {
  const indent = /\n( *)\\/.exec(block)?.[1] ?? "";
  for (const definition of block.split(`\n${indent}\\`).slice(1)) {
    const name = NAME.exec(`\\${definition}`)![1]!;
    const rest = definition.slice(name.length).trimEnd();
    if (rest[0] === "=") define(name, engine.meaningOf(controlSequence(rest.slice(2))));
    else define(name, rest[0] === "(" ? commandFromSource(name, rest) : macroFromSource(rest));
  }
}

function commandFromSource(name: string, source: string): Expandable {
  let body: Tokens | undefined;
  return expandable(
    name,
    (engine, token) => {
      const split = source.indexOf("){");
      const parameters = signatureOf(engine, source.slice(1, split));
      body ??= compileBody(tokenize(source.slice(split + 2, -1)), parameters.length);
      pushBody(engine, body, readValues(engine, parameters, token).map(valueAsTokens));
    },
    { protected: true, opaque: true },
  );
}
