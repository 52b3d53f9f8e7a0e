/** What the readers of roff and POD have in common. */
import { basename } from "node:path";
import type { Position } from "unist";
import { plainText } from "../../document/text.js";
import type { Block, Phrasing, Root } from "../../document/tree.js";
import { startOf, type Place } from "../../host/diagnostics.js";
import { splitManReferences } from "./man-references.js";
import { titleBlock } from "./outline.js";

export interface PageHeader {
  name?: string;
  section?: string;
  date?: string;
  source?: string;
  manual?: string;
  aliases?: string[];
}

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

export function positionAt({ file, line, column }: Place, rootFile: string): Position {
  const start = { line, column };
  return file === rootFile ? { start, end: start } : { start, end: start, file };
}

/** The lines without the indent that they share. */
export function dedent(text: string): string {
  const lines = text.split("\n").map((line) => line.trimEnd());
  const shared = lines.reduce((least, line) => (line ? Math.min(least, line.search(/[^ ]/)) : least), Infinity);
  return lines.map((line) => line.slice(shared)).join("\n");
}

/** Marks the mentions of man pages, also those that are wholly in another font, as in `B<ls(1)>`. */
export function markManReferences(nodes: Phrasing[]): Phrasing[] {
  return splitManReferences(nodes).map((node) => {
    const isWrapper = (node.type === "strong" || node.type === "emphasis") && node.children.length === 1;
    const inner = isWrapper ? node.children[0] : node;
    if (inner?.type !== "inlineCode" && (inner?.type !== "text" || inner === node)) return node;
    const [mention, more] = splitManReferences([{ type: "text", value: inner.value }]);
    return mention?.type === "manReference" && !more ? { ...mention, children: [node] } : node;
  });
}

/** The two halves of `ls - list files`, where the page's first section is such a line. */
export function nameLine(blocks: readonly Block[]): { name: string; summary: string } | undefined {
  const at = blocks.findIndex(({ type }) => type === "heading");
  const line = at < 0 ? undefined : blocks[at + 1];
  const text = line?.type === "paragraph" ? plainText(line.children) : "";
  const dash = /\s(?:--?|[–—−])\s/.exec(text);
  if (!dash) return undefined;
  const [name = ""] = text.slice(0, dash.index).split(",", 1);
  return { name: name.trim(), summary: text.slice(dash.index + dash[0].length).trim() };
}

/** The document for a man page's blocks. The file's name, such as `ls.1.gz`, gives what the header lacks. */
export function manPage(blocks: Block[], file: string, header: PageHeader): Root {
  const [, stem = "", ending] = /^(.*?)(?:\.([1-9][a-z]*))?(?:\.[a-z]+){0,2}$/is.exec(basename(file)) ?? [];
  const line = nameLine(blocks);
  // Capitals are a custom of the header, and not the name.
  const name =
    !header.name || header.name.toLowerCase() === line?.name.toLowerCase() ? line?.name || stem : header.name;
  const section = header.section || ending || (/\.pm$/i.test(file) || name.includes("::") ? "3" : "1");
  const title = `${name}(${section})`;
  const date = header.date ? isoDate(header.date) : undefined;
  const { source, manual, aliases } = header;
  const position = positionAt(startOf(file), file);
  const text = (...parts: (string | undefined)[]): Phrasing[] =>
    parts.some(Boolean) ? [{ type: "text", value: parts.filter(Boolean).join(", ") }] : [];
  return {
    type: "root",
    file,
    meta: { name, summary: line?.summary, title, date, man: { section, source, manual, aliases } },
    children: [
      titleBlock(
        [
          ["title", text(title)],
          ["subtitle", text(manual)],
          ["date", text(source, header.date)],
        ],
        position,
      ),
      ...blocks,
    ],
    position,
  };
}

function isoDate(written: string): string {
  const parts = /^(?:(\d\d?)(?:st|nd|rd|th)? ([a-z]+)\.?|([a-z]+)\.? (\d\d?)(?:st|nd|rd|th)?),? (\d{4})$/i.exec(
    written,
  );
  const month = MONTHS.indexOf((parts?.[2] ?? parts?.[3] ?? "").slice(0, 3).toLowerCase()) + 1;
  if (!parts || !month) return written;
  return `${parts[5]}-${String(month).padStart(2, "0")}-${(parts[1] ?? parts[4] ?? "").padStart(2, "0")}`;
}
