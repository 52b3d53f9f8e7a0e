/** amsmath and the packages round it. */
import { binding, command, each, tex } from "../../binding.js";
import { textCommand } from "../../kernel/fonts.js";
import { mathDisplay, mathMatrix, retag } from "../../kernel/math-displays.js";
import { AMS_SYMBOLS } from "../../kernel/math-names.js";
import { mathCommand, mathSymbol } from "../../kernel/mathematics.js";
import { logo } from "../../kernel/symbols.js";
import { readEnvironmentBody } from "../../signature.js";

export const amssymb = binding(() => ({
  commands: { ...each(AMS_SYMBOLS, mathSymbol), ...each("mathbb mathfrak mathscr", (name) => mathCommand("m", name)) },
}));

export const amsmath = binding(() => ({
  parts: [amssymb],
  counters: "MaxMatrixCols parentequation",
  counts: "@eqpen",
  lengths: "ex@ multlinegap multlinetaggap mintagsep",
  ignored: { o: "allowdisplaybreaks displaybreak", "": "nobreakdash", m: "raisetag leftroot uproot mspace" },
  commands: {
    text: textCommand({}),
    AmS: logo("AMS"),
    ...each("dfrac tfrac binom dbinom tbinom overset underset", (name) => mathCommand("m m", name)),
    ...each(
      "boldsymbol pmb boxed mod pod dddot ddddot overleftrightarrow underleftarrow underrightarrow underleftrightarrow",
      (name) => mathCommand("m", name),
    ),
    ...each("xrightarrow xleftarrow", (name) => mathCommand("o m", name)),
    "@operatorname": mathCommand("m", "operatorname"),
    "@operatorname@limits": mathCommand("m", "operatorname*"),
    "collect@body": command("m", (reader, action) =>
      reader.push("#1{#2}", action.tokens, readEnvironmentBody(reader.engine)),
    ),
    tag: command("s m", (reader, _star, tag) => retag(reader, tag.text)),
  },
  environments: {
    "equation*": mathDisplay("none"),
    ...each("align flalign", () => mathDisplay("rows", "align*")),
    ...each("align* flalign*", () => mathDisplay("none", "align*")),
    ...each("alignat xalignat", () => mathDisplay("rows", "align*", "m")),
    ...each("alignat* xalignat* xxalignat", () => mathDisplay("none", "align*", "m")),
    gather: mathDisplay("rows", "gather*"),
    multline: mathDisplay("once", "gather*"),
    ...each("gather* multline*", () => mathDisplay("none", "gather*")),
    ...each("matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix cases", (name) => mathMatrix(name)),
    ...each("aligned gathered", (name) => mathMatrix(name, "o")),
    split: mathMatrix("aligned"),
    alignedat: mathMatrix("aligned", "o m"),
    subarray: mathMatrix("smallmatrix", "o m"),
  },
  macros: tex`
    \notag=\nonumber
    \eqref(m){\textup{(\ref{#1})}}
    \operatorname{\@ifstar\@operatorname@limits\@operatorname}
    \DeclareMathOperator(s m m){\IfBooleanTF{#1}{\def#2{\operatorname*{#3}}}{\def#2{\operatorname{#3}}}}
    \numberwithin(o m m){\counterwithin{#2}{#3}}
    \substack#1{\smallmatrix#1\endsmallmatrix}
    \intertext#1{\text{#1}\nonumber\\}
    \cfrac(o){\dfrac}
    \genfrac#1#2#3#4#5#6{\left\IfBlankTF{#1}{.}{#1}\frac{#5}{#6}\right\IfBlankTF{#2}{.}{#2}}
    \sideset#1#2#3{{}#1{#3}#2}
    \shoveleft#1{#1}
    \shoveright#1{#1}
    \hdotsfor(o m){\cdots}
    \subequations{\refstepcounter{equation}\edef\theparentequation{\theequation}\setcounter{parentequation}{\value{equation}}
      \setcounter{equation}{0}\def\theequation{\theparentequation\alph{equation}}\ignorespaces}
    \endsubequations{\setcounter{equation}{\value{parentequation}}}
    \@xp=\expandafter
    \@nx=\noexpand
    \@ifempty{\IfBlankTF}
    \@ifnotempty{\IfBlankF}
    \@emptytoks=\toks@
  `,
}));

export const mathtools = binding(() => ({
  requires: ["amsmath", "keyval", "calc", "graphicx"],
  ignored: {
    m: "mathtoolsset usetagform noeqref",
    "m o m m": "newtagform renewtagform",
    o: "MoveEqLeft ArrowBetweenLines",
    "": "adjustlimits MHInternalSyntaxOn MHInternalSyntaxOff",
  },
  commands: {
    ...each(
      "coloneqq Coloneqq eqqcolon coloneq eqcolon dblcolon vcentcolon colonapprox colonsim lparen rparen",
      mathSymbol,
    ),
    ...each(
      "xleftrightarrow xRightarrow xLeftarrow xLeftrightarrow xhookleftarrow xhookrightarrow xmapsto xrightharpoondown xrightharpoonup xleftharpoondown xleftharpoonup xrightleftharpoons xleftrightharpoons",
      (name) => mathCommand("o m", name),
    ),
  },
  environments: {
    ...each("dcases rcases drcases dcases* rcases* cases*", (name) => mathMatrix(name.replace("*", ""))),
    ...each("matrix* pmatrix* bmatrix* Bmatrix* vmatrix* Vmatrix* smallmatrix*", (name) =>
      mathMatrix(name.replace("*", ""), "o"),
    ),
    ...each("psmallmatrix bsmallmatrix vsmallmatrix Bsmallmatrix Vsmallmatrix", (name) =>
      mathMatrix(name.replace("small", "")),
    ),
    ...each("multlined lgathered rgathered", () => mathMatrix("gathered", "o")),
  },
  macros: tex`
    \DeclarePairedDelimiter#1#2#3{\NewDocumentCommand#1{s o m}{\left#2##3\right#3}}
    \mathclap(o m){{#2}}
    \mathllap=\mathclap
    \mathrlap=\mathclap
    \cramped=\mathclap
    \smashoperator=\mathclap
    \mathmbox(m){{#1}}
    \mathmakebox(o o m){{#3}}
    \underbracket(o o){\underbrace}
    \overbracket(o o){\overbrace}
    \shortintertext=\intertext
    \prescript#1#2#3{{}^{#1}_{#2}#3}
    \splitfrac#1#2{\substack{#1\\#2}}
    \splitdfrac=\splitfrac
    \Aboxed#1{#1}
    \vdotswithin#1{\vdots}
    \refeq(m){\ref{#1}}
    \spreadlines#1{}
  `,
}));

export const amsthm = binding(() => ({
  ignored: {
    m: "theoremstyle theorembodyfont theoremheaderfont",
    "": "swapnumbers qedhere",
    "m m m m m m m m m": "newtheoremstyle",
  },
  symbols: { qedsymbol: "□", openbox: "□" },
  macros: tex`
    \proofname{Proof}
    \proof(O{\proofname}){\par\smallskip\noindent\textit{#1.}\ \ignorespaces}
    \endproof{\qed\par\smallskip}
    \qed{\hfill\qedsymbol}
  `,
}));

export const bm = binding(() => ({
  commands: each("bm hm boldsymbol", () => mathCommand("m", "boldsymbol")),
  macros: tex`
    \bmdefine#1#2{\def#1{\bm{#2}}}
  `,
}));
