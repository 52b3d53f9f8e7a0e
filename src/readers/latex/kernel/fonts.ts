import type { TextStyle } from "../../../document/tree.js";
import { POINT } from "../../../tex/display.js";
import { scanDimension } from "../../../tex/lengths.js";
import { primitive, variable } from "../../../tex/meaning.js";
import { scanInteger, scanKeyword, skipEquals } from "../../../tex/numbers.js";
import { scanFileName } from "../../../tex/primitives/files.js";
import { Cell } from "../../../tex/scopes.js";
import { readDefinable } from "../../../tex/arguments.js";
import {
  categoryOf,
  characterToken,
  depthChange,
  isNamed,
  LETTER,
  MATH_SHIFT,
  nameOf,
  OTHER,
  type Tokens,
} from "../../../tex/tokens.js";
import { binding, command, each, expansion, tex, type Definition } from "../binding.js";
import { mathAlphabet } from "../math-mode.js";
import { asPhrasing } from "../nodes.js";
import type { LatexReader } from "../reader.js";

type Change = TextStyle | ((current: TextStyle) => TextStyle);

const PLAIN: TextStyle = { family: "serif", weight: "normal", shape: "upright" };
const ITALIC: TextStyle = { shape: "italic" };
const UPRIGHT: TextStyle = { shape: "upright" };
const emphasise: Change = ({ shape }) => (shape === "italic" || shape === "slanted" ? UPRIGHT : ITALIC);

/** The two letters of `\textrm`, `\rmfamily` and `\rm`; what follows them in the declaration; the change. */
const FACES: [string, string, TextStyle][] = [
  ["rm", "family", { family: "serif" }],
  ["sf", "family", { family: "sans" }],
  ["tt", "family", { family: "mono" }],
  ["bf", "series", { weight: "bold" }],
  ["md", "series", { weight: "normal" }],
  ["up", "shape", UPRIGHT],
  ["it", "shape", ITALIC],
  ["sl", "shape", { shape: "slanted" }],
  ["sc", "shape", { shape: "smallCaps" }],
];

const SIZES = {
  tiny: 0.5,
  scriptsize: 0.7,
  footnotesize: 0.8,
  small: 0.9,
  normalsize: 1,
  large: 1.2,
  Large: 1.44,
  LARGE: 1.728,
  huge: 2.074,
  Huge: 2.488,
};

function apply(reader: LatexReader, change: Change): void {
  reader.changeFont(typeof change === "function" ? change(reader.builder.font.value.style) : change);
}

export function declaration(change: Change): Definition {
  return command("", (reader) => apply(reader, change));
}

/** Sets the next argument as text, with this change of font. */
export function setArgumentIn(reader: LatexReader, change: Change): void {
  const { builder, engine } = reader;
  reader.enterArgument();
  if (!builder.formula) engine.beginGroup("brace");
  else
    reader.beginFrameGroup("brace", {
      kind: "text",
      isolated: true,
      keepsSpaces: true,
      onClose: (blocks) => builder.place(asPhrasing(blocks)),
    });
  builder.frame.line?.breakLigature();
  apply(reader, change);
}

export function textCommand(change: Change): Definition {
  return command("", (reader) => setArgumentIn(reader, change));
}

function oldDeclaration(letters: string, change: TextStyle): Definition {
  const whole = { ...PLAIN, ...change };
  return command("", (reader) => {
    if (reader.builder.formula)
      reader.engine.set(mathAlphabet(reader), /sl|sc/.test(letters) ? "\\mathit" : `\\math${letters}`);
    else reader.changeFont(whole);
  });
}

/** What the name of a font, such as cmtt10 or phv, tells of its look. */
export function familyByName(name: string): TextStyle {
  if (/tt|cr$|mono|zi4|cour|code|consol/i.test(name)) return { family: "mono" };
  return { family: /ss|hv|sans|sf|arial|helvet/i.test(name) ? "sans" : "serif" };
}

const SHAPES: Record<string, TextStyle["shape"]> = { it: "italic", sl: "slanted", sc: "smallCaps" };

function changeCase(tokens: Tokens, change: (text: string) => string): Tokens {
  let inMath = false;
  let protectedDepth = -1;
  let depth = 0;
  return tokens.flatMap((token) => {
    const category = categoryOf(token);
    const name = nameOf(token);
    if (category === MATH_SHIFT) inMath = !inMath;
    if (isNamed(token) && /^(label|ref|cite|NoCaseChange|begin|end|color|textcolor)$/.test(name) && protectedDepth < 0)
      protectedDepth = depth;
    depth += depthChange(token);
    if (depthChange(token) < 0 && depth === protectedDepth) protectedDepth = -1;
    if (inMath || protectedDepth >= 0 || (category !== LETTER && category !== OTHER)) return [token];
    return Array.from(change(name), (character) => characterToken(character.codePointAt(0)!, category));
  });
}

/** `\font` as a definition. The font becomes a declaration that follows its name. */
function loadFont(reader: LatexReader): void {
  const { engine } = reader;
  const target = readDefinable(engine);
  skipEquals(engine);
  const name = scanFileName(engine);
  if (scanKeyword(engine, "at")) scanDimension(engine);
  else if (scanKeyword(engine, "scaled")) scanInteger(engine);
  const look: TextStyle = {
    ...PLAIN,
    ...familyByName(name),
    ...(/bx|b\d/.test(name) && { weight: "bold" }),
    ...(/ti|sl/.test(name) && ITALIC),
  };
  engine.define(
    target,
    primitive(name, () => reader.changeFont(look)),
  );
}

/** A number that belongs to a font: read, and then of no account. */
function fontNumber(type: "integer" | "dimension", indexed: boolean): Definition {
  return (name) =>
    variable(name, type as "integer", (engine) => {
      if (indexed) scanInteger(engine);
      engine.nextExpanded();
      return new Cell(type === "dimension" ? 3 * POINT : 45);
    });
}

export const fonts = binding(() => ({
  ignored: {
    "": "selectfont boldmath unboldmath nullfont @noligs check@mathfonts ttraggedright ulcshape swshape sscshape",
    m: "fontencoding mathversion @nomath DeclareMathVersion",
    "m m": "DeclareSymbolFontAlphabet",
    "m m m": "DeclareFontFamily DeclareFontEncoding DeclareEncodingSubset",
    "m m m m": "DeclareFontSubstitution DeclareMathSizes",
    "m m m m m": "DeclareSymbolFont",
    "m m m m m m": "DeclareFontShape SetSymbolFont SetMathAlphabet",
    "o m m": "DeclareFontSeriesDefault",
  },
  commands: {
    ...Object.fromEntries(
      FACES.flatMap(([letters, axis, change]) => [
        [`text${letters}`, textCommand(change)],
        [letters + axis, declaration(change)],
        ...(/md|up/.test(letters) ? [] : [[letters, oldDeclaration(letters, change)]]),
      ]),
    ),
    ...Object.fromEntries(Object.entries(SIZES).map(([name, size]) => [name, declaration({ size })])),
    ...each("normalfont reset@font", () => declaration(PLAIN)),
    textnormal: textCommand(PLAIN),
    em: declaration(emphasise),
    emph: textCommand(emphasise),
    "nfss@text": textCommand({}),
    textsuperscript: textCommand({ script: "super" }),
    textsubscript: textCommand({ script: "sub" }),
    "@underline@text": textCommand({ underline: true }),
    fontfamily: command("m", (reader, name) => reader.changeFont(familyByName(name.name))),
    fontseries: command("m", (reader, name) =>
      reader.changeFont({ weight: name.name.includes("b") ? "bold" : "normal" }),
    ),
    fontshape: command("m", (reader, name) => reader.changeFont({ shape: SHAPES[name.name] ?? "upright" })),
    fontsize: command("m m", (reader, size) => {
      const points = Number(size.name) || size.points;
      reader.changeFont({ size: Math.max(0.4, Math.min(4, Math.round(points * 10) / 100)) });
    }),
    font: command("", loadFont),
    fontname: expansion("m", () => "cmr10"),
    fontdimen: fontNumber("dimension", true),
    ...each("textfont scriptfont scriptscriptfont", () => command("", ({ engine }) => void scanInteger(engine))),
    ...each("hyphenchar skewchar", () => fontNumber("integer", false)),
    MakeUppercase: command("o m", ({ engine }, _, text) =>
      engine.input.pushAll(changeCase(text.expanded.tokens, (c) => c.toUpperCase())),
    ),
    MakeLowercase: command("o m", ({ engine }, _, text) =>
      engine.input.pushAll(changeCase(text.expanded.tokens, (c) => c.toLowerCase())),
    ),
  },
  macros: tex`
    \usefont(m m m m){\fontfamily{#2}\fontseries{#3}\fontshape{#4}}
    \DeclareFixedFont#1#2#3#4#5#6{\def#1{\usefont{#2}{#3}{#4}{#5}}}
    \newfont#1#2{\font#1=#2\relax}
    \@setfontsize#1#2#3{\fontsize{#2}{#3}}
    \@currsize{\normalsize}
    \symbol#1{\char#1\relax}
    \NoCaseChange(m){#1}
    \oldstylenums(m){#1}
    \underline(m){\ifmmode\@math{\string\underline}{#1}\else\@underline@text{#1}\fi}
    \underbar=\underline
    \@textsuperscript=\textsuperscript
    \verbatim@font{\normalfont\ttfamily}
    \rmdefault{cmr}
    \sfdefault{cmss}
    \ttdefault{cmtt}
    \bfdefault{bx}
    \mddefault{m}
    \itdefault{it}
    \sldefault{sl}
    \scdefault{sc}
    \updefault{n}
    \encodingdefault{OT1}
    \familydefault{\rmdefault}
    \seriesdefault{\mddefault}
    \shapedefault{n}
    \f@encoding{OT1}
    \cf@encoding{OT1}
    \f@family{cmr}
    \f@series{m}
    \f@shape{n}
    \f@size{10}
    \f@baselineskip{12pt}
    \sf@size{7}
    \@vpt{5}
    \@vipt{6}
    \@viipt{7}
    \@viiipt{8}
    \@ixpt{9}
    \@xpt{10}
    \@xipt{10.95}
    \@xiipt{12}
    \@xivpt{14.4}
    \@xviipt{17.28}
    \@xxpt{20.74}
    \@xxvpt{24.88}
  `,
}));
