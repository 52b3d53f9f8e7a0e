import { binding, blockEnvironment, each, tex } from "../reader/binding.js";
import { division, paragraph, text } from "../reader/nodes.js";

export const strayman = binding(() => ({
  requires: ["report.cls", "makeidx", "hyperref", "mdwlist", "mdwtab", "sverb"],
  environments: {
    boxy: blockEnvironment("o", (_, title) => {
      const heading = title ? [paragraph([{ type: "strong", children: title.nodes }])] : [];
      return (blocks) => division("frame", [...heading, ...blocks]);
    }),
    ...each("note aside warning important", (name) =>
      blockEnvironment("o", (_, title) => {
        const heading = paragraph([
          { type: "strong", children: title?.nodes ?? [text(name[0]!.toUpperCase() + name.slice(1))] },
        ]);
        return (blocks) => division("note", [heading, ...blocks]);
      }),
    ),
  },
  macros: tex`
    \xref=\autoref
    \Xref=\autoref
  `,
}));
