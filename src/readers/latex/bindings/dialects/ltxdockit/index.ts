/** The ltxdockit class and package, and btxdockit. */
import { END, other, stringTokens } from "../../../../../tex/tokens.js";
import type { Argument } from "../../../argument.js";
import { binding, command, each, tex } from "../../../binding.js";
import { link, placeholder, text } from "../../../nodes.js";
import type { LatexReader } from "../../../reader.js";
import { accept } from "../../../signature.js";
import { mention } from "../characters.js";
import { items } from "./items.js";

export const ltxdockitPackage = binding(() => ({
  requires: ["etoolbox", "listings", "color", "xspace", "ifpdf", "hyperref"],
  parts: [items],
  lengths: "marglistwidth marglistsep lstenvsep",
  commands: {
    ...each("cs cmd len", () => mention("\\")),
    ...each("env cnt opt", () => mention()),
    prm: command("m", (_, name) => (name.isEmpty ? [] : placeholder(name.nodes))),
    refs: command("m m m", (reader, singular, plural, labels) => {
      const { list } = labels;
      list.toReversed().forEach(({ tokens }, fromEnd) => {
        const before = fromEnd === list.length - 1 ? "~" : list.length === 2 ? " and " : ", ";
        reader.push(tex`{}${before}\ref{#1}`, tokens);
      });
      reader.push("#1", (list.length > 1 ? plural : singular).tokens);
    }),
  },
  macros: tex`
    \marglistfont{\sffamily}
    \margnotefont{\sffamily\small}
    \optionlistfont{\ttfamily}
    \ltxsyntaxfont{\ttfamily}
    \ltxsyntaxlabelfont{\bfseries}
    \changelogfont{}
    \changeloglabelfont{\bfseries}
    \verbatimfont{\ttfamily}
    \displayverbfont{\ttfamily}
    \spotcolor{\color{spot}}
    \defaultcolor{\color{black}}
    \mprm(m){\texttt{\{}\prm{#1}\texttt{\}}}
    \oprm(m){\texttt[\prm{#1}\texttt]}
    \kvopt(m m){\opt{#1}\texttt{=#2}}
    \keyval(){\prm{key}\texttt=\prm{value}\xspace}
    \file(m){{\verbatimfont#1}}
    \sty=\file
    \bin=\file
    \acr(m){\textsc{\MakeLowercase{#1}}}
    \*{\textasteriskcentered}
    \secref{\refs\S{\S\S}}
    \Secref=\secref
    \apxref{\refs{appendix}{appendices}}
    \Apxref{\refs{Appendix}{Appendices}}
    \tabref{\refs{table}{tables}}
    \Tabref{\refs{Table}{Tables}}
    \ltd@terms#1{\trivlist\def\makelabel##1{{#1##1}}}
    \marglist{\ltd@terms\marglistfont}
    \endmarglist=\endlist
    \keymarglist=\marglist
    \endkeymarglist=\endlist
    \valuelist(o){\ltd@terms\optionlistfont}
    \endvaluelist=\endlist
    \valuelist*{\ltd@terms\optionlistfont}
    \endvaluelist*=\endlist
    \argumentlist#1{\ltd@terms\displayverbfont}
    \endargumentlist=\endlist
    \changelog{\par\def\see##1{\dotfill\ref{##1}}}
    \endchangelog{\par}
    \release#1#2{\par\medskip\noindent{\changeloglabelfont#1\quad#2}\itemize}
    \endrelease{\enditemize}
  `,
  setup(reader) {
    reader.runTex(tex`\definecolor{spot}{rgb}{0,0.2,0.6}\definecolor{boxframe}{gray}{0.8}\definecolor{boxfill}{rgb}{0.95,0.95,0.99}
      \lstdefinestyle{plain}{escapechar=\#}\lstdefinestyle{ifthen}{}
      \lstdefinestyle{highlight}{moredelim=[is][\spotcolor]{<<}{>>}}
      \lstdefinestyle{latex}{language=TeX,moredelim=[is][\spotcolor]{<<}{>>}}
      \lstnewenvironment{ltxcode}[1][]{\lstset{style=latex}\lstset{##1}}{}
      \lstnewenvironment{ltxexample}[1][]{\lstset{style=latex}\lstset{##1}}{}`);
  },
}));

export const btxdockit = binding(() => ({
  requires: ["ltxdockit"],
  commands: { bibfield: mention(), bibtype: mention("@") },
  macros: tex`
    \fieldlist{\ltd@list\def\fielditem##1##2{\ltd@entry{field}{##1}{field (##2)}}
      \def\listitem##1##2{\ltd@entry{field}{##1}{list (##2)}}}
    \endfieldlist=\endlist
    \typelist{\ltd@list\def\typeitem##1{\ltd@entry{entry type}{@##1}{}}
      \def\reqitem{\btd@fields{Required}}\def\optitem{\btd@fields{Optional}}}
    \endtypelist=\endlist
    \btd@fields#1#2{\par\noindent#1 fields: {\let\texttt\bibfield\ltd@verblist{#2}}\par}
  `,
  setup: (reader) => reader.runTex(tex`\lstdefinestyle{bibtex}{moredelim=[is][\spotcolor]{<<}{>>}}`),
}));

const RCS_FIELDS = "file revision date time author state locker".split(" ");

function setRcsFields(reader: LatexReader, id: Argument): void {
  const values = /^\$Id: (.*)\$$/.exec(id.raw.trim())?.[1]?.trim().split(/\s+/) ?? [];
  values
    .slice(0, RCS_FIELDS.length)
    .forEach((value, index) => reader.setMacro(`rcs${RCS_FIELDS[index]}`, stringTokens(value), true));
  const [year, month, day] = (/^(\d{4})[/-](\d\d)[/-](\d\d)$/.exec(values[2] ?? "") ?? []).slice(1).map(stringTokens);
  if (year && month && day) reader.runTex(tex`\global\year=#1 \global\month=#2 \global\day=#3\relax`, year, month, day);
}

export const ltxdockit = binding(() => ({
  requires: ["scrartcl.cls", "multicol", "keyval", "ltxdockit"],
  ignored: { m: "AtBeginToc AtEndToc AtBeginLot AtEndLot" },
  commands: {
    titlepage: command("m", (reader, keys) => {
      for (const [key, value] of keys.pairs) reader.setMacro(`ltd@title@${key}`, value?.tokens ?? [], true);
    }),
    "ltd@title@facts": command("", (reader) => {
      const [version, date, summary] = ["revision", "date", "subtitle"].map((key) =>
        reader.quietly(() => reader.macroText(`ltd@title@${key}`)),
      );
      reader.meta.title ??= reader.quietly(() => reader.macroText("ltd@title@title"));
      if (version) reader.meta.version ??= version;
      if (date) reader.meta.date ??= date.replace(/^(\d{4})\/(\d\d)\//, "$1-$2-");
      if (summary) reader.meta.summary ??= summary;
    }),
    rcsid: command("m", setRcsFields),
    email: command("m", (_, { text: address }) => link(`mailto:${address}`, [text(address)])),
    "ltd@fnurl": command("m v", (reader, before, address) =>
      reader.push(tex`\footnote{#1\url{#2}}`, before.tokens, address.tokens),
    ),
    "ltd@quote@mark": command("", ({ engine, builder }) =>
      builder.print(accept(engine, (token) => token === other("="), true) === END ? '"' : "-"),
    ),
  },
  macros: tex`
    \titlefont{\bfseries}
    \printtitlepage{\ltd@title@facts\begingroup
      \def\@title{\ifdefvoid\ltd@title@url{\ltd@title@title}{\href{\ltd@title@url}{\ltd@title@title}}}
      \def\@subtitle{\csuse{ltd@title@subtitle}}
      \def\@author{\csuse{ltd@title@author}\ifdefvoid\ltd@title@email{}{\\\email\ltd@title@email}}
      \def\@date{\ifdefvoid\ltd@title@revision{}{Version \ltd@title@revision\\}\csuse{ltd@title@date}}
      \maketitle\endgroup}
    \ltd@title@title{}
    \fnurl(O{}){\ltd@fnurl{#1}}
    \rcsfile{[rcsfile]}
    \rcsrevision{[revision]}
    \rcsdate{[date]}
    \rcstime{[time]}
    \rcsstate{[state]}
    \rcsauthor{[author]}
    \rcslocker{[unlocked]}
    \rcstoday{\today}
    \tex(){TeX\xspace}
    \etex(){e-TeX\xspace}
    \pdftex(){pdf\tex}
    \xetex(){Xe\tex}
    \luatex(){Lua\tex}
    \latex(){LaTeX\xspace}
    \pdflatex(){pdf\latex}
    \xelatex(){Xe\latex}
    \lualatex(){Lua\latex}
    \bibtex(){BibTeX\xspace}
    \lppl(){LaTeX Project Public License\xspace}
    \pdf(){\acr{PDF}\xspace}
    \utf(){\acr{UTF}-8\xspace}
    \ie{i.\,e.,\xspace}
    \eg{e.\,g.,\xspace}
    \tablesetup{\footnotesize}
    \textln#1{#1}
    \ltd@hyphen@shorthand{\ifnum\catcode34=12 \catcode34=13 \begingroup\lccode126=34 \lowercase{\endgroup\let~}\ltd@quote@mark\fi}
    \labelenumii{\theenumii)}
  `,
  setup(reader, options) {
    reader.meta.paper = options.includes("letterpaper") ? "letter" : "a4";
    // The class makes "= a hyphen after which a word may still break.
    reader.runTex(tex`\setcounter{tocdepth}{2}\AtBeginDocument{\@ifpackageloaded{babel}{\ltd@hyphen@shorthand}{}}`);
  },
}));
