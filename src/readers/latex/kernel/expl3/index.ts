/**
 * expl3, which is part of LaTeX's kernel. Its table is made when the first of its names is met, and each meaning on
 * first use.
 */
import type { Engine } from "../../../../tex/engine.js";
import type { Meaning } from "../../../../tex/meaning.js";
import { controlSequence, stringTokens } from "../../../../tex/tokens.js";
import { binding, command, each, expansion, perDocument, tex, type Definition } from "../../reader/binding.js";
import type { Argument } from "../../reader/argument.js";
import type { LatexReader } from "../../reader/reader.js";
import { templates } from "./templates.js";
import { defineBooleans } from "./booleans.js";
import { defineCollectionHelpers } from "./collections.js";
import { defineControl } from "./control.js";
import { defineFloatingPoint } from "./fp/index.js";
import { defineKeyFunctions } from "./keys.js";
import { Library, pushCode } from "./library.js";
import { defineIntegers, defineLengths } from "./numbers.js";
import { defineRegularExpressions } from "./regex/index.js";
import { defineCommaLists, defineProperties, defineSequences } from "./sequences.js";
import { switchSyntax, syntaxIsOn } from "./syntax.js";
import { defineEnvironment } from "./system.js";
import { defineStrings, defineTokenLists } from "./token-lists.js";
import { defineTokens } from "./tokens.js";
import { defineTypesetting } from "./typesetting.js";
import { defineExpansion, variantOnDemand } from "./variants.js";

const MODULES = [
  defineControl,
  defineExpansion,
  defineBooleans,
  defineCollectionHelpers,
  defineTokenLists,
  defineStrings,
  defineSequences,
  defineCommaLists,
  defineProperties,
  defineIntegers,
  defineLengths,
  defineFloatingPoint,
  defineTokens,
  defineKeyFunctions,
  defineRegularExpressions,
  defineEnvironment,
  defineTypesetting,
];

let shared: Library | undefined;

export function explLibrary(): Library {
  if (shared) return shared;
  const library = new Library();
  for (const define of MODULES) define(library);
  return (shared = library);
}

function lookUp(engine: Engine, name: string): Meaning | undefined {
  if (!/^[a-z_]\w*[_:][\w:]*$/.test(name)) return undefined;
  const primitive = /^tex_(\w+):D$/.exec(name)?.[1];
  if (primitive)
    return engine.meaningOf(controlSequence(primitive)) ?? engine.meaningOf(controlSequence(`pdf${primitive}`));
  const library = explLibrary();
  return library.makers.get(name)?.(engine) ?? variantOnDemand(library, engine, name);
}

/** For each package being run, whether the syntax was on before it. */
const outerSyntax = perDocument<boolean[]>(() => []);

function describeFile(reader: LatexReader, facts: Record<string, Argument>): void {
  for (const [fact, value] of Object.entries(facts)) {
    reader.setMacro(
      `ExplFile${fact}`,
      reader.quietly(() => value.expanded.tokens),
      true,
    );
  }
}

function provides(name: string): Definition {
  return command("m m m m", (reader, file, date, version, description) => {
    const number = version.name.replace(/^(?=[^v])/, "v");
    describeFile(reader, { Name: file, Date: date, Version: version, Description: description });
    reader.push(
      "#1{#2}[#3 #4#5]\\ExplSyntaxOn",
      [controlSequence(name.replace("Expl", ""))],
      file.tokens,
      date.tokens,
      stringTokens(number && `${number} `),
      description.tokens,
    );
  });
}

/** `\GetIdInfo$Id: name.dtx 12 2020-01-31 …$ {description}` */
function readIdInfo(reader: LatexReader, id: Argument): void {
  const [, name = "[unknown]", version = "000", date = "0000/00/00"] =
    /Id:? *(\S+?)\.\w+ +(\S+) +(\S+)/.exec(id.raw) ?? [];
  const facts = { Name: name, Version: version, Date: date.replaceAll("-", "/") };
  for (const [fact, value] of Object.entries(facts)) reader.setMacro(`ExplFile${fact}`, stringTokens(value), true);
}

/** A command for keys whose family is the current package's name unless one is given. */
function forFamily(template: string, takesList = true): Definition {
  const run = (reader: LatexReader, family: Argument | undefined, list?: Argument): void =>
    pushCode(reader.engine, template, family?.tokens ?? reader.macroBody("@currname"), list?.tokens ?? []);
  return takesList ? command("o m", run) : command("o", run);
}

export const expl3 = binding(() => ({
  parts: [templates],
  commands: {
    ExplSyntaxOn: command("", ({ engine }) => switchSyntax(engine, true)),
    ExplSyntaxOff: command("", ({ engine }) => switchSyntax(engine, false)),
    "@pushfilename": command("", (reader) => {
      outerSyntax(reader).push(syntaxIsOn(reader.engine));
      switchSyntax(reader.engine, false);
    }),
    "@popfilename": command("", (reader) => switchSyntax(reader.engine, outerSyntax(reader).pop() ?? false)),
    ...each("ProvidesExplPackage ProvidesExplClass ProvidesExplFile", provides),
    "@id@info": command("m", readIdInfo),
    fpeval: expansion("", () => [controlSequence("fp_eval:n")]),
    DeclareKeys: forFamily(tex`\keys_define:nn {#1} {#2}`),
    SetKeys: forFamily(tex`\keys_set:nn {#1} {#2}`),
    DeclareUnknownKeyHandler: forFamily(tex`\cs_set_protected:cpn { __keys_unknown_ #1 :nn } ##1##2 {#2}
      \keys_define:nn {#1} { unknown .code:n = \exp_args:NnV \use:c { __keys_unknown_ #1 :nn } \l_keys_key_str {##1} }`),
    ProcessKeyOptions: forFamily(tex`\__keys_options:n {#1}`, false),
    ProcessKeysOptions: expansion("", () => [controlSequence("__keys_options:n")], { protected: true }),
    ProcessKeysPackageOptions: expansion("", () => [controlSequence("__keys_local_options:n")], { protected: true }),
  },
  macros: tex`
    \GetIdInfo{\begingroup\catcode32=10 \@get@id@info}
    \@get@id@info#1$#2$#3{\endgroup\@id@info{#2}\gdef\ExplFileDescription{#3}}
    \IfDocumentMetadataTF#1#2{#2}
    \IfDocumentMetadataT#1{}
    \IfDocumentMetadataF#1{#1}
    \ExplLoaderFileDate{2025-06-01}
  `,
  setup({ engine, packages }) {
    engine.libraries.push((name) => lookUp(engine, name));
    packages.loaded.set("expl3.sty", []);
  },
}));
