/** TeX's primitives for mathematics. They pass into the formula's source, for the writers to set. */
import type { Glyphs } from "../../../document/tree.js";
import {
  characterOf,
  nextNonSpaceNonRelax,
  readArgument,
  readBalanced,
  readGeneralText,
} from "../../../tex/arguments.js";
import { scanDimension } from "../../../tex/lengths.js";
import { scanInteger } from "../../../tex/numbers.js";
import {
  BEGIN_GROUP,
  categoryOf,
  controlSequence,
  nameOf,
  OTHER,
  stringTokens,
  trimSpaces,
} from "../../../tex/tokens.js";
import { words } from "../../../tex/words.js";
import { binding, command, each, ignore, perDocument, tex, type Definition } from "../reader/binding.js";
import { isUsualSymbol, type Formula } from "../reader/formula.js";
import { writeMath } from "../reader/math-mode.js";
import type { LatexReader } from "../reader/reader.js";
import { currentTexFont, glyphsOf } from "../reader/tex-fonts.js";
import { sourceOf } from "../reader/verbatim.js";

export const MATH_CLASSES = words("mathord mathop mathbin mathrel mathopen mathclose mathpunct");

const GREEK_CAPITALS = "ΓΔΘΛΞΠΣΥΦΨΩ";
const ascii = (from: number, to: number): string =>
  String.fromCharCode(...Array.from({ length: to - from + 1 }, (_, index) => from + index));
/** The characters of LaTeX's first three families, by code. */
const FAMILIES = [
  `${GREEK_CAPITALS}ﬀﬁﬂﬃﬄıȷ\`´ˇ˘¯˚¸ßæœøÆŒØ ${ascii(33, 122)}–—˝˜¨`,
  `${GREEK_CAPITALS}αβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ↼↽⇀⇁⊂⊃▹◃0123456789.,</>⋆∂${ascii(65, 90)}♭♮♯⌣⌢ℓ${ascii(97, 122)}ıȷ℘→⁀`,
  `−⋅×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘∙≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽/|∀∃¬∅ℜℑ⊤⊥ℵ${ascii(65, 90)}∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩∣∥↕⇕\\≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠`,
];
const LARGE_OPERATORS: Record<number, string> = {
  70: "⨆",
  72: "∮",
  74: "⨀",
  76: "⨁",
  78: "⨂",
  80: "∑",
  81: "∏",
  82: "∫",
  83: "⋃",
  84: "⋂",
  85: "⨄",
  86: "⋀",
  87: "⋁",
  96: "∐",
};
const ACCENTS: Record<number, string> = {
  18: "grave",
  19: "acute",
  20: "check",
  21: "breve",
  22: "bar",
  23: "mathring",
  94: "hat",
  95: "dot",
  98: "widehat",
  101: "widetilde",
  126: "tilde",
  127: "ddot",
};

/** The fonts of the families, by number. */
export const familyFonts = perDocument(
  () => new Map(["cmr10", "cmmi10", "cmsy10", "cmex10"].map((name, family) => [family, (): string => name])),
);

export const symbolNames = perDocument(() => new Map<number, string>());

function addMathGlyphs({ builder }: LatexReader, glyphs: Glyphs, kind: number): void {
  const room = [undefined, undefined, "\\:", "\\;"][kind] ?? "";
  builder.formula?.write(room);
  builder.inline(glyphs);
  builder.formula?.write(room);
}

/** `code` has the class, the family and the place in the font. */
export function addMathCharacter(reader: LatexReader, code: number, withClass = true): void {
  const [kind, family, slot] = [(code >> 12) & 7, (code >> 8) & 15, code & 255];
  let character = family === 3 ? LARGE_OPERATORS[slot] : FAMILIES[family]?.[slot];
  const { formula } = reader.builder;
  const name = symbolNames(reader).get(code);

  const font = familyFonts(reader).get(family)?.();
  const glyphs =
    character === undefined && font ? glyphsOf(reader, font, slot, currentTexFont(reader).points) : undefined;
  // A large operator or a delimiter has to change its size, which only its name lets it do.
  const needsName = name !== undefined && (kind === 1 || kind === 4 || kind === 5);
  if (glyphs && (formula?.takesNodes !== false || !(isUsualSymbol(glyphs) || needsName)))
    return addMathGlyphs(reader, glyphs, kind);
  character ??= glyphs?.text;
  // The writers know many more symbols by their usual names, and say so of one that they lack.
  if (name && character === undefined) return writeMath(reader, `\\${name} `);
  if (character === undefined) reader.approximated(`character ${slot} of the mathematical family ${family}`);
  const shown = character ?? "?";
  if (!formula) return reader.builder.print(shown);
  const wrapper = /[a-z]/i.test(shown)
    ? ["mathrm", undefined, "mathcal"][family]
    : withClass && kind !== 7
      ? MATH_CLASSES[kind]
      : undefined;
  const isScript = /[_^]$/.test(formula.tail);
  if (wrapper) formula.write(`${isScript ? "{" : ""}\\${wrapper}{`);
  // In a formula, the stroke of negation comes before its relation.
  if (shown.endsWith("\u0338") && shown.length > 1) formula.write("\\not ");
  formula.symbols(shown.replace(/(?<=.)\u0338$/, ""));
  if (wrapper) formula.write(isScript ? "}}" : "}");
}

function styleChange(name: string): Definition {
  return command("", ({ builder: { formula } }) => {
    formula?.write(`\\${name} `);
    if (formula) keepWhole(formula);
  });
}

/** Has the field that follows stand in braces, whatever its macros make of it. */
function withField(reader: LatexReader, written: string): void {
  const { engine, builder } = reader;
  if (!builder.formula)
    return reader.push(tex`\ensuremath{\@math{#1}{#2}}`, stringTokens(written), readArgument(engine));
  const token = nextNonSpaceNonRelax(engine);
  builder.formula.write(written);
  engine.input.push(token);
}

function keepWhole(formula: Formula): void {
  if (formula.depth === 0) formula.whole = true;
}

const FENCE_GROUP = 16;

/** A character that is a delimiter stands for itself, whatever its mathcode. */
export function writeWithDelimiter(reader: LatexReader, name: string): void {
  const { engine, builder } = reader;
  const token = nextNonSpaceNonRelax(engine);
  const character = characterOf(engine, token);
  const isPlain = categoryOf(character) === OTHER;
  if (!builder.formula) return reader.push(tex`\ensuremath{\@math{#1}#2}`, stringTokens(`\\${name} `), [token]);
  builder.formula.write(`\\${name} ${isPlain ? nameOf(character) : ""}`);
  if (categoryOf(character) === BEGIN_GROUP) {
    const field = trimSpaces(readBalanced(engine));
    if (field.length === 1 && categoryOf(field[0]!) === OTHER) builder.formula.write(nameOf(field[0]!));
    else engine.input.pushAll(field);
  } else if (!isPlain) engine.input.push(token);
}

function fence(name: string): Definition {
  return command("", (reader) => {
    const { engine, builder } = reader;
    writeWithDelimiter(reader, name);
    if (!builder.formula) return;
    builder.formula.depth += name === "left" ? 1 : name === "right" ? -1 : 0;
    // What `\aftergroup` gives must come after the delimiter.
    if (/[a-z] $/.test(builder.formula.tail)) engine.execute(nextNonSpaceNonRelax(engine));
    if (name !== "left" && engine.scopes.groups.at(-1)?.type === FENCE_GROUP) engine.endGroup();
    if (name !== "right") engine.beginGroup().type = FENCE_GROUP;
  });
}

function fraction(name: string): Definition {
  return command("", (reader) => {
    const { engine, builder } = reader;
    const delimiters = name.endsWith("delims")
      ? [readArgument(engine), readArgument(engine)].map(sourceOf).join("")
      : "..";
    const isRuled = name.startsWith("above") ? scanDimension(engine) > 0 : name.startsWith("over");
    const written = isRuled ? "over" : ({ "()": "choose", "[]": "brack", "\\{\\}": "brace" }[delimiters] ?? "atop");
    if (delimiters !== ".." && (isRuled || written === "atop")) reader.approximated(`\\${name}`);
    builder.formula?.write(`\\${written} `);
    if (builder.formula) keepWhole(builder.formula);
  });
}

export const mathPrimitives = binding(() => ({
  primitives: {
    ...each(`${MATH_CLASSES.join(" ")} mathinner overline underline`, (name) =>
      command("", (reader) => withField(reader, `\\${name} `)),
    ),
    ...each("displaystyle textstyle scriptstyle scriptscriptstyle", styleChange),
    ...each("over atop above overwithdelims atopwithdelims abovewithdelims", fraction),
    // After a picture, or a group that only stands for an operator, the writers would refuse them.
    ...each("limits nolimits", (name) =>
      command("", ({ builder: { formula } }) => void (formula?.endsInOperator && formula.write(`\\${name} `))),
    ),
    ...each("nonscript displaylimits", () => ignore("")),
    ...each("eqno leqno", () => command("", ({ builder }) => builder.formula?.write("\\qquad "))),
    ...each("left middle right", fence),
    mathchar: command("", (reader) => addMathCharacter(reader, scanInteger(reader.engine))),
    delimiter: command("", (reader) => addMathCharacter(reader, scanInteger(reader.engine) >> 12, false)),
    radical: command("", (reader) => {
      scanInteger(reader.engine);
      withField(reader, "\\sqrt ");
    }),
    mathaccent: command("", (reader) => {
      const code = scanInteger(reader.engine) & 0xfff;
      const name = code === 0x17e ? "vec" : ACCENTS[code & 255];
      if (!name) reader.approximated("a \\mathaccent");
      withField(reader, `\\${name ?? "hat"} `);
    }),
    mathchoice: command("", ({ engine, builder }) => {
      const choices = Array.from({ length: 4 }, () => readGeneralText(engine));
      engine.beginGroup();
      engine.input.pushAll([...choices[builder.formula?.display ? 0 : 1]!, controlSequence("endgroup")]);
    }),
  },
  setup(reader) {
    reader.mathCharacter = (code) => addMathCharacter(reader, code);
  },
}));
