import type { Phrasing } from "../../../document/tree.js";
import { labelOf } from "../kernel/references.js";
import { binding, command, each, tex } from "../reader/binding.js";
import { reference, text } from "../reader/nodes.js";

export const cleveref = binding(() => ({
  approximate: "cref Cref zcref crefrange",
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
