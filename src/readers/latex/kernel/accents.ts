import { scanInteger } from "../../../tex/numbers.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { ACTIVE, activeCharacter, braced, controlSequence, isNamed, RELAX } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, expansion, purely, tex, type Definition } from "../reader/binding.js";
import { realName } from "../reader/install.js";
import { isInTree } from "../reader/places.js";
import type { LatexReader } from "../reader/reader.js";

/** Each accent as a combining mark, and as it stands alone. */
const ACCENTS: Record<string, string> = {
  "`": "\u0300`",
  "'": "\u0301´",
  "^": "\u0302^",
  "~": "\u0303~",
  "=": "\u0304¯",
  u: "\u0306˘",
  ".": "\u0307˙",
  '"': "\u0308¨",
  r: "\u030a˚",
  H: "\u030b˝",
  v: "\u030cˇ",
  d: "\u0323.",
  c: "\u0327¸",
  k: "\u0328˛",
  b: "\u0331_",
  t: "\u0361⁀",
};

function accented(marks: string, base: string): string {
  const [first, ...rest] = base.replace("ı", "i").replace("ȷ", "j");
  return first === undefined ? marks.charAt(1) : (first + marks.charAt(0)).normalize() + rest.join("");
}

/** Has a character stand for `replacement` from here on. */
export function defineCharacter(reader: LatexReader, code: number, replacement: Argument): void {
  if (!(code > 127 && code <= 0x10ffff)) return;
  reader.engine.setCategory(String.fromCodePoint(code), ACTIVE);
  reader.setMacro(activeCharacter(code), replacement.tokens);
}

/** The accents of the text fonts, by their codes in OT1. */
const ACCENT_CODES: Record<number, string> = {
  18: "`",
  19: "'",
  20: "v",
  21: "u",
  22: "=",
  23: "r",
  24: "c",
  94: "^",
  95: ".",
  125: "H",
  126: "~",
  127: '"',
};

/** dtxkit's own letters and accents hold in every encoding, so a declaration for one of them goes to another name. */
function unlessBuiltIn(name: string): Definition {
  return expansion(
    "m",
    (reader, target) => {
      const meaning = reader.engine.meaningOf(target.tokens.find(isNamed) ?? RELAX);
      const isOurs =
        meaning !== undefined && reader.builtIn.has(meaning) && isInTree(reader.engine, reader.engine.input.file);
      if (isOurs && name === "DeclareTextCompositeCommand") return tokenize("\\@gobblethree");
      return [
        controlSequence(realName(name)),
        ...braced(isOurs ? [controlSequence("@spare@text@command")] : target.tokens),
      ];
    },
    { protected: true },
  );
}

export const textCommandGuards = binding(() => ({
  commands: each("DeclareTextCommand ProvideTextCommand DeclareTextSymbol DeclareTextCompositeCommand", (name) =>
    purely(unlessBuiltIn(name)),
  ),
}));

export const accents = binding(() => ({
  primitives: {
    accent: command("", (reader) => {
      const name = ACCENT_CODES[scanInteger(reader.engine)];
      if (name) reader.engine.input.push(controlSequence(name));
      else reader.approximated("an \\accent");
    }),
  },
  commands: {
    ...Object.fromEntries(
      Object.entries(ACCENTS).map(([name, marks]) => [
        name,
        command("m", ({ builder }, base) => builder.print(accented(marks, base.text))),
      ]),
    ),
    // The tables of LaTeX's encodings only lead back to the same characters.
    DeclareUnicodeCharacter: command("m m", (reader, code, replacement) => {
      if (!reader.engine.place.file.endsWith(".dfu"))
        defineCharacter(reader, Number.parseInt(code.name, 16), replacement);
    }),
  },
  macros: tex`
    \a#1{\csname\string#1\endcsname}
    \@tabacckludge=\a
  `,
}));
