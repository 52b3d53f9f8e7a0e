import { citation } from "../kernel/bibliography.js";
import { binding, command, each, tex } from "../reader/binding.js";

const CITE_COMMANDS =
  "citep citet citealp citealt citeauthor citeyear citenum Citep Citet parencite textcite autocite footcite fullcite citetitle Cite Textcite Parencite supercite";

export const natbib = binding(() => ({
  approximate: "citet citealt citeauthor citeyear Citet citetitle fullcite footcite textcite Textcite",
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
