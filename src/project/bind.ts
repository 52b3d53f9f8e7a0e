import { dirname, resolve } from "node:path";
import { Ids } from "../document/ids.js";
import { plainText } from "../document/text.js";
import type { Heading, HeadingLevel, Link, Meta, Nodes, Phrasing, Root, RootContent } from "../document/tree.js";
import { walk } from "../document/walk.js";
import { stemOf } from "../readers/guess.js";

const LEVELS: HeadingLevel[] = ["section", "subsection", "subsubsection", "paragraph", "subparagraph"];

const text = (value: string): Phrasing[] => [{ type: "text", value }];

/** Such as `ls(1)`, for the page itself and each of its aliases. */
function manPageNames({ name, man }: Meta = {}): string[] {
  return name && man ? [name, ...(man.aliases ?? [])].map((each) => `${each}(${man.section})`) : [];
}

/** For each man page among `manuals`, such as `ls(1)`, the stem of its files. */
export function manPagesOf(manuals: { meta?: Meta; stem: string }[]): Record<string, string> {
  return Object.fromEntries(manuals.flatMap(({ meta, stem }) => manPageNames(meta).map((name) => [name, stem])));
}

/** The file and the fragment that a relative link in `file` names. */
export function linkTarget({ url }: Pick<Link, "url">, file: string): { path: string; fragment: string } | undefined {
  if (/^([a-z][a-z0-9+.-]*:|\/)/i.test(url)) return undefined;
  try {
    const [name = "", fragment = ""] = url.split("#").map(decodeURIComponent);
    return { path: name ? resolve(dirname(file), name) : file, fragment };
  } catch {
    return undefined;
  }
}

/**
 * Makes one document of several, each a section of it, with contents. Links between them become references.
 * `front` gives the title and what comes before the first part. The trees have been through the passes, and are used up.
 */
export function bindDocuments(front: Root, parts: Root[]): Root {
  const labels = new Map<string, string>();
  for (const { file = "", meta } of [front, ...parts]) {
    for (const name of [file, ...manPageNames(meta)]) labels.set(name, file);
  }
  const numbering = { lines: 0 };
  for (const tree of [front, ...parts]) separate(tree, labels, numbering);
  const isTitle = (node: RootContent): boolean => node.type === "titleBlock";
  const title = front.children.filter(isTitle);
  const contents: Heading = { type: "heading", depth: 1, level: "section", unlisted: true, children: text("Contents") };
  const children: RootContent[] = [
    ...(title.length > 0 ? title : titleBlock(front.meta)),
    marker(front.file ?? ""),
    ...withoutContents(front.children).filter((node) => !isTitle(node)),
    contents,
    { type: "contents", of: "section" },
    ...parts.flatMap(asSection),
  ];
  const meta = {
    ...parts[0]?.meta,
    name: undefined,
    summary: undefined,
    authors: undefined,
    ...front.meta,
    man: undefined,
  };
  return { ...front, meta, children };
}

function titleBlock(meta: Meta = {}): RootContent[] {
  return [
    {
      type: "titleBlock",
      children: [{ type: "titlePart", role: "title", children: text(meta.title ?? meta.name ?? "") }],
    },
  ];
}

function marker(label: string): RootContent {
  return { type: "paragraph", children: [{ type: "anchor", label }] };
}

/** Keeps one part's labels, notes and line numbers apart from the others', and points its links at them. */
function separate(tree: Root, labels: Map<string, string>, numbering: { lines: number }): void {
  const file = tree.file ?? "";
  const own = new Set<string>();
  walk(tree, (node) => void (node.type === "anchor" && own.add(node.label)));
  const slugs = new Ids();
  const headings: [Heading, string][] = [];
  const linesBefore = numbering.lines;
  walk(tree, (node) => {
    if (node.position) node.position.file ??= file;
    if (node.type === "heading") headings.push([node, `${file}#${slugs.heading(plainText(node.children))}`]);
    else if ((node.type === "anchor" || node.type === "reference") && own.has(node.label))
      node.label = `${file}#${node.label}`;
    else if (node.type === "reference") node.optional ||= node.target === undefined;
    else if (node.type === "footnoteReference" || node.type === "footnoteDefinition") {
      node.identifier = `${stemOf(file)}-${node.identifier}`;
      if (/^\d+$/.test(node.marker ?? "")) delete node.marker;
    } else if (node.type === "codeChunk" && node.firstLine !== undefined) {
      node.firstLine += linesBefore;
      node.lineOffset = (node.lineOffset ?? 0) + linesBefore;
      numbering.lines = Math.max(numbering.lines, node.firstLine + node.value.split("\n").length);
    } else if (node.type === "indexEntry" && node.line !== undefined) node.line += linesBefore;
    else if (node.type === "manReference") pointAt(node, labels.get(`${node.name}(${node.section})`));
    else if (node.type === "link") {
      const target = linkTarget(node, file);
      if (target && labels.has(target.path))
        pointAt(node, target.fragment ? `${target.path}#${target.fragment}` : target.path);
    }
  });
  for (const [heading, label] of headings) heading.children.push({ type: "anchor", label });
}

function pointAt(node: Nodes, label: string | undefined): void {
  if (label === undefined) return;
  for (const field of ["url", "title", "name", "section"]) Reflect.deleteProperty(node, field);
  Object.assign(node, { type: "reference", show: "text", label });
}

function asSection(part: Root): RootContent[] {
  const { file = "", meta = {} } = part;
  const [pageName] = manPageNames(meta);
  const titlePart = part.children
    .find((node) => node.type === "titleBlock")
    ?.children.find(({ role }) => role === "title");
  const title = pageName ? text(pageName) : (titlePart?.children ?? text(meta.title ?? stemOf(file)));
  const body = withoutContents(part.children).filter((node) => node.type !== "titleBlock");
  for (const node of body) walk(node, (each) => void (each.type === "heading" && demote(each, meta)));
  const heading: Heading = {
    type: "heading",
    depth: 1,
    level: "section",
    children: [...title, { type: "anchor", label: file }],
  };
  return [
    ...(pageName ? [{ type: "pageBreak" } as const] : []),
    heading,
    { type: "audienceSwitch", audience: "user" },
    ...body,
  ];
}

function demote(heading: Heading, meta: Meta): void {
  heading.depth = Math.min(heading.depth + 1, 6) as Heading["depth"];
  if (heading.level && heading.level !== "paragraph" && heading.level !== "subparagraph") {
    heading.level = LEVELS[Math.min(heading.depth - 1, 2)];
  }
  // Every man page has the same sections, which would drown the contents.
  if (meta.man) heading.unlisted = true;
}

function withoutContents(nodes: RootContent[]): RootContent[] {
  return nodes.filter(
    (node, index) => node.type !== "contents" && !(node.type === "heading" && nodes[index + 1]?.type === "contents"),
  );
}
