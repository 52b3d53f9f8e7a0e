import { textCommand } from "../kernel/fonts.js";
import { binding } from "../reader/binding.js";
import { struckOut } from "./ulem.js";

export const soul = binding(() => ({
  ignored: { m: "sethlcolor setulcolor", "m m": "setul soulregister" },
  commands: {
    ul: textCommand({ underline: true }),
    st: struckOut,
    hl: textCommand({ background: "#ffff99" }),
    caps: textCommand({ shape: "smallCaps" }),
    so: textCommand({}),
  },
}));
