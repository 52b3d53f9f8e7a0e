/** The translations package, by which many expl3 packages word their output. */
import { controlSequence, type Tokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, choice, command, each, expansion, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

const BASE_LANGUAGES: Record<string, string> = {
  ngerman: "german",
  austrian: "german",
  naustrian: "german",
  british: "english",
  american: "english",
  ukenglish: "english",
  usenglish: "english",
};

const DEFINERS = `DeclareTranslation NewTranslation RenewTranslation declaretranslation definetranslation
  redefinetranslation addtranslation`;

function entry(language: string, key: Argument): string {
  const name = language.toLowerCase();
  return `translation ${BASE_LANGUAGES[name] ?? name}/${key.name}`;
}

function currentLanguage(reader: LatexReader): string {
  return reader.macroText("languagename") || "english";
}

/** In the language, or else the fallback, or else the key itself. */
function translation(reader: LatexReader, key: Argument, language = currentLanguage(reader)): Tokens {
  const name = [entry(language, key), entry("fallback", key)].find((candidate) => reader.isDefined(candidate));
  return name === undefined ? key.tokens : reader.macroBody(controlSequence(name));
}

export const translations = binding(() => ({
  approximate: "LoadDictionary LoadDictionaryFor DeclareLanguageAlias DeclareLanguageDialect",
  ignored: {
    m: "DeclareLanguage",
    "o m": "LoadDictionary",
    "m m": "LoadDictionaryFor DeclareLanguageAlias DeclareLanguageDialect",
  },
  commands: {
    ...each(DEFINERS, () =>
      command("m m m", (reader, language, key, words) =>
        reader.setMacro(entry(language.name, key), words.tokens, true),
      ),
    ),
    ...each("GetTranslation GetTranslationWarn", () => expansion("m", (reader, key) => translation(reader, key))),
    ...each("GetTranslationFor GetTranslationForWarn", () =>
      expansion("m m", (reader, language, key) => translation(reader, key, language.name)),
    ),
    SaveTranslation: command("m m", (reader, macro, key) =>
      reader.push(tex`\def#1{#2}`, macro.tokens, translation(reader, key)),
    ),
    SaveTranslationFor: command("m m m", (reader, macro, language, key) =>
      reader.push(tex`\def#1{#2}`, macro.tokens, translation(reader, key, language.name)),
    ),
    IfTranslation: choice("m m", (reader, language, key) => reader.isDefined(entry(language.name, key))),
  },
  macros: tex`
    \DeclareTranslationFallback{\DeclareTranslation{fallback}}
    \declaretranslationfallback=\DeclareTranslationFallback
    \definetranslationfallback=\DeclareTranslationFallback
    \addtranslationfallback=\DeclareTranslationFallback
    \NewTranslationFallback=\DeclareTranslationFallback
    \ProvideTranslation#1#2#3{\IfTranslation{#1}{#2}{}{\DeclareTranslation{#1}{#2}{#3}}}
  `,
}));
