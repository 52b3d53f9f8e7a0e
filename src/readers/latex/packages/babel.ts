import { asBuffer } from "../../../host/encoding.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { controlSequence, nameOf, stringTokens } from "../../../tex/tokens.js";
import { binding, choice, command, each, expansion, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

interface Language {
  tag: string;
  /** Opening and closing marks: outer, then inner. */
  quotes: string;
  /** The words for the macros in `CAPTIONS`. */
  captions?: string;
}

const CAPTIONS = "contents abstract ref bib index figure table part appendix chapter".split(" ");
const ENGLISH_CAPTIONS = "Contents Abstract References Bibliography Index Figure Table Part Appendix Chapter";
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

/** The BCP 47 tag and the captions that babel's files in a tree have for a language, or else the built-in ones. */
function localeOf({ host }: LatexReader, name: string): { tag: string; captions: [string, string][] } | undefined {
  const read = (file: string): string => asBuffer(host.findInTrees(file)?.bytes ?? new Uint8Array()).toString();
  const tag = /^\w+$/.test(name) ? /\\BabelBeforeIni\{([\w-]+)\}/.exec(read(`babel-${name}.tex`))?.[1] : undefined;
  const section = tag && /^\[captions\]([^[]*)/m.exec(read(`babel-${tag}.ini`))?.[1];
  if (tag && section)
    return { tag, captions: Array.from(section.matchAll(/^(\w+) *= *(\S.*)/gm), ([, key, word]) => [key!, word!]) };
  const language = Object.hasOwn(LANGUAGES, name) ? LANGUAGES[name] : undefined;
  const words = (language?.captions ?? ENGLISH_CAPTIONS).split(" ");
  return (
    language && { tag: language.tag, captions: words.map((word, at) => [CAPTIONS[at]!, word.replaceAll("_", " ")]) }
  );
}

function today(reader: LatexReader): string {
  const [year, month, day] = ["year", "month", "day"].map((name) =>
    Number(reader.expandToString(tokenize(`\\the\\${name}`))),
  );
  const tag = reader.macroText("@language@tag");
  const date = Date.UTC(year!, month! - 1, day);
  const text = Number.isNaN(date)
    ? ""
    : new Intl.DateTimeFormat(tag, { dateStyle: "long", timeZone: "UTC" }).format(date);
  if (tag.startsWith("fr")) return text.replace(/^1(?=\s)/, "1er");
  const ending = day! % 10 > 3 || Math.floor(day! / 10) === 1 ? "th" : ["th", "st", "nd", "rd"][day! % 10];
  return tag === "en-GB" ? text.replace(/^\d+/, `$&${ending}`) : text;
}

/** Returns its tag, if the language is known. */
function selectLanguage(reader: LatexReader, name: string): string | undefined {
  const locale = localeOf(reader, name);
  if (!locale) return void reader.approximated(`the change to ${name}`);
  const before = reader.macroText("@language@tag") || "en";
  reader.setMacro("languagename", tokenize(name));
  reader.setMacro("@language@tag", tokenize(locale.tag));
  if (locale.tag !== before) reader.setMacro("today", [controlSequence("@local@today")]);
  if (locale.tag.split("-")[0] !== before.split("-")[0])
    for (const [key, word] of locale.captions) reader.setMacro(`${key}name`, stringTokens(word));
  return locale.tag;
}

function setMainLanguage(reader: LatexReader, name: string): void {
  reader.meta.language = selectLanguage(reader, name) ?? reader.meta.language;
  if (LANGUAGES[name] === GERMAN)
    reader.runTex(
      tex`\AtBeginDocument{\catcode34=13 \begingroup\lccode126=34 \lowercase{\endgroup\let~}\@german@shorthand}`,
    );
}

const ifLanguage = choice("m", (reader, { name }) => name === reader.macroText("languagename"));

export const babel = binding(() => ({
  approximate: "useshorthands defineshorthand",
  ignored: {
    m: "hyphenrules shorthandon useshorthands languageshorthands babeltags frenchsetup frenchbsetup",
    "s m": "shorthandoff",
    "m m": "languageattribute",
    "o m": "babelprovide babelhyphenation",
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
      command("o m", (reader, options, { name }) => {
        const isBritish = /^(british|uk)$/.test(options?.keys.get("variant")?.name ?? "");
        // polyglossia's German is in the reformed spelling, which babel calls ngerman.
        setMainLanguage(reader, isBritish ? "british" : name === "german" ? "ngerman" : name);
      }),
    ),
    ...each("selectlanguage otherlanguage otherlanguage*", () =>
      command("o m", (reader, _options, { name }) => void selectLanguage(reader, name)),
    ),
    ...each("setotherlanguage setotherlanguages", () =>
      command("o m", (reader, _options, names) => {
        for (const { tokens } of names.list)
          reader.runTex(
            tex`\@namedef{text#1}{\@text@language{#1}}\@ifundefined{#1}{\@namedef{#1}{\@begin@language{#1}}}{}`,
            tokens,
          );
      }),
    ),
    "@local@today": expansion("", today),
    iflanguage: ifLanguage,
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
    \@text@language(m o m){{\selectlanguage{#1}#3}}
    \@begin@language(m o){\selectlanguage{#1}}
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
    const isEnglish = options.every((option) => LANGUAGES[option.replace("main=", "")]?.tag.startsWith("en"));
    if (!isEnglish) reader.approximated("babel, which lacks most shorthands here,", "note");
  },
}));

/** The real package gives the words and the shorthands. The writers still need to know the language. */
export const babelBackEnd = binding(() => ({
  // The real test compares hyphenation patterns, which the kernel here is made without.
  commands: { iflanguage: ifLanguage },
  setup(reader) {
    const name = reader.macroText("bbl@main@language");
    const tag = localeOf(reader, name)?.tag;
    if (tag) reader.meta.language = /^(german|austrian)b?$/.test(name) ? "de-1901" : tag === "en-US" ? "en" : tag;
  },
}));
