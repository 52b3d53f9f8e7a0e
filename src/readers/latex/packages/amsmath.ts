import { textCommand } from "../kernel/fonts.js";
import { mathDisplay, mathMatrix, retag } from "../kernel/math-displays.js";
import { mathCommand } from "../kernel/mathematics.js";
import { logo } from "../kernel/symbols.js";
import { binding, command, each, ignore, tex } from "../reader/binding.js";
import { readEnvironmentBody } from "../reader/signature.js";
import { amssymb } from "./amssymb.js";

export const amsmath = binding(() => ({
  parts: [amssymb],
  counters: "MaxMatrixCols parentequation",
  counts: "@eqpen",
  lengths: "ex@ multlinegap multlinetaggap mintagsep",
  ignored: { o: "allowdisplaybreaks", "": "nobreakdash", m: "raisetag leftroot uproot mspace" },
  commands: {
    text: textCommand({}),
    displaybreak: ignore("o"),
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
    tag: command("s m", (reader, star, { text }) => {
      // empheq hands over a whole display, for the sake of its numbers.
      const isDisplay = text.includes("\\begin{");
      if (isDisplay) reader.approximated("the place of this display's numbers", "note");
      retag(reader, isDisplay ? undefined : text, star);
    }),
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
  defaults: tex`
    \@xp=\expandafter
    \@nx=\noexpand
    \@ifempty{\IfBlankTF}
    \@ifnotempty{\IfBlankF}
    \@emptytoks=\toks@
  `,
  macros: tex`
    \notag=\nonumber
    \eqref(m){\textup{\ifdefined\tagform@{\let\maketag@@@\@firstofone\tagform@{\ref{#1}}}\else(\ref{#1})\fi}}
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
  `,
}));
