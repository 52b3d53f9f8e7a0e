/** The nlctdoc class. */
import { plainText } from "../../../document/text.js";
import type { IndexEntry, Phrasing } from "../../../document/tree.js";
import { braced, controlSequence } from "../../../tex/tokens.js";
import { argumentBetween } from "../kernel/synopsis.js";
import { framedBlock } from "../packages/framed.js";
import type { Argument } from "../reader/argument.js";
import { binding, blockEnvironment, command, tex, type Definition } from "../reader/binding.js";
import { install } from "../reader/install.js";
import { division, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

function entry(...terms: Phrasing[][]): IndexEntry {
  const path = terms
    .filter((term) => term.length > 0)
    .map((term) => ({ sortKey: plainText(term).replace(/^\\/, ""), term }));
  return { type: "indexEntry", role: "use", path };
}

function inFormat(reader: LatexReader, format: string, argument: Argument | undefined): Phrasing[] {
  return argument ? reader.phrasing([controlSequence(format), ...braced(argument.tokens)]) : [];
}

/** `\sty{name}` prints a name in the format `\styfmt` and indexes it; `\isty{name}` only indexes it. */
function nameCommands(name: string, format: string, suffix = ""): Record<string, Definition> {
  const indexed = (reader: LatexReader, argument: Argument): IndexEntry =>
    entry([...inFormat(reader, format, argument), ...(suffix ? [text(` ${suffix}`)] : [])]);
  return {
    [name]: command("s m", (reader, _star, argument) => [
      ...inFormat(reader, format, argument),
      indexed(reader, argument),
    ]),
    [`i${name}`]: command("s m", (reader, _star, argument) => indexed(reader, argument)),
  };
}

/** `\pkgopt[value]{option}`, `\pkgoptval{value}{option}` and their forms for the index alone. */
function optionCommands(name: string, group: string): Record<string, Definition> {
  const set = (reader: LatexReader, argument: Argument | undefined): Phrasing[] =>
    inFormat(reader, `${name}fmt`, argument);
  const indexed = (reader: LatexReader, value: Argument | undefined, option: Argument): IndexEntry =>
    entry([text(group)], set(reader, option), set(reader, value));
  const shown = command("s t+ o m", (reader, _star, _plus, value, option) => [
    ...set(reader, option),
    ...(value && !value.isEmpty ? [text("="), ...set(reader, value)] : []),
    indexed(reader, value, option),
  ]);
  const hidden = command("s t+ o m", (reader, _star, _plus, value, option) => indexed(reader, value, option));
  return {
    [name]: shown,
    [`deprecated${name}`]: shown,
    [`i${name}`]: hidden,
    [`ideprecated${name}`]: hidden,
    [`${name}val`]: command("s t+ m m", (reader, _star, _plus, value, option) => [
      ...set(reader, value),
      indexed(reader, value, option),
    ]),
  };
}

const markup = binding(() => ({
  requires: ["xcolor", "etoolbox", "doc", "dox"],
  counters: "example",
  switches: "widecs wbprompt",
  ignored: { "": "toTop listofexamples doidxmarker", "o o": "importantpar" },
  commands: {
    marg: argumentBetween("{", "}"),
    oarg: argumentBetween("[", "]"),
    parg: argumentBetween("(", ")"),
    ...nameCommands("sty", "styfmt", "package"),
    ...nameCommands("cls", "clsfmt", "class"),
    ...nameCommands("env", "envfmt", "(environment)"),
    ...nameCommands("ctr", "ctrfmt", "(counter)"),
    ...nameCommands("bool", "boolfmt", "(boolean variable)"),
    ...nameCommands("bst", "bstfmt", "bibliography style"),
    ...nameCommands("app", "appfmt"),
    ...nameCommands("filetype", "filetypefmt", "(file type)"),
    ...nameCommands("term", "@firstofone"),
    ...optionCommands("pkgopt", "package options"),
    ...optionCommands("clsopt", "class options"),
    icsopt: command("s t+ m m", (reader, _star, _plus, name, option) =>
      entry([...inFormat(reader, "cs", name), text(" options")], inFormat(reader, "csoptfmt", option)),
    ),
  },
  environments: {
    "nlct@frame": framedBlock,
    important: blockEnvironment("", () => (blocks) => division("note", blocks)),
  },
  macros: tex`
    \definition(O{}){\nlct@frame#1\ttfamily}
    \enddefinition{\endnlct@frame}
    \labelledbox#1{\def\nlct@label{#1}\nlct@frame}
    \endlabelledbox{\endnlct@frame{\footnotesize\nlct@label\par}}
    \display{\quote\obeylines}
    \enddisplay{\endquote}
    \prompt{\quote\ttfamily\obeylines}
    \endprompt{\endquote}
    \example#1#2{\par\medskip\refstepcounter{example}\label{#2}\noindent\textbf{Example \theexample\ (#1)}\par\noindent}
    \endexample{\par\medskip}
    \examplename{example}
    \styfmt=\textsf
    \clsfmt=\textsf
    \envfmt=\textsf
    \ctrfmt=\textsf
    \boolfmt=\textsf
    \bstfmt=\textsf
    \pkgoptfmt=\textsf
    \clsoptfmt=\textsf
    \csoptfmt=\textsf
    \menu=\textsf
    \appfmt=\texttt
    \filetypefmt=\texttt
    \idxmarkedfont#1{#1}
    \idxmarker{\textsuperscript\textdagger}
    \submenu#1{\,$\to$\,\menu{#1}}
    \mgroup(m){\texttt{\{#1\}}}
    \qt#1{\textquotedblleft#1\textquotedblright}
    \termdef(m){\emph{#1}\iterm{#1}}
    \ics(s m){\cs{#2}}
    \csmeta(s m m m){\cs{#2}\meta{#3}\texttt{#4}}
    \csmetameta(s m m m m m){\cs{#2}\meta{#3}\texttt{#4}\meta{#5}\texttt{#6}}
    \csopt(s m m){\csoptfmt{#3}\icsopt{#2}{#3}}
    \dequals{\texttt=}
    \dcomma{\texttt,}
    \dhyphen{\texttt-}
    \tableref#1{table~\ref{#1}}
    \Tableref#1{Table~\ref{#1}}
    \sectionref#1{Section~\ref{#1}}
    \xrsectionref#1#2#3{#3}
    \urlref#1#2{\url{#1}}
    \urlfootref#1#2{#2\footnote{\url{#1}}}
    \ctandoc#1{\urlfootref{http://ctan.org/pkg/#1}{\sty{#1} documentation}}
    \docref#1#2{#1 (\href{#2.pdf}{#2.pdf})}
    \altdocref#1#2#3{\docref{#1}{#2}}
    \qtdocref#1{\docref{\qt{#1}}}
    \nlctdocmargin=\marginpar
  `,
  setup: (reader) => reader.runTex(tex`\RecordChanges\PageIndex\CodelineNumbered`),
}));

export const nlctdoc = binding(() => ({
  setup(reader, options) {
    reader.packages.load(
      options.includes("report") || options.includes("book") ? "scrreprt.cls" : "scrartcl.cls",
      options,
    );
    install(reader, markup());
  },
}));
