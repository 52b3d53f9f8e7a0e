import { InputError } from "../../../host/diagnostics.js";
import { stringTokens, type Tokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, environment, perDocument, tex, type Environment } from "../reader/binding.js";
import { install } from "../reader/install.js";
import { currentEnvironment } from "../kernel/environments.js";
import type { LatexReader } from "../reader/reader.js";
import { inDocumentedSource, readVerbatimBody, type VerbatimBody } from "../reader/verbatim.js";

/** The environments and files for which no line starts with an `\end` any more. */
const fruitless = perDocument(() => new Set<string>());

/** An `\end` counts only at the start of a line, so one that the hidden text merely mentions lets nothing out. */
function readBody(reader: LatexReader): VerbatimBody {
  const { engine } = reader;
  const search = `${currentEnvironment(reader)} ${engine.place.file}`;
  const lineStart = fruitless(reader).has(search) ? "" : `(?<=\\n)${inDocumentedSource(engine) ? "%?" : ""}[ \\t]*`;
  try {
    return readVerbatimBody(engine, [currentEnvironment(reader)], lineStart);
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.id !== "unclosed-environment") throw error;
    fruitless(reader).add(search);
    return readVerbatimBody(engine, [currentEnvironment(reader)]);
  }
}

export const excludedEnvironment = environment("", (reader) => void readBody(reader));

/** Its body is read once the environment has ended, so that what it defines lasts. */
export function includedEnvironment(before: Tokens = [], after: Tokens = []): Environment {
  return environment("", (reader) => {
    const { engine } = reader;
    const { lines, firstLine } = readBody(reader);
    const open = engine.action(() =>
      engine.open({ path: engine.place.file, text: `${lines.join("\n")}\n` }, firstLine),
    );
    reader.push(tex`\aftergroup#1`, [engine.action(() => engine.input.pushAll([...before, open, ...after]))]);
  });
}

export function defineEdition(reader: LatexReader, { name }: Argument, defined: Environment): void {
  install(reader, { environments: { [name]: defined } });
}

export const comment = binding(() => ({
  commands: {
    excludecomment: command("m", (reader, name) => defineEdition(reader, name, excludedEnvironment)),
    includecomment: command("m", (reader, name) => defineEdition(reader, name, includedEnvironment())),
    ...each("specialcomment generalcomment", () =>
      command("m m m", (reader, name, before, after) =>
        defineEdition(reader, name, includedEnvironment(before.tokens, after.tokens)),
      ),
    ),
    processcomment: command("m m m m", (reader, name, eachLine, before, after) =>
      defineEdition(
        reader,
        name,
        environment("", () => {
          const { lines } = readBody(reader);
          reader.execute([...before.tokens, ...eachLine.tokens]);
          for (const line of lines) reader.runTex(tex`\ThisComment{#1}`, stringTokens(line));
          reader.execute(after.tokens);
        }),
      ),
    ),
  },
  environments: { comment: excludedEnvironment },
  macros: tex`
    \ThisComment#1{\scantokens{#1}}
    \CommentCutFile{comment.cut}
  `,
}));
