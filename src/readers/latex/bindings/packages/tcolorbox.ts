/** tcolorbox: its boxes, its listings with their results, and its library for documenting commands. */
import { Argument } from "../../argument.js";
import { binding, blockEnvironment, command, each, environment, tex, type Environment } from "../../binding.js";
import { beginDescribed, endDescribed } from "../../described.js";
import { install } from "../../install.js";
import { addCodeBlock, verbatimLines } from "../../kernel/verbatim-commands.js";
import { code, division } from "../../nodes.js";
import type { LatexReader } from "../../reader.js";
import { shownLines } from "../../verbatim.js";
import { optionsOnLine } from "./listing-options.js";
import { addResult } from "./verbatim.js";

function addTitle(reader: LatexReader, options: Argument | undefined): void {
  const title = options?.keys.get("title");
  if (title && !title.isEmpty) reader.push(tex`\noindent\textbf{#1}\par`, title.tokens);
}

/** Shows the body as code and, unless the options say otherwise, typeset as well. */
function addExample(reader: LatexReader, options: string): void {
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

export const showexpl = binding(() => ({
  requires: ["listings", "graphicx", "calc", "ifthen"],
  environments: {
    LTXexample: environment("", (reader) => {
      optionsOnLine(reader);
      addExample(reader, "");
    }),
  },
}));

export const tcolorbox = binding(() => ({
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
          addExample(reader, [preset.raw, ...given].join());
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
    ...each("tcblisting dispExample*", () => environment("m", (reader, options) => addExample(reader, options.raw))),
    dispExample: environment("", (reader) => addExample(reader, "")),
    dispListing: environment("", (reader) => addExample(reader, "listing only")),
    "dispListing*": environment("m", (reader) => addExample(reader, "listing only")),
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
