import { scanInteger } from "../../../tex/numbers.js";
import { braced, stringTokens } from "../../../tex/tokens.js";
import { binding, command, each, tex, type Definition } from "../binding.js";
import { beginMath, endMath, mathAlphabet, writeMath } from "../math-mode.js";
import { namedToken } from "../signature.js";
import { MATH_SWITCHES, MATH_SYMBOLS, MATH_WITH_ONE_ARGUMENT } from "./math-names.js";

export function mathSymbol(name: string): Definition {
  return command("", (reader) => writeMath(reader, name.length === 1 ? `\\${name}` : `\\${name} `));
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

function fence(name: string, change: number): Definition {
  return command("", (reader) => {
    writeMath(reader, `\\${name} `);
    if (reader.builder.formula) reader.builder.formula.depth += change;
  });
}

export const mathematics = binding(() => ({
  ignored: {
    "": "m@th @lign nonscript displaylimits joinrel *",
    "m m m m m m": "DeclareMathDelimiter",
    "m m m m": "DeclareMathAccent",
  },
  commands: {
    ...each(MATH_SYMBOLS, mathSymbol),
    ...each(MATH_WITH_ONE_ARGUMENT, (name) => mathCommand("m", name)),
    ...each("frac stackrel", (name) => mathCommand("m m", name)),
    ...each(MATH_SWITCHES, (name) =>
      command("", ({ builder: { formula } }) => {
        formula?.write(`\\${name} `);
        if (formula?.depth === 0) formula.whole = true;
      }),
    ),
    sqrt: mathCommand("o m", "sqrt"),
    left: fence("left", 1),
    right: fence("right", -1),
    "@math": command("m", (reader, source) => writeMath(reader, source.name)),
    "(": command("", (reader) => void (reader.builder.formula ?? beginMath(reader, false))),
    ")": command("", endMath),
    ensuremath: command("m", (reader, content) => {
      if (reader.builder.formula) return reader.engine.input.pushAll(content.tokens);
      beginMath(reader, false);
      reader.engine.input.pushAll([...content.tokens, reader.engine.action(() => endMath(reader))]);
    }),
    cal: command("", (reader) => reader.engine.set(mathAlphabet(reader), "\\mathcal")),
    mathchar: command("", ({ engine, builder }) =>
      builder.type(String.fromCharCode(Math.max(32, scanInteger(engine) & 127))),
    ),
    // The glyph is in a font that is not here, so the symbol shows its name.
    DeclareMathSymbol: command("m m m m", (reader, symbol) => {
      if (!symbol.raw.startsWith("\\") || reader.isDefined(namedToken(reader.engine, symbol.tokens))) return;
      reader.runTex(tex`\def#1{\mathrm{#2}}`, symbol.tokens, stringTokens(symbol.raw.slice(1)));
    }),
  },
  macros: tex`
    \math=\(
    \endmath=\)
    \sp{^}
    \sb{_}
    \mathchoice#1#2#3#4{#2}
    \mathpalette#1#2{#1\textstyle{#2}}
    \buildrel#1\over#2{\stackrel{#1}{#2}}
    \mathellipsis{\ldots}
    \mathdollar{\$}
    \mathunderscore{\_}
    \relbar{-}
    \Relbar{=}
    \mit{}
    \TextOrMath#1#2{\ifmmode\expandafter\@secondoftwo\else\expandafter\@firstoftwo\fi{#1}{#2}}
    \DeclareMathAlphabet#1#2#3#4#5{\let#1\mathrm}
  `,
}));
