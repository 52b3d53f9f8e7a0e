import { graphicsBackEnd } from "../drivers/graphics.js";
import { binding, tex } from "../reader/binding.js";

export const graphicx = binding(() => ({
  requires: ["keyval"],
  parts: [graphicsBackEnd],
  approximate: "scalebox resizebox rotatebox reflectbox",
  macros: tex`
    \scalebox(m o){\mbox}
    \resizebox(s m m){\mbox}
    \rotatebox(o m){\mbox}
    \reflectbox=\mbox
    
  `,
}));
