/** The comment package: environments that are left out or let through. */
import { InputError } from "../../../../../host/diagnostics.js";
import { stringTokens, type Tokens } from "../../../../../tex/tokens.js";
import type { Argument } from "../../../argument.js";
import { binding, command, each, environment, perDocument, tex, type Environment } from "../../../binding.js";
import { install } from "../../../install.js";
import { currentEnvironment } from "../../../kernel/environments.js";
import type { LatexReader } from "../../../reader.js";
import { inDocumentedSource, readVerbatimBody, type VerbatimBody } from "../../../verbatim.js";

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

const excluded = environment("", (reader) => void readBody(reader));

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

function define(reader: LatexReader, { name }: Argument, defined: Environment): void {
  install(reader, { environments: { [name]: defined } });
}

export const comment = binding(() => ({
  commands: {
    excludecomment: command("m", (reader, name) => define(reader, name, excluded)),
    includecomment: command("m", (reader, name) => define(reader, name, includedEnvironment())),
    ...each("specialcomment generalcomment", () =>
      command("m m m", (reader, name, before, after) =>
        define(reader, name, includedEnvironment(before.tokens, after.tokens)),
      ),
    ),
    processcomment: command("m m m m", (reader, name, eachLine, before, after) =>
      define(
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
  environments: { comment: excluded },
  macros: tex`
    \ThisComment#1{\scantokens{#1}}
    \CommentCutFile{comment.cut}
  `,
}));

/** version and versions. Many projects have a `version.sty` of their own that only holds a number. */
export const versions = binding(() => ({
  yields: true,
  parts: [comment],
  macros: tex`
    \includeversion#1{\includecomment{#1}\expandafter\let\csname @version@#1\endcsname\@firstofone}
    \excludeversion#1{\excludecomment{#1}\expandafter\let\csname @version@#1\endcsname\@gobble}
    \markversion=\includeversion
    \processifversion#1{\csname @version@#1\endcsname}
  `,
}));
