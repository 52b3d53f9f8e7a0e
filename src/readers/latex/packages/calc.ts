import type { Size } from "../../../layout/measurer.js";
import { POINT } from "../../../tex/display.js";
import { binding, expansion, tex, type Definition } from "../reader/binding.js";
import { asPhrasing } from "../reader/nodes.js";

function sizeOfText(measure: (size: Size) => number): Definition {
  return expansion("m", (reader, content) => {
    const items = reader.quietly(() => asPhrasing(reader.blocks(content.tokens, true)));
    return `${Math.round(measure(reader.settler.measurer.line(items)) * POINT)}sp`;
  });
}

export const calc = binding(() => ({
  commands: {
    real: expansion("m", (_, number) => `${Math.round(Number(number.name) * 10_000) || 0}/10000`),
    widthof: sizeOfText(({ width }) => width),
    heightof: sizeOfText(({ height }) => height),
    depthof: sizeOfText(({ depth }) => depth),
    totalheightof: sizeOfText(({ height, depth }) => height + depth),
  },
  macros: tex`
    \ratio#1#2{\number\dimexpr#1\relax/\number\dimexpr#2\relax}
    \maxof#1#2{\ifdim\dimexpr#1\relax>\dimexpr#2\relax(#1)\else(#2)\fi}
    \minof#1#2{\ifdim\dimexpr#1\relax<\dimexpr#2\relax(#1)\else(#2)\fi}
  `,
}));
