import { tokenize } from "../../../tex/tokenizer.js";
import { nameOf } from "../../../tex/tokens.js";
import { binding, choice, command, each, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

interface Language {
  tag: string;
  /** Opening and closing marks: outer, then inner. */
  quotes: string;
  /** The words for the macros in `CAPTIONS`. */
  captions?: string;
}

const CAPTIONS = "contents abstract ref bib index figure table part appendix chapter".split(" ");
export const ENGLISH: Language = { tag: "en", quotes: "“”‘’" };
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

export const LANGUAGES: Record<string, Language> = {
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
  approximate: "useshorthands defineshorthand",
  ignored: {
    m: "hyphenrules shorthandon useshorthands languageshorthands babeltags frenchsetup frenchbsetup setotherlanguages",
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
    ...each("selectlanguage otherlanguage otherlanguage*", () =>
      command("m", (reader, { name }) => {
        if (LANGUAGES[name]?.tag.slice(0, 2) !== (reader.meta.language ?? "en").slice(0, 2))
          reader.approximated(`the change to ${name}`);
      }),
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
    const isEnglish = options.every((option) => LANGUAGES[option.replace("main=", "")]?.tag === "en");
    if (!isEnglish) reader.approximated("babel, which lacks its dates and most shorthands here,", "note");
  },
}));

/** The real package gives the words and the shorthands. The writers still need to know the language. */
export const babelBackEnd = binding(() => ({
  setup(reader) {
    const language = LANGUAGES[reader.macroText("bbl@main@language")];
    if (language) reader.meta.language = language.tag;
  },
}));
