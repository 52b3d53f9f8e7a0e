import { primitive } from "../../../tex/meaning.js";
import { ACTIVE, activeCharacter } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, scoped, tex } from "../reader/binding.js";
import { addToHook } from "../reader/hooks.js";
import { text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { ENGLISH, LANGUAGES } from "./babel.js";

const quoteDepth = scoped(0);

function quoteMark(reader: LatexReader, closing: boolean): string {
  const { quotes } = LANGUAGES[reader.macroText("languagename")] ?? ENGLISH;
  return quotes.charAt(2 * (quoteDepth(reader).value % 2) + Number(closing));
}

/** Opens a quotation, which ends with the group that this begins. */
function beginQuote(reader: LatexReader, inner: boolean, kind: "brace" | "semi"): void {
  const { engine, builder } = reader;
  const depth = quoteDepth(reader);
  let closing = "";
  const font = builder.font.value;
  engine.beginGroup(kind, () => {
    engine.set(builder.font, font);
    builder.inline(text(closing));
  });
  if (inner) engine.set(depth, 1);
  builder.inline(text(quoteMark(reader, false)));
  closing = quoteMark(reader, true);
  engine.set(depth, depth.value + 1);
}

function activate(reader: LatexReader, character: string, run: () => void): void {
  reader.engine.define(activeCharacter(character.codePointAt(0) ?? 34), primitive(character, run), true);
  addToHook(reader, "begindocument", [reader.engine.action(() => reader.engine.setCategory(character, ACTIVE))]);
  if (reader.isOn("@document@begun")) reader.engine.setCategory(character, ACTIVE);
}

export const csquotes = binding(() => ({
  approximate: "setquotestyle blockquote textquote foreignquote hyphenquote",
  requires: ["etoolbox", "keyval"],
  ignored: {
    "o m": "setquotestyle",
    m: "ExecuteQuoteOptions DeclareAutoPunct SetBlockThreshold SetCiteCommand SetBlockEnvironment",
    "": "EnableQuotes DisableQuotes DeleteQuotes",
  },
  commands: {
    enquote: command("s", (reader, inner) => {
      reader.enterArgument();
      beginQuote(reader, inner, "brace");
    }),
    MakeAutoQuote: command("s m m", (reader, inner, open, close) => {
      const literally = (character: Argument): boolean => {
        const isLiteral = reader.builder.formula !== undefined || reader.builder.font.value.style.family === "mono";
        if (isLiteral) reader.builder.type(character.raw);
        return isLiteral;
      };
      activate(reader, open.raw, () => literally(open) || beginQuote(reader, inner, "semi"));
      activate(
        reader,
        close.raw,
        () =>
          literally(close) ||
          (quoteDepth(reader).value > 0 ? reader.engine.endGroup() : reader.builder.type(close.raw)),
      );
    }),
    MakeOuterQuote: command("m", (reader, mark) =>
      activate(reader, mark.raw, () =>
        quoteDepth(reader).value > 0 ? reader.engine.endGroup() : beginQuote(reader, false, "semi"),
      ),
    ),
  },
  macros: tex`
    \textquote(s o o m){\enquote{#4}\IfValueT{#2}{ (#2)}}
    \blockquote(o o m){\enquote{#3}\IfValueT{#1}{ (#1)}}
    \foreignquote(s m){\enquote}
    \hyphenquote=\foreignquote
    \displayquote(o o){\quote}
    \enddisplayquote{\endquote}
    \textelp(s m){[\dots\IfBlankF{#2}{ #2}]}
    \textins(s m){[#2]}
    \textdel(m){[]}
  `,
}));
