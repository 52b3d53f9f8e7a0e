import { words } from "../../../tex/words.js";
import { logo } from "../kernel/symbols.js";
import { binding, tex } from "../reader/binding.js";
import { spelt } from "./hologo.js";

export const metalogo = binding(() => ({
  ignored: { "m m": "setlogokern", "o m": "setlogodrop", m: "setLaTeXa setLaTeXee seteverylogo" },
  commands: Object.fromEntries(
    words(
      "XeTeX XeLaTeX LuaTeX LuaLaTeX pdfTeX pdfLaTeX eTeX ConTeXt BibTeX AmS AmSTeX AmSLaTeX MF MP MiKTeX VTeX",
    ).map((name) => [name, logo(spelt(name))]),
  ),
  macros: tex`
    \textlogo=\textsf
    \logofamily=\sffamily
  `,
}));
