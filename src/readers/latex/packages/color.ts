/** The color and xcolor packages. */
import { colorBackEnd } from "../drivers/color.js";
import { frameArgument } from "../kernel/boxes.js";
import { setArgumentIn } from "../kernel/fonts.js";
import { mayHaveGround } from "../kernel/tabular.js";
import type { Argument } from "../reader/argument.js";
import { binding, choice, command, each, perDocument, tex, words } from "../reader/binding.js";
import { install } from "../reader/install.js";
import type { LatexReader } from "../reader/reader.js";
import { tableColors } from "./colortbl.js";

type Rgb = number[];

const NAMED =
  words(`black 000000 white ffffff red ff0000 green 00ff00 blue 0000ff cyan 00ffff magenta ff00ff yellow ffff00
  gray 808080 darkgray 404040 lightgray bfbfbf brown bf8040 lime bfff00 olive 808000 orange ff8000 pink ffbfbf purple bf0040
  teal 008080 violet 800080 maroon 800000 navy 000080 navyblue 006eb8 royalblue 0071bc midnightblue 006795 darkblue 00008b
  darkred 8b0000 darkgreen 006400 forestgreen 009b55 olivegreen 3c8031 brickred b6321c firebrick b22222 crimson dc143c
  plum 92268f goldenrod daa520 skyblue 46c5dd steelblue 4682b4 seagreen 2e8b57 burntorange f7921d mahogany a9341f sepia 671800`);

/** Those up to violet. The values of the others depend on xcolor's options. */
const EXACT_NAMES = 19;

const definedColors = perDocument(() => new Map<string, Rgb>());

function fromHex(hex: string): Rgb {
  return [0, 2, 4].map((at) => Number.parseInt(hex.slice(at, at + 2), 16) / 255);
}

function byName(reader: LatexReader, name: string): Rgb {
  if (name === ".") return fromHex(reader.builder.font.value.style.color?.slice(1) ?? "000000");
  const known = definedColors(reader).get(name);
  const index = NAMED.indexOf(name.toLowerCase().replace(/\d$/, ""));
  if (!known && (index < 0 || index >= 2 * EXACT_NAMES)) reader.approximated(`the colour ${name}`, "note");
  return known ?? fromHex(index < 0 ? "000000" : NAMED[index + 1]!);
}

/** A name, or a mixture such as `red!30!blue`. */
function byExpression(reader: LatexReader, expression: string): Rgb {
  const [first = "", ...rest] = expression
    .replace(/^-/, "")
    .split("!")
    .map((part) => part.trim());
  let color = byName(reader, first);
  for (let index = 0; index < rest.length; index += 2) {
    const share = Number(rest[index]) / 100;
    const other = byName(reader, rest[index + 1] || "white");
    color = color.map((part, channel) => part * share + other[channel]! * (1 - share));
  }
  return expression.startsWith("-") ? color.map((part) => 1 - part) : color;
}

function byModel(reader: LatexReader, models: string | undefined, specifications: string): Rgb {
  const [model] = models?.split("/") ?? [];
  const [specification = ""] = specifications.split("/");
  const parts = specification
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const [first = 0, , , black = 0] = parts;
  if (model === "HTML") return fromHex(specification);
  if (model === "gray") return [first, first, first];
  if (model === "cmyk" || model === "cmy") return parts.slice(0, 3).map((part) => 1 - Math.min(1, part + black));
  if (model === "rgb" || model === "RGB") return parts.map((part) => (model === "RGB" ? part / 255 : part));
  if (model && model !== "named") reader.approximated(`the colour model ${model}`);
  return byExpression(reader, specifications);
}

/** As `#rrggbb`. */
export function colorOf(reader: LatexReader, model: Argument | undefined, color: Argument): string {
  const rgb = byModel(reader, model?.name, color.name);
  return `#${[0, 1, 2]
    .map((channel) =>
      Math.round(Math.max(0, Math.min(1, rgb[channel] || 0)) * 255)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}

/** Light text counts on a dark ground, so where there is none it stays black. */
function inkOf(reader: LatexReader, model: Argument | undefined, color: Argument): string {
  const hex = colorOf(reader, model, color);
  const isLight = fromHex(hex.slice(1)).every((part) => part > 0.85);
  return isLight && !mayHaveGround(reader) ? "#000000" : hex;
}

export const color = binding(() => ({
  parts: [tableColors],
  ignored: {
    "o m": "pagecolor",

    "": "nopagecolor set@color reset@color",
  },
  commands: {
    ...each("definecolor providecolor xdefinecolor", () =>
      command(
        "o m m m",
        (reader, _type, name, model, specification) =>
          void definedColors(reader).set(name.name, byModel(reader, model.name, specification.name)),
      ),
    ),
    colorlet: command(
      "o m o m",
      (reader, _type, name, _model, expression) =>
        void definedColors(reader).set(name.name, byExpression(reader, expression.name)),
    ),
    color: command("o m", (reader, model, name) => reader.changeFont({ color: inkOf(reader, model, name) })),
    "@ifundefinedcolor": choice("m", (reader, { name }) => !definedColors(reader).has(name) && !NAMED.includes(name)),
    normalcolor: command("", (reader) => reader.changeFont({ color: "#000000" })),
    textcolor: command("o m", (reader, model, name) => {
      if (!reader.builder.formula) setArgumentIn(reader, { color: inkOf(reader, model, name) });
    }),
    colorbox: command("o m", (reader, model, name) => frameArgument(reader, { ground: colorOf(reader, model, name) })),
    fcolorbox: command("o m o m", (reader, model, frame, ownModel, name) =>
      frameArgument(reader, { frame: colorOf(reader, model, frame), ground: colorOf(reader, ownModel ?? model, name) }),
    ),
  },
  macros: tex`
    \mathcolor=\textcolor
  `,
}));

/** Older versions of xcolor define the stripes of tables themselves. */
export const xcolorBackEnd = binding(() => ({
  parts: [colorBackEnd],
  setup(reader) {
    if (reader.isDefined("rowcolors")) install(reader, tableColors(), [], true);
  },
}));
