/** The doc package, versions 2 and 3. */
import { plainText } from "../../../../document/text.js";
import type { DescribedName, IndexEntry, Locator } from "../../../../document/tree.js";
import { inputFile } from "../../../../tex/primitives/files.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import {
  COMMENT,
  IGNORED,
  LETTER,
  OTHER,
  SPACE,
  splitTokens,
  stringTokens,
  type Tokens,
} from "../../../../tex/tokens.js";
import { Argument } from "../../reader/argument.js";
import {
  binding,
  command,
  each,
  environment,
  perDocument,
  tex,
  type Definition,
  type Environment,
} from "../../reader/binding.js";
import { beginDescribed, currentSubject, describeParagraph, endDescribed } from "../../reader/described.js";
import { addToHook } from "../../reader/hooks.js";
import { install } from "../../reader/install.js";
import { logo } from "../../kernel/symbols.js";
import { fileInfo } from "../../reader/meta.js";
import { code, commandName, isMarker, placeholder } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { addCodeChunk, codeState, macrocode, withModuleName } from "./macrocode.js";

const excludedNames = perDocument<string[]>(() => []);
const hasReadDocumentation = perDocument(() => ({ value: false }));

/** An argument in which `@`, and in expl3 `_` and `:`, are letters. */
export function privateArgument(reader: LatexReader): Argument {
  const { engine } = reader;
  engine.beginGroup();
  engine.setCategory(codeState(reader).expl3 ? "@_:" : "@", LETTER);
  reader.runTex("\\MakePrivateLetters");
  try {
    return Argument.read(reader);
  } finally {
    engine.endGroup();
  }
}

/** The names in the next argument. A name that is not a command may be built by macros. */
export function readNames(reader: LatexReader, areCommands: boolean): string[] {
  const argument = privateArgument(reader);
  const items = argument.raw.trim() === "," ? [argument] : argument.list;
  return items.map((item) =>
    withModuleName(
      reader,
      areCommands || !item.raw.includes("\\")
        ? item.raw.replace(/(?<=\w) +/g, areCommands ? "" : " ")
        : item.text || item.raw,
    ),
  );
}

interface Element {
  category: string;
  areCommands: boolean;
  showCategory?: boolean;
  unindexed?: boolean;
}

function namesOf(
  reader: LatexReader,
  { category, areCommands, showCategory, unindexed }: Element,
  options?: Argument,
): DescribedName[] {
  const hidden = unindexed || options?.keys.has("noindex");
  return readNames(reader, areCommands).map((name) => ({
    name,
    category,
    ...(showCategory && { showCategory }),
    ...(hidden && { unindexed: true }),
  }));
}

export function describeCommand(element: Element): Definition {
  return command("o", (reader, options) => {
    for (const name of namesOf(reader, element, options)) {
      if (options?.keys.has("noprint")) reader.builder.inline(entryFor(name.name, "description"));
      else describeParagraph(reader, name);
    }
    reader.push("\\ignorespaces");
  });
}

export function definitionEnvironment(element: Element): Environment {
  return environment(
    "o",
    (reader, options) =>
      beginDescribed(reader, { role: "definition", layout: "margin", names: namesOf(reader, element, options) }),
    endDescribed,
  );
}

function entryFor(name: string, role: Locator["role"]): IndexEntry {
  return { type: "indexEntry", role, path: [{ sortKey: name.replace(/^\\(?=.)/, ""), term: [code(name)] }] };
}

function specialIndex(role: Locator["role"]): Definition {
  return command("m", (_, name) => entryFor(name.raw.trim(), role));
}

function addChange(reader: LatexReader): void {
  const { engine } = reader;
  engine.beginGroup();
  engine.setCategory("$&#^_~", OTHER);
  engine.setCategory("%", IGNORED);
  const [version, date, text] = [Argument.read(reader), Argument.read(reader), Argument.read(reader)];
  engine.endGroup();
  const source = withModuleName(reader, text.raw).replace(/\^\^A.*?(?=$| {2})/g, "");
  const nodes = reader.quietly(() =>
    reader.phrasing(/[$~^]|@@/.test(text.raw) ? retokenized(reader, source) : text.tokens),
  );
  const subject = currentSubject(reader).value;
  const fields = { version: version.raw.trim(), date: date.raw.trim(), ...(subject && { subject }) };
  reader.builder.inline({ type: "change", ...fields, text: nodes.filter((node) => !isMarker(node)) });
}

/** A `\changes` text is read with most special characters made plain; formulas that are whole get theirs back. */
function retokenized(reader: LatexReader, source: string): Tokens {
  const hasWholeFormulas = (source.match(/(?<!\\)\$/g)?.length ?? 0) % 2 === 0;
  return tokenize(
    source.replace(/(?<!\\)[#&%]/g, "\\$&").replace(/(?<!\\)\$/g, hasWholeFormulas ? "$$" : "\\$$"),
    reader.engine.state,
  ).filter((token, index, all) => index < all.length - 1 || token !== SPACE);
}

function getFileInfo(reader: LatexReader, file: Argument): void {
  const [date = [], version = [], ...rest] = splitTokens(fileInfo(reader, file.name), SPACE).filter(
    (word) => word.length > 0,
  );
  reader.setMacro("filename", stringTokens(file.name));
  reader.setMacro("filedate", date.length > 0 ? date : stringTokens("?"));
  reader.setMacro("fileversion", version.length > 0 ? version : stringTokens("?"));
  reader.setMacro(
    "fileinfo",
    rest.flatMap((word, index) => (index > 0 ? [SPACE, ...word] : word)),
  );
}

function newElement(
  reader: LatexReader,
  options: Argument | undefined,
  name: Argument,
  environmentName: Argument,
): void {
  const keys = options?.keys ?? new Map<string, Argument | undefined>();
  const printed = keys.get("printtype")?.text;
  const element: Element = {
    category: printed || environmentName.name,
    areCommands: keys.has("macrolike"),
    showCategory: Boolean(printed),
    unindexed: keys.has("noindex"),
  };
  install(reader, {
    commands: {
      [`Describe${name.name}`]: describeCommand(element),
      [`Special${name.name}Index`]: specialIndex("description"),
      [`SpecialMain${name.name}Index`]: specialIndex("definition"),
    },
    environments: { [environmentName.name]: definitionEnvironment(element) },
  });
}

/** A source that has been renamed still names itself as it was called before. */
function inputDocumentation(reader: LatexReader, { name }: Argument): void {
  const { engine, source, files } = reader;
  const meansItself = !files.locate(name) && /\.dtx$/i.test(source.path) && !hasReadDocumentation(reader).value;
  hasReadDocumentation(reader).value = true;
  if (!meansItself) return inputFile(engine, name);
  reader.report("warning", "missing-file", `the file ${name} is not there`, {
    hint: "this source was read in its place.",
  });
  engine.open(files.decode(source));
}

export function switchAudience({ builder }: LatexReader, audience: "user" | "implementer"): void {
  builder.block({ type: "audienceSwitch", audience });
}

const MACRO: Element = { category: "macro", areCommands: true };
const ENVIRONMENT: Element = { category: "environment", areCommands: false };

export const doc = binding(() => ({
  requires: ["shortvrb", "multicol", "hyperref"],
  parts: [macrocode],
  counters: "IndexColumns GlossaryColumns",
  counts: "macro@cnt check@sum bslash@cnt guard@level",
  lengths: "MacrocodeTopsep MacroTopsep MacroIndent IndexMin GlossaryMin",
  switches: "scan@allowed have@multicol doc@noprint doc@noindex check@modules @doc@indexed @doc@changes",
  ignored: {
    "": "CheckModules DontCheckModules OldMakeindex IndexParms GlossaryParms DocstyleParms ps@titlepage init@checksum check@checksum HD@target",
    m: "CheckSum CharacterTable SetupDoc SpecialEscapechar special@index codeline@wrindex",
    "m m": "RecordIndexType",
  },
  commands: {
    DescribeMacro: describeCommand(MACRO),
    DescribeEnv: describeCommand(ENVIRONMENT),
    ...each("NewDocElement RenewDocElement ProvideDocElement", () => command("o m m", newElement)),
    meta: command("m", (_, name) => placeholder(name.nodes)),
    cs: command("o m", (reader, _options, name) => {
      const { nodes } = name;
      if (nodes.every(({ type }) => type === "text"))
        return commandName(withModuleName(reader, `\\${/[-`']/.test(name.raw) ? name.name : plainText(nodes)}`));
      return reader.push(tex`\texttt{\bslash#1}`, name.tokens);
    }),
    changes: command("", addChange),
    GetFileInfo: command("m", getFileInfo),
    DoNotIndex: command("", (reader) => void excludedNames(reader).push(...readNames(reader, true))),
    EnableCrossrefs: command("", (reader) => {
      reader.meta.codeIndex = { excluded: excludedNames(reader) };
    }),
    DisableCrossrefs: command("", () => {}),
    ...each("SpecialUsageIndex SpecialMacroIndex SpecialEnvIndex", () => specialIndex("description")),
    ...each("SpecialMainIndex SpecialMainMacroIndex SpecialMainEnvIndex", () => specialIndex("definition")),
    SpecialIndex: specialIndex("use"),
    IndexInput: command("m", (reader, name) => {
      const file =
        reader.files.find(name.name) ?? reader.engine.fail("missing-file", `the file ${name.name} is not there`);
      addCodeChunk(reader, file.text.trimEnd().split("\n"), reader.engine.place.line);
    }),
    "@read@documentation": command("m", inputDocumentation),
    "@for@users": command("", (reader) => switchAudience(reader, "user")),
    "@for@implementers": command("", (reader) => switchAudience(reader, "implementer")),
    "@the@changes": command("", ({ builder }) => builder.block({ type: "changeHistory" })),
    AmSTeX: logo("AMS-TeX"),
    BibTeX: logo("BibTeX"),
    SliTeX: logo("SliTeX"),
  },
  environments: { macro: definitionEnvironment(MACRO), environment: definitionEnvironment(ENVIRONMENT) },
  macros: tex`
    \DocInput#1{\MakePercentIgnore\@read@documentation{#1}\MakePercentComment}
    \MakePercentIgnore{\catcode37=9\relax}
    \MakePercentComment{\catcode37=14\relax}
    \MakePrivateLetters{\makeatletter}
    \AlsoImplementation{\long\def\MaybeStop##1{\gdef\Finale{\@for@users##1}\@for@implementers}}
    \OnlyDescription{\long\def\MaybeStop##1{##1\endinput}}
    \StopEventually{\MaybeStop}
    \Finale=\relax
    \CodelineNumbered{\codeline@indextrue}
    \CodelineIndex{\codeline@indextrue\@doc@indexedtrue}
    \PageIndex{\codeline@indexfalse\@doc@indexedtrue}
    \makeindex{\@doc@indexedtrue}
    \RecordChanges{\@doc@changestrue}
    \IndexPrologue#1{\def\index@prologue{#1}}
    \GlossaryPrologue#1{\def\glossary@prologue{#1}}
    \index@prologue{\@top@heading{\indexname}Italic numbers lead to descriptions, underlined ones to definitions, and the others to uses.}
    \glossary@prologue{\@top@heading{Change History}}
    \PrintIndex{\if@doc@indexed\par\index@prologue\@the@index\fi\global\let\PrintIndex\@empty}
    \PrintChanges{\if@doc@changes\par\glossary@prologue\@the@changes\fi\global\let\PrintChanges\@empty}
    \generalname{General}
    \bslash{\@backslashchar}
    \percentchar{\@percentchar}
    \actualchar{=}
    \quotechar{!}
    \levelchar{>}
    \encapchar{|}
    \verbatimchar{+}
    \SortIndex#1#2{\index{#1\actualchar#2}}
    \MacroFont{\normalfont\ttfamily\small}
    \AltMacroFont{\MacroFont\slshape}
    \macro@font{\MacroFont}
    \meta@font@select{\itshape}
    \PrintMacroName#1{\texttt{\string#1}}
    \PrintDescribeMacro#1{\texttt{\string#1}}
    \PrintEnvName#1{\texttt{#1}}
    \PrintDescribeEnv#1{\texttt{#1}}
    \Module#1{\textlangle\textsf{#1}\textrangle}
    \main#1{\underline{#1}}
    \usage#1{\textit{#1}}
    \code#1{#1}
    \*{\textasciitilde}
    \pfill{\dotfill}
    \efill{\hfill}
    \saved@macroname{}
    \PlainTeX{\textsc{Plain}\,\TeX}
    \Web{\textsc{Web}}
  `,
  setup(reader) {
    reader.engine.setCategory("\x01\x18", COMMENT);
    reader.runTex(tex`\AlsoImplementation`);
    addToHook(reader, "begindocument", tokenize(tex`\catcode1=14\relax`));
  },
}));
