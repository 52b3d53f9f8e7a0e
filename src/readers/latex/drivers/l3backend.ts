import { binding, command, ignore } from "../reader/binding.js";

/** Without the real back end, expl3 can still set colours. Its drawing and its PDF objects are then unknown commands. */
export const l3backend = binding(() => ({
  commands: {
    ...Object.fromEntries(
      Object.entries({ gray: "g", rgb: "rg", cmyk: "k" }).map(([model, operator]) => [
        `__color_backend_select_${model}:n`,
        command("m", (reader, parts) => reader.push(`\\pdfcolorstack0 push{#1 ${operator}}`, parts.tokens)),
      ]),
    ),
    "__color_backend_reset:": ignore(""),
  },
}));
