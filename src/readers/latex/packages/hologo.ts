import { binding, command, each } from "../reader/binding.js";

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

export function spelt(name: string): string {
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
