/** The ltxdockit class and package, and btxdockit. */
import { binding, command, each, tex } from "../../reader/binding.js";
import { placeholder } from "../../reader/nodes.js";
import { mention } from "../../reader/typed-characters.js";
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
