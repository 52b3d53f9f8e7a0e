import { binding, blockEnvironment, each, tex } from "../reader/binding.js";
import { division } from "../reader/nodes.js";

export const framedBlock = blockEnvironment("", () => (blocks) => division("frame", blocks));

export const framed = binding(() => ({
  requires: ["color"],
  lengths: "FrameSep FrameRule OuterFrameSep",
  ignored: { "": "FrameRestore" },
  environments: {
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
