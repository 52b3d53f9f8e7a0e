/** The cnltx-doc class. */
import { plainText } from "../../../document/text.js";
import type { Phrasing } from "../../../document/tree.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { stringTokens } from "../../../tex/tokens.js";
import { currentEnvironment } from "../kernel/environments.js";
import { addEntry, extendHead, headword, itemList } from "../kernel/synopsis.js";
import { addCodeBlock } from "../kernel/verbatim-commands.js";
import { optionsOnLine } from "../packages/listings/options.js";
import { addDemonstration } from "../packages/sverb.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, environment, tex, type Environment } from "../reader/binding.js";
import { install } from "../reader/install.js";
import { fileInfo } from "../reader/meta.js";
import { placeholder, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { mention } from "../reader/typed-characters.js";
import { readVerbatimBody, shownLines } from "../reader/verbatim.js";

const TITLE_KEYS = new Set(["title", "subtitle", "date", "version", "info", "url", "email", "abstract"]);

function nameSubject(reader: LatexReader, name: Argument, ending: string): void {
  reader.runTex(tex`\gdef\cnltx@name{#1}\ifcsdef{#1}{}{\csgdef{#1}{\cnltxpackagenameformat{#1}}}`, name.tokens);
  const [, ...facts] =
    /^(\S+) (\S+) (.*)/.exec(reader.quietly(() => reader.textOf(fileInfo(reader, name.name + ending)))) ?? [];
  facts.forEach((fact, index) =>
    reader.setMacro(`cnltx@${["date", "version", "info"][index]}`, stringTokens(fact), true),
  );
}

function configure(reader: LatexReader, keys: Argument): void {
  for (const [key, value] of keys.pairs) {
    if (!value) continue;
    if (TITLE_KEYS.has(key)) reader.setMacro(`cnltx@${key}`, value.tokens, true);
    else if (key === "package" || key === "class" || key === "name")
      nameSubject(reader, value, key === "class" ? ".cls" : ".sty");
    else if (key === "authors") {
      const authors = value.list.map(({ raw }) => raw.replace(/\[(.*)\]/, tex`\thanks{\email{$1}}`));
      reader.setMacro("@author", tokenize(authors.join("\\and ")), true);
    }
  }
}

function sourceEnvironment(showsResult: boolean): Environment {
  return environment("", (reader) => {
    const codeOnly = optionsOnLine(reader)?.keys.has("code-only");
    const body = readVerbatimBody(reader.engine, [currentEnvironment(reader)]);
    // Bodies are indented by two columns, which the class takes off.
    const lines = body.lines.map((line) => line.replace(/^ {1,2}/, ""));
    if (showsResult && !codeOnly) addDemonstration(reader, { ...body, lines });
    else addCodeBlock(reader, shownLines(reader.engine, lines), { lang: "latex" });
  });
}

const markup = binding(() => ({
  requires: [
    "etoolbox",
    "xcolor",
    "hyperref",
    "listings",
    "hologo",
    "ulem",
    "makeidx",
    "xspace",
    "amstext",
    "babel",
    "biblatex",
  ],
  ignored: { "": "expandable unexpandable" },
  commands: {
    setcnltx: command("m", configure),
    visualizespaces: command("m", (_, spaced) => text(spaced.raw.replaceAll(" ", "␣"))),
    "cnltx@command": mention("\\"),
    "cnltx@mention": mention(),
    // A category, a name, and what stands before and after the name.
    "cnltx@entry": command("m m m m", (reader, category, name, before, after) => {
      const shown = plainText(reader.phrasing([...tokenize("\\ttfamily"), ...name.tokens]));
      const synopsis: Phrasing[] = [...before.nodes, headword(shown), ...after.nodes];
      addEntry(reader, { name: { name: shown, category: category.name }, synopsis });
    }),
    "cnltx@remark": command("m", (reader, remark) =>
      extendHead(reader, [{ type: "space", em: 2, fill: true }, ...remark.nodes]),
    ),
    newsourcecodeenv: command("o m", (reader, options, { name }) =>
      install(reader, { environments: { [name]: sourceEnvironment(!options?.keys.has("code-only")) } }),
    ),
  },
  environments: {
    cnltxlist: itemList,
    example: sourceEnvironment(true),
    sidebyside: sourceEnvironment(true),
    sourcecode: sourceEnvironment(false),
  },
  macros: tex`
    \commands{\cnltxlist\let\command\cnltx@command@item}
    \endcommands=\endlist
    \environments{\cnltxlist\let\environment\cnltx@environment@item}
    \endenvironments=\endlist
    \options{\cnltxlist\let\opt\cnltx@opt\let\keyval\cnltx@keyval\let\keylit\cnltx@keylit\let\keychoice\cnltx@keychoice
      \let\keybool\cnltx@keybool}
    \endoptions=\endlist
    \cnltx@command@item(s m O{}){\cnltx@entry{macro}{\textbackslash#2}{}{#3}}
    \cnltx@environment@item(s m O{}){\cnltx@entry{environment}{#2}{\code{\textbackslash begin\{}}{\code\}#3}}
    \cnltx@opt(s t- m){\cnltx@entry{option}{#3}{}{}}
    \cnltx@keyval(s t- m m){\cnltx@entry{option}{#3}{}{\code{\ = }\IfBooleanTF{#2}\meta\marg{#4}}}
    \cnltx@keylit(s t- m m){\cnltx@entry{option}{#3}{}{\code{\ = }\IfBooleanTF{#2}\code\Marg{#4}}}
    \cnltx@keychoice(s t- m m){\cnltx@entry{option}{#3}{}{\code{\ = }\choices{#4}}}
    \cnltx@keybool(s t- m){\cnltx@keychoice{#3}{\default{true},false}}
    \Default(s t! g){\cnltx@remark{\IfValueTF{#3}{Default: \code{#3}}{\IfBooleanTF{#2}{(required)}{(initially empty)}}}}
    \Module(s t! m){\cnltx@remark{\module{#3}}}
    \codefont{\ttfamily}
    \code(m){{\codefont#1}}
    \verbcode=\lstinline
    \cs(s){\cnltx@command}
    \env(s){\cnltx@mention}
    \option(s){\cnltx@mention}
    \module(s){\code}
    \counter(s){\code}
    \boolean(s){\code}
    \csidx#1{}
    \beginenv(s){\code{\textbackslash begin}\IfBooleanF{#1}\Marg}
    \endenv(s){\code{\textbackslash end}\IfBooleanF{#1}\Marg}
    \key(s t- m m){\option{#3}\code{\ = }\IfBooleanTF{#2}\meta\marg{#4}}
    \keyis(s t- m m){\option{#3}\code{\ = }\IfBooleanTF{#2}\code\Marg{#4}}
    \choicekey(s m m){\option{#2}\code{\ = }\choices{#3}}
    \boolkey(s m){\choicekey{#2}{\default{true},false}}
    \choices(m){{\def\cnltx@bar{\def\cnltx@bar{\textbar}}\def\do##1{\cnltx@bar\code{##1}}\docsvlist{#1}}}
    \default(m){\underline{#1}}
    \newarg(O{\meta} m m m){\def#2##1{\code{#3}#1{##1}\code{#4}}}
    \marg(m){\code\{\meta{#1}\code\}}
    \Marg(m){\code{\{#1\}}}
    \oarg(m){\code[\meta{#1}\code]}
    \Oarg(m){\code{[#1]}}
    \darg(m){\code(\meta{#1}\code)}
    \Darg(m){\code{(#1)}}
    \sarg{\code*}
    \parg{\code+}
    \pkg(s m){\textsf{#2}}
    \cls=\pkg
    \bnd=\pkg
    \cnltxpackagenameformat=\textsc
    \newpackagename#1#2{\def#1{\cnltxpackagenameformat{#2}}}
    \name(s o m){\IfValueT{#2}{#2 }#3}
    \newname(m o m){\def#1{\IfValueT{#2}{#2 }#3}}
    \cnltxacronym#1#2{\textsc{#2}}
    \cnltxlatin=\textit
    \newabbr(s m m){\def#2{#3\IfBooleanF{#1}{\@ifnextchar.{}.}\xspace}}
    \renewabbr=\newabbr
    \defabbr=\newabbr
    \lppl{\textsc{lppl}}
    \LPPL{\LaTeX{} Project Public License}
    \ctan{\textsc{ctan}}
    \CTAN{Comprehensive \TeX\ Archive Network}
    \license(s O{maintained}){Permission is granted to copy, distribute and/or modify this software under the terms of the \LPPL\ (\lppl),{}
      { }version 1.3 or later (\url{http://www.latex-project.org/lppl.txt}). The software has the status \textquotedblleft#2.\textquotedblright
      \IfBooleanF{#1}\par}
    \email(m){\href{mailto:#1}{\texttt{#1}}}
    \website(m){\href{http://#1/}{\texttt{#1}}}
    \securewebsite(m){\href{https://#1/}{\texttt{#1}}}
    \CTANurl(O{macros/latex/contrib} m){on \ctan\ as \texttt{#2}: \url{http://mirrors.ctan.org/#1/#2/}}
    \needpackage(O{macros/latex/contrib} m){\pkg{#2}\footnote{\CTANurl[#1]{#2}}}
    \needclass=\needpackage
    \cnltx@version@note=\marginpar
    \sinceversion(m){\marginpar{Introduced in version~#1}}
    \changedversion(m){\marginpar{Changed in version~#1}}
    \textsu=\textsuperscript
    \newnote(s m O{0} o m){\IfValueTF{#4}{\newcommand#2[#3][#4]}{\newcommand#2[#3]}{\marginpar{#5}}}
    \expandablesymbol{\textasteriskcentered}
    \unexpandablesymbol{\textasteriskcentered}
    \visiblespace{\textvisiblespace}
    \cnltxquote(O{}){\def\cnltx@source{#1}\quote}
    \endcnltxquote{\ifdefempty\cnltx@source{}{\hfill\emph{\cnltx@source}}\endquote}
    \inputsourcecode(o m){\lstinputlisting{#2}}
    \implementation=\inputsourcecode
    \cnltx@make@title{\ifdef\cnltx@name{\title{\ifdef\cnltx@title\cnltx@title\cnltx@name}
      \subtitle{\ifdef\cnltx@subtitle{\cnltx@subtitle\\}{}\csuse{cnltx@info}}\date{\csuse{cnltx@version}\quad\csuse{cnltx@date}
      \ifdef\cnltx@url{\\\expandafter\url\expandafter{\cnltx@url}}{}\ifdef\cnltx@email{\\\email\cnltx@email}{}}
      \maketitle\ifdef\cnltx@abstract{\begin{quote}\cnltx@abstract\end{quote}}{}\tableofcontents}{}}
  `,
}));

export const cnltxDoc = binding(() => ({
  requires: ["scrartcl.cls"],
  parts: [markup],
  commands: { meta: command("m", (_, name) => placeholder(name.nodes)) },
  setup(reader, options) {
    reader.runTex(tex`\definecolor{cnltx}{gray}{0}\newabbr\ie{i.\,e}\newabbr\eg{e.\,g}\newabbr\cf{cf}\newabbr\etc{etc}\newabbr\vs{vs}
      \AfterEndPreamble{\cnltx@make@title}`);
    if (options.includes("add-index") || options.includes("load-preamble+"))
      reader.runTex(tex`\AtEndDocument{\printindex}`);
  },
}));
