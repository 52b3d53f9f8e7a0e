/** `function`, `variable`, `macro` and `syntax`. */
import { formsOf } from "../../../../document/names.js";
import type { Phrasing, Syntax } from "../../../../document/tree.js";
import { readDelimited } from "../../../../tex/arguments.js";
import { InputError } from "../../../../host/diagnostics.js";
import { constantMacro, primitive } from "../../../../tex/meaning.js";
import { ACTIVE, activeCharacter, braced, END, other, SPACE, stringTokens } from "../../../../tex/tokens.js";
import type { Argument } from "../../reader/argument.js";
import { binding, environment, expansion, perDocument, scoped, tex, type Definition } from "../../reader/binding.js";
import { beginDescribed, endDescribed } from "../../reader/described.js";
import { asPhrasing, code, division, paragraph, reference, styled, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { excludeFromIndex } from "../../packages/doc/code-index.js";
import { withModuleName } from "../../packages/doc/macrocode.js";
import { describedNames, families, hasBranches, readNameList } from "./names.js";

type Keys = Map<string, Argument | undefined>;

export const inImplementation = scoped(false);
const inFunction = scoped(false);
const definitionDepth = scoped(0);
const documented = perDocument(() => new Set<string>());
/** What the outermost `macro` and those within it define. */
const definition = perDocument(() => ({ names: [] as string[], publicNames: [] as string[], noun: "function" }));
const defined = perDocument(() => new Set<string>());

function keysOf(options: Argument | undefined): Keys {
  return options?.keys ?? new Map();
}

function dateOf(value: Argument | undefined): string | undefined {
  return value?.name.replace(/^(\d{4})\/(\d\d?)\/(\d\d?)$/, "$1-$2-$3");
}

/** Within a description, `<name>` is short for `\meta{name}`. */
function angleBracket(reader: LatexReader): void {
  if (reader.builder.formula) return reader.character(other("<"));
  try {
    reader.push(tex`\meta{#1}`, readDelimited(reader.engine, [other(">")], END, false));
  } catch (error) {
    if (!(error instanceof InputError) || error.diagnostic.id !== "runaway-argument") throw error;
    reader.character(other("<"));
  }
}

function beginDescription(reader: LatexReader, keys: Keys, category: string): void {
  const { engine, builder } = reader;
  const names = describedNames(families(readNameList(reader, keys)), keys, category);
  const [added, updated] = [dateOf(keys.get("added")), dateOf(keys.get("updated"))];
  for (const form of names.flatMap(formsOf)) documented(reader).add(form);
  beginDescribed(reader, {
    role: "description",
    layout: "ruled",
    names,
    ...(added && { added }),
    ...(updated && { updated }),
  });
  for (const { raw } of keys.get("label")?.list ?? []) {
    builder.inline({ type: "anchor", label: `doc/function//${raw.replaceAll("_", "/").replaceAll("\\", "")}` });
  }
  engine.set(inFunction(reader), true);
  engine.setCategory("<", ACTIVE);
  engine.define(
    activeCharacter(60),
    primitive("<", () => angleBracket(reader)),
  );
}

function beginDefinition(reader: LatexReader, keys: Keys, category: string): void {
  const groups = families(readNameList(reader, keys));
  const depth = definitionDepth(reader);
  const state = definition(reader);
  if (depth.value === 0) {
    Object.assign(state, { names: [], publicNames: [], noun: category === "variable" ? category : "function" });
  }
  reader.engine.set(depth, depth.value + 1);
  const alias = keys.get("documented-as")?.raw.replaceAll(" ", "");
  const baseNames = alias
    ? [withModuleName(reader, alias)]
    : groups.map(([name]) => name + (hasBranches(keys) ? "TF" : ""));
  const isInternal = ["int", "internal", "aux", "no-user-doc", "deprecated"].some((key) => keys.has(key));
  for (const name of baseNames) {
    state.names.push(name);
    if (isInternal || name.includes("__")) continue;
    state.publicNames.push(name);
    defined(reader).add(name);
  }
  const names = describedNames(groups, keys, category);
  const excluded = keys.get("do-not-index")?.list.map(({ raw }) => withModuleName(reader, raw.replaceAll(" ", "")));
  excludeFromIndex(reader, [...(excluded ?? []), ...names.map(({ name }) => name)]);
  // Only a description shows stars.
  for (const name of names) delete name.expandable;
  beginDescribed(reader, { role: "definition", layout: "margin", names });
}

/** As in l3doc, `??` shows the author a public name that has no description. */
function pointerToDescription(reader: LatexReader): Phrasing[] {
  const { publicNames, noun } = definition(reader);
  const described = publicNames.find((name) => documented(reader).has(name));
  if (publicNames.length === 0 || (!described && !reader.isOn("@marks@undescribed"))) return [];
  const subject = publicNames.length === 1 ? `This ${noun} is` : `These ${noun}s are`;
  return [text(` ${subject} documented on page `), described ? reference(described, "page") : text("??"), text(".")];
}

function closingWords(reader: LatexReader): Phrasing[] {
  const { names } = definition(reader);
  const separator = (index: number): string =>
    index < names.length - 1 ? ", " : names.length > 2 ? ", and " : " and ";
  const listed =
    names.length > 3
      ? [code(names[0]!), text(" and others")]
      : names.flatMap((name, index) => (index === 0 ? [code(name)] : [text(separator(index)), code(name)]));
  return [text("End definition for "), ...listed, text("."), ...pointerToDescription(reader)];
}

function endDefinition(reader: LatexReader): void {
  if (definitionDepth(reader).value === 1 && definition(reader).names.length > 0) {
    const note = styled({ size: 0.8 }, [text("("), { type: "emphasis", children: closingWords(reader) }, text(")")]);
    reader.builder.block({ ...paragraph([note]), continued: true });
  }
  endDescribed(reader);
}

function beginSyntax(reader: LatexReader): void {
  const { engine, builder } = reader;
  builder.open({
    kind: "syntax",
    onClose(blocks, position) {
      const syntax: Syntax = { type: "syntax", children: asPhrasing(blocks), position };
      const siblings = builder.frame.blocks;
      if (!inFunction(reader).value) return builder.display(division("indent", [syntax]));
      // It heads the description, wherever in it the author has put it.
      siblings.splice(siblings.findLastIndex(({ type }) => type === "syntax") + 1, 0, syntax);
      builder.frame.continued = true;
    },
  });
  const { frame } = builder;
  reader.changeFont({ family: "mono" });
  engine.setCategory(" \r", ACTIVE);
  engine.define(activeCharacter(32), constantMacro([SPACE]));
  engine.define(
    activeCharacter(13),
    primitive("par", () => (builder.frame === frame ? builder.endParagraph() : builder.space())),
  );
}

function sequenceOf(names: (reader: LatexReader) => Set<string>): Definition {
  return expansion("", (reader) => [...names(reader)].flatMap((name) => braced(stringTokens(name))));
}

export const items = binding(() => ({
  switches: "@marks@undescribed",
  commands: { g_doc_functions_seq: sequenceOf(documented), g_doc_macros_seq: sequenceOf(defined) },
  environments: {
    function: environment(
      "o",
      (reader, options) => beginDescription(reader, keysOf(options), "function"),
      endDescribed,
    ),
    macro: environment(
      "o",
      (reader, options) => {
        const keys = keysOf(options);
        beginDefinition(reader, keys, keys.has("var") ? "variable" : "macro");
      },
      endDefinition,
    ),
    variable: environment(
      "o",
      (reader, options) =>
        (inImplementation(reader).value ? beginDefinition : beginDescription)(reader, keysOf(options), "variable"),
      (reader) => (inImplementation(reader).value ? endDefinition : endDescribed)(reader),
    ),
    syntax: environment("", beginSyntax, ({ builder }) => builder.close("syntax")),
  },
}));
