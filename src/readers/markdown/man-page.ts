/** The ways in which a Markdown file says that it is a man page: ronn's, pandoc's, and its own name. */
import { basename } from "node:path";
import { plainText } from "../../document/text.js";
import type { Block, Heading, Meta } from "../../document/tree.js";
import type { FrontMatter } from "./front-matter.js";

const PAGE = /^([\w.:+@-]+)\((\d\w*)\)/;
const DASH = /\s(?:--?|[–—])\s/;
const OPENING_TITLE = /^\s*(?:#[ \t]+(\S.*)|(\S.*)\n=+[ \t]*$)/m;

/** pandoc's title block: up to three lines that start with `%`, for the title, the authors and the date. */
export function splitTitleLines(text: string): { matter: FrontMatter; body: string } {
  const block = /^% \S.*\n(?:%(?: .*)?(?:\n|$)){0,2}/.exec(text)?.[0];
  if (!block) return { matter: {}, body: text };
  const [first = "", authors = "", date] = block.split("\n").map((line) => line.slice(1).trim());
  const [title = "", manual] = PAGE.test(first) ? first.split("|").map((part) => part.trim()) : [first];
  const page = PAGE.exec(title)?.[0];
  const matter = {
    title: page ?? title,
    source: page && title.slice(page.length).trim(),
    manual,
    date,
    author: authors.split(/; */).filter(Boolean),
  };
  return { matter, body: block.replace(/.+/g, "") + text.slice(block.length) };
}

export interface Page {
  name: string;
  section: string;
  /** The first heading is the page's title. */
  titled: boolean;
}

export function pageOf(matter: FrontMatter, body: string, file: string): Page | undefined {
  const opening = OPENING_TITLE.exec(
    body
      .trimStart()
      .slice(0, 2000)
      .replace(/^(?:<!--[^]*?-->\s*)+/, ""),
  );
  const heading = opening?.index === 0 ? PAGE.exec((opening[1] ?? opening[2] ?? "").replace(/[`*\\]/g, "")) : null;
  const title = PAGE.exec(matter.title ?? "");
  const fileName = /^(.*\D)\.([1-9][a-z]*)\.(?:md|markdown|ronn)$/i.exec(basename(file));
  const section = matter.section ?? title?.[2] ?? heading?.[2] ?? fileName?.[2];
  if (!section) return undefined;
  const written = title?.[1] ?? heading?.[1] ?? (/^\S+$/.test(matter.title ?? "") ? matter.title : undefined);
  const stem = fileName?.[1] ?? basename(file).replace(/\.\w+$/, "");
  // A title in capitals is a custom of the page's header, and not the name.
  const name = written && (written === written.toUpperCase() && written !== stem ? written.toLowerCase() : written);
  return { name: matter.name ?? name ?? stem, section, titled: heading !== null };
}

/** ronn lets `[OPTIONS][]` name a section. */
export function sectionLabels(body: string): string[] {
  return Array.from(body.matchAll(/^#{2,3} (.*)/gm), ([, title = ""]) => title.trim().toLowerCase());
}

/** Takes the title off `blocks`, and makes sure that they have a NAME section where a summary is known. */
export function shapeManPage(blocks: Block[], page: Page, matter: FrontMatter): Meta {
  const title = page.titled && blocks[0]?.type === "heading" ? (blocks.shift() as Heading) : undefined;
  const isName = (block: Block): boolean =>
    block.type === "heading" && /^name$/i.test(plainText(block.children).trim());
  const nameAt = blocks.findIndex(isName);
  const line = nameAt < 0 ? title : blocks[nameAt + 1];
  const text = line?.type === "heading" || line?.type === "paragraph" ? plainText(line.children) : "";
  const dash = DASH.exec(text);
  const summary = matter.summary ?? (dash ? text.slice(dash.index + dash[0].length).trim() : undefined);
  if (nameAt < 0 && summary) {
    const position = title?.position;
    const depth = blocks.reduce<Heading["depth"]>(
      (top, block) => (block.type === "heading" && block.depth < top ? block.depth : top),
      6,
    );
    blocks.unshift(
      {
        type: "heading",
        depth,
        children: [
          { type: "text", value: "NAME", position },
          { type: "anchor", label: "name", position },
        ],
        position,
      },
      {
        type: "paragraph",
        children: [
          { type: "text", value: `${[page.name, ...(matter.aliases ?? [])].join(", ")} - ${summary}`, position },
        ],
        position,
      },
    );
  }
  const { source, manual, aliases } = matter;
  return {
    name: page.name,
    summary,
    title: `${page.name}(${page.section})`,
    man: { section: page.section, source: source || undefined, manual, aliases },
  };
}
