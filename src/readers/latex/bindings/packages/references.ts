/** Packages for cross-references, citations and indexes. */
import type { Phrasing } from "../../../../document/tree.js";
import { binding, command, each, perDocument, tex } from "../../binding.js";
import { citation, printBibliography } from "../../kernel/bibliography.js";
import { labelOf } from "../../kernel/references.js";
import { reference, text } from "../../nodes.js";

export const varioref = binding(() => ({
  ignored: { "m m": "labelformat", "": "vrefwarning vrefshowerrors" },
  macros: tex`
    \vref(s o m){\ref{#3}}
    \Vref=\vref
    \vpageref(s o o m){on page~\pageref{#4}}
    \fullref(m){\ref{#1} on page~\pageref{#1}}
    \vrefrange(o m m){\ref{#2} to~\ref{#3}}
  `,
}));

export const cleveref = binding(() => ({
  ignored: { "m m m": "crefname Crefname", "m m": "crefformat Crefformat crefalias creflabelformat" },
  commands: each("cref Cref zcref", () =>
    command("s o m", (reader, _star, _options, labels) =>
      labels.list.flatMap((label, index, all): Phrasing[] => {
        const joint = index === 0 ? [] : [text(index === all.length - 1 ? " and " : ", ")];
        return [...joint, reference(labelOf(reader, label), "named")];
      }),
    ),
  ),
  macros: tex`
    \cpageref(m){page~\pageref{#1}}
    \Cpageref(m){Page~\pageref{#1}}
    \crefrange(m m){\cref{#1} to~\ref{#2}}
    \labelcref=\ref
  `,
}));

export const refstyle = binding(() => ({
  ignored: { "m m": "newref" },
  macros: tex`
    \secref(s o m){\S\ref{sec:#3}}
    \Secref(s o m){Section~\ref{sec:#3}}
    \figref(s o m){figure~\ref{fig:#3}}
    \Figref(s o m){Figure~\ref{fig:#3}}
    \tabref(s o m){table~\ref{tab:#3}}
    \Tabref(s o m){Table~\ref{tab:#3}}
    \seclabel#1{\label{sec:#1}}
    \figlabel#1{\label{fig:#1}}
    \tablabel#1{\label{tab:#1}}
  `,
}));

const resources = perDocument<string[]>(() => []);
const CITE_COMMANDS =
  "citep citet citealp citealt citeauthor citeyear citenum Citep Citet parencite textcite autocite footcite fullcite citetitle Cite Textcite Parencite supercite";

export const natbib = binding(() => ({
  switches: "NAT@super NAT@numbers",
  lengths: "bibsep bibhang bibitemsep",
  ignored: { m: "setcitestyle citestyle", "o m m m m m m": "bibpunct" },
  commands: each(CITE_COMMANDS, () =>
    command("s o o m", (reader, _star, first, second, keys) =>
      citation(reader, keys, second ?? first, second && first),
    ),
  ),
  macros: tex`
    \bibfont{}
    \natexlab#1{#1}
  `,
}));

export const biblatex = binding(() => ({
  requires: ["etoolbox", "keyval", "url", "ifthen"],
  parts: [natbib],
  ignored: {
    "o m": "ExecuteBibliographyOptions",
    "s o m m": "DeclareFieldFormat",
    "m m": "DefineBibliographyStrings",
    "m o m": "defbibheading",
    m: "AtEveryBibitem AtBeginBibliography",
  },
  commands: {
    ...each("addbibresource bibliography", () =>
      command("o m", (reader, _options, names) => void resources(reader).push(...names.list.map(({ name }) => name))),
    ),
    printbibliography: command("o", (reader) => printBibliography(reader, resources(reader))),
  },
}));

export const makeidx = binding(() => ({
  ignored: { o: "makeindex", m: "indexsetup", "o m": "indexprologue" },
  macros: tex`
    \printindex(o){\@top@heading{\indexname}\@the@index}
    \see#1#2{\emph{\seename} #1}
    \seealso#1#2{\emph{\alsoname} #1}
    \seename{see}
    \alsoname{see also}
  `,
}));
