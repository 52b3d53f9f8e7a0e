/** A node is the nodes after it by their letters, the index of its pattern's weights, or both. */
type Letters = { [letter: string]: Letters | number | [Letters, number] };

/** A language as the package hyphen gives it. A dot is the edge of a word, and the weights start after a leading one. */
export type Patterns = [weights: number[][], trie: Letters];

/** Packs patterns into the trie that `PackedPatterns` reads. `margins` are the shortest first and last parts of a word. */
export function packPatterns([table, root]: Patterns, margins: [number, number]): Uint8Array {
  const packed = [...margins];
  const pack = (node: Letters[string], offset?: number): number => {
    const [letters, index] = Array.isArray(node) ? node : typeof node === "number" ? [{}, node] : [node, -1];
    const weights = (table[index] ?? []).flatMap((weight, at) => (weight ? [at + (offset ?? 0), weight] : []));
    const children = Object.entries<Letters[string]>(letters);
    const start = packed.length;
    let entry = packed.push(weights.length / 2, children.length, ...weights);
    for (const [letter] of children) packed.push((letter === "." ? "_" : letter).charCodeAt(0), 0);
    for (const [letter, child] of children) packed[(entry += 2) - 1] = pack(child, offset ?? Number(letter === "."));
    return start;
  };
  pack(root);
  return new Uint8Array(Int32Array.from(packed).buffer);
}
