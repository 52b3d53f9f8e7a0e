import { scrextend } from "../packages/scrextend.js";
import { binding, tex } from "../reader/binding.js";

export const scrdoc = binding(() => ({
  requires: ["ltxdoc.cls"],
  parts: [scrextend],
  macros: tex`
    \Class=\textsf
    \Package=\textsf
    \File=\texttt
    \Option=\texttt
    \Macro=\cs
  `,
  setup(reader) {
    reader.runTex(
      tex`\NewDocElement{Option}{option}\NewDocElement{Counter}{Counter}\NewDocElement[macrolike]{Length}{Length}`,
    );
  },
}));
