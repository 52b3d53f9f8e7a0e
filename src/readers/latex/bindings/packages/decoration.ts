/** Underlines, dingbats, frames and notes. */
import { binding, blockEnvironment, command, each, tex } from "../../binding.js";
import { textCommand } from "../../kernel/fonts.js";
import { symbolTable } from "../../kernel/symbols.js";
import { division, text } from "../../nodes.js";

export const underlining = binding(() => ({
  ignored: { "": "normalem ULforem", m: "sethlcolor setulcolor", "m m": "setul" },
  commands: {
    ...each("uline uuline uwave dashuline dotuline ul", () => textCommand({ underline: true })),
    ...each("sout xout st", () => command("m", (_, struck) => ({ type: "delete", children: struck.nodes }))),
    hl: textCommand({ background: "#ffff99" }),
    caps: textCommand({ shape: "smallCaps" }),
    so: textCommand({}),
  },
}));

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

export const dingbats = binding(() => ({
  symbols:
    symbolTable(`euro € EUR € Checkmark ✓ XSolidBrush ✗ smiley ☺ frownie ☹ checked ✓ Square □ XBox ☒ CheckedBox ☑ dbend ☡
    textdbend ☡ lhdbend ☡ danger ⚠ Letter ✉ Telefon ☎ HandRight ☞ male ♂ female ♀ degree ° celsius ℃ micro µ ohm Ω`),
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

export const framedBlock = blockEnvironment("", () => (blocks) => division("frame", blocks));

export const frames = binding(() => ({
  requires: ["color"],
  lengths: "FrameSep FrameRule OuterFrameSep shadowsize",
  ignored: { m: "mdfsetup", "m m": "mdfdefinestyle", "": "FrameRestore" },
  environments: {
    ...each("framed oframed @framed", () => framedBlock),
    ...each("shaded shaded* snugshade snugshade* leftbar", () =>
      blockEnvironment("", () => (blocks) => division("note", blocks)),
    ),
  },
  macros: tex`
    \MakeFramed#1{\@framed}
    \endMakeFramed{\end@framed}
    \mdframed(o){\@framed}
    \endmdframed{\end@framed}
    \newmdenv(o m){\newenvironment{#2}{\mdframed}{\endmdframed}}
    \surroundwithmdframed(o m){\BeforeBeginEnvironment{#2}{\begin{mdframed}}\AfterEndEnvironment{#2}{\end{mdframed}}}
    \shadowbox=\fbox
    \ovalbox=\fbox
    \Ovalbox=\fbox
    \doublebox=\fbox
    \boxedminipage(o m){\@framed}
    \endboxedminipage{\end@framed}
  `,
}));

export const todonotes = binding(() => ({
  requires: ["xcolor"],
  ignored: { o: "listoftodos", m: "fxsetup setuptodonotes", "": "listoffixmes" },
  commands: {
    ...each("todo fxnote fxwarning fxerror fxfatal fixme", () =>
      command("o m", (reader, options, note) => {
        if (reader.packages.loaded.get("todonotes.sty")?.includes("disable")) return;
        reader.push(options?.keys.has("inline") ? tex`\begin{@note}#1\end{@note}` : tex`\marginpar{#1}`, note.tokens);
      }),
    ),
  },
  environments: { "@note": blockEnvironment("", () => (blocks) => division("note", blocks)) },
  macros: tex`
    \missingfigure(o m){\todo[inline]{#2}}
  `,
}));
