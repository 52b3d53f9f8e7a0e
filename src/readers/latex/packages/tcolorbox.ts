/** tcolorbox: its boxes, its listings with their results, and its library for documenting commands. */
import { Argument } from "../reader/argument.js";
import { binding, blockEnvironment, command, each, environment, tex, type Environment } from "../reader/binding.js";
import { beginDescribed, endDescribed } from "../reader/described.js";
import { install } from "../reader/install.js";
import { addCodeBlock, verbatimLines } from "../kernel/verbatim-commands.js";
import { code, division } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { shownLines } from "../reader/verbatim.js";
import { optionsOnLine } from "./listings/options.js";
import { addResult } from "./verbatim.js";

function addTitle(reader: LatexReader, options: Argument | undefined): void {
  const title = options?.keys.get("title");
  if (title && !title.isEmpty) reader.push(tex`\noindent\textbf{#1}\par`, title.tokens);
}

/** Shows the body as code and, unless the options say otherwise, typeset as well. */
export function addCodeAndResult(reader: LatexReader, options: string): void {
  const source = shownLines(reader.engine, verbatimLines(reader, "tcblisting"));
  if (!options.includes("text only")) addCodeBlock(reader, source);
  if (!options.includes("listing only")) addResult(reader, source);
}

function documented(category: string, escape: string): Environment {
  return environment(
    "o m m",
    (reader, _options, given, parameters) => {
      const name = escape + given.raw;
      beginDescribed(reader, { role: "description", layout: "synopsis", names: [{ name, category }] });
      reader.builder.block({
        type: "syntax",
        children: [code(escape ? name : `\\begin{${name}}`), ...parameters.nodes],
      });
    },
    endDescribed,
  );
}

export const tcolorbox = binding(() => ({
  approximate: "tcbset tcolorboxenvironment",
  requires: ["tikz", "verbatim", "etoolbox", "listings"],
  ignored: { m: "tcbuselibrary tcbset", "m m": "tcolorboxenvironment" },
  commands: {
    ...each("newtcblisting renewtcblisting", () =>
      command("o m o o m", (reader, _init, { name }, count, fallback, preset) => {
        const begin = environment("", () => {
          const given = Array.from(
            { length: Math.min(count?.integer ?? 0, 9) },
            (_, index) => (index === 0 && fallback ? optionsOnLine(reader) : Argument.read(reader))?.raw,
          );
          addCodeAndResult(reader, [preset.raw, ...given].join());
        });
        install(reader, { environments: { [name]: begin } });
      }),
    ),
  },
  environments: {
    tcolorbox: blockEnvironment("o", (reader, options) => {
      addTitle(reader, options);
      return (blocks) => division("frame", blocks);
    }),
    ...each("tcblisting dispExample*", () =>
      environment("m", (reader, options) => addCodeAndResult(reader, options.raw)),
    ),
    dispExample: environment("", (reader) => addCodeAndResult(reader, "")),
    dispListing: environment("", (reader) => addCodeAndResult(reader, "listing only")),
    "dispListing*": environment("m", (reader) => addCodeAndResult(reader, "listing only")),
    ...each("docCommand docCommand*", () => documented("macro", "\\")),
    ...each("docEnvironment docEnvironment*", () => documented("environment", "")),
  },
  macros: tex`
    \tcblower{\par\hrule}
    \tcbox(o){\fbox}
    \newtcolorbox(o m O{0} o m){\IfValueTF{#4}{\newenvironment{#2}[#3][#4]}{\newenvironment{#2}[#3]}{\tcolorbox[{#5}]}{\endtcolorbox}}
    \renewtcolorbox=\newtcolorbox
    \NewTColorBox(o m m m){\NewDocumentEnvironment{#2}{#3}{\tcolorbox[{#4}]}{\endtcolorbox}}
    \DeclareTColorBox=\NewTColorBox
    \newtcbox(o m O{0} o m){\IfValueTF{#4}{\newcommand#2[#3][#4]}{\newcommand#2[#3]}{\fbox}}
    \refCom(s m){\texttt{\@backslashchar#2}}
    \docAuxCommand=\refCom
    \refEnv(s m){\texttt{#2}}
    \refKey=\refEnv
    \docValue=\refEnv
    \docAuxKey(s o m){\texttt{#3}}
  `,
}));
