import { addPartialRule, betweenRows } from "../kernel/tabular.js";
import { binding, tex } from "../reader/binding.js";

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
