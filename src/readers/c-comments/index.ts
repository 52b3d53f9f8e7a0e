import { basename } from "node:path";
import { plainText } from "../../document/text.js";
import type { Block, CodeChunk, Meta } from "../../document/tree.js";
import { decodeText } from "../../host/encoding.js";
import type { Reader } from "../reader.js";
import { linkDescribedNames } from "../shared/described-names.js";
import { seek, spanOf, type Line } from "../shared/lines.js";
import { headed, titleBlock } from "../shared/outline.js";
import { plainTextBlocks, type PlainTextReader } from "../shared/plain-text.js";
import { describe } from "./described.js";
import { commentText } from "./inline.js";
import { codeToSearch, findDeclaration, namesIn, onlyDeclares } from "./prototypes.js";
import { scan, type Comment } from "./scan.js";

export const readCComments: Reader = (source, host) => {
  const file = source.path;
  const reader: PlainTextReader = {
    host,
    file,
    phrasing: (text, position) => commentText(text, position, file, host),
    marksProse: /%\$|@\w+@/,
  };
  const parts = scan(decodeText(source, host), file, host);
  const meta: Meta = { name: basename(file).replace(/\.\w+$/, "") };
  const groups: Block[][] = [];
  let declared = 0;
  for (const [index, part] of parts.entries()) {
    const names = part.kind === "titled" ? namesIn(part.title.text) : [];
    const next = parts[index + 1];
    const code = names.length > 0 && next?.kind === "code" ? codeToSearch(next.lines) : "";
    const declarations = names.flatMap((name) => findDeclaration(name, code) ?? []);
    if (part.kind === "code") groups.push(onlyDeclares(part.lines, declared) ? [] : [listing(part.lines)]);
    else if (part.kind === "header") groups.push(header(part, meta, reader));
    else if (names.length > 0) groups.push([describe(part, names, declarations, reader)]);
    else groups.push(title(part, reader), plainTextBlocks(part.body, reader));
    declared = declarations.length;
  }
  const blocks = groups.flat();
  const position = spanOf([]);
  linkDescribedNames(blocks);
  // A few functions are found faster without an index.
  if (blocks.filter(({ type }) => type === "described").length > 5)
    blocks.push(...headed("Index", { type: "index" }, position));
  return { type: "root", file, meta, children: blocks, position };
};

/** Its lines have the numbers that they have in the file. */
function listing(lines: Line[]): CodeChunk {
  const value = lines.map(({ indent, text }) => " ".repeat(indent) + text).join("\n");
  return { type: "codeChunk", lang: "c", value, firstLine: lines[0]?.number, guards: [], position: spanOf(lines) };
}

/** The first comment starts with the file's title, unless it is only a notice. */
function header({ body }: Comment, meta: Meta, reader: PlainTextReader): Block[] {
  const start = seek(body, 0, ({ text }) => text !== "" && !/^\$\w+[:$]/.test(text));
  const end = seek(body, start, ({ text }) => text === "");
  const text = body
    .slice(start, end)
    .map((line) => line.text)
    .join(" ");
  if (end - start > 2 || /^$|copyright|^\(c\)|SPDX|is part of/i.test(text)) return plainTextBlocks(body, reader);
  const position = spanOf(body.slice(start, end));
  const words = reader.phrasing(text, position);
  meta.title = meta.summary = plainText(words);
  return [titleBlock([["title", words]], position), ...plainTextBlocks(body.toSpliced(start, end - start), reader)];
}

function title({ kind, title }: Comment, reader: PlainTextReader): Block[] {
  // By custom, this banner marks the end of the file.
  if (/^That's all,? folks\W?$/i.test(title.text)) return [];
  const position = spanOf([title]);
  const children = reader.phrasing(title.text, position);
  return [
    kind === "banner"
      ? { type: "heading", depth: 1, children, position }
      : { type: "heading", depth: 2, unlisted: true, children, position },
  ];
}
