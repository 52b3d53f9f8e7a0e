import type { Position } from "unist";
import type { Block, Meta, Phrasing } from "../../document/tree.js";
import { decodeText } from "../../host/encoding.js";
import type { Reader } from "../reader.js";
import { linkedText } from "../shared/addresses.js";
import { linesOf, seek, spanOf, type Line } from "../shared/lines.js";
import { headingDepth, headingsIn, raiseHeadings, titleBlock } from "../shared/outline.js";
import { plainTextBlocks, withBreaks } from "../shared/plain-text.js";

const STARS = /^\*+(?= +\S)/;

/** Plain text with Emacs's outline headings. A text without any may have headings in capitals instead. */
export const readOutline: Reader = (source, host) => {
  const lines = withoutEditorSettings(linesOf(decodeText(source, host)));
  const reader = { host, file: source.path, phrasing };
  const starred = (line: Line): boolean => line.indent === 0 && STARS.test(line.text);
  const inCapitals = ({ indent, text, number }: Line): boolean =>
    indent === 0 && /^[A-Z][A-Z\d /&-]{2,60}$/.test(text) && !lines[number - 2]?.text;
  const isHeading = lines.some(starred) ? starred : inCapitals;

  const blocks: Block[] = [];
  let meta: Meta = {};
  let start = seek(lines, 0, ({ text }) => text !== "");
  const first = lines[start];
  const underlined = /^(=+|-+)$/.test(lines[start + 1]?.text ?? "");
  if (
    first &&
    !isHeading(first) &&
    (underlined || !lines[start + 1]?.text) &&
    first.text.length < 80 &&
    !/[.:]$/.test(first.text)
  ) {
    const [, name, summary] = /^(\S+) +--? +(.*)/.exec(first.text) ?? [];
    const position = spanOf([first]);
    meta = name ? { title: name, name, summary } : { title: first.text };
    blocks.push(
      titleBlock(
        [
          ["title", phrasing(name ?? first.text, position)],
          ["subtitle", phrasing(summary ?? "", position)],
        ],
        position,
      ),
    );
    start += 2;
  }
  while (start < lines.length) {
    const end = seek(lines, start, isHeading);
    for (const block of plainTextBlocks(lines.slice(start, end), reader)) blocks.push(block);
    const heading = lines[end];
    if (heading) {
      const stars = STARS.exec(heading.text)?.[0].length ?? 0;
      const position = spanOf([heading]);
      blocks.push({
        type: "heading",
        depth: headingDepth(stars),
        children: phrasing(heading.text.slice(stars).trim(), position),
        position,
      });
    }
    start = end + 1;
  }
  raiseHeadings(headingsIn(blocks));
  return { type: "root", file: source.path, meta, children: blocks, position: spanOf(lines) };
};

/** Empties the mode line at the top and the block of local variables at the end. */
function withoutEditorSettings(lines: Line[]): Line[] {
  const from = lines.findLastIndex(({ text }) => /^\W{0,4}Local [Vv]ariables:$/.test(text));
  const to = from < 0 ? -1 : seek(lines, from, ({ text }) => /^\W{0,4}End:$/.test(text));
  return lines.map((line, index) => {
    if (index === 0) return { ...line, text: line.text.replace(/(?:^\W{1,4})?-\*-.{1,200}-\*-/, "").trim() };
    return index >= from && index <= to && to < lines.length ? { ...line, text: "" } : line;
  });
}

/** What stands in `these quotes' is code. */
function phrasing(text: string, position: Position): Phrasing[] {
  return withBreaks(text, position, (line) =>
    line
      .split(/(?<!`)`([^`']+)(?:'|(?<! )`)/)
      .flatMap((value, index) => (index % 2 ? [{ type: "inlineCode", value, position }] : linkedText(value, position))),
  );
}
