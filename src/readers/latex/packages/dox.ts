/** The dox package, which adds kinds of item to doc's macros and environments. */
import { binding, command, tex } from "../reader/binding.js";

export const dox = binding(() => ({
  requires: ["doc"],
  commands: {
    doxitem: command("o m m m", (reader, options, name, environmentName) => {
      const { loaded } = reader.packages;
      const flags = ["macrolike", "noindex"].filter(
        (flag) => options?.keys.has(flag) || loaded.get("dox.sty")?.includes(flag),
      );
      reader.push(
        tex`\NewDocElement[${flags.join()}]{#1}{#2}\@namedef{PrintDescribe#1}{\texttt}\@namedef{Print#1Name}{\texttt}`,
        name.tokens,
        environmentName.tokens,
      );
    }),
  },
}));
