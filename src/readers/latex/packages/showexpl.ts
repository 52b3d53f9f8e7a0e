import { binding, environment } from "../reader/binding.js";
import { optionsOnLine } from "./listings/options.js";
import { addCodeAndResult } from "./tcolorbox.js";

export const showexpl = binding(() => ({
  requires: ["listings", "graphicx", "calc", "ifthen"],
  environments: {
    LTXexample: environment("", (reader) => {
      optionsOnLine(reader);
      addCodeAndResult(reader, "");
    }),
  },
}));
