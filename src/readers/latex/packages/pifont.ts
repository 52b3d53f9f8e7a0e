import { binding, command, tex } from "../reader/binding.js";
import { text } from "../reader/nodes.js";

/** Where Zapf Dingbats' codes do not map into Unicode's block in order. */
const DINGBATS: Record<number, string> = {
  37: "☎",
  42: "☛",
  43: "☞",
  72: "★",
  108: "●",
  110: "■",
  115: "▲",
  116: "▼",
  117: "◆",
};

function dingbat(code: number): string {
  if (code >= 172 && code <= 181) return String.fromCodePoint(0x2460 + code - 172);
  return DINGBATS[code] ?? String.fromCodePoint(0x2700 + Math.max(1, Math.min(code - (code < 128 ? 32 : 64), 190)));
}

const SYMBOL_FONT: Record<number, string> = {
  167: "♣",
  168: "♦",
  169: "♥",
  170: "♠",
  171: "↔",
  172: "←",
  173: "↑",
  174: "→",
  175: "↓",
  183: "•",
  210: "®",
  211: "©",
  212: "™",
  214: "√",
};

export const pifont = binding(() => ({
  commands: {
    ding: command("m", (_, code) => text(dingbat(code.integer))),
    Pisymbol: command("m m", (reader, { name }, { integer: code }) => {
      const glyph = name === "pzd" ? dingbat(code) : name === "psy" ? SYMBOL_FONT[code] : undefined;
      if (!glyph)
        reader.warnOnce(
          "unknown-symbol",
          `symbol ${code} of the font ${name} is unknown`,
          "it was printed as ?.",
          "unsupported",
        );
      return text(glyph ?? "?");
    }),
  },
  macros: tex`
    \dinglist#1{\list{\ding{#1}}{}}
    \enddinglist{\endlist}
  `,
}));
