import { isNamed, nameOf, other } from "../../../tex/tokens.js";
import { binding, command, tex } from "../reader/binding.js";

export const cmtt = binding(() => ({
  commands: {
    // Within it, \{ and the like are the characters themselves.
    mtt: command("m", (reader, { tokens }) =>
      reader.push(
        tex`\texttt{#1}`,
        tokens.map((token) =>
          isNamed(token) && /^[\\{}_^~'"`|&$%#]$/.test(nameOf(token)) ? other(nameOf(token)) : token,
        ),
      ),
    ),
  },
  macros: tex`
    \mttfamily=\ttfamily
    \textmtt=\texttt
  `,
}));
