import { ACTIVE, activeCharacter } from "../../../tex/tokens.js";
import type { Argument } from "../argument.js";
import { binding, command, tex } from "../binding.js";
import type { LatexReader } from "../reader.js";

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

export const accents = binding(() => ({
  commands: {
    ...Object.fromEntries(
      Object.entries(ACCENTS).map(([name, marks]) => [
        name,
        command("m", ({ builder }, base) => builder.print(accented(marks, base.text))),
      ]),
    ),
    DeclareUnicodeCharacter: command("m m", (reader, code, replacement) =>
      defineCharacter(reader, Number.parseInt(code.name, 16), replacement),
    ),
  },
  macros: tex`
    \a#1{\csname\string#1\endcsname}
    \@tabacckludge=\a
    \accent{\count@}
  `,
}));
