import { Argument } from "../reader/argument.js";
import { binding, environment, tex, type Environment } from "../reader/binding.js";
import { beginDescribed, endDescribed } from "../reader/described.js";
import { readNames } from "./doc/names.js";
import { optionsOnLine } from "./listings/options.js";

/** After its name may come `[2]{what the first argument is}{what the second is}`. */
export function definition(category: string, hasFamily = false): Environment {
  return environment(
    "s",
    (reader) => {
      const family = hasFamily ? `${Argument.read(reader).text}: ` : "";
      const names = readNames(reader, category === "macro").map((name) => ({ name: family + name, category }));
      const count = Math.min(optionsOnLine(reader)?.integer ?? 0, 9);
      beginDescribed(reader, { role: "definition", layout: "margin", names });
      for (let number = 1; number <= count; number++) {
        reader.runTex(tex`\par\noindent\texttt{\#${number}}: #1\par`, Argument.read(reader).tokens);
      }
    },
    endDescribed,
  );
}

export const ydocCode = binding(() => ({
  requires: ["doc"],
  environments: {
    macro: definition("macro"),
    environment: definition("environment"),
    key: definition("key", true),
    style: definition("style"),
  },
  setup: (reader) => reader.runTex(tex`\CodelineNumbered`),
}));
