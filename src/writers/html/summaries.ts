import { argumentsInCode, callsOf } from "../../document/arguments.js";
import { Mentions } from "../../document/mentions.js";
import { formsOf } from "../../document/names.js";
import type { Described, DescribedName, RootContent } from "../../document/tree.js";
import type { NamedManual, Signature } from "./browser/search-data.js";
import { scriptJson } from "./escape.js";
import { splitAt } from "./nodes/blocks.js";
import { oneLine, type Outline } from "./outline.js";
import type { State } from "./state.js";

/** What search engines and previews have room for. */
const longest = 160;

/** The start of the first paragraph among these blocks that is a sentence or more. */
export function openingWords(blocks: readonly RootContent[], shortest: number): string | undefined {
  for (const block of blocks) {
    const text =
      block.type === "paragraph"
        ? oneLine(block.children)
        : block.type === "division"
          ? openingWords(block.children, shortest)
          : undefined;
    if (!text || text.length < shortest) continue;
    return text.length <= longest ? text : `${text.slice(0, longest).replace(/\s+\S*$/, "")}…`;
  }
  return undefined;
}

/** Placeholders with their brackets, as they follow a command. */
const ARGUMENTS = /^(?:\*| ?[{[(]⟨[^⟩]*⟩[^\]})]*[\]})])+/;

/** A description with no syntax block often starts with the arguments, or shows a call. Else the code may tell. */
function callWithin(described: DescribedName, item: Described, outline: Outline): string[] {
  const { name } = described;
  const texts = item.children.flatMap((child) => (child.type === "paragraph" ? [oneLine(child.children)] : []));
  const rest = callsOf(described, new Mentions(texts), true)[0]?.rest ?? (item.names.length === 1 ? texts[0] : "");
  const shown = ARGUMENTS.exec(rest ?? "")?.[0];
  if (shown && shown !== "*") return [name + shown];
  const code = outline.definitionOf(name)?.children.find((child) => child.type === "codeChunk")?.value ?? "";
  const numbered = argumentsInCode(described, code)?.map(
    ({ name: number, delimiters: [open, close] }) => `${open}${number}${close}`,
  );
  return numbered ? [name + numbered.join("")] : [];
}

export function signatureOf(name: string, outline: Outline): Signature {
  const item = outline.itemOf(name);
  const described = item?.names.find((each) => formsOf(each).includes(name));
  if (!item || !described) return [[], ""];
  const lines = item.children.flatMap((child) =>
    child.type === "syntax" ? splitAt(child.children, ({ type }) => type === "break").map(oneLine) : [],
  );
  const own = lines.filter((line) => line.includes(name));
  const calls = (own.length > 0 ? own : lines).filter(Boolean).slice(0, 4);
  return [calls.length > 0 ? calls : callWithin(described, item, outline), openingWords(item.children, 1) ?? ""];
}

/** The signatures of the names that a page's listings link to, for the script to show. */
export function signatureData({ listedNames, manual }: State): string {
  const signatures = [...listedNames]
    .map((name) => [name, signatureOf(name, manual.outline)] as const)
    .filter(([, [calls, summary]]) => calls.length > 0 || summary);
  return signatures.length === 0
    ? ""
    : `<script type="application/json" data-signatures>${scriptJson(Object.fromEntries(signatures))}</script>\n`;
}

/** The commands that the bundle's other manuals may link to. */
export function publicNames(outline: Outline): NamedManual["names"] {
  return [...outline.descriptions]
    .filter(([name]) => name.startsWith("\\") && outline.itemOf(name)?.role === "description")
    .map(([name, id]) => [name, outline.href(id, outline.pages[0]), ...signatureOf(name, outline)]);
}
