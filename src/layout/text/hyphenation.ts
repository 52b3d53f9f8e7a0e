import { readAsset } from "../../host/assets.js";
import type { Host } from "../../host/host.js";
import { hyphenatedLanguages } from "../fonts/catalog.js";
import { treePatterns } from "./tree-patterns.js";

export interface Hyphenator {
  /** Where a word, which is all letters, may be divided. */
  points(word: string): number[];
}

/**
 * Liang's algorithm, over a trie that the build packed into integers. The file starts with the shortest first and
 * last parts of a word, and the root follows. A node is the number of its weights and of its children, then a
 * position and a weight for each of the former, then a character and an offset for each of the latter.
 */
class PackedPatterns implements Hyphenator {
  private trie: Int32Array | undefined;

  constructor(private readonly language: string) {}

  points(word: string): number[] {
    const trie = (this.trie ??= readTrie(this.language));
    const text = `_${word.toLowerCase()}_`;
    if (text.length !== word.length + 2) return [];
    const weights = new Uint8Array(text.length + 1);
    for (let start = 0; start < text.length; start++) {
      let node = 2;
      for (let at = start; at < text.length; at++) {
        node = child(trie, node, text.charCodeAt(at));
        if (node === 0) break;
        for (let entry = node + 2, end = entry + 2 * trie[node]!; entry < end; entry += 2) {
          const position = start + trie[entry]!;
          if (trie[entry + 1]! > weights[position]!) weights[position] = trie[entry + 1]!;
        }
      }
    }
    const points: number[] = [];
    for (let at = trie[0]!; at <= word.length - trie[1]!; at++) if (weights[at + 1]! % 2 === 1) points.push(at);
    return points;
  }
}

function readTrie(language: string): Int32Array {
  const { buffer, byteOffset, length } = readAsset(`pdf/${language}.hyphens`);
  return new Int32Array(buffer, byteOffset, length / 4);
}

function child(trie: Int32Array, node: number, character: number): number {
  const first = node + 2 + 2 * trie[node]!;
  for (let entry = first, end = first + 2 * trie[node + 1]!; entry < end; entry += 2) {
    if (trie[entry] === character) return trie[entry + 1]!;
  }
  return 0;
}

/** None for a language without patterns: wrong divisions are worse than loose lines. */
export function hyphenatorFor(languageTag: string, host: Host): Hyphenator | undefined {
  const tag = languageTag.toLowerCase();
  const primary = tag.split("-")[0]!;
  const name = [tag, primary === "en" ? "en-us" : primary].find((candidate) => hyphenatedLanguages.includes(candidate));
  const builtIn = name ? new PackedPatterns(name) : undefined;
  // The built-in German is in the reformed spelling.
  return builtIn && !tag.endsWith("-1901") ? builtIn : (treePatterns(tag, host) ?? builtIn);
}
