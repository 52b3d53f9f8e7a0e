import { plainText } from "../../document/text.js";
import type { Block, Meta, Phrasing, Root } from "../../document/tree.js";
import { linkDescribedNames } from "../shared/described-names.js";
import { headed, headingsIn, numberHeadings, raiseHeadings, titleBlock } from "../shared/outline.js";
import { Context } from "./context.js";
import { convertText } from "./fragment.js";
import type { FrontMatter } from "./front-matter.js";
import { pageOf, sectionLabels, shapeManPage } from "./man-page.js";

export function convertDocument(body: string, matter: FrontMatter, context: Context): Root {
  const { file } = context.origin;
  const page = pageOf(matter, body, file);
  context.manPage = page !== undefined;
  const { blocks, footnotes } = convertText(body, context, { labels: page && sectionLabels(body) });
  const start = context.pointAt(1, 1);
  const position = { start, end: start };

  const own = page ? shapeManPage(blocks, page, matter) : addTitle(blocks, matter, context);
  const headings = headingsIn(blocks);
  raiseHeadings(headings);
  if (matter.numbered) numberHeadings(headings);
  if (matter.contents) {
    const first = Math.max(
      0,
      blocks.findIndex(({ type }) => type !== "titleBlock"),
    );
    blocks.splice(first, 0, ...headed("Contents", { type: "contents", of: "section" }, position));
  }
  const described = linkDescribedNames(blocks);
  const indexed = matter.index ?? (described && !page);
  if (indexed) blocks.push(...headed("Index", { type: "index" }, position));

  const { name, summary, author: authors, version, date, language, paper } = matter;
  const facts = Object.entries({ name, summary, authors, version, date, language, paper, ...own });
  const meta: Meta = Object.fromEntries(facts.filter(([, value]) => value !== undefined && value !== ""));
  return { type: "root", file, meta, children: [...blocks, ...footnotes], position };
}

/** The title is the front matter's, or else an opening heading that has no equal. */
function addTitle(blocks: Block[], matter: FrontMatter, context: Context): Meta {
  const phrasing = (text = ""): Phrasing[] => {
    const own = new Context(context.host, context.options, context.origin);
    const [first, second] = text ? convertText(text, own).blocks : [];
    return first?.type === "paragraph" && !second ? first.children : text ? [{ type: "text", value: text }] : [];
  };
  const [first] = blocks;
  const alone =
    first?.type === "heading" &&
    first.depth === 1 &&
    headingsIn(blocks).filter(({ depth }) => depth === 1).length === 1;
  const opening = alone && (!matter.title || matter.title === plainText(first.children)) ? first : undefined;
  if (opening) blocks.shift();
  const title = opening?.children ?? phrasing(matter.title);
  if (title.length === 0) return {};
  const start = context.pointAt(1, 1);
  const authors = (matter.author ?? []).map((author): ["author", Phrasing[]] => ["author", phrasing(author)]);
  const release = [matter.version?.replace(/^(?=\d)/, "v"), matter.date].filter(Boolean).join(", ");
  const parts = [
    ["title", title],
    ["subtitle", phrasing(matter.subtitle)],
    ...authors,
    ["date", phrasing(release)],
  ] satisfies Parameters<typeof titleBlock>[0];
  blocks.unshift(titleBlock(parts, opening?.position ?? { start, end: start }));
  return { title: plainText(title) };
}
