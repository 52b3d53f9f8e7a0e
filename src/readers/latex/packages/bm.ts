import { mathCommand } from "../kernel/mathematics.js";
import { binding, each, tex } from "../reader/binding.js";

export const bm = binding(() => ({
  commands: each("bm hm boldsymbol", () => mathCommand("m", "boldsymbol")),
  macros: tex`
    \bmdefine#1#2{\def#1{\bm{#2}}}
  `,
}));
