import { binding, command, tex } from "../reader/binding.js";
import { float } from "./float.js";

export const newfloat = binding(() => ({
  parts: [float],
  ignored: { "m m": "SetupFloatingEnvironment" },
  commands: {
    DeclareFloatingEnvironment: command("o m", (reader, options, kind) => {
      const [name, within] = ["name", "within"].map((key) => options?.keys.get(key));
      const counted = within && within.name !== "none" ? "[#3]" : "";
      const template = tex`\newfloat{#1}{}{}${counted}\floatname{#1}{${name ? "#2" : tex`\MakeUppercase#1`}}`;
      reader.push(template, kind.tokens, name?.tokens ?? [], within?.tokens ?? []);
    }),
  },
}));
