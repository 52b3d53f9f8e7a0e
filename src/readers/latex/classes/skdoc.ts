/** The skdoc class, which builds on ydoc. Its source is a LaTeX document that holds the code in `MacroCode`. */
import { stringTokens } from "../../../tex/tokens.js";
import { addCodeChunk } from "../packages/doc/macrocode.js";
import { definition } from "../packages/ydoc-code.js";
import { liveExample } from "../packages/ydoc-expl.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, environment, tex, type Definition } from "../reader/binding.js";
import { describeParagraph } from "../reader/described.js";
import type { LatexReader } from "../reader/reader.js";
import { mention } from "../reader/typed-characters.js";
import { readVerbatimBody } from "../reader/verbatim.js";

function describer(category: string): Definition {
  return command("m", (reader, names) => {
    for (const { text: name } of names.list) describeParagraph(reader, { name, category });
    reader.push(tex`\ignorespaces`);
  });
}

function namePackage(reader: LatexReader, options: Argument | undefined, name: Argument): void {
  const keys = options?.keys;
  reader.runTex(tex`\def\@package{#1}`, name.tokens);
  if (keys?.has("ctan")) reader.runTex(tex`\ctan{#1}`, (keys.get("ctan") ?? name).tokens);
  if (keys?.has("vcs")) reader.runTex(tex`\repository{#1}`, stringTokens(keys.get("vcs")?.raw ?? ""));
}

const markup = binding(() => ({
  ignored: { "o m": "DeclareFile", m: "SelfPreambleTo", "m m": "PreambleTo" },
  commands: {
    ...each("Option Options", () => describer("option")),
    BibEntry: describer("entry type"),
    Theme: describer("theme"),
    DescribeFile: describer("file"),
    package: command("o m", namePackage),
    "sk@name": mention(),
    "sk@command": mention("\\"),
  },
  environments: {
    ...each("macro macro* environment environment* option option* bibentry bibentry* theme theme*", (name) =>
      definition(name.replace("*", "")),
    ),
    example: liveExample,
    MacroCode: environment("m", (reader) => {
      const { lines, firstLine } = readVerbatimBody(reader.engine, ["MacroCode"]);
      addCodeChunk(reader, lines, firstLine);
    }),
  },
  macros: tex`
    \cs(s){\sk@command}
    \env(s){\sk@name}
    \opt(s){\sk@name}
    \pkg(s){\textsf}
    \file(s){\texttt}
    \thm(s){\textrm}
    \bib(s m){\texttt{@#2}}
    \WithValues(m){\texttt{#1}\@ifnextchar\AndDefault\space\par}
    \AndDefault(m){\texttt{(#1)}\par}
    \WithFields(o m){\texttt{#2\IfValueT{#1}{,#1}}\par}
    \Notice(m){(\emph{\textbf{Note:} #1})}
    \Warning(m){\begin{framed}\textbf{Warning:} #1\end{framed}}
    \LongWarning=\Warning
    \sk@change=\changes
    \changes(m m){\sk@change{v#1}{}{#2}}
    \Implementation{\@for@implementers}
    \Finale{\@for@users}
    \PrintLPPL{\@input{lppl.tex}}
    \ctan#1{\def\sk@ctan{\thanks{Available on \url{http://www.ctan.org/pkg/#1}.}}}
    \repository#1{\def\sk@repository{\thanks{Development version available on \url{#1}.}}}
    \email#1{\def\sk@email{\\\href{mailto:#1}{#1}}}
    \version#1{\def\@version{#1}\date{Version #1}}
    \theversion{v\@version}
    \thepackage{\textsf{\@package}}
    \thepkg{\thepackage}
    \@package{\jobname}
    \@version{}
    \@date{}
    \@title{The \textbf{\thepackage} package\csuse{sk@ctan}\csuse{sk@repository}}
    \sk@maketitle=\@maketitle
    \@maketitle{\appto\@author{\csuse{sk@email}}\sk@maketitle}
  `,
}));

export const skdoc = binding(() => ({
  requires: ["scrartcl.cls", "ydoc-code", "ydoc-desc", "xstring", "hologo", "csquotes", "framed", "verbatim"],
  parts: [markup],
  setup: (reader) =>
    reader.runTex(tex`\CodelineIndex\RecordChanges\IfFileExists{\jobname.sty}{\RequirePackage{\jobname}}{}`),
}));
