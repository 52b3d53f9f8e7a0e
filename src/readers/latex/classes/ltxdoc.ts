import { hasCategory, NAMED, trimSpaces } from "../../../tex/tokens.js";
import { argumentBetween } from "../kernel/synopsis.js";
import { addCodeBlock, verbatimLines } from "../kernel/verbatim-commands.js";
import { defineEnvironments } from "../packages/doc/elements.js";
import { addCodeChunk } from "../packages/doc/macrocode.js";
import { binding, command, environment, tex } from "../reader/binding.js";
import { commandName } from "../reader/nodes.js";
import { shownLines, sourceOf } from "../reader/verbatim.js";

const CODE_IN_OLD_COMMENTS = /^% {4}\\begin\{macrocode\}\n([^]*?)^% {4}\\end\{macrocode\}\n?/m;

export const ltxdoc = binding(() => ({
  requires: ["article.cls", "doc"],
  ignored: { "m m": "task" },
  commands: {
    cmd: command("m", (reader, name) => {
      const rest = trimSpaces(name.tokens).slice(1);
      if (!hasCategory(rest, NAMED)) return commandName(name.raw.trim());
      reader.push(tex`\texttt{#1}`, rest);
      return commandName(sourceOf(trimSpaces(name.tokens).slice(0, 1)));
    }),
    marg: argumentBetween("{", "}"),
    oarg: argumentBetween("[", "]"),
    parg: argumentBetween("(", ")"),
  },
  environments: {
    oldcomments: environment("", (reader) => {
      const { line } = reader.engine.place;
      const parts = `${verbatimLines(reader, "oldcomments").join("\n")}\n`.split(CODE_IN_OLD_COMMENTS);
      reader.runTex(
        tex`\par\noindent\textit{Historical \LaTeX\,2.09 comments (not necessarily accurate any more):}\par`,
      );
      parts.forEach((part, index) => {
        const lines = part.trimEnd().split("\n");
        if (index % 2 === 1) addCodeChunk(reader, lines, line);
        else addCodeBlock(reader, shownLines(reader.engine, lines));
      });
      reader.runTex(tex`\noindent\textit{End of historical \LaTeX\,2.09 comments.}\par`);
    }),
  },
  macros: tex`
    \partname{File}
    \DocInclude#1{\clearpage\docincludeaux\IfFileExists{#1.fdd}{\def\currentfile{#1.fdd}}{\def\currentfile{#1.dtx}}
      \part{\currentfile}\begingroup\let\PrintIndex\relax\let\PrintChanges\relax\DocInput{\currentfile}\endgroup\clearpage}
    \docincludeaux{\gdef\thepart{\aalph{part}}\gdef\filesep{\thepart-}}
    \aalph#1{\ifnum\value{#1}>26 \@Alph{\numexpr\value{#1}-26\relax}\else\alph{#1}\fi}
    \filesep{}
    \MaintainedBy#1{\gdef\@maintainedby{#1}}
    \@maintainedby{}
    \MaintainedByLaTeXTeam#1{\MaintainedBy{This file is maintained by the \LaTeX{} Project team.\\
      Bug reports can be opened (category \texttt{#1}) at\\\url{https://latex-project.org/bugs.html}.}}
    \@plain@maketitle=\@maketitle
    \@maketitle{\@plain@maketitle\ifx\@maintainedby\@empty\else
      \begin{center}\fbox{\begin{tabular}{l}\@maintainedby\end{tabular}}\end{center}\fi}
  `,
  setup(reader, options, overReal) {
    if (options.includes("doc2")) defineEnvironments(reader, true);
    reader.runTex(tex`\CodelineNumbered\DisableCrossrefs\@addtoreset{CodelineNo}{part}\textwidth=355pt\relax
      \AtBeginDocument{\MakeShortVerb\|\providecommand\LuaTeX{Lua\TeX}\providecommand\cls{\textsf}
        \providecommand\pkg{\textsf}\providecommand\enquote[1]{\textquotedblleft##1\textquotedblright}}`);
    if (!options.includes("nocfg") && !overReal && reader.files.locate("ltxdoc.cfg", true))
      reader.packages.load("ltxdoc.cfg", []);
  },
}));
