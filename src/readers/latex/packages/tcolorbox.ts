/** tcolorbox: its boxes, and its listings with their results. */
import { Argument } from "../reader/argument.js";
import { binding, blockEnvironment, command, each, environment, tex } from "../reader/binding.js";
import { install } from "../reader/install.js";
import { addCodeBlock, verbatimLines } from "../kernel/verbatim-commands.js";
import { division } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { shownLines } from "../reader/verbatim.js";
import { optionsOnLine } from "./listings/options.js";
import { tcolorboxDocumentation } from "./tcolorbox-documentation.js";
import { addResult } from "./verbatim.js";

const DOCUMENTING = /\b(documentation|all)\b/;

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

/** Libraries are no packages, so the one that gives structure is laid over by hand. */
function addDocumentation(reader: LatexReader): void {
  install(reader, tcolorboxDocumentation(), [], true);
}

/** The page's layout breaks a long box, so the real package is to leave it whole. */
export const tcolorboxBackEnd = binding(() => ({
  commands: { "@tcb@documentation": command("", addDocumentation) },
  setup: (reader) =>
    reader.runTex(tex`\AtBeginDocument{\let\tcb@init@breakable\tcb@init@unbreakable
      \ifdefined\tcbmakedocSubKey\@tcb@documentation\fi}`),
}));

export const tcolorbox = binding(() => ({
  approximate: "tcbset tcolorboxenvironment",
  requires: ["tikz", "verbatim", "etoolbox", "listings"],
  ignored: { m: "tcbset", "m m": "tcolorboxenvironment" },
  commands: {
    tcbuselibrary: command("m", (reader, { name }) => void (DOCUMENTING.test(name) && addDocumentation(reader))),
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
      if ([...(options?.keys.keys() ?? [])].some((key) => key !== "title"))
        reader.approximated("a tcolorbox's look", "note");
      addTitle(reader, options);
      return (blocks) => division("frame", blocks);
    }),
    ...each("tcblisting dispExample*", () =>
      environment("m", (reader, options) => addCodeAndResult(reader, options.raw)),
    ),
    dispExample: environment("", (reader) => addCodeAndResult(reader, "")),
    dispListing: environment("", (reader) => addCodeAndResult(reader, "listing only")),
    "dispListing*": environment("m", (reader) => addCodeAndResult(reader, "listing only")),
  },
  macros: tex`
    \tcblower{\par\hrule}
    \tcbox(o){\fbox}
    \newtcolorbox(o m O{0} o m){\IfValueTF{#4}{\newenvironment{#2}[#3][#4]}{\newenvironment{#2}[#3]}{\tcolorbox[{#5}]}{\endtcolorbox}}
    \renewtcolorbox=\newtcolorbox
    \NewTColorBox(o m m m){\NewDocumentEnvironment{#2}{#3}{\tcolorbox[{#4}]}{\endtcolorbox}}
    \DeclareTColorBox=\NewTColorBox
    \newtcbox(o m O{0} o m){\IfValueTF{#4}{\newcommand#2[#3][#4]}{\newcommand#2[#3]}{\fbox}}
  `,
  setup(reader, options) {
    // These frames have none of the author's colours and shapes.
    if (!reader.packages.runsBeneathBinding) reader.preferRealKernel();
    if (DOCUMENTING.test(options.join())) addDocumentation(reader);
  },
}));
