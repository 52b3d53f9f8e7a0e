import { printBibliography } from "../kernel/bibliography.js";
import { binding, command, each, perDocument } from "../reader/binding.js";
import { natbib } from "./natbib.js";

const resources = perDocument<string[]>(() => []);

export const biblatex = binding(() => ({
  approximate: "printbibliography",
  requires: ["etoolbox", "keyval", "url", "ifthen"],
  parts: [natbib],
  ignored: {
    "o m": "ExecuteBibliographyOptions",
    "s o m m": "DeclareFieldFormat",
    "m m": "DefineBibliographyStrings",
    "m o m": "defbibheading",
    m: "AtEveryBibitem AtBeginBibliography",
  },
  commands: {
    ...each("addbibresource bibliography", () =>
      command("o m", (reader, _options, names) => void resources(reader).push(...names.list.map(({ name }) => name))),
    ),
    printbibliography: command("o", (reader) => printBibliography(reader, resources(reader))),
  },
}));
