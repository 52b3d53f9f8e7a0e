/** A language as the hyphenation.* packages give it: patterns of each length, run together. */
export interface Patterns {
  leftmin: number;
  rightmin: number;
  patterns: Record<string, string>;
}

interface TrieNode {
  weights: number[];
  children: Map<number, TrieNode>;
}

/** Packs patterns into the trie that `Hyphenator` reads. */
export function packPatterns({ leftmin, rightmin, patterns }: Patterns): Uint8Array {
  const root: TrieNode = { weights: [], children: new Map() };
  for (const [length, run] of Object.entries(patterns)) {
    for (let at = 0; at < run.length; at += Number(length)) insert(root, run.slice(at, at + Number(length)));
  }
  const packed = [Math.max(leftmin, 2), Math.max(rightmin, 2)];
  const pack = ({ weights, children }: TrieNode): number => {
    const start = packed.length;
    let entry = packed.push(weights.length / 2, children.size, ...weights);
    for (const character of children.keys()) packed.push(character, 0);
    for (const child of children.values()) packed[(entry += 2) - 1] = pack(child);
    return start;
  };
  pack(root);
  return new Uint8Array(Int32Array.from(packed).buffer);
}

function insert(root: TrieNode, pattern: string): void {
  const weights: number[] = [];
  let node = root;
  let letters = 0;
  for (const character of pattern) {
    if (/\d/.test(character)) {
      weights.push(letters, Number(character));
      continue;
    }
    const code = character.charCodeAt(0);
    if (!node.children.has(code)) node.children.set(code, { weights: [], children: new Map() });
    node = node.children.get(code)!;
    letters++;
  }
  node.weights.push(...weights);
}
