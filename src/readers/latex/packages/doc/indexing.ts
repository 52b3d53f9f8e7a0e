/** doc's commands for the index. */
import type { Index, Locator } from "../../../../document/tree.js";
import { indexEntry, readEntry, tryFormat } from "../../kernel/indexing.js";
import { binding, command, each, tex } from "../../reader/binding.js";
import { counterValue, setCounter } from "../../reader/counters.js";
import type { LatexReader } from "../../reader/reader.js";
import { excludeFromIndex, specialEscape } from "./code-index.js";
import { isRedefined, markAsStock } from "./hooks.js";
import { codeState, currentLine } from "./macrocode.js";
import { readNames } from "./names.js";

/** With this many, the writer may choose fewer for long names. */
const COLUMNS = 3;
const FORMATS: [string, Locator["role"]][] = [
  ["usage", "description"],
  ["main", "definition"],
];

function addIndex(reader: LatexReader): void {
  const columns = counterValue(reader, "IndexColumns");
  const index: Index = { type: "index", byModule: codeState(reader).expl3 };
  if (reader.isOn("@doc@by@page")) index.byPage = true;
  if (columns !== COLUMNS && columns > 0 && columns <= 10) index.columns = columns;
  for (const [name, role] of FORMATS) {
    const format = isRedefined(reader, name) && tryFormat(reader, name).format;
    if (format) (index.formats ??= {})[role] = format;
  }
  reader.builder.block(index);
}

export const docIndexing = binding(() => ({
  counters: "IndexColumns",
  switches: "scan@allowed @doc@indexed @doc@by@page",
  commands: {
    DoNotIndex: command("", (reader) => excludeFromIndex(reader, readNames(reader, true))),
    SpecialEscapechar: command("m", (reader, { raw }) => void (specialEscape(reader).character = raw.trim().slice(-1))),
    ...each("special@index codeline@wrindex", () =>
      command("", (reader) => {
        const entry = indexEntry(reader, readEntry(reader));
        const line = currentLine(reader);
        return entry && line !== undefined ? { ...entry, line } : entry;
      }),
    ),
    "@the@index": command("", addIndex),
  },
  macros: tex`
    \EnableCrossrefs{\scan@allowedtrue\def\DisableCrossrefs{}}
    \DisableCrossrefs{\scan@allowedfalse}
    \CodelineNumbered{\codeline@indextrue}
    \CodelineIndex{\codeline@indextrue\@doc@indexedtrue\@doc@by@pagefalse}
    \PageIndex{\codeline@indexfalse\@doc@indexedtrue\@doc@by@pagetrue}
    \makeindex{\@doc@indexedtrue}
    \IndexPrologue#1{\def\index@prologue{#1}}
    \index@prologue{\@top@heading{\indexname}Italic numbers lead to descriptions, underlined ones to definitions, and the others to uses.}
    \PrintIndex{\if@doc@indexed\par\index@prologue\@the@index\fi\global\let\PrintIndex\@empty}
    \actualchar{=}
    \quotechar{!}
    \levelchar{>}
    \encapchar{|}
    \verbatimchar{+}
    \SortIndex#1#2{\ifdoc@noindex\else\index{#1\actualchar#2}\fi}
    \main#1{\underline{#1}}
    \usage#1{\textit{#1}}
    \code#1{#1}
    \pfill{\dotfill}
    \efill{\hfill}
  `,
  defaults: tex`
    \@SpecialIndexHelper@#1#2\@nil{\xdef\@gtempa{\expandafter\@gobble\string#1#2}}
  `,
  setup(reader) {
    markAsStock(reader, ["main", "usage"]);
    setCounter(reader, "IndexColumns", COLUMNS);
    reader.runTex(tex`\scan@allowedtrue`);
  },
}));
