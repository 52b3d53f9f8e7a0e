import { declaration } from "../kernel/fonts.js";
import { binding, command, tex } from "../reader/binding.js";

function resized(steps: number): (current: { size?: number }) => { size: number } {
  return ({ size = 1 }) => ({ size: Math.max(0.5, Math.min(2.5, Math.round(size * 1.15 ** steps * 100) / 100)) });
}

export const relsize = binding(() => ({
  commands: {
    relsize: command("m", (reader, steps) =>
      reader.changeFont(resized(Number(steps.name) || 0)(reader.builder.font.value.style)),
    ),
    "@smaller": declaration(resized(-1)),
    "@larger": declaration(resized(1)),
  },
  macros: tex`
    \smaller(o){\@smaller}
    \larger(o){\@larger}
    \textsmaller(o m){{\@smaller#2}}
    \textlarger(o m){{\@larger#2}}
    \relscale#1{}
    \mathsmaller#1{{#1}}
    \mathlarger#1{{#1}}
  `,
}));
