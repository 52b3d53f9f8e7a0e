/** Classes and styles in which the LaTeX team, the AMS and Heiko Oberdiek write manuals. */
import { readDelimited } from "../../../../tex/arguments.js";
import { other } from "../../../../tex/tokens.js";
import { Argument } from "../../argument.js";
import { binding, command, environment, tex } from "../../binding.js";
import { addCodeBlock, verbatimLines } from "../../kernel/verbatim-commands.js";
import { logo } from "../../kernel/symbols.js";
import { asPhrasing, commandName, placeholder } from "../../nodes.js";
import { shownLines } from "../../verbatim.js";
import { describeCommand, definitionEnvironment } from "../doc.js";
import { argumentBetween } from "../ltxdoc.js";
import { article, report } from "../standard-classes.js";

/** A boxed synopsis, one call a line. */
export const synopsis = environment(
  "",
  ({ builder }) => builder.openBlock("synopsis", (blocks) => ({ type: "syntax", children: asPhrasing(blocks) })),
  ({ builder }) => builder.close("synopsis"),
);

export const ltxguide = binding(() => ({
  requires: ["shortvrb"],
  parts: [article],
  commands: {
    m: command("m", (_, name) => placeholder(name.nodes)),
    arg: argumentBetween("{", "}"),
    oarg: argumentBetween("[", "]"),
    AmS: logo("AMS"),
  },
  environments: {
    "@decl": synopsis,
    verbatim: environment("", (reader) => {
      const typed = shownLines(reader.engine, verbatimLines(reader, "verbatim"));
      addCodeBlock(
        reader,
        typed.replace(/<<|>>|<([^<>\n]+)>/g, (match, name) => (name ? `⟨${name}⟩` : match.charAt(0))),
      );
    }),
  },
  macros: tex`
    \decl(o){\IfValueT{#1}{\NEWfeature{#1}}\@decl}
    \enddecl{\end@decl}
    \NEWfeature#1{\marginpar{New feature\\#1}}
    \NEWdescription#1{\marginpar{New description\\#1}}
    \URL=\texttt
    \clsguide{\LaTeXe{} for Class and Package Writers}
    \usrguide{\LaTeXe{} for Authors}
    \fntguide{\LaTeXe{} Font Selection}
    \cfgguide{Configuration options for \LaTeXe}
    \cyrguide{Cyrillic languages support in \LaTeX}
    \modguide{Modifying \LaTeX}
    \sourcecode{\LaTeX: the program}
    \LaTeXbook{\LaTeX: A Document Preparation System}
    \LaTeXcomp{The \LaTeX{} Companion}
    \LaTeXGcomp{The \LaTeX{} Graphics Companion}
    \LaTeXWcomp{The \LaTeX{} Web Companion}
    \babel{\textsf{babel}}
    \ctan{\textsc{ctan}}
    \NFSS{\textsf{NFSS}}
    \eg{e.g.,~}
    \ie{i.e.,~}
    \SLiTeX{\textsc{Sli}\TeX}
    \AmSLaTeX{\AmS-\LaTeX}
  `,
  setup: (reader) => reader.runTex(tex`\MakeShortVerb\|\c@tocdepth=2 `),
}));

const OPTION = { category: "option", areCommands: false };

export const amsdtx = binding(() => ({
  requires: ["url", "doc"],
  parts: [report],
  ignored: { m: "autoindex indexcs", "": "allowtthyphens cnbreak arrayargpatch 5" },
  commands: {
    cn: command("m", (_, name) => commandName(`\\${name.raw.trim().replace(/^\\(?=.)/, "")}`)),
    qc: command("m", (_, character) => commandName(character.raw.slice(-1))),
    "<": command("", (reader) => placeholder(new Argument(reader, readDelimited(reader.engine, [other(">")])).nodes)),
    AmS: logo("AMS"),
    DescribeOption: describeCommand(OPTION),
  },
  environments: { option: definitionEnvironment(OPTION) },
  macros: tex`
    \thesection{\arabic{section}}
    \@top@heading{\section*}
    \@bibliography@name{\refname}
    \cs=\cn
    \ncn=\cn
    \ntt{\normalfont\ttfamily}
    \bslchar{\@backslashchar}
    \lbracechar{\@charlb}
    \rbracechar{\@charrb}
    \embrace#1{\texttt{\{#1\}}}
    \cnm#1#2{\cn{#1}\embrace{#2}}
    \cnmm#1#2#3{\cnm{#1}{#2}\embrace{#3}}
    \cnom(m O{} m){\cn{#1}\texttt{[#2]}\embrace{#3}}
    \cls=\texttt
    \pkg=\texttt
    \opt=\texttt
    \env=\texttt
    \fn=\texttt
    \bst=\texttt
    \cnt=\texttt
    \fnt=\texttt
    \qq#1{\textquotedblleft#1\textquotedblright}
    \mdash{\textemdash}
    \ndash{\textendash}
    \qcat{\texttt @}
    \qcamp{\texttt\&}
    \qcbang{\texttt!}
    \cnat{\cn\@}
    \cnbang{\cn\!}
    \arg(m){\texttt{\##1}}
    \secref#1{\S\ref{#1}}
    \latex/{\LaTeX}
    \tex/{\TeX}
    \amslatex/{\AmS-\LaTeX}
    \amstex/{\AmS-\TeX}
    \bibtex/{\BibTeX}
    \makeindx/{MakeIndex}
    \xypic/{XY-pic}
    \Textures{\textit{Textures}}
    \errexa{\par\noindent\textit{Example}: }
    \errexpl{\par\noindent\textit{Explanation}: }
    \histnote{\quote\textit{Historical Note.} \ignorespaces}
    \endhistnote{\endquote}
    \ctab{\center\tabular}
    \endctab{\endtabular\endcenter}
    \hDocInput=\DocInput
    \@xp=\expandafter
    \@nx=\noexpand
  `,
  setup: (reader) => reader.runTex(tex`\CodelineNumbered\AtBeginDocument{\MakeShortVerb\|}`),
}));

export const holtxdoc = binding(() => ({
  requires: ["doc", "hyperref", "hologo", "array", "metalogo"],
  environments: { "@declcs": synopsis },
  macros: tex`
    \historyname{History}
    \StartHistory{\section{\historyname}}
    \HistVersion#1{\subsection*{[#1]}\addcontentsline{toc}{subsection}{[#1]}\def\HistLabel##1{{\def\@currentlabel{[#1]}\label{##1}}}}
    \History{\StartHistory\def\Version##1{\HistVersion{##1}\itemize}\let\endVersion\enditemize}
    \endHistory{}
    \URL#1#2{{\def\link{\href{#2}}#1}\footnote{Url: \url{#2}}}
    \NameEmail#1#2{\IfBlankTF{#1}{\href{mailto:#2}{\nolinkurl{#2}}}
      {#1\IfBlankF{#2}{\footnote{#1's email address: \href{mailto:#2}{\nolinkurl{#2}}}}}}
    \Package=\texttt
    \File=\texttt
    \Verb=\texttt
    \CS=\cs
    \bibpackage#1#2#3#4{\bibitem{#1}Package \xpackage{#1}, #2, #3.\IfBlankF{#4}{ #4}\par}
    \CTAN#1{\href{https://ctan.org/tex-archive/#1}{\nolinkurl{CTAN:#1}}}
    \CTANinstall#1{\href{https://mirrors.ctan.org/#1}{\nolinkurl{CTAN:#1}}}
    \CTANpkg#1{\href{https://ctan.org/pkg/#1}{\nolinkurl{CTAN:pkg/#1}}}
    \Newsgroup#1{\nolinkurl{news:#1}}
    \xnewsgroup#1{\nolinkurl{#1}}
    \xpackage=\textsf
    \xmodule=\textsf
    \xclass=\textsf
    \xoption=\textsf
    \xfile=\texttt
    \xext#1{\texttt{.#1}}
    \xemail#1{\textless\texttt{#1}\textgreater}
    \declcs#1{\def\M##1{\texttt\{\meta{##1}\texttt\}}\def\*{\unskip\,\texttt*}\@declcs\expandafter\SpecialUsageIndex\csname#1\endcsname\cs{#1}}
    \enddeclcs{\end@declcs\ignorespacesafterend}
    \plainTeX{\hologo{plainTeX}}
    \teTeX{\hologo{teTeX}}
    \mikTeX{\hologo{MiKTeX}}
    \iniTeX{\hologo{iniTeX}}
    \VTeX{\hologo{VTeX}}
    \MakeIndex{\textsl{MakeIndex}}
    \docstrip{\textsf{docstrip}}
  `,
  setup: (reader) =>
    reader.runTex(tex`\CodelineIndex\EnableCrossrefs
    \DoNotIndex{\begingroup,\endgroup,\bgroup,\egroup,\def,\edef,\xdef,\global,\long,\let,\expandafter,\noexpand,\string,\else,\fi,\or,\relax}`),
}));
