import { scanInteger } from "../../../tex/numbers.js";
import { braced, END, isActive, isNamed, nameOf, stringTokens, trimSpaces } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, ignore, perDocument, purely, tex, type Definition } from "../reader/binding.js";
import { beginMath, endMath, mathAlphabet, writeMath } from "../reader/math-mode.js";
import type { LatexReader } from "../reader/reader.js";
import { namedToken } from "../reader/signature.js";
import { fontFileOf } from "./fonts.js";
import { MATH_SYMBOLS, MATH_WITH_ONE_ARGUMENT } from "./math-names.js";
import { familyFonts, MATH_CLASSES, symbolNames, writeWithDelimiter } from "./math-primitives.js";

const familyNames = perDocument(() => ["operators", "letters", "symbols", "largesymbols"]);

function declareSymbol(reader: LatexReader, symbol: Argument, kind: Argument, font: Argument, slot: Argument): void {
  const { engine } = reader;
  const [target = END] = trimSpaces(symbol.tokens);
  const meaning = engine.meaningOf(target);
  if (!isNamed(target) || isActive(target) || (meaning && reader.builtIn.has(meaning))) return;
  engine.disturb();
  const family = familyNames(reader).indexOf(font.name);
  const mathClass = Math.max(0, MATH_CLASSES.indexOf(kind.raw.trim().slice(1)));
  const place = engine.input.fenced(slot.tokens, () => scanInteger(engine));
  const value = (mathClass << 12) + ((family < 0 ? 15 : Math.min(family, 15)) << 8) + place;

  if ((family > 3 || family < 0) && !nameOf(target).includes("@"))
    symbolNames(reader).set(value, nameOf(target).replace(/intop$/, "int"));
  engine.define(target, { kind: "constant", name: "mathchar", value }, true);
}

export function mathSymbol(name: string): Definition {
  const written = name.length === 1 ? `\\${name}` : `\\${name} `;
  return command("", (reader) =>
    writeMath(reader, /[_^]$/.test(reader.builder.formula?.tail ?? "") ? `{${written}}` : written),
  );
}

/** A command that passes into the formula with its arguments, each in braces. `written` is the name that it has there. */
export function mathCommand(signature: "m" | "m m" | "o m" | "m m m", written: string): Definition {
  return command(signature, (reader, ...values) => {
    const tokens = values.flatMap((value, index) => {
      if (!value) return [];
      return signature[2 * index] === "o"
        ? [...stringTokens("["), ...value.tokens, ...stringTokens("]")]
        : braced(value.tokens);
    });
    reader.push(tex`\ensuremath{\@math{#1}#2}`, stringTokens(`\\${written}`), tokens);
  });
}

export const mathematics = binding(() => ({
  ignored: {
    "": "m@th @lign joinrel *",
  },
  commands: {
    DeclareMathAccent: command("m m m m", (reader, accent) => {
      const target = namedToken(reader.engine, accent.tokens);
      if (!reader.isDefined(target))
        reader.engine.define(target, mathCommand("m", nameOf(target))(nameOf(target)), true);
    }),
    ...each(MATH_SYMBOLS, mathSymbol),
    ...each(MATH_WITH_ONE_ARGUMENT, (name) => mathCommand("m", name)),
    ...each("frac stackrel", (name) => mathCommand("m m", name)),
    ...each("big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm biggm Biggm", (name) =>
      command("", (reader) => writeWithDelimiter(reader, name)),
    ),
    DeclareSymbolFont: command("m m m m m", (reader, name, ...attributes) => {
      const [encoding, family, series, shape] = attributes.map((attribute) => attribute.name);
      const names = familyNames(reader);
      // The first four families are read by TeX's own tables, so a font with another layout needs a number of its own.
      const known = names.indexOf(name.name);
      if (known >= 0 && known < 4 && !/^(OT1|T1|TU|OML|OMS|OMX)$/.test(encoding!)) names[known] = "";
      if (!names.includes(name.name)) names.push(name.name);
      const number = names.indexOf(name.name);
      reader.engine.define(`sym${name.name}`, { kind: "constant", name: "char", value: number & 15 }, true);
      if (number > 3 && number < 15)
        familyFonts(reader).set(number, () => fontFileOf(reader, `${encoding}/${family}`, `${series}/${shape}`));
    }),
    SetSymbolFont: ignore("m m m m m m"),
    sqrt: mathCommand("o m", "sqrt"),
    "@math": command("m", (reader, source) => writeMath(reader, source.name)),
    "(": command("", (reader) => void (reader.builder.formula ?? beginMath(reader, false))),
    ")": command("", endMath),
    ensuremath: command("m", (reader, content) => {
      if (reader.builder.formula) return reader.engine.input.pushAll(content.tokens);
      beginMath(reader, false);
      reader.engine.input.pushAll([...content.tokens, reader.engine.action(() => endMath(reader))]);
    }),
    cal: command("", (reader) => reader.engine.set(mathAlphabet(reader), "\\mathcal")),
    DeclareMathSymbol: purely(command("m m m m", declareSymbol)),
  },
  defaults: tex`
    \sp{^}
    \sb{_}
    \mathpalette#1#2{#1\textstyle{#2}}
    \TextOrMath#1#2{\ifmmode\expandafter\@secondoftwo\else\expandafter\@firstoftwo\fi{#1}{#2}}
  `,
  macros: tex`
    \math=\(
    \endmath=\)
    \buildrel#1\over#2{\stackrel{#1}{#2}}
    \mathellipsis{\ldots}
    \mathdollar{\$}
    \mathunderscore{\_}
    \relbar{-}
    \Relbar{=}
    \mit{}
    \DeclareMathAlphabet#1#2#3#4#5{\ifdefined#1\else\let#1\mathrm\fi}
    \DeclareMathDelimiter#1#2#3#4#5#6{\DeclareMathSymbol{#1}{#2}{#3}{#4}}
    \SetMathAlphabet#1#2#3#4#5#6{}
    \DeclareSymbolFontAlphabet#1#2{\DeclareMathAlphabet#1{}{}{}{}}
  `,
}));
