import type { TextStyle } from "../../../document/tree.js";
import { expandFully } from "../../../tex/arguments.js";
import { POINT, showScaled } from "../../../tex/display.js";
import { rigid } from "../../../tex/meaning.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { tokenize } from "../../../tex/tokenizer.js";
import {
  categoryOf,
  characterToken,
  controlSequence,
  depthChange,
  isNamed,
  LETTER,
  MATH_SHIFT,
  nameOf,
  OTHER,
  stringTokens,
  type Tokens,
} from "../../../tex/tokens.js";
import { binding, command, each, ignore, pureIf, scoped, tex, type Definition } from "../reader/binding.js";
import { rounded } from "../reader/boxes/pdf-syntax.js";
import { mathAlphabet } from "../reader/math-mode.js";
import { asPhrasing } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { currentTexFont, FONT_UNITS, fontParameter, SWALLOWS, symbolFont } from "../reader/tex-fonts.js";
import { cutsOf } from "./design/nfss.js";
import { classSizes, relativeSize, sizeNamed, SIZES } from "./design/sizes.js";
import { familyStyle, romanStyle } from "./design/typefaces.js";

type Change = TextStyle | ((current: TextStyle) => TextStyle);

const PLAIN: TextStyle = { family: "serif", typeface: undefined, weight: "normal", shape: "upright" };
const ROMAN: TextStyle = { family: "serif", typeface: undefined };
const ITALIC: TextStyle = { shape: "italic" };
const UPRIGHT: TextStyle = { shape: "upright" };
const emphasise: Change = ({ shape }) => (shape === "italic" || shape === "slanted" ? UPRIGHT : ITALIC);

/** The two letters of `\textrm`, `\rmfamily` and `\rm`; what follows them in the declaration; the change. */
const FACES: [string, string, TextStyle][] = [
  ["rm", "family", ROMAN],
  ["sf", "family", { family: "sans", typeface: undefined }],
  ["tt", "family", { family: "mono", typeface: undefined }],
  ["bf", "series", { weight: "bold" }],
  ["md", "series", { weight: "normal" }],
  ["up", "shape", UPRIGHT],
  ["it", "shape", ITALIC],
  ["sl", "shape", { shape: "slanted" }],
  ["sc", "shape", { shape: "smallCaps" }],
];

const ATTRIBUTES: Record<string, [macro: string, source: string]> = {
  serif: ["f@family", "rmdefault"],
  sans: ["f@family", "sfdefault"],
  mono: ["f@family", "ttdefault"],
  normal: ["f@series", "mddefault"],
  bold: ["f@series", "bfdefault"],
  upright: ["f@shape", "shapedefault"],
  italic: ["f@shape", "itdefault"],
  slanted: ["f@shape", "sldefault"],
  smallCaps: ["f@shape", "scdefault"],
};

/** Changes the font, and what LaTeX's macros say of it. */
function apply(reader: LatexReader, given: Change, distance?: number): void {
  const { engine } = reader;
  const change = typeof given === "function" ? given(reader.builder.font.value.style) : given;
  reader.changeFont((change === ROMAN && romanStyle(reader)) || change);
  // pgf has `\selectfont` go back to the null font, so that a picture prints no stray text.
  const staysNull =
    reader.loadedFont.value === SWALLOWS && !reader.builtIn.has(engine.meaningOf(controlSequence("selectfont"))!);
  if (reader.loadedFont.value && !staysNull && (change.family || change.weight || change.shape || change.size))
    engine.set(reader.loadedFont, undefined);
  if (change.size) noteSize(reader, change.size * reader.settler.bodyPoints, distance);
  if (!reader.realKernel) return;
  for (const value of [change.family, change.weight, change.shape]) {
    const [macro, source] = ATTRIBUTES[value ?? ""] ?? [];
    if (macro) reader.setMacro(macro, expandFully(engine, [controlSequence(source!)]));
  }
}

function noteSize(reader: LatexReader, points: number, distance = 1.2 * points): void {
  const { engine } = reader;
  const skip = rigid(Math.round(distance * POINT));
  reader.setMacro("f@size", stringTokens(String(rounded(points))));
  engine.set(parameterCell(engine, "baselineskip", "glue"), skip);
  reader.setMacro("f@baselineskip", stringTokens(`${showScaled(skip.width)}pt`));
  if (!reader.realKernel) return;
  reader.runTex(
    tex`\normalbaselineskip\baselineskip\setbox\strutbox\hbox{\vrule height.7\baselineskip depth.3\baselineskip width\z@}`,
  );
}

const TEXT_ENCODINGS = new Set([
  "OT1",
  "T1",
  "TU",
  "LY1",
  "OT4",
  "QX",
  "T5",
  "EU1",
  "EU2",
  "L7x",
  "T2A",
  "T2B",
  "T2C",
  "IL2",
  "PD1",
  "PU",
]);
const pendingFont = scoped<{
  family?: string;
  series?: string;
  shape?: string;
  encoding?: string;
  points?: number;
  distance?: number;
}>({});

function attribute(name: "family" | "series" | "shape" | "encoding"): Definition {
  return command("m", (reader, { name: value }) => {
    if (value === "") return;
    reader.setMacro(`f@${name}`, tokenize(value));
    if (name === "encoding") reader.setMacro("cf@encoding", tokenize(value));
    reader.engine.set(pendingFont(reader), { ...pendingFont(reader).value, [name]: value });
  });
}

function selectFont(reader: LatexReader): void {
  const { engine } = reader;
  const { family, series, shape, encoding, points, distance } = pendingFont(reader).value;
  const macro = (name: string): string => reader.expandToString([controlSequence(name)]);
  const standard = (["serif", "sans", "mono"] as const).find((each) => family === macro(ATTRIBUTES[each]![1]));
  const isText = (): boolean => TEXT_ENCODINGS.has(macro("f@encoding"));
  reader.changeFont({
    ...(standard && ((standard === "serif" && romanStyle(reader)) || { family: standard, typeface: undefined })),
    ...(family && !standard && isText() && familyStyle(reader, family, macro("f@encoding"))),
    ...(series && { weight: series.includes("b") ? "bold" : "normal" }),
    ...(shape && { shape: SHAPES[shape] ?? "upright" }),
    ...(points && { size: relativeSize(reader, points) }),
  });
  if (points) noteSize(reader, points, distance);
  engine.set(pendingFont(reader), {});
  const hasSigns = (encoding ?? family) !== undefined && !isText();
  if (hasSigns)
    engine.set(
      reader.loadedFont,
      symbolFont(
        reader,
        fontFileOf(reader, `${macro("f@encoding")}/${macro("f@family")}`, `${macro("f@series")}/${macro("f@shape")}`),
        points ?? Number(macro("f@size")),
      ),
    );
  else if (encoding || family || reader.loadedFont.value === SWALLOWS) engine.set(reader.loadedFont, undefined);
}

/** pgf asks for the present font before each length, to get out of `\nullfont`. */
function keepsFont(reader: LatexReader): boolean {
  const { engine, builder, loadedFont } = reader;
  if (engine.recording?.isSaved || Object.keys(engine.read(pendingFont(reader))).length > 0) return false;
  if (engine.read(loadedFont) !== SWALLOWS) return true;
  // A recording keeps the first answers. Those to come follow from the font.
  for (const question of ["em", "ex", "ignoresSpaces"] as const) engine.ask(question);
  engine.read(builder.font);
  engine.set(loadedFont, undefined);
  for (const unit of Object.values(FONT_UNITS)) engine.read(fontParameter(reader, currentTexFont(reader), unit));
  return true;
}

/** The font that NFSS's tables give for a family such as `U/pzd` and a shape such as `m/n`, if the real kernel is there to ask. */
export function fontFileOf(reader: LatexReader, family: string, wanted: string): string {
  if (!reader.realKernel) return family;
  const [encoding = "", name] = family.split("/");
  const [cuts = []] = [wanted, "m/n", "m/it"]
    .map((shape) => cutsOf(reader, encoding, `${name}/${shape}`))
    .filter(({ length }) => length > 0);
  return cuts.find(({ below = Infinity }) => below > 10)?.font ?? family;
}

export function declaration(change: Change): Definition {
  return command("", (reader) => apply(reader, change));
}

function sizeCommand(name: keyof typeof SIZES): Definition {
  const usual = { size: SIZES[name] };
  return command("", (reader) => {
    const [, distance] = classSizes(reader).get(name) ?? [];
    apply(reader, distance ? { size: sizeNamed(reader, name) } : usual, distance);
  });
}

/** Sets the next argument as text, with this change of font. */
export function setArgumentIn(reader: LatexReader, change: Change): void {
  const { builder, engine } = reader;
  if (builder.isVertical && builder.frame.isBox) builder.startedLine();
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
    else apply(reader, whole);
  });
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

export const fonts = binding(() => ({
  ignored: {
    "": "@noligs ttraggedright ulcshape swshape sscshape",
    m: "@nomath DeclareMathVersion",
    "m m m": "DeclareFontFamily DeclareFontEncoding DeclareEncodingSubset",
    "m m m m": "DeclareFontSubstitution DeclareMathSizes",
    "m m m m m m": "DeclareFontShape",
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
    ...each(Object.keys(SIZES).join(" "), (name) => sizeCommand(name as keyof typeof SIZES)),
    ...each("normalfont reset@font", () => declaration(PLAIN)),
    textnormal: textCommand(PLAIN),
    em: declaration(emphasise),
    emph: textCommand(emphasise),
    "nfss@text": textCommand({}),
    textsuperscript: textCommand({ script: "super" }),
    textsubscript: textCommand({ script: "sub" }),
    "@underline@text": textCommand({ underline: true }),
    ...each("boldmath unboldmath check@mathfonts", () => ignore("")),
    mathversion: ignore("m"),
    ...Object.fromEntries(
      (["family", "series", "shape", "encoding"] as const).map((name) => [`font${name}`, attribute(name)]),
    ),
    fontsize: command("m m", (reader, size, distance) => {
      const [points, apart] = [size, distance].map(
        (length) => Number(length.name) || (/^[\d.]*$/.test(length.name) ? 0 : length.points),
      );
      reader.engine.set(pendingFont(reader), { ...pendingFont(reader).value, points, distance: apart });
    }),
    selectfont: pureIf(keepsFont, selectFont),
  },
  fallbacks: {
    MakeUppercase: command("o m", ({ engine }, _, text) =>
      engine.input.pushAll(changeCase(text.expanded.tokens, (c) => c.toUpperCase())),
    ),
    MakeLowercase: command("o m", ({ engine }, _, text) =>
      engine.input.pushAll(changeCase(text.expanded.tokens, (c) => c.toLowerCase())),
    ),
  },
  defaults: tex`
    \newfont#1#2{\font#1=#2\relax}
    \@currsize{\normalsize}
    \symbol#1{\char#1\relax}
    \NoCaseChange(m){#1}
    \verbatim@font{\normalfont\ttfamily}
    \familydefault{\rmdefault}
    \seriesdefault{\mddefault}
  `,
  macros: tex`
    \usefont(m m m m){\fontencoding{#1}\fontfamily{#2}\fontseries{#3}\fontshape{#4}\selectfont}
    \DeclareFixedFont#1#2#3#4#5#6{\def#1{\usefont{#2}{#3}{#4}{#5}}}
    \@setfontsize#1#2#3{\fontsize{#2}{#3}\selectfont}
    \oldstylenums(m){#1}
    \underline(m){\ifmmode\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi{\@math{\string\underline}}\@underline@text{#1}}
    \underbar=\underline
    \@textsuperscript=\textsuperscript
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
