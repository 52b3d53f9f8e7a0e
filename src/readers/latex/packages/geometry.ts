import { hasDesign } from "../kernel/design/sizes.js";
import { binding, command, each, tex } from "../reader/binding.js";

/** The real package sets the registers that the design is read from. Without it, only the paper is taken. */
export const geometry = binding(() => ({
  ignored: { m: "geometry savegeometry" },
  commands: each("newgeometry loadgeometry", () =>
    command("m", (reader) => {
      if (hasDesign(reader)) reader.approximated("a change of geometry within the document", "note");
      reader.push("\\clearpage");
    }),
  ),
  macros: tex`
    \restoregeometry{\clearpage}
  `,
  setup({ meta }, options) {
    if (options.includes("a4paper")) meta.paper = "a4";
    if (options.includes("letterpaper")) meta.paper = "letter";
  },
}));
