/** hologo, metalogo, mflogo and their like. */
import { binding, command, each, tex, words } from "../../binding.js";
import { logo } from "../../kernel/symbols.js";

const SPELLINGS: Record<string, string> = {
  LaTeXe: "LaTeX2ε",
  LaTeX2e: "LaTeX2ε",
  eTeX: "ε-TeX",
  AmS: "AMS",
  AmSTeX: "AMS-TeX",
  AmSLaTeX: "AMS-LaTeX",
  plainTeX: "plain TeX",
  KOMAScript: "KOMA-Script",
  LaTeXTeX: "(La)TeX",
  "(La)TeX": "(La)TeX",
  BibTeX8: "BibTeX8",
  MF: "METAFONT",
  MP: "METAPOST",
  HanTheThanh: "Hàn Thế Thành",
  iniTeX: "iniTeX",
  virTeX: "virTeX",
  TTH: "TtH",
};

function spelt(name: string): string {
  return SPELLINGS[name] ?? name;
}

export const hologo = binding(() => ({
  requires: ["ltxcmds"],
  ignored: { m: "hologoSetup hologoFontSetup", "m m": "hologoLogoSetup hologoLogoFontSetup", "": "hologoList" },
  commands: {
    ...each("hologo Hologo", () => command("m", (_, { name }) => ({ type: "logo", value: spelt(name) }))),
    ...each("hologoVariant HologoVariant", () =>
      command("m m", (_, { name }) => ({ type: "logo", value: spelt(name) })),
    ),
  },
}));

export const logoCommands = binding(() => ({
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

export const xltxtra = binding(() => ({ yields: true, requires: ["fontspec", "graphicx", "metalogo"] }));
