import { readArgument, readDelimited } from "../../../tex/arguments.js";
import { other } from "../../../tex/tokens.js";
import { showUnsupported, unsupportedEnvironment } from "../kernel/boxes.js";
import { binding, command, each } from "../reader/binding.js";
import { nextOnLineIs, sourceOf } from "../reader/verbatim.js";

export const tikz = binding(() => ({
  requires: ["xcolor", "graphicx", "pgffor", "pgfkeys"],
  ignored: {
    m: "usetikzlibrary usepgflibrary usepgfplotslibrary tikzset pgfset pgfplotsset psset pgfdeclarelayer pgfsetlayers",
    "m t= o": "tikzstyle",
  },
  commands: {
    tikz: command("o", (reader, options) => {
      const { engine } = reader;
      const body = nextOnLineIs(engine, "{")
        ? `{${sourceOf(readArgument(engine))}}`
        : ` ${sourceOf(readDelimited(engine, [other(";")]))};`;
      showUnsupported(reader, "a TikZ picture", `\\tikz${options ? `[${options.raw}]` : ""}${body}`);
    }),
  },
  environments: {
    ...each("tikzpicture pgfpicture tikzcd circuitikz forest sequencediagram", (name) =>
      unsupportedEnvironment(name, "a TikZ picture"),
    ),
    ...each("pspicture pspicture*", (name) => unsupportedEnvironment(name, "a PSTricks picture")),
  },
}));
