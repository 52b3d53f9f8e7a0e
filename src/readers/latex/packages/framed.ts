import { binding, blockEnvironment, each, tex } from "../reader/binding.js";
import { division, paragraph } from "../reader/nodes.js";

export const framedBlock = blockEnvironment("", () => (blocks) => division("frame", blocks));

export const framed = binding(() => ({
  requires: ["color"],
  lengths: "FrameSep FrameRule OuterFrameSep",
  ignored: { "": "FrameRestore" },
  environments: {
    "titled-frame": blockEnvironment("m", (_reader, title) => {
      const heading = paragraph([{ type: "strong", children: title.nodes }]);
      return (blocks) => division("frame", [heading, ...blocks]);
    }),
    ...each("framed oframed @framed", () => framedBlock),
    ...each("shaded shaded* snugshade snugshade* leftbar", () =>
      blockEnvironment("", () => (blocks) => division("note", blocks)),
    ),
  },
  macros: tex`
    \MakeFramed#1{\@framed}
    \endMakeFramed{\end@framed}
  `,
}));
