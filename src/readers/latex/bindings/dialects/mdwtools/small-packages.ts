/** mdwtab, mdwlist, mdwmath, footnote, cmtt and doafter. */
import { isNamed, nameOf, other } from "../../../../../tex/tokens.js";
import { binding, choice, command, tex } from "../../../binding.js";
import { currentEnvironment } from "../../../kernel/environments.js";
import { addPartialRule, betweenRows } from "../../../kernel/tabular.js";

export const mdwtab = binding(() => ({
  requires: ["array", "footnote"],
  lengths: "tabextrasep arrayextrasep smarraycolsep smarrayextrasep",
  ignored: { m: "colset colpush showcol showpream", "": "colpop", o: "vline" },
  commands: {
    cline: betweenRows("m", (table, ranges) => ranges.list.forEach(({ name }) => addPartialRule(table, name))),
    vgap: betweenRows("o m", () => {}),
    hlx: betweenRows("m", (table, steps) => {
      for (const [step, ranges] of steps.raw.replace(/\[[^\]]*\]/g, "").matchAll(/h|c *\{([^}]*)\}/g)) {
        if (step === "h") table.addRule("light");
        else for (const range of ranges!.split(",")) addPartialRule(table, range);
      }
    }),
  },
  macros: tex`
    \tabular(O{c} m){\let\tab@after\relax\ifcsname tab@at@#1\endcsname\par\@nameuse{tab@at@#1}\noindent\let\tab@after\par\fi
      \@table@begin{#2}}
    \endtabular{\@table@end\tab@after}
    \tab@after{}
    \tab@at@L{\raggedright}
    \tab@at@C{\centering}
    \tab@at@R{\raggedleft}
    \tabpause{\noalign}
    \smarray{\array}
    \endsmarray{\endarray}
    \coldef(o m){\expandafter\def\csname NC@rewrite@\string#2\endcsname}
    \NC@rewrite@M#1{>{$}#1<{$}}
    \NC@rewrite@T#1{#1}
    \hlxdef#1{\def\tab@unused}
  `,
}));

export const mdwlist = binding(() => ({
  ignored: { m: "desclabelstyle desclabelwidth" },
  macros: tex`
    \basedescript#1{\trivlist\def\makelabel{\textbf}\defaultdesc#1\relax}
    \endbasedescript=\endlist
    \defaultdesc{}
    \pushlabel#1{#1}
    \nextlinelabel#1{#1}
    \multilinelabel#1{#1}
    \note(O{Note:}){\description\item[#1]}
    \endnote=\endlist
    \makecompactlist#1#2{\@namedef{#1}{\mdw@compact{#2}}\@namedef{end#1}{\@nameuse{end#2}}}
    \mdw@compact(m O{}){\@nameuse{#1}#2}
    \suspend(o m){\expandafter\xdef\csname mdw@resume@\IfValueTF{#1}{#1}{#2}\endcsname
      {\ifx\@enumctr\@undefined\else\noexpand\setcounter{\@enumctr}{\the\value{\@enumctr}}\fi}\end{#2}}
    \resume(o m O{}){\begin{#2}#3\csname mdw@resume@\IfValueTF{#1}{#1}{#2}\endcsname}
  `,
  setup: (reader) =>
    reader.runTex(tex`\makecompactlist{itemize*}{itemize}\makecompactlist{enumerate*}{enumerate}
    \makecompactlist{description*}{description}`),
}));

export const mdwmath = binding(() => ({
  macros: tex`
    \bitand{\mathbin\&}
    \bitor{\mathbin|}
    \dbland{\mathbin{\&\&}}
    \dblor{\mathbin{||}}
    \bbigg(o m m){\Bigg#3}
    \bbiggl(o m m){\Biggl#3}
    \bbiggr(o m m){\Biggr#3}
    \bbiggm(o m m){\Biggm#3}
  `,
}));

/** Notes get out of any box here, so only the environment forms are new. */
export const footnote = binding(() => ({
  ignored: { "": "savenotes endsavenotes spewnotes", "o m": "makesavenoteenv" },
  commands: {
    "fn@if@environment": choice(
      "m",
      (reader, name) => currentEnvironment(reader) === name.raw && reader.builder.frame.kind !== "footnote",
    ),
  },
  macros: tex`
    \fn@note=\footnote
    \fn@text=\footnotetext
    \footnote{\fn@if@environment{footnote}{\fn@open\fn@note}\fn@note}
    \footnotetext{\fn@if@environment{footnotetext}{\fn@open\fn@text}\fn@text}
    \fn@open(m o){\IfValueTF{#2}{#1[#2]}{#1}\bgroup}
    \endfootnote{\egroup}
    \endfootnotetext{\egroup}
  `,
}));

export const cmtt = binding(() => ({
  commands: {
    // Within it, \{ and the like are the characters themselves.
    mtt: command("m", (reader, { tokens }) =>
      reader.push(
        tex`\texttt{#1}`,
        tokens.map((token) =>
          isNamed(token) && /^[\\{}_^~'"`|&$%#]$/.test(nameOf(token)) ? other(nameOf(token)) : token,
        ),
      ),
    ),
  },
  macros: tex`
    \mttfamily=\ttfamily
    \textmtt=\texttt
  `,
}));

export const doafter = binding(() => ({
  macros: tex`
    \doafter#1#2{{#2}#1}
  `,
}));
