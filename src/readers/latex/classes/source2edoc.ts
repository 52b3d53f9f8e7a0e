import { binding, tex } from "../reader/binding.js";
import { l3in2edoc } from "./l3in2edoc.js";

export const source2edoc = binding(() => ({
  parts: [l3in2edoc],
  setup: (reader) =>
    reader.runTex(tex`\@marks@undescribedfalse\AtBeginDocument{\DeleteShortVerb\"}
    \makeatletter\@input{ltxdoc.cfg}\makeatother`),
}));
