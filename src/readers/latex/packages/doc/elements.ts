/** doc's elements: macros, environments, and the kinds of item that `\NewDocElement` adds. */
import { commandPath, nameLevel, wordsLevel } from "../../../../document/index-paths.js";
import { plainText } from "../../../../document/text.js";
import type { DescribedName, IndexEntry, IndexPath, Locator, Phrasing } from "../../../../document/tree.js";
import { braced, controlSequence, stringTokens, type Tokens } from "../../../../tex/tokens.js";
import type { Argument } from "../../reader/argument.js";
import { binding, command, each, environment, perDocument, tex, type Definition } from "../../reader/binding.js";
import { beginDescribed, describeParagraph, endDescribed } from "../../reader/described.js";
import { install } from "../../reader/install.js";
import { code, isMarker, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { codeIndex, excludeFromIndex, usualPaths } from "./code-index.js";
import { isRedefined, markAsStock } from "./hooks.js";
import { codeState, currentLine } from "./macrocode.js";
import { readNamedItems } from "./names.js";

export interface Element {
  /** As in `\DescribeOption` and `\PrintOptionName`. */
  name: string;
  /** The name of the environment for definitions, and the items' category unless that is given. */
  environment: string;
  category?: string;
  macrolike?: boolean;
  /** Follows the name in the margin. */
  printType?: string;
  /** Follows the name in the index. */
  indexType?: Phrasing[];
  /** Heads a list of all such items in the index. */
  indexGroup?: Phrasing[];
  onlyInGroup?: boolean;
  noPrint?: boolean;
  noIndex?: boolean;
}

type Keys = ReadonlyMap<string, Argument | undefined>;
type Role = "description" | "definition";

const elements = perDocument(() => new Map<string, Element>());

/** The names that doc 2 has for the hooks of `Macro`. */
const OLD_HOOKS = { description: "SpecialUsageIndex", definition: "SpecialMainIndex" };

export function flagIn(keys: Keys | undefined, name: string, opposite = ""): boolean | undefined {
  const key = [...(keys?.keys() ?? [])].findLast((given) => given === name || given === opposite);
  return key === undefined ? undefined : (keys!.get(key)?.name !== "false") === (key === name);
}

function pathsIn(element: Element, name: string): IndexPath[] | undefined {
  const { indexType = [], indexGroup = [], onlyInGroup, macrolike } = element;
  if (macrolike && !onlyInGroup && indexType.length + indexGroup.length === 0) return undefined;
  const own = nameLevel(name);
  const typed = indexType.length > 0 ? { ...own, term: [...own.term, text(" ("), ...indexType, text(")")] } : own;
  const group = { ...wordsLevel(`${plainText(indexGroup)}:`), term: [...indexGroup, text(":")] };
  return [...(onlyInGroup ? [] : [[typed]]), ...(indexGroup.length > 0 ? [[group, own]] : [])];
}

function entriesFor(reader: LatexReader, element: Element, name: string, role: Locator["role"]): IndexEntry[] {
  if (reader.isOn("doc@noindex")) return [];
  const line = role === "description" ? undefined : currentLine(reader);
  const paths = pathsIn(element, name) ?? [commandPath(name, codeState(reader).expl3)];
  return paths.map((path) => ({ type: "indexEntry", path, role, ...(line !== undefined && { line }) }));
}

/** The margin has its own type size and alignment, and holds only text. */
function asLabel(nodes: Phrasing[]): Phrasing[] {
  return nodes.flatMap((node): Phrasing[] => {
    if (isMarker(node) || node.type === "rule" || node.type === "footnoteReference") return [];
    if (node.type === "box" || node.type === "drawing") return [code(plainText([node]).trim())];
    if (node.type === "space" || node.type === "break") return [text(" ")];
    if (!("children" in node)) return [node];
    const children = asLabel(node.children);
    if (node.type === "marginNote") return children;
    if (node.type !== "styled") return [{ ...node, children }];
    const { size: _size, raise: _raise, ...style } = node.style;
    return Object.keys(style).length > 0 ? [{ ...node, style, children }] : children;
  });
}

function trimmed(nodes: Phrasing[]): Phrasing[] {
  const prints = (node: Phrasing): boolean => plainText([node]).trim() !== "";
  const kept = nodes.slice(Math.max(0, nodes.findIndex(prints)), nodes.findLastIndex(prints) + 1);
  const last = kept.at(-1);
  if (last?.type === "text" || last?.type === "inlineCode")
    kept[kept.length - 1] = { ...last, value: last.value.trimEnd() };
  return kept;
}

function authorsIndexHook(reader: LatexReader, element: Element, role: Role): string | undefined {
  const hook = role === "definition" ? `SpecialMain${element.name}Index` : `Special${element.name}Index`;
  return [hook, ...(element.name === "Macro" ? [OLD_HOOKS[role]] : [])].find((name) => isRedefined(reader, name));
}

interface Item {
  described: DescribedName;
  /** Runs the author's hook for the index, if there is one. */
  index: () => void;
}

function readItems(reader: LatexReader, element: Element, role: Role, options: Argument | undefined): Item[] {
  const keys = options?.keys;
  const noPrint = flagIn(keys, "noprint") ?? (element.noPrint || reader.isOn("doc@noprint"));
  const noIndex = flagIn(keys, "noindex") ?? (element.noIndex || reader.isOn("doc@noindex"));
  const printHook = role === "definition" ? `Print${element.name}Name` : `PrintDescribe${element.name}`;
  const indexHook = noIndex ? undefined : authorsIndexHook(reader, element, role);
  return readNamedItems(reader, element.macrolike === true).map(({ name, item }) => {
    const call = (hook: string): Tokens => [
      controlSequence(hook),
      ...braced(role === "definition" ? stringTokens(name) : item.tokens),
    ];
    const printed = !noPrint && isRedefined(reader, printHook) ? reader.phrasing(call(printHook)) : undefined;
    const indexPaths = pathsIn(element, name);
    const described: DescribedName = {
      name,
      category: element.category ?? element.environment,
      ...(element.printType && { showCategory: true, categoryLabel: element.printType }),
      ...((noPrint || printed) && { label: trimmed(asLabel(printed ?? [])) }),
      ...(noIndex || indexHook ? { unindexed: true } : indexPaths && { indexPaths }),
    };
    const index = (): void => {
      reader.builder.place(printed?.filter(isMarker) ?? []);
      if (!indexHook) return;
      // A definition points to the code line that comes next.
      const step = (by: string): Tokens => stringTokens(role === "definition" ? by : "0");
      const hook = tex`\global\advance\c@CodelineNo#1\relax#2\global\advance\c@CodelineNo#3\relax`;
      reader.runTex(hook, step("1"), call(indexHook), step("-1"));
    };
    return { described, index };
  });
}

function describe(reader: LatexReader, element: Element, options: Argument | undefined): void {
  for (const { described, index } of readItems(reader, element, "description", options)) {
    if (described.label?.length !== 0) describeParagraph(reader, described);
    else if (!described.unindexed) reader.builder.place(entriesFor(reader, element, described.name, "description"));
    index();
  }
  reader.push("\\ignorespaces");
}

function recordType(reader: LatexReader, element: Element, name: string): void {
  const paths = pathsIn(element, name);
  if (paths) (codeIndex(reader).paths ??= {})[name] = paths;
}

function beginDefinition(reader: LatexReader, element: Element, options: Argument | undefined): void {
  const items = readItems(reader, element, "definition", options);
  const names = items.map(({ described }) => described);
  beginDescribed(reader, { role: "definition", layout: "margin", names });
  reader.setMacro("saved@macroname", stringTokens(names.at(-1)?.name ?? ""));
  for (const { index } of items) index();
  if (!element.macrolike) return;
  for (const { name } of names) recordType(reader, element, name);
  excludeFromIndex(
    reader,
    names.map(({ name }) => name),
  );
}

function specialIndex(element: Element, role: Locator["role"]): Definition {
  return command("m", (reader, name) => {
    const { raw } = name;
    const isTyped = element.macrolike
      ? !/^\\(?:saved@macroname|bslash|string|@gtempa)\b/.test(raw)
      : !raw.includes("\\");
    return entriesFor(reader, element, isTyped ? raw.trim() : element.macrolike ? name.name : name.text, role);
  });
}

/** With `keepsPrinting`, the hooks for the margin that the author has defined beforehand stay. */
export function defineElement(reader: LatexReader, element: Element, keepsPrinting = false): void {
  const { name, macrolike, printType } = element;
  elements(reader).set(name, element);
  if (name === "Macro") usualPaths(reader).of = pathsIn(element, name) && ((used) => pathsIn(element, used));
  const print = command("m", (_, item) => [
    code(macrolike ? item.raw.trim() : item.text),
    ...(printType ? [text(` (${printType})`)] : []),
  ]);
  const printHooks = [`Print${name}Name`, `PrintDescribe${name}`];
  const hooks: Record<string, Definition> = {
    ...each(printHooks.filter((hook) => !keepsPrinting || !reader.isDefined(hook)).join(" "), () => print),
    [`Special${name}Index`]: specialIndex(element, "description"),
    [`SpecialMain${name}Index`]: specialIndex(element, "definition"),
    ...(name === "Macro" && {
      [OLD_HOOKS.description]: specialIndex(element, "description"),
      [OLD_HOOKS.definition]: specialIndex(element, "definition"),
      SpecialIndex: specialIndex(element, "use"),
    }),
  };
  install(reader, {
    commands: { ...hooks, [`Describe${name}`]: command("o", (_, options) => describe(reader, element, options)) },
    environments: {
      [element.environment]: environment("o", (_, options) => beginDefinition(reader, element, options), endDescribed),
    },
  });
  markAsStock(reader, Object.keys(hooks));
}

/** An element as `\NewDocElement` makes it when no key is given. */
export function plainElement(name: string, environmentName: string, category = environmentName): Element {
  return {
    name,
    environment: environmentName,
    category,
    indexType: [text(category)],
    indexGroup: [text(`${category}s`)],
  };
}

export function elementFrom(keys: Keys | undefined, name: string, environmentName: string): Element {
  const plain = plainElement(name, environmentName);
  return {
    ...plain,
    macrolike: flagIn(keys, "macrolike", "envlike") ?? false,
    onlyInGroup: flagIn(keys, "toplevel", "notoplevel") === false,
    printType: keys?.get("printtype")?.text ?? "",
    indexType: keys?.get("idxtype")?.nodes ?? plain.indexType ?? [],
    indexGroup: keys?.get("idxgroup")?.nodes ?? plain.indexGroup ?? [],
    noPrint: flagIn(keys, "noprint") ?? false,
    noIndex: flagIn(keys, "noindex") ?? false,
  };
}

function declareElement(commandName: string): Definition {
  return command("o m m", (reader, options, { name }, environmentName) => {
    const exists = elements(reader).has(name);
    if (commandName === "ProvideDocElement" && (exists || reader.isDefined(`PrintDescribe${name}`))) return;
    if (commandName === "RenewDocElement" && !exists) {
      reader.report("warning", "doc-element", `there is no element ${name} to renew`, {
        hint: "it was made, but LaTeX would stop here. Use \\NewDocElement.",
      });
    } else if (commandName === "NewDocElement" && exists) {
      reader.report("warning", "doc-element", `the element ${name} is there already`, {
        hint: "it was replaced, but LaTeX would stop here. Use \\RenewDocElement.",
      });
    }
    defineElement(reader, elementFrom(options?.keys, name, environmentName.name));
  });
}

function setUp(reader: LatexReader, flag: (name: string) => boolean | undefined): void {
  for (const name of ["noprint", "noindex"]) {
    if (flag(name) !== undefined) reader.runTex(`\\doc@${name}${flag(name)}`);
  }
  if (flag("noindex")) reader.runTex(tex`\scan@allowedfalse`);
}

/** doc 2 spells the word out in the index, and prints none in the margin. */
export function defineEnvironments(reader: LatexReader, isVersion2: boolean): void {
  const short = isVersion2 ? {} : { printType: "env.", indexType: [text("env.")] };
  defineElement(reader, { ...plainElement("Env", "environment"), ...short });
}

export const docElements = binding(() => ({
  switches: "doc@noprint doc@noindex",
  commands: {
    ...each("NewDocElement RenewDocElement ProvideDocElement", declareElement),
    SetupDoc: command("m", (reader, { keys }) => setUp(reader, (name) => flagIn(keys, name))),
    RecordIndexType: command("m m", (reader, name, type) => {
      const element = elements(reader).get(type.name);
      if (element) return recordType(reader, element, name.raw.trim());
      return reader.report("warning", "doc-element", `there is no element ${type.name}`, {
        hint: "declare it with \\NewDocElement.",
      });
    }),
  },
  setup(reader, options) {
    defineElement(reader, { name: "Macro", environment: "macro", macrolike: true });
    defineEnvironments(reader, false);
    setUp(reader, (name) => options.some((option) => option === name || option === `${name}=true`) || undefined);
  },
}));
