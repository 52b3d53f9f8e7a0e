import { textCommand } from "../kernel/fonts.js";
import { binding, command, each } from "../reader/binding.js";

export const struckOut = command("m", (_, struck) => ({ type: "delete", children: struck.nodes }));

export const ulem = binding(() => ({
  ignored: { "": "normalem ULforem" },
  commands: {
    ...each("uline uuline uwave dashuline dotuline", () => textCommand({ underline: true })),
    ...each("sout xout", () => struckOut),
  },
}));
