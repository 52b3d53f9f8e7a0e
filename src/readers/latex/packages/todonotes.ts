import { binding, blockEnvironment, command, each, tex } from "../reader/binding.js";
import { division } from "../reader/nodes.js";

export const todonotes = binding(() => ({
  approximate: "listoftodos missingfigure",
  requires: ["xcolor"],
  ignored: { o: "listoftodos", m: "fxsetup setuptodonotes", "": "listoffixmes" },
  commands: {
    ...each("todo fxnote fxwarning fxerror fxfatal fixme", () =>
      command("o m", (reader, options, note) => {
        if (reader.packages.loaded.get("todonotes.sty")?.includes("disable")) return;
        reader.push(options?.keys.has("inline") ? tex`\begin{@note}#1\end{@note}` : tex`\marginpar{#1}`, note.tokens);
      }),
    ),
  },
  environments: { "@note": blockEnvironment("", () => (blocks) => division("note", blocks)) },
  macros: tex`
    \missingfigure(o m){\todo[inline]{#2}}
  `,
}));
