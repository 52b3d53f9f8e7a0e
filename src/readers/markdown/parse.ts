/** micromark slows down more than in proportion to its input, so a text is parsed in chunks, which are cached. */
import { limitExceeded } from "../../host/limits.js";
import type { Host } from "../../host/host.js";
import { InputError, type Place } from "../../host/diagnostics.js";
import { longWork } from "../../host/long-work.js";
import { chunkOf, holds, labelOf, parseChunk, type Chunk } from "./chunk.js";
import { LAZY_LINES, TooDeep, TooLazy } from "./guards.js";
import type { Parsed } from "./syntax.js";

export interface Piece {
  text: string;
  /** How many lines come before it. */
  linesBefore: number;
  chunk: Chunk;
  /** Present if it starts within the list that the piece before ends with. */
  continuesList?: { afterEmptyLine: boolean };
}

export interface ParseOptions {
  /** Labels that count as defined, though the text has no definition for them. */
  labels?: Iterable<string>;
  /** The least size of a chunk, in characters. */
  chunkSize?: number;
  /** For a caller that has to see each list at once. */
  wholeLists?: boolean;
  /** Where a line of the text is. */
  placeOfLine(line: number): Place;
}

/**
 * Before an unindented line that ends every open list and quotation: one after an empty line, or a heading.
 * Or after what may be a heading's underline.
 */
const BOUNDARY = /\n[ \t]*\n(?=[\p{L}#`[!_<$\\|]|\*[^\s])|\n(?=#{1,6} )|\n(?:=+|-+)\n(?=\p{L})/gu;
/** The marker of an unindented item that is not a rule. Only a list of several chunks' size is cut before one. */
const ITEM = /(?:([-+*])|\d{1,9}([.)])) (?![-* \t]*(?:\n|$))/uy;
const BOUNDARY_OR_ITEM = new RegExp(`${BOUNDARY.source}|(?<item>\\n)(?=${ITEM.source})`, "gu");
const LONG_LIST = 4;
/** In characters. The parser holds an object for each few of a chunk's, which swamps a heap that is set for short runs. */
const LONG_TEXT = 200_000;

export function parseInPieces(text: string, host: Host, options: ParseOptions): Piece[] {
  refuseCrowdedParagraphs(text, host, options);
  if (text.length > LONG_TEXT) longWork.begins?.();
  const labels = new Set(options.labels);
  const pieces: Piece[] = [];
  let linesBefore = 0;
  let continuesList: Piece["continuesList"];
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
    const { end, isInList } = boundaryAfter(text, start, size, options.wholeLists ? BOUNDARY : BOUNDARY_OR_ITEM);
    const part = text.slice(start, end);
    const chunk = guarded(() => chunkOf(part, labels), linesBefore);
    const last = chunk.nodes.at(-1);
    const lacksHeading = /\n(=+|-+)\n$/.test(part) && last?.type !== "heading" && last?.type !== "thematicBreak";
    const lastItem = last?.type === "list" ? last.children.at(-1)?.position?.start.offset : undefined;
    const lacksList = isInList && (lastItem === undefined || markerAt(part, lastItem) !== markerAt(text, end));
    if (end < text.length && (lacksHeading || lacksList || isOpen(last, part.length))) {
      size = part.length * 2;
      continue;
    }
    for (const definition of chunk.definitions) labels.add(labelOf(definition));
    pieces.push({ text: part, linesBefore, chunk, continuesList });
    continuesList = isInList ? { afterEmptyLine: /\n[ \t]*\n$/.test(part.slice(-200)) } : undefined;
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
function boundaryAfter(
  text: string,
  start: number,
  size: number,
  boundary: RegExp,
): { end: number; isInList: boolean } {
  boundary.lastIndex = start + Math.floor(size * 0.6);
  for (let match = boundary.exec(text); match; match = boundary.exec(text)) {
    const end = match.index + match[0].length;
    const isInList = match.groups?.item !== undefined;
    if (text[end] === "#" || end - start >= (isInList ? LONG_LIST * size : size)) return { end, isInList };
  }
  return { end: text.length, isInList: false };
}

function markerAt(text: string, offset: number): string | undefined {
  ITEM.lastIndex = offset;
  const [, bullet, delimiter] = ITEM.exec(text) ?? [];
  return bullet ?? delimiter;
}

/** Whether a block that can hold empty lines runs on to the end of the chunk. */
function isOpen(node: Parsed | undefined, length: number): boolean {
  while (node && "children" in node) node = node.children.at(-1);
  return (
    (node?.type === "code" || node?.type === "math" || node?.type === "html") &&
    (node.position?.end.offset ?? 0) >= length - 1
  );
}
