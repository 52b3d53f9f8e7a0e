import { basename } from "node:path";
import { plainText } from "../../document/text.js";
import type { Block, Described, Heading, Paragraph, Phrasing, Root, RootContent } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { userPart } from "./user-part.js";

/** One man page, before it is set. */
export interface Page {
  name: string;
  section: string;
  /** The name of its file. */
  file: string;
  aliases: string[];
  /** The rest of its NAME line, where `blocks` has no NAME section. */
  summary?: string;
  blocks: RootContent[];
}

const text = (value: string): Phrasing => ({ type: "text", value });
const heading = (title: string): Heading => ({ type: "heading", depth: 1, children: [text(title)] });
const section = (title: string, blocks: RootContent[]): RootContent[] =>
  blocks.length > 0 ? [heading(title), ...blocks] : [];

export function pagesOf(tree: Root, stem: string): Page[] {
  const { man, name = stem } = tree.meta ?? {};
  if (man) {
    const hasSection = /\.(\w)[a-z]*$/i.exec(stem)?.[1] === man.section.charAt(0);
    const file = hasSection ? stem : `${stem}.${man.section.replace(/\W/g, "") || 7}`;
    return [{ name, section: man.section, file, aliases: man.aliases ?? [], blocks: userPart(tree.children) }];
  }
  const functions = cFunctions(tree);
  return functions.length > 0 ? functionPages(functions, tree) : [manualPage(tree, name, stem)];
}

function manualPage(tree: Root, name: string, stem: string): Page {
  const shown = userPart(tree.children).flatMap((node) =>
    node.type === "division" && node.role === "abstract" ? node.children.slice(1) : [node],
  );
  // The topmost level may have gone with the implementation.
  const top = shown.reduce((least, node) => (node.type === "heading" ? Math.min(least, node.depth) : least), 6);
  const blocks = shown.map((node) =>
    node.type === "heading" ? ({ ...node, depth: node.depth - top + 1 } as Heading) : node,
  );
  const [first] = blocks;
  if (first && !(first.type === "heading" && first.depth === 1)) blocks.unshift(heading("Description"));
  const { summary, title } = tree.meta ?? {};
  return {
    name,
    section: "7",
    file: `${stem}.7`,
    aliases: [],
    summary: summary || title || `manual of ${name}`,
    blocks,
  };
}

function cFunctions(tree: Root): Described[] {
  const functions: Described[] = [];
  let isC = /\.[ch]$/i.test(tree.file ?? "");
  walk(tree, (node) => {
    if (node.type === "codeChunk" && node.lang === "c") isC = true;
    if (node.type === "described" && node.layout === "synopsis" && node.names[0]?.category === "function") {
      functions.push(node);
    }
  });
  return isC ? functions : [];
}

function functionPages(functions: Described[], tree: Root): Page[] {
  const pages = new Map<string, Page>();
  const source = basename(tree.file ?? "");
  const include: Block[] = /\.h$/i.test(source)
    ? [{ type: "syntax", children: [{ type: "inlineCode", value: `#include "${source}"` }] }]
    : [];
  for (const [index, node] of functions.entries()) {
    const [name = "", ...aliases] = node.names.map((described) => described.name);
    const parts = functionParts(node);
    const earlier = pages.get(name);
    if (earlier) {
      // The same function, for another side of an #if.
      earlier.blocks = earlier.blocks.concat(section("Alternative definition", userPart(node.children)));
      continue;
    }
    const neighbours = functions.slice(Math.max(0, index - 5), index + 6).map(({ names }) => names[0]?.name ?? name);
    const blocks = [
      ...section("Synopsis", [...include, ...(parts.get("Synopsis") ?? [])]),
      ...[...parts].flatMap(([title, body]) => (title === "Synopsis" ? [] : section(title, body))),
      ...section("See also", references([...new Set(neighbours)].filter((other) => other !== name))),
    ];
    const summary =
      firstSentence(parts.get("Description") ?? []) || tree.meta?.summary || tree.meta?.title || "C function";
    pages.set(name, { name, section: "3", file: `${name}.3`, aliases, summary, blocks });
  }
  return [...pages.values()];
}

/** The blocks of a function's description, under the titles that section 3 gives them. */
function functionParts(node: Described): Map<string, RootContent[]> {
  const titles = ["Synopsis", "Description", "Arguments", "Return value"];
  const parts = new Map<string, RootContent[]>(titles.map((title) => [title, []]));
  const add = (title: string, block: RootContent): void => {
    if (!parts.has(title)) parts.set(title, []);
    parts.get(title)?.push(block);
  };
  for (const child of userPart(node.children)) {
    if (child.type !== "definitionList") add(child.type === "syntax" ? "Synopsis" : "Description", child);
    else
      for (const {
        children: [term, ...blocks],
      } of child.children) {
        const label = plainText(term ? [term] : [])
          .replace(":", "")
          .trim();
        const title = /^returns?$/i.test(label) ? "Return value" : /^use$/i.test(label) ? "Description" : label;
        if (!/^(?:-*|—)$/.test(plainText(blocks).trim())) for (const block of blocks) add(title, block);
      }
  }
  return parts;
}

function firstSentence(blocks: RootContent[]): string {
  const sentence = plainText(blocks.slice(0, 1))
    .replace(/\s+/g, " ")
    .trim()
    .split(/[.;:](?: |$)/, 1)
    .join("");
  return sentence.replace(/^[A-Z](?=[a-z ])/, (initial) => initial.toLowerCase());
}

function references(names: string[]): Paragraph[] {
  const children = names.flatMap((name, index): Phrasing[] => [
    text(index ? ", " : ""),
    { type: "manReference", name, section: "3", children: [text(`${name}(3)`)] },
  ]);
  return names.length > 0 ? [{ type: "paragraph", children }] : [];
}
