import { binding, each, environment } from "../reader/binding.js";
import { verbatimSettings, wrappedLines } from "./fancyvrb.js";
import { addListing, merged, optionsOnLine, selectedLines } from "./listings/options.js";
import { addResult } from "./verbatim.js";

export const fvrbEx = binding(() => ({
  requires: ["fancyvrb"],
  environments: each("Example CenterExample SideBySideExample", () =>
    environment("", (reader) => {
      const options = merged(verbatimSettings(reader).value, optionsOnLine(reader));
      const lines = wrappedLines(reader);
      addListing(reader, lines, options);
      addResult(reader, selectedLines(lines, options).join("\n"));
    }),
  ),
}));
