/** babel, polyglossia and csquotes. */
import { primitive } from "../../../../tex/meaning.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { ACTIVE, activeCharacter, nameOf } from "../../../../tex/tokens.js";
import type { Argument } from "../../argument.js";
import { binding, choice, command, each, scoped, tex } from "../../binding.js";
import { addToHook } from "../../hooks.js";
import { text } from "../../nodes.js";
import type { LatexReader } from "../../reader.js";

interface Language {
  tag: string;
  /** Opening and closing marks: outer, then inner. */
  quotes: string;
  /** The words for the macros in `CAPTIONS`. */
  captions?: string;
}

const CAPTIONS = "contents abstract ref bib index figure table part appendix chapter".split(" ");
const ENGLISH: Language = { tag: "en", quotes: "“”‘’" };
const BRITISH: Language = { tag: "en-GB", quotes: "‘’“”" };
const GERMAN: Language = {
  tag: "de",
  quotes: "„“‚‘",
  captions:
    "Inhaltsverzeichnis Zusammenfassung Literatur Literaturverzeichnis Index Abbildung Tabelle Teil Anhang Kapitel",
};
const FRENCH: Language = {
  tag: "fr",
  quotes: "«»“”",
  captions: "Table_des_matières Résumé Références Bibliographie Index Figure Table Partie Annexe Chapitre",
};

const LANGUAGES: Record<string, Language> = {
  ...each("english american USenglish", () => ENGLISH),
  ...each("british UKenglish", () => BRITISH),
  ...each("german ngerman austrian naustrian", () => GERMAN),
  ...each("french francais frenchb", () => FRENCH),
  spanish: {
    tag: "es",
    quotes: "«»“”",
    captions: "Índice Resumen Referencias Bibliografía Índice_alfabético Figura Cuadro Parte Apéndice Capítulo",
  },
  italian: {
    tag: "it",
    quotes: "«»“”",
    captions:
      "Indice Sommario Riferimenti_bibliografici Bibliografia Indice_analitico Figura Tabella Parte Appendice Capitolo",
  },
  dutch: {
    tag: "nl",
    quotes: "„”‚’",
    captions: "Inhoudsopgave Samenvatting Referenties Bibliografie Index Figuur Tabel Deel Bijlage Hoofdstuk",
  },
  russian: {
    tag: "ru",
    quotes: "«»„“",
    captions:
      "Содержание Аннотация Список_литературы Литература Предметный_указатель Рис. Таблица Часть Приложение Глава",
  },
  ...each("portuguese portuges brazil brazilian", () => ({
    tag: "pt",
    quotes: "“”‘’",
    captions: "Sumário Resumo Referências Bibliografia Índice Figura Tabela Parte Apêndice Capítulo",
  })),
};

const GERMAN_SHORTHANDS: Record<string, string> = {
  a: "ä",
  o: "ö",
  u: "ü",
  A: "Ä",
  O: "Ö",
  U: "Ü",
  s: "ß",
  z: "ß",
  "`": "„",
  "'": "“",
  "<": "«",
  ">": "»",
  "=": "-",
  "~": "‑",
  "-": "",
  "|": "",
  '"': "",
};

const quoteDepth = scoped(0);

function setMainLanguage(reader: LatexReader, name: string): void {
  const language = LANGUAGES[name];
  if (!language) return;
  reader.meta.language = language.tag;
  reader.setMacro("languagename", tokenize(name), true);
  language.captions
    ?.split(" ")
    .forEach((word, index) => reader.setMacro(`${CAPTIONS[index]}name`, tokenize(word.replaceAll("_", " ")), true));
  if (language === GERMAN)
    reader.runTex(
      tex`\AtBeginDocument{\catcode34=13 \begingroup\lccode126=34 \lowercase{\endgroup\let~}\@german@shorthand}`,
    );
}

export const babel = binding(() => ({
  ignored: {
    m: "selectlanguage otherlanguage otherlanguage* hyphenrules shorthandon useshorthands languageshorthands babeltags frenchsetup frenchbsetup setotherlanguages",
    "s m": "shorthandoff",
    "m m": "languageattribute",
    "o m": "babelprovide setotherlanguage babelhyphenation",
    "o m o m": "babelfont",
    "o m m": "defineshorthand",
  },
  symbols: {
    glqq: "„",
    grqq: "“",
    glq: "‚",
    grq: "‘",
    flqq: "«",
    frqq: "»",
    flq: "‹",
    frq: "›",
    og: "«\u00a0",
    fg: "\u00a0»",
    dq: '"',
  },
  commands: {
    ...each("setdefaultlanguage setmainlanguage", () =>
      command("o m", (reader, _options, { name }) => setMainLanguage(reader, name)),
    ),
    iflanguage: choice("m", (reader, { name }) => name === reader.macroText("languagename")),
    "@german@shorthand": command("", ({ engine, builder }) => {
      const next = engine.input.next();
      const replacement = GERMAN_SHORTHANDS[nameOf(next)];
      if (replacement === undefined) engine.input.push(next);
      builder.print(replacement ?? '"');
    }),
  },
  macros: tex`
    \languagename{english}
    \foreignlanguage(o m m){{#3}}
    \addto#1#2{\ifx#1\@undefined\def#1{#2}\else\edef#1{\unexpanded\expandafter{#1#2}}\fi}
    \textlatin#1{#1}
    \latintext{}
    \allowhyphens{}
    \babelhyphen(s m){-}
    \up=\textsuperscript
  `,
  setup(reader, options) {
    const given = [...(reader.packages.classOptions ?? []), ...options];
    const main =
      given.find((option) => option.startsWith("main="))?.slice(5) ?? given.findLast((option) => option in LANGUAGES);
    if (main) setMainLanguage(reader, main);
  },
}));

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
