/** The batch part of a self-extracting source. A manual passes over it: the files that it makes come from `unpack`. */
import { controlSequence, END } from "../../../tex/tokens.js";
import { binding, command, each, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

function skipTo({ engine }: LatexReader, name: string): void {
  const { input } = engine;
  const end = controlSequence(name);
  if (!input.hasPending && input.directFile?.takeLinesUntil(new RegExp(`\\\\${name}(?![a-zA-Z])`, "g"))) return;
  for (let token = input.next(); token !== end && token !== END;) token = input.next();
}

export const docstrip = binding(() => ({
  ignored: {
    "": "keepsilent showprogress askforoverwritefalse askforoverwritetrue askonceonly nopreamble nopostamble UseTDS AddGenerationDate",
    m: "generate Msg usedir usepreamble usepostamble BaseDirectory batchinput ifToplevel maxfiles maxoutfiles",
    "s m m": "DeclareDir",
    "m m m": "generateFile",
    "m m": "Ask",
  },
  commands: {
    ...each("preamble postamble", (name) => command("", (reader) => skipTo(reader, `end${name}`))),
    declarepreamble: command("m", (reader) => skipTo(reader, "endpreamble")),
    declarepostamble: command("m", (reader) => skipTo(reader, "endpostamble")),
  },
  macros: tex`
    \endbatchfile{}
    \perCent{\@percentchar}
    \DoubleperCent{\perCent\perCent}
    \MetaPrefix{\DoubleperCent}
    \defaultpreamble{}
    \defaultpostamble{}
  `,
}));
