/** Classes, packages, their options, and other files. */
import { compileBody } from "../../../tex/macros.js";
import { constantMacro, relax } from "../../../tex/meaning.js";
import { inputFile, scanFileName } from "../../../tex/primitives/files.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { stringTokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, choice, command, each, expansion, tex, type Definition } from "../reader/binding.js";
import { BUILT_IN_DATE } from "../reader/packages.js";
import type { LatexReader } from "../reader/reader.js";
import { afterClass } from "./design/index.js";
import { sourceOf } from "../reader/verbatim.js";

const DEFAULT_OPTION = "*";

function optionList(options: Argument | undefined): string[] {
  return options?.expanded.list.map((option) => option.raw) ?? [];
}

function names(list: Argument): string[] {
  return list.name
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
}

function loadClass(reader: LatexReader, name: string, options: string[]): void {
  if (!reader.packages.classOptions) {
    reader.packages.classOptions = options;
    reader.setMacro("@classoptionslist", tokenize(options.join()), true);
  }
  reader.packages.load(`${name}.cls`, options);
}

function runOption(reader: LatexReader, option: string, declaredAs: string): void {
  const code = reader.packages.current?.declared.get(declaredAs);
  reader.setMacro("CurrentOption", tokenize(option));
  if (code) reader.execute(compileBody(code, 0));
}

function processOptions(reader: LatexReader, inGivenOrder: boolean): void {
  const { current, classOptions = [] } = reader.packages;
  if (!current) return;
  const given = current.file.endsWith(".cls") ? current.options : [...classOptions, ...current.options];
  const known = inGivenOrder
    ? given.filter((option) => current.declared.has(option))
    : [...current.declared.keys()].filter((option) => given.includes(option));
  for (const option of known) runOption(reader, option, option);
  for (const option of current.options) {
    if (!current.declared.has(option)) runOption(reader, option, DEFAULT_OPTION);
  }
}

function provides(ending: string): Definition {
  return command("m o", (reader, name, info) => {
    const file = name.name + ending;
    reader.setMacro(
      `ver@${file}`,
      reader.quietly(() => info?.expanded.tokens ?? []),
      true,
    );
  });
}

function loadedTests(word: string, kernelWord: string, ending: string): Record<string, Definition> {
  const isLoaded = choice("m", (reader, name) => reader.packages.loaded.has(name.name + ending));
  const isRecent = choice("m m", (reader, name, needed) => {
    const file = name.name + ending;
    return (
      reader.packages.loaded.has(file) &&
      dateNumber(sourceOf(reader.macroBody(`ver@${file}`)) || BUILT_IN_DATE) >= dateNumber(needed.name)
    );
  });
  const hasOptions = choice("m m", (reader, name, wanted) =>
    optionList(wanted).every((option) => reader.packages.loaded.get(name.name + ending)?.includes(option)),
  );
  return {
    [`If${word}LoadedTF`]: isLoaded,
    [`@if${kernelWord}loaded`]: isLoaded,
    [`If${word}AtLeastTF`]: isRecent,
    [`@if${kernelWord}later`]: isRecent,
    [`If${word}LoadedWithOptionsTF`]: hasOptions,
    [`@if${kernelWord}with`]: hasOptions,
  };
}

function dateNumber(date: string): number {
  const [, year = "0", month = "0", day = "0"] = /^\s*(\d+)[/-](\d+)[/-](\d+)/.exec(date) ?? [];
  return Number(year) * 10_000 + Number(month) * 100 + Number(day);
}

export const loading = binding(() => ({
  ignored: {
    "m o": "NeedsTeXFormat",
    o: "@skip@date",
    "": "OptionNotUsed EndIncludeInRelease",
    "m m": "DeclareCurrentRelease",
    "m m m": "DeclareRelease",
    "m o m m": "IncludeInRelease",
  },
  commands: {
    ...each("documentclass LoadClass", () =>
      command("o m", (reader, options, name) => {
        loadClass(reader, name.name, optionList(options));
        if (!reader.packages.current) afterClass(reader);
        reader.push(tex`\@skip@date`);
      }),
    ),
    documentstyle: command("o m", (reader, options, name) => {
      loadClass(reader, name.name, optionList(options));
      for (const file of optionList(options).map((option) => `${option}.sty`)) {
        if (reader.packages.exists(file)) reader.packages.load(file, []);
      }
    }),
    LoadClassWithOptions: command("m o", (reader, name) =>
      loadClass(reader, name.name, reader.packages.current?.options ?? []),
    ),
    ...each("usepackage RequirePackage", () =>
      command("o m", (reader, options, list) => {
        for (const name of names(list)) reader.packages.load(`${name}.sty`, optionList(options));
        reader.push(tex`\@skip@date`);
      }),
    ),
    RequirePackageWithOptions: command("m o", ({ packages }, name) =>
      packages.load(`${name.name}.sty`, packages.current?.options ?? []),
    ),
    PassOptionsToPackage: command("m m", ({ packages }, options, list) => {
      for (const name of names(list)) packages.pass(`${name}.sty`, optionList(options));
    }),
    PassOptionsToClass: command("m m", ({ packages }, options, name) =>
      packages.pass(`${name.name}.cls`, optionList(options)),
    ),
    "declare@file@substitution": command(
      "m m",
      ({ packages }, file, substitute) => void packages.substitutes.set(file.name, substitute.name),
    ),
    "undeclare@file@substitution": command("m", ({ packages }, file) => void packages.substitutes.delete(file.name)),
    "@declare@option": command(
      "m m",
      ({ packages }, name, code) => void packages.current?.declared.set(name.name, code.tokens),
    ),
    ProcessOptions: command("s", processOptions),
    ExecuteOptions: command("m", (reader, options) => {
      for (const option of optionList(options)) runOption(reader, option, option);
    }),
    ...each("AtEndOfPackage AtEndOfClass", () =>
      command("m", ({ packages }, code) => void packages.current?.atEnd.push(code.tokens)),
    ),
    ProvidesPackage: provides(".sty"),
    ProvidesClass: provides(".cls"),
    ProvidesFile: provides(""),
    ...loadedTests("Package", "package", ".sty"),
    ...loadedTests("Class", "class", ".cls"),
    "@ifl@t@r": choice("m m", (_, date, needed) => dateNumber(date.name) >= dateNumber(needed.name)),
    IfFileExists: choice("m", (reader, name) => {
      reader.setMacro("@filef@und", stringTokens(`"${name.name}" `));
      return reader.files.mayRead(name.name) && reader.packages.exists(name.name);
    }),
    "@if@input@exists": choice("m", (reader, name) => reader.packages.exists(name.name)),
    // Unlike the primitive, it waits for the main loop.
    input: command("", ({ engine }) => inputFile(engine, scanFileName(engine))),
    "filename@parse": command("m", (reader, { name }) => {
      const [, area = "", base = "", ending] = /^(.*\/)?([^/]*?)(?:\.([^./]*))?$/s.exec(name) ?? [];
      reader.setMacro("filename@area", stringTokens(area));
      reader.setMacro("filename@base", stringTokens(base));
      reader.engine.define("filename@ext", ending === undefined ? relax : constantMacro(stringTokens(ending)));
    }),
    CurrentFile: expansion("", ({ engine }) => engine.place.file.replace(/.*[/\\]/, "")),
  },
  macros: tex`
    \DeclareOption{\@ifstar{\@declare@option*}\@declare@option}
    \CurrentOption{}
    \@classoptionslist{}
    \@unusedoptionlist{}
    \@currname{}
    \@currext{}
    \@clsextension{cls}
    \@pkgextension{sty}
    \@ptionlist#1{\@ifundefined{opt@#1}{}{\csname opt@#1\endcsname}}
    \IfFormatAtLeastTF{\@ifl@t@r\fmtversion}
    \IfFormatAtLeastT#1#2{\IfFormatAtLeastTF{#1}{#2}{}}
    \IfFormatAtLeastF#1{\IfFormatAtLeastTF{#1}{}}
    \IfPackageLoadedT#1#2{\IfPackageLoadedTF{#1}{#2}{}}
    \IfPackageLoadedF#1{\IfPackageLoadedTF{#1}{}}
    \InputIfFileExists#1#2#3{\@if@input@exists{#1}{#2\input{#1}}{#3}}
    \@input#1{\InputIfFileExists{#1}{}{\@contents@file{#1}}}
    \@input@=\@input
    \includeonly#1{\@partswtrue\edef\@partlist{\zap@space#1 \@empty}}
    \include#1{\clearpage\in@true\if@partsw\@expandtwoargs\in@{,#1,}{,\@partlist,}\fi
      \ifin@\expandafter\@firstofone\else\expandafter\@gobble\fi{\input{#1}\clearpage}}
  `,
}));
