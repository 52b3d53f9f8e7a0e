import { plainText } from "../../document/text.js";
import type { Block, Heading, Meta, Phrasing, TitlePart } from "../../document/tree.js";
import { decodeText } from "../../host/encoding.js";
import type { Reader } from "../reader.js";
import { linesOf, spanOf, type Line } from "../shared/lines.js";
import { headed, headingDepth, headingsIn, numberHeadings, raiseHeadings, titleBlock } from "../shared/outline.js";
import { BlockReader } from "./blocks.js";
import { Context } from "./context.js";
import { findEnclosures } from "./enclosures.js";
import { usedFootnotes } from "./footnotes.js";
import { entriesOf, exportedOf, withoutCommentedTrees, type Entry } from "./headlines.js";
import { withIncludes } from "./include.js";
import { readInline } from "./inline.js";
import { collectKeywords, reportVariables } from "./keywords.js";
import { SourceBlocks } from "./source-blocks.js";

export const readOrg: Reader = (source, host, options) => {
  const own = linesOf(decodeText(source, host));
  if (own[0] && /^-\*-.*-\*-$/.test(own[0].text)) own[0].text = "";
  const context = new Context(source.path, host, options);
  // Keywords say what a commented tree looks like, and the trees that are left then say which keywords count.
  context.use(collectKeywords(own, context));
  const whole = withIncludes(own, context);
  context.use(collectKeywords(whole, context));
  const lines = withoutCommentedTrees(whole, context.settings.states);
  reportVariables(lines, context);
  const { meta, title } = front(context);
  const enclosures = findEnclosures(lines);
  const code = new SourceBlocks(context, enclosures, lines);
  const reader = new BlockReader(context, enclosures, code);
  const body = readEntries(lines, reader, code, context);

  const headings = headingsIn(body);
  raiseHeadings(headings);
  const asks = (option: string): boolean => context.settings.shows(option) && context.settings.option(option) !== "0";
  if (asks("num")) numberHeadings(headings);
  const position = spanOf(own);
  const blocks = [
    ...title,
    ...(asks("toc") ? headed("Contents", { type: "contents", of: "section" }, position) : []),
    ...body,
  ];
  return {
    type: "root",
    file: source.path,
    meta,
    children: [...blocks, ...usedFootnotes(blocks, reader, context)],
    position,
  };
};

function front(context: Context): { meta: Meta; title: Block[] } {
  const parts = (["title", "subtitle", "author", "date"] as const).map((role): [TitlePart["role"], Phrasing[]] => {
    const text = (context.settings.shows(role === "subtitle" ? "title" : role) ? context.values(role) : [])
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

function readEntries(lines: Line[], reader: BlockReader, code: SourceBlocks, context: Context): Block[] {
  const entries = entriesOf(lines, context.settings.states);
  const exported = exportedOf(entries, context.settings);
  for (const entry of entries) {
    context.enter(entry);
    code.survey(entry.body);
  }
  return entries.flatMap((entry): Block[] => {
    const { line, planning, body } = entry;
    const extent = exported.get(entry);
    context.enter(entry);
    const title = line && extent ? [heading(line, entry, context)] : [];
    if (extent === "whole")
      return [
        ...title,
        ...reader.read(planning && context.settings.shows("p") ? [planning] : []),
        ...reader.read(body),
      ];
    context.keepFootnotes(body);
    return title;
  });
}

function heading(line: Line, { stars, state, priority, title, properties }: Entry, context: Context): Heading {
  const { settings } = context;
  const position = spanOf([line]);
  const labels = properties.flatMap(([name, value]) => (name === "id" || name === "custom_id" ? value : []));
  const shown = [settings.shows("todo") && state, settings.shows("pri") && priority, title].filter(Boolean).join(" ");
  const children = readInline(shown, position, context);
  // A link names a heading by its source, and without its state.
  if (title !== plainText(children)) labels.push(title);
  const anchors = labels.map((label): Phrasing => ({ type: "anchor", label, position }));
  return { type: "heading", depth: headingDepth(stars), children: [...children, ...anchors], position };
}
