/**
 * pdfTeX's primitives for painting and for colour. The real drivers of pgf, graphics, color and l3backend all end in these,
 * so they are the one back end of them all.
 */
import { readExpandedText } from "../../../tex/arguments.js";
import { showTokens } from "../../../tex/display.js";
import { scanInteger, scanKeyword } from "../../../tex/numbers.js";
import { lightColor } from "../kernel/box-primitives.js";
import { mayHaveGround } from "../kernel/tabular.js";
import { binding, command, expansion, perDocument } from "../reader/binding.js";
import { BLACK, fillColorIn } from "../reader/boxes/pdf-syntax.js";
import { isLight } from "../reader/boxes/settler.js";
import type { LatexReader } from "../reader/reader.js";
import { pdfObjects, resourcesOf } from "./pdf-objects.js";

const UNCOLORED = { color: BLACK };

function paint({ builder }: LatexReader, operators: string): void {
  builder.piece({ kind: "special", operators });
}

/** Every driver takes a colour back as the group ends, and so does the font. */
function changeColor(reader: LatexReader): void {
  const { engine, builder } = reader;
  const stack = scanInteger(engine);
  const action = ["push", "pop", "set", "current"].find((word) => scanKeyword(engine, word));
  const operators = action === "push" || action === "set" ? showTokens(engine, readExpandedText(engine)) : undefined;
  const color = stack === 0 && operators ? fillColorIn(operators) : undefined;
  if (color) {
    const isTooLight = isLight(color) && !mayHaveGround(reader);
    reader.changeFont({ color: isTooLight ? BLACK : color });
    engine.set(lightColor(reader), isTooLight ? color : undefined);
  }
  if (!builder.frame.isBox || stack !== 0) return;
  // Paths that follow in a picture take the colour too.
  const current =
    operators ??
    (builder.font.value.style.color
      ? `${rgbParts(builder.font.value.style.color)} rg ${rgbParts(builder.font.value.style.color)} RG`
      : "0 g 0 G");
  builder.piece({ kind: "special", operators: current, onlyColor: true });
}

function rgbParts(color: string): string {
  return [1, 3, 5].map((at) => (Number.parseInt(color.slice(at, at + 2), 16) / 255).toFixed(4)).join(" ");
}

const stacks = perDocument(() => ({ count: 0 }));

export const pdftexDriver = binding(() => ({
  parts: [pdfObjects],
  primitives: {
    pdfliteral: command("", (reader) => {
      for (const word of ["shipout", "direct", "page"]) scanKeyword(reader.engine, word);
      const operators = showTokens(reader.engine, readExpandedText(reader.engine));
      // From here on, text has the colour that the painting has.
      if (reader.builder.font.value.style.color && reader.builder.frame.isBox && fillColorIn(operators))
        reader.changeFont(UNCOLORED);
      reader.builder.piece({
        kind: "special",
        operators,
        resources: resourcesOf(reader, operators),
        onlyColor: /^(\s*([-.\d]+\s+)+(g|G|rg|RG|k|K))*\s*$/.test(operators),
      });
    }),
    pdfsave: command("", (reader) => paint(reader, "q")),
    pdfrestore: command("", (reader) => paint(reader, "Q")),
    pdfsetmatrix: command("", (reader) =>
      paint(reader, `${showTokens(reader.engine, readExpandedText(reader.engine))} 0 0 cm`),
    ),
    pdfcolorstack: command("", changeColor),
    pdfcolorstackinit: expansion("", (reader) => {
      for (const word of ["page", "direct", "page"]) scanKeyword(reader.engine, word);
      readExpandedText(reader.engine);
      return String(++stacks(reader).count);
    }),
  },
}));
