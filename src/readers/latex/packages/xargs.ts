import { braced, other } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each } from "../reader/binding.js";

/** Commands with several optional arguments. */
export const xargs = binding(() => ({
  commands: each(
    "newcommandx renewcommandx providecommandx DeclareRobustCommandx newenvironmentx renewenvironmentx",
    (name) =>
      command("s m o o", (reader, _star, target, count, options) => {
        const defaults = options?.keys ?? new Map<string, Argument | undefined>();
        const signature = Array.from({ length: Math.min(count?.integer ?? 0, 9) }, (_, index) =>
          defaults.has(String(index + 1))
            ? [other("O"), ...braced(defaults.get(String(index + 1))?.tokens ?? [])]
            : [other("m")],
        );
        reader.push(
          `\\DeclareDocument${name.includes("environment") ? "Environment" : "Command"}{#1}{#2}`,
          target.tokens,
          signature.flat(),
        );
      }),
  ),
}));
