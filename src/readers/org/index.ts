import { plainText } from "../../document/text.js";
import type { Block, FootnoteDefinition, Heading, Meta, Nodes, Phrasing, TitlePart } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { decodeText } from "../../host/encoding.js";
import type { Reader } from "../reader.js";
import { linesOf, seek, spanOf, type Line } from "../shared/lines.js";
import { headed, headingDepth, headingsIn, numberHeadings, raiseHeadings, titleBlock } from "../shared/outline.js";
import { BlockReader } from "./blocks.js";
import { Context, KEYWORD } from "./context.js";
import { findEnclosures, isHeadline } from "./enclosures.js";
import { readInline } from "./inline.js";

export const readOrg: Reader = (source, host, options) => {
  const lines = linesOf(decodeText(source, host));
  if (lines[0] && /^-\*-.*-\*-$/.test(lines[0].text)) lines[0].text = "";
  const context = new Context(source.path, host, options);
  const enclosures = findEnclosures(lines);
  collectKeywords(lines, enclosures, context);
  const { meta, title } = front(context);
  const body = readSections(lines, new BlockReader(context, enclosures), context);

  const headings = headingsIn(body);
  raiseHeadings(headings);
  const asks = (option: string): boolean =>
    context.values("options").some((value) => new RegExp(`\\b${option}:[t1-9]`).test(value));
  if (asks("num")) numberHeadings(headings);
  const position = spanOf(lines);
  const blocks = [
    ...title,
    ...(asks("toc") ? headed("Contents", { type: "contents", of: "section" }, position) : []),
    ...body,
  ];
  return { type: "root", file: source.path, meta, children: [...blocks, ...usedFootnotes(blocks, context)], position };
};

function collectKeywords(lines: Line[], enclosures: ReadonlyMap<number, number>, context: Context): void {
  for (let index = 0, line = lines[0]; line; line = lines[(index += 1 + (enclosures.get(line.number) ?? 0))]) {
    const [, key, text = ""] = KEYWORD.exec(line.text) ?? [];
    if (!key) continue;
    const known = context.keywords.get(key.toLowerCase()) ?? [];
    known.push({ ...line, text });
    context.keywords.set(key.toLowerCase(), known);
  }
}

function front(context: Context): { meta: Meta; title: Block[] } {
  const parts = (["title", "subtitle", "author", "date"] as const).map((role): [TitlePart["role"], Phrasing[]] => {
    const text = context
      .values(role)
      .join(" ")
      .replace(/^[<[](\d{4}-\d\d-\d\d)[^>\]]*[>\]]$/, "$1");
    return [role, readInline(text, spanOf(context.keywords.get(role) ?? []), context)];
  });
  const [title, subtitle, author, date] = parts.map(([, nodes]) => plainText(nodes));
  const facts = {
    title,
    summary: context.values("description").join(" ") || subtitle,
    authors: author && [author],
    date,
    language: context.values("language")[0],
  };
  const meta: Meta = Object.fromEntries(Object.entries(facts).filter(([, value]) => value));
  return {
    meta,
    title: title || subtitle || author || date ? [titleBlock(parts, spanOf(context.keywords.get("title") ?? []))] : [],
  };
}

function readSections(lines: Line[], reader: BlockReader, context: Context): Block[] {
  let start = seek(lines, 0, isHeadline);
  const groups = [reader.read(lines.slice(0, start))];
  const excluded = new Set(
    ["noexport", "ARCHIVE", ...context.values("exclude_tags").join(" ").split(/\s+/)].filter(Boolean),
  );
  const starsOf = (line: Line): number => line.text.indexOf(" ");
  for (let line = lines[start]; line; line = lines[start]) {
    const stars = starsOf(line);
    const tags = / :([^\s:]+(?::[^\s:]+)*):$/.exec(line.text);
    const title = line.text
      .slice(stars, tags?.index)
      .trim()
      .replace(/^((?:[A-Z]+ )?)\[#\w\] */, "$1");
    if (/^(?:TODO |DONE )?COMMENT\b/.test(title) || tags?.[1]?.split(":").some((tag) => excluded.has(tag))) {
      start = seek(lines, start + 1, (next) => isHeadline(next) && starsOf(next) <= stars);
      continue;
    }
    const section = lines.slice(start + 1, (start = seek(lines, start + 1, isHeadline)));
    if (/^(SCHEDULED|DEADLINE|CLOSED): /.test(section[0]?.text ?? "")) section.shift();
    const blocks = reader.read(section);
    if (title !== "Footnotes" || blocks.length > 0) groups.push([heading(line, title, section, context)], blocks);
  }
  return groups.flat();
}

function heading(line: Line, title: string, section: Line[], context: Context): Heading {
  const position = spanOf([line]);
  const properties = /^:properties:$/i.test(section[0]?.text ?? "")
    ? section.slice(
        0,
        seek(section, 0, ({ text }) => /^:end:$/i.test(text)),
      )
    : [];
  const labels = properties.flatMap(({ text }) => /^:(?:custom_)?id: +(\S+)$/i.exec(text)?.[1] ?? []);
  // A link names a heading by its source, and without its state.
  const children = readInline(title, position, context);
  const named = title.replace(/^(TODO|DONE) /, "");
  if (named !== plainText(children)) labels.push(named);
  const anchors = labels.map((label): Phrasing => ({ type: "anchor", label, position }));
  return {
    type: "heading",
    depth: headingDepth(line.text.indexOf(" ")),
    children: [...children, ...anchors],
    position,
  };
}

/** The notes that are referred to. A reference to none turns into the text that it was. */
function usedFootnotes(blocks: Block[], context: Context): FootnoteDefinition[] {
  const used = new Set<FootnoteDefinition>();
  const collect = (node: Nodes): void => {
    if (node.type !== "footnoteReference") return;
    const footnote = context.footnotes.get(node.identifier);
    if (footnote) return void used.add(footnote);
    context.report(
      "warning",
      "missing-footnote",
      `the footnote ${node.identifier} is not defined`,
      node.position ?? spanOf([]),
      "its mark is shown as text.",
    );
    Object.assign(node, { type: "text", value: `[fn:${node.identifier}]` });
    Reflect.deleteProperty(node, "identifier");
  };
  for (const block of blocks) walk(block, collect);
  for (const footnote of used) walk(footnote, collect);
  for (const footnote of context.footnotes.values()) {
    if (!used.has(footnote))
      context.report(
        "note",
        "unused-footnote",
        `nothing refers to the footnote ${footnote.identifier}`,
        footnote.position ?? spanOf([]),
        "it is left out.",
      );
  }
  return [...used];
}
