/** The dox package, which adds kinds of item to doc's macros and environments. */
import { binding, command } from "../reader/binding.js";
import { defineElement, elementFrom, flagIn } from "./doc/elements.js";

export const dox = binding(() => ({
  requires: ["doc"],
  commands: {
    doxitem: command("o m m m", (reader, options, name, environmentName, group) => {
      const keys = options?.keys;
      const flag = (key: string): boolean =>
        flagIn(keys, key) ?? reader.packages.loaded.get("dox.sty")?.includes(key) ?? false;
      const flags = { macrolike: flag("macrolike"), noPrint: flag("noprint"), noIndex: flag("noindex") };
      defineElement(
        reader,
        { ...elementFrom(keys, name.name, environmentName.name), ...flags, indexGroup: group.nodes },
        true,
      );
    }),
  },
}));
