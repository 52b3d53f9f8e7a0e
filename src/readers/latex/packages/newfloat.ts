import { binding, tex } from "../reader/binding.js";
import { float } from "./float.js";

export const newfloat = binding(() => ({
  parts: [float],
  ignored: { "m m": "SetupFloatingEnvironment" },
  macros: tex`
    \DeclareFloatingEnvironment(o m){\newfloat{#2}{}{}\floatname{#2}{\MakeUppercase#2}}
  `,
}));
