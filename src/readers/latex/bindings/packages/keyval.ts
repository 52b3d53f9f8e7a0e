/** keyval, and the parts of xkeyval, kvsetkeys and kvoptions that packages use to declare options. */
import { tokenize } from "../../../../tex/tokenizer.js";
import { braced, controlSequence } from "../../../../tex/tokens.js";
import { Argument } from "../../argument.js";
import { binding, command, each, tex } from "../../binding.js";
import type { LatexReader } from "../../reader.js";

/** Families that belong to packages with a binding, which takes their keys where it needs them. */
const BUILT_IN_FAMILIES = new Set(["Gin", "Hyp", "FV", "lst"]);
const OWN_COMMANDS: Record<string, string> = { lst: "lstset", FV: "fvset" };

function setKeys(reader: LatexReader, prefix: string, families: string[], keys: Argument, strict: boolean): void {
  const ownCommand = OWN_COMMANDS[families.join()];
  if (ownCommand && reader.isDefined(ownCommand)) return reader.push(`\\${ownCommand}{#1}`, keys.tokens);
  const calls = keys.pairs.flatMap(([key, value]) => {
    const name = families
      .map((family) => `${prefix}@${family}@${key}`)
      .find((candidate) => reader.isDefined(candidate));
    if (name)
      return value
        ? [controlSequence(name), ...braced(value.tokens)]
        : reader.macroBody(`${name}@default`).length > 0
          ? [controlSequence(`${name}@default`)]
          : [];
    if (strict && !families.some((family) => BUILT_IN_FAMILIES.has(family)))
      reader.warnOnce("unknown-key", `the key ${key} is unknown`);
    return [];
  });
  reader.engine.input.pushAll(calls);
}

function processOptions(reader: LatexReader, prefix: string, family: string): void {
  const { current, classOptions = [] } = reader.packages;
  const options = [...(current?.file.endsWith(".cls") ? [] : classOptions), ...(current?.options ?? [])];
  setKeys(reader, prefix, [family], new Argument(reader, tokenize(options.join())), false);
}

export const keyval = binding(() => ({
  commands: {
    ...each("setkeys kvsetkeys", () =>
      command("s t+ o m o m", (reader, lenient, _all, prefix, families, _except, keys) =>
        setKeys(
          reader,
          prefix?.name ?? "KV",
          families.list.map(({ name }) => name),
          keys,
          !lenient,
        ),
      ),
    ),
    "@process@keyval": command("m", (reader, family) => processOptions(reader, "KV", family.name)),
  },
  macros: tex`
    \define@key(O{KV} m m o){\IfValueT{#4}{\expandafter\edef\csname#1@#2@#3@default\endcsname
      {\expandafter\noexpand\csname#1@#2@#3\endcsname{\unexpanded{#4}}}}\long\expandafter\def\csname#1@#2@#3\endcsname##1}
    \KV@@sp@def#1#2{\edef#1{\@trim@spaces{#2}}}
  `,
}));

export const xkeyval = binding(() => ({
  requires: ["keyval"],
  ignored: { "o m m m": "presetkeys", "o m m": "disable@keys" },
  macros: tex`
    \define@cmdkey(O{KV} m O{cmd#1@#2@} m o m){\IfValueTF{#5}{\define@key[#1]{#2}{#4}[{#5}]}{\define@key[#1]{#2}{#4}}{\@namedef{#3#4}{##1}#6}}
    \define@boolkey(t+ O{KV} m O{#2@#3@} m O{true} m){\expandafter\newif\csname if#4#5\endcsname
      \define@key[#2]{#3}{#5}[#6]{\csname#4#5##1\endcsname#7}\IfBooleanT{#1}\@gobble}
    \define@choicekey(s t+ O{KV} m m O{} m o m){\IfValueTF{#8}{\define@key[#3]{#4}{#5}[{#8}]}{\define@key[#3]{#4}{#5}}
      {\@choice@bins{##1}{#7}#6\@tempa\@tempb\@nil#9}\IfBooleanT{#2}\@gobble}
    \@choice@bins#1#2#3#4#5\@nil{\edef#3{#1}\count@\z@\@for\@choice:=#2\do{\edef\@choice{\expandafter\@trim@spaces\expandafter{\@choice}}
      \ifx\@choice#3\edef#4{\the\count@}\fi\advance\count@\@ne}}
    \DeclareOptionX{\@ifstar\@gobble\@declare@option@x}
    \@declare@option@x(o D<>{\@currname.\@currext} m O{}){\define@key{#2}{#3}[{#4}]}
    \ExecuteOptionsX(o D<>{\@currname.\@currext} o){\setkeys{#2}}
    \ProcessOptionsX(s o D<>{\@currname.\@currext} o){\@process@keyval{#3}}
  `,
}));

export const kvoptions = binding(() => ({
  requires: ["keyval", "ltxcmds"],
  ignored: { m: "DeclareDefaultOption DeclareLocalOption DeclareLocalOptions", "o m m": "DisableKeyvalOption" },
  macros: tex`
    \SetupKeyvalOptions#1{\setkeys*{@kvo}{#1}}
    \KV@@kvo@family#1{\expandafter\xdef\csname @kvo@family@\@currname\endcsname{#1}}
    \KV@@kvo@prefix#1{\expandafter\xdef\csname @kvo@prefix@\@currname\endcsname{#1}}
    \@kvo@family{\@ifundefined{@kvo@family@\@currname}{\@currname}{\csname @kvo@family@\@currname\endcsname}}
    \@kvo@prefix{\@ifundefined{@kvo@prefix@\@currname}{\@currname @}{\csname @kvo@prefix@\@currname\endcsname}}
    \@kvo@key#1#2#3{\expanded{\noexpand\define@key{\@kvo@family}{#1}\unexpanded{#2}{#3}}}
    \DeclareBoolOption(O{false} m){\expandafter\newif\csname if\@kvo@prefix#2\endcsname\csname\@kvo@prefix#2#1\endcsname
      \@kvo@key{#2}{[true]}{\noexpand\csname\@kvo@prefix#2##1\noexpand\endcsname}}
    \DeclareComplementaryOption#1#2{\@kvo@key{#1}{[true]}{\noexpand\csname\@kvo@prefix#2false\noexpand\endcsname}}
    \DeclareStringOption(O{} m O{}){\@namedef{\@kvo@prefix#2}{#1}\@kvo@key{#2}{[{#3}]}{\noexpand\@namedef{\@kvo@prefix#2}{##1}}}
    \DeclareVoidOption#1#2{\@kvo@key{#1}{[]}{\unexpanded{#2}}}
    \ProcessKeyvalOptions{\@ifstar{\@process@keyval\@kvo@family}\@process@keyval}
    \ProcessLocalKeyvalOptions=\ProcessKeyvalOptions
  `,
}));
