/** From what is printed back to the lines of the source, for the live preview and SyncTeX. */
import type { Nodes, Root } from "./tree.js";

export interface SourceLines {
  file: string;
  first: number;
  last: number;
}

/** The lines that a block comes from, and perhaps one more. */
export function sourceLinesOf(node: Nodes, tree: Root): SourceLines | undefined {
  const children = "children" in node ? node.children : [];
  const position = node.position ?? children[0]?.position;
  const file = position?.file ?? tree.file;
  if (!position || !file) return undefined;
  const first = position.start.line;
  const lines = "value" in node ? node.value.split("\n").length : 0;
  const last = node.type === "codeChunk" ? first + lines - 1 : Math.max(position.end.line, first + lines);
  return { file, first, last };
}

const WORD = /[\p{L}\p{N}]+/gu;
/** The comparison takes time for each pair of words. */
const MOST_PAIRS = 4_000_000;

export function wordsOf(text: string): string[] {
  return text.normalize("NFKC").toLowerCase().match(WORD) ?? [];
}

/**
 * For each printed word of a block, the index of its line among `lines`, the block's source. The tree knows only where a
 * paragraph starts and ends, so its words are matched as `diff` matches lines. One that a macro made goes with the word
 * before it.
 */
export function linesOfWords(printed: readonly string[], lines: readonly string[]): number[] {
  const typed = lines.flatMap((text, line) => wordsOf(text).map((word) => ({ word, line })));
  const width = typed.length + 1;
  if (printed.length * width > MOST_PAIRS)
    return printed.map((_, index) => Math.floor((index * lines.length) / printed.length));
  // How many words can be matched from each pair of places on.
  const most = new Uint16Array((printed.length + 1) * width);
  for (let row = printed.length - 1; row >= 0; row--) {
    for (let column = typed.length - 1, at = row * width + column; column >= 0; column--, at--) {
      most[at] =
        printed[row] === typed[column]!.word ? most[at + width + 1]! + 1 : Math.max(most[at + width]!, most[at + 1]!);
    }
  }
  let [column, line] = [0, 0];
  return printed.map((word, row) => {
    const at = (): number => row * width + column;
    while (column < typed.length && typed[column]!.word !== word && most[at() + 1]! > most[at() + width]!) column++;
    if (typed[column]?.word === word) line = typed[column++]!.line;
    return line;
  });
}
