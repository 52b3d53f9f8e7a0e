import { gzipSync } from "node:zlib";
import { linesOfWords, sourceLinesOf, wordsOf, type SourceLines } from "../../document/source-lines.js";
import type { Nodes, Root } from "../../document/tree.js";
import { withoutUnicodeMarks } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import type { Design } from "../../layout/design.js";
import type { Sheet } from "../../layout/fonts/face.js";
import type { Tag } from "../../layout/tag.js";

/** TeX's scaled points in one of PDF's points. */
const SCALE = (65_536 * 72.27) / 72;
/** In a `TJ` string: a kern, an escaped code, or a code. */
const CODE = /\)[-\d.]+\(|\\?([^])/g;

/** Text on a page. `y` is its baseline, from the top. */
interface Extent {
  page: number;
  y: number;
  left: number;
  right: number;
  size: number;
}

/** What stands between two spaces. */
interface Word extends Extent {
  text: string;
}

interface Box extends Extent {
  input: number;
  line: number;
}

/** Notes where each block's text is drawn, and writes that as a SyncTeX file: a box for each source line in each row. */
export class SyncTex {
  private readonly words = new Map<Nodes, Word[]>();
  private readonly inputs = new Map<string, { input: number; lines: string[] }>();

  constructor(
    private readonly tree: Root,
    private readonly host: Host,
  ) {}

  /** Takes a run of text as the canvas gets it. */
  note(tag: Tag | undefined, sheet: Sheet, codes: string, { left, right, ...place }: Extent): void {
    while (tag && !tag.node) tag = tag.parent;
    if (!tag?.node) return;
    const words = this.words.get(tag.node) ?? [];
    this.words.set(tag.node, words);
    const text = codes.replace(CODE, (_, code?: string) =>
      code ? (sheet.glyphs[code.charCodeAt(0)]?.text ?? code) : "",
    );
    const xOf = (index: number): number => left + ((right - left) * index) / text.length;
    for (const { 0: part, index } of text.matchAll(/\S+/g)) {
      const last = words.at(-1);
      const word = { ...place, text: part, left: xOf(index), right: xOf(index + part.length) };
      if (index === 0 && last?.y === word.y && Math.abs(word.left - last.right) < 0.1 * word.size)
        Object.assign(last, { text: last.text + part, right: word.right });
      else words.push(word);
    }
  }

  file(pageCount: number, { pageWidth, pageHeight }: Design): Uint8Array {
    const pages = Array.from({ length: pageCount }, (): Box[] => []);
    for (const [node, words] of this.words) for (const box of this.boxesOf(node, words)) pages[box.page]?.push(box);
    const scaled = (...points: number[]): string => points.map((each) => Math.round(each * SCALE)).join();
    const inputs = [...this.inputs].map(([path, { input }]) => `Input:${input}:${path}`);
    const records = pages.flatMap((boxes, page) => [
      `{${page + 1}`,
      `[1,0:${scaled(0, pageHeight)}:${scaled(pageWidth, pageHeight, 0)}`,
      ...boxes.flatMap(({ input, line, left, right, y, size }) => [
        `(${input},${line}:${scaled(left, y)}:${scaled(right - left, 0.8 * size, 0.3 * size)}`,
        `g${input},${line}:${scaled(left, y)}`,
        `g${input},${line}:${scaled(right, y)}`,
        ")",
      ]),
      "]",
      `}${page + 1}`,
    ]);
    const settings = ["Output:pdf", "Magnification:1000", "Unit:1", "X Offset:0", "Y Offset:0"];
    const end = ["Postamble:", `Count:${records.length}`, "Post scriptum:", ""];
    return gzipSync(["SyncTeX Version:1", ...inputs, ...settings, "Content:"].concat(records, end).join("\n"));
  }

  private boxesOf(node: Nodes, words: readonly Word[]): Box[] {
    const source = sourceLinesOf(node, this.tree);
    if (!source) return [];
    const { input, lines } = this.inputOf(source);
    const offsets =
      node.type === "codeChunk"
        ? linesOfCode(words, node.value)
        : linesOfProse(words, lines.slice(source.first - 1, source.last));
    const boxes: Box[] = [];
    for (const [index, word] of words.entries()) {
      const line = source.first + (offsets[index] ?? 0);
      const last = boxes.at(-1);
      const follows = last?.page === word.page && Math.abs(last.y - word.y) < 0.5 * last.size && word.left >= last.left;
      if (follows) last.right = last.line === line ? word.right : word.left;
      if (!follows || last.line !== line) boxes.push({ ...word, input, line });
    }
    return boxes;
  }

  private inputOf({ file }: SourceLines): { input: number; lines: string[] } {
    const known = this.inputs.get(file);
    if (known) return known;
    const bytes = this.host.kindOf(file) === "file" ? this.host.read(file)?.bytes : undefined;
    const lines = bytes
      ? withoutUnicodeMarks(bytes)
          .toString()
          .split(/\r\n?|\n/)
      : [];
    const entry = { input: this.inputs.size + 1, lines };
    this.inputs.set(file, entry);
    return entry;
  }
}

/** Code is printed as it is, so it is enough to count what is not a space. */
function linesOfCode(words: readonly Word[], code: string): number[] {
  const lengths = code.split("\n").map((line) => line.replace(/\s/g, "").length);
  let [line, left] = [0, lengths[0] ?? 0];
  return words.map(({ text }) => {
    while (left <= 0 && line < lengths.length - 1) left = lengths[++line] ?? 0;
    left -= text.length;
    return line;
  });
}

function linesOfProse(words: readonly Word[], lines: readonly string[]): number[] {
  const parts = words.map(({ text, y }, index) => {
    const next = words[index + 1];
    // The first half of a divided word stands for the whole.
    return wordsOf(next && next.y !== y && text.endsWith("-") ? text.slice(0, -1) + next.text : text);
  });
  const found = linesOfWords(parts.flat(), lines);
  let count = 0;
  return parts.map(({ length }) => found[length > 0 ? (count += length) - length : count - 1] ?? 0);
}
