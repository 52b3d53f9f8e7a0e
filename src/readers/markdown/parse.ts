/** micromark slows down more than in proportion to its input, so a text is parsed in chunks, which are cached. */
import { limitExceeded } from "../../host/limits.js";
import type { Host } from "../../host/host.js";
import { InputError, type Place } from "../../host/diagnostics.js";
import { chunkOf, holds, labelOf, parseChunk, type Chunk } from "./chunk.js";
import { LAZY_LINES, TooDeep, TooLazy } from "./guards.js";
import type { Parsed } from "./syntax.js";

export interface Piece {
  text: string;
  /** How many lines come before it. */
  linesBefore: number;
  chunk: Chunk;
}

export interface ParseOptions {
  /** Labels that count as defined, though the text has no definition for them. */
  labels?: Iterable<string>;
  /** The least size of a chunk, in characters. */
  chunkSize?: number;
  /** Where a line of the text is. */
  placeOfLine(line: number): Place;
}

/**
 * Before an unindented line that ends every open list and quotation: one after an empty line, or a heading.
 * Or after what may be a heading's underline.
 */
const BOUNDARY = /\n[ \t]*\n(?=[\p{L}#`[!_<$\\|]|\*[^\s])|\n(?=#{1,6} )|\n(?:=+|-+)\n(?=\p{L})/gu;

export function parseInPieces(text: string, host: Host, options: ParseOptions): Piece[] {
  refuseCrowdedParagraphs(text, host, options);
  const labels = new Set(options.labels);
  const pieces: Piece[] = [];
  let linesBefore = 0;
  const guarded = (parse: () => Chunk, line: number): Chunk => {
    try {
      return parse();
    } catch (error) {
      if (error instanceof TooLazy) {
        const message = `over ${LAZY_LINES} lines in a row go on with a quotation or an item above them`;
        throw new InputError("lazy-lines", message, options.placeOfLine(line + error.line), {
          hint: "end it with an empty line, or indent them.",
        });
      }
      // The library walks its tree by recursion.
      if (!(error instanceof RangeError)) throw error;
      throw limitExceeded(
        host.limits,
        "nesting",
        options.placeOfLine(line + (error instanceof TooDeep ? error.line : 1)),
      );
    }
  };
  for (let start = 0, size = options.chunkSize ?? 2000; start < text.length;) {
    const end = boundaryAfter(text, start, size);
    const part = text.slice(start, end);
    const chunk = guarded(() => chunkOf(part, labels), linesBefore);
    const last = chunk.nodes.at(-1);
    const lacksHeading = /\n(=+|-+)\n$/.test(part) && last?.type !== "heading" && last?.type !== "thematicBreak";
    if (end < text.length && (lacksHeading || isOpen(last, part.length))) {
      size = part.length * 2;
      continue;
    }
    for (const definition of chunk.definitions) labels.add(labelOf(definition));
    pieces.push({ text: part, linesBefore, chunk });
    linesBefore += part.split("\n").length - 1;
    [start, size] = [end, options.chunkSize ?? 2000];
  }
  for (const piece of pieces) {
    if (!holds(piece.chunk, labels)) piece.chunk = guarded(() => parseChunk(piece.text, labels), piece.linesBefore);
  }
  return pieces;
}

/** The end of a paragraph, list item or table row; or, captured, an emphasis or the end of a link's text. */
const SPAN_OR_BREAK = /\n[ \t>]{0,200}(?:(?=\n)|[-+*|#]|\d{1,9}[.)])|([*_][^\s*_][^*_\n]{0,200}(?<=\S)[*_]|\]\()/g;

function refuseCrowdedParagraphs(text: string, { limits }: Host, { placeOfLine }: ParseOptions): void {
  if (text.length <= limits.paragraphSpans) return;
  let spans = 0;
  for (const match of text.matchAll(SPAN_OR_BREAK)) {
    spans = match[1] ? spans + 1 : 0;
    if (spans <= limits.paragraphSpans) continue;
    throw limitExceeded(limits, "paragraphSpans", placeOfLine(text.slice(0, match.index).split("\n").length));
  }
}

/** A heading ends a chunk early, so that an edit moves no boundary beyond its own section. */
function boundaryAfter(text: string, start: number, size: number): number {
  BOUNDARY.lastIndex = start + Math.floor(size * 0.6);
  for (let match = BOUNDARY.exec(text); match; match = BOUNDARY.exec(text)) {
    const end = match.index + match[0].length;
    if (text[end] === "#" || end - start >= size) return end;
  }
  return text.length;
}

/** Whether a block that can hold empty lines runs on to the end of the chunk. */
function isOpen(node: Parsed | undefined, length: number): boolean {
  while (node && "children" in node) node = node.children.at(-1);
  return (
    (node?.type === "code" || node?.type === "math" || node?.type === "html") &&
    (node.position?.end.offset ?? 0) >= length - 1
  );
}
