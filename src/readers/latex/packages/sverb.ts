/** The sverb package. Each environment has a starred form that is given the text at which it ends. */
import type { Block } from "../../../document/tree.js";
import { COMMENT, stringTokens } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, environment, tex, type Environment } from "../reader/binding.js";
import { currentEnvironment } from "../kernel/environments.js";
import { addCodeBlock } from "../kernel/verbatim-commands.js";
import { division, paragraph } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import {
  expandTabs,
  inDocumentedSource,
  readVerbatimArgument,
  readVerbatimBody,
  type VerbatimBody,
} from "../reader/verbatim.js";
import { optionsOnLine } from "./listings/options.js";
import { linesOfFile } from "./verbatim.js";
import { includedEnvironment } from "./comment.js";
import { install } from "../reader/install.js";

function bodyUpTo(reader: LatexReader, ending: string): VerbatimBody {
  const { engine } = reader;
  const firstLine = engine.place.line + 1;
  const taken = engine.input.directFile?.takeLinesUntil(new RegExp(ending.replace(/[^\w\s]/g, "\\$&"), "g"));
  reader.push(tex`\end{#1}`, stringTokens(currentEnvironment(reader)));
  if (!taken)
    engine.fail("unclosed-environment", `the text ${ending} never comes`, {
      hint: "what follows was read as ordinary text.",
    });
  const lines = taken!.text.split("\n");
  return { lines: /^%?\s*$/.test(lines.at(-1)!) ? lines.slice(0, -1) : lines, firstLine };
}

/** `begin` reads any arguments, and returns what is to be done with the body. */
function bothForms(
  name: string,
  begin: (reader: LatexReader) => (body: VerbatimBody) => void,
): Record<string, Environment> {
  const form = (starred: boolean): Environment =>
    environment("", (reader) => {
      const { engine } = reader;
      const ending = starred ? readVerbatimArgument(engine) : undefined;
      const use = begin(reader);
      const { lines, firstLine } = ending
        ? bodyUpTo(reader, ending)
        : readVerbatimBody(engine, [currentEnvironment(reader)]);
      use({ lines: inDocumentedSource(engine) ? lines.map((line) => line.replace(/^%/, "")) : lines, firstLine });
    });
  return { [name]: form(false), [`${name}*`]: form(true) };
}

function shown(lines: string[]): string {
  return lines.map((line) => expandTabs(line.trimEnd())).join("\n");
}

/** Shows what some LaTeX makes, and then its source. */
export function addDemonstration(reader: LatexReader, { lines, firstLine }: VerbatimBody, heading: Block[] = []): void {
  const { engine } = reader;
  const text = `${lines.join("\n")}\n`;
  const result = reader.blocks([
    engine.action(() => {
      engine.setCategory("%", COMMENT);
      engine.open({ path: engine.place.file, text }, firstLine);
    }),
  ]);
  reader.builder.display(
    division("frame", [...heading, ...result, { type: "code", lang: "latex", value: shown(lines) }]),
  );
}

export const sverb = binding(() => ({
  lengths: "listingindent svtab",
  ignored: { "": "settabwidth" },
  commands: {
    verbinput: command("s m", (reader, _star, file) => addCodeBlock(reader, shown(linesOfFile(reader, file.name)))),
    unignoreenv: command("m", (reader, { name }) =>
      install(reader, { environments: { [name]: includedEnvironment() } }),
    ),
  },
  environments: {
    ...bothForms(
      "listing",
      (reader) =>
        ({ lines }) =>
          addCodeBlock(reader, shown(lines)),
    ),
    ...bothForms("ignore", () => () => {}),
    ...bothForms("verbwrite", (reader) => {
      const { name } = Argument.read(reader);
      return ({ lines }) => reader.files.write(name, `${lines.join("\n")}\n`);
    }),
    ...bothForms("demo", (reader) => {
      optionsOnLine(reader);
      const title = Argument.read(reader).nodes;
      const heading = title.length > 0 ? [division("center", [paragraph([{ type: "strong", children: title }])])] : [];
      return (body) => addDemonstration(reader, body, heading);
    }),
  },
  macros: tex`
    \ignoreenv#1{\expandafter\let\csname#1\endcsname\ignore\expandafter\let\csname end#1\endcsname\relax}
    \listingsize{\small}
    \listinglist{\list{}{}\item\relax}
    \endlistinglist=\endlist
  `,
}));
