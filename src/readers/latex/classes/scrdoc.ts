import { defineElement, plainElement } from "../packages/doc/elements.js";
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
    defineElement(reader, plainElement("Option", "option"));
    defineElement(reader, plainElement("Counter", "Counter", "counter"));
    defineElement(reader, { ...plainElement("Length", "Length", "length"), macrolike: true });
  },
}));
