/** TeX's primitives for fonts. */
import type { Size } from "../../../layout/measurer.js";
import { nextExpandedNonSpace, readDefinable } from "../../../tex/arguments.js";
import { POINT, showScaled } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import { scanDimension } from "../../../tex/lengths.js";
import { assignment, relax, variable, type Prefixes } from "../../../tex/meaning.js";
import { scanCharacterCode, scanInteger, scanKeyword, skipEquals } from "../../../tex/numbers.js";
import { scanFileName } from "../../../tex/primitives/files.js";
import { reading } from "../../../tex/primitives/registers.js";
import type { Cell } from "../../../tex/scopes.js";
import { binding, command, each, expansion, ifTest, readerOf, unobserved, type Definition } from "../reader/binding.js";
import { styled, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import {
  designSize,
  FONT_UNITS,
  fontCommand,
  fontNamedBy,
  fontParameter,
  NULL_FONT,
  selectTexFont,
  texFont,
  type TexFont,
} from "../reader/tex-fonts.js";

/** The ems and exes that `\fontdimen` has named, each with its first value. */
const namedUnits = unobserved(() => new Map<Cell<number>, [name: string, first: number]>());

/** A replayed call may depend on these without asking for them. */
export function changedUnits(reader: LatexReader): string[] {
  return [...namedUnits(reader)].flatMap(([{ value }, [name, first]]) => (value === first ? [] : `${name} ${value}`));
}

function scanFont(reader: LatexReader): TexFont {
  return fontNamedBy(reader, nextExpandedNonSpace(reader.engine));
}

function loadFont(engine: Engine, { global }: Prefixes): void {
  const reader = readerOf(engine);
  const target = readDefinable(engine);
  engine.define(target, relax, global);
  skipEquals(engine);
  const file = scanFileName(engine);
  const design = designSize(file) * POINT;
  const size = scanKeyword(engine, "at")
    ? scanDimension(engine)
    : scanKeyword(engine, "scaled")
      ? Math.round((design * scanInteger(engine)) / 1000)
      : design;
  engine.define(
    target,
    fontCommand(reader, texFont(reader, size === design ? file : `${file} at ${showScaled(size)}pt`)),
    global,
  );
}

/** As in TeX, assignments to it are global. */
function fontNumber(type: "integer" | "dimension", locate: (reader: LatexReader) => Cell<number>): Definition {
  return (name) => ({
    ...variable(name, type as "integer", (engine) => locate(readerOf(engine))),
    assign(engine: Engine) {
      const cell = locate(readerOf(engine));
      skipEquals(engine);
      cell.value = type === "integer" ? scanInteger(engine) : scanDimension(engine);
    },
  });
}

function characterSize(measure: (size: Size) => number): Definition {
  return (name) =>
    reading(name, "dimension", (engine) => {
      const reader = readerOf(engine);
      const { look } = scanFont(reader);
      const character = text(String.fromCodePoint(scanCharacterCode(engine)));
      return Math.round(measure(reader.settler.measurer.line([styled(look, [character])])) * POINT);
    });
}

function copyFont(takesAmount: boolean): Definition {
  return (name) =>
    assignment(name, (engine, { global }) => {
      const reader = readerOf(engine);
      const target = readDefinable(engine);
      skipEquals(engine);
      engine.define(target, fontCommand(reader, scanFont(reader)), global);
      if (!takesAmount) return;
      scanInteger(engine);
      scanKeyword(engine, "nolig");
    });
}

export const fontPrimitives = binding(() => ({
  primitives: {
    font: (name) => assignment(name, loadFont),
    nullfont: command("", (reader) => selectTexFont(reader, texFont(reader, NULL_FONT))),
    fontname: expansion("", (reader) => scanFont(reader).name),
    pdffontsize: expansion("", (reader) => `${showScaled(Math.round(scanFont(reader).points * POINT))}pt`),
    fontdimen: fontNumber("dimension", (reader) => {
      const number = scanInteger(reader.engine);
      const font = scanFont(reader);
      const cell = fontParameter(reader, font, number);
      const isUnit = number === FONT_UNITS.em || number === FONT_UNITS.ex;
      if (isUnit && !namedUnits(reader).has(cell)) namedUnits(reader).set(cell, [`${font.name} ${number}`, cell.value]);
      return cell;
    }),
    hyphenchar: fontNumber("integer", (reader) => fontParameter(reader, scanFont(reader), -1)),
    skewchar: fontNumber("integer", (reader) => fontParameter(reader, scanFont(reader), -2)),
    ...each("lpcode rpcode efcode tagcode knbscode stbscode shbscode knbccode knaccode", (name) =>
      fontNumber("integer", (reader) =>
        reader.engine.state.cell(
          `${name} ${scanFont(reader).name} ${scanInteger(reader.engine)}`,
          name === "efcode" ? 1000 : 0,
        ),
      ),
    ),
    ...each(
      "textfont scriptfont scriptscriptfont",
      () => (name: string) =>
        assignment(name, (engine) => {
          scanInteger(engine);
          skipEquals(engine);
          scanFont(readerOf(engine));
        }),
    ),
    fontcharwd: characterSize(({ width }) => width),
    fontcharht: characterSize(({ height }) => height),
    fontchardp: characterSize(({ depth }) => depth),
    fontcharic: characterSize(() => 0),
    iffontchar: ifTest((reader) => scanFont(reader).points * (scanCharacterCode(reader.engine) + 1) > 0),
    pdfcopyfont: copyFont(false),
    letterspacefont: copyFont(true),
  },
}));
