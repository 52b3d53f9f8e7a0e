import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

let root: string | undefined;

/** The folder of dtxkit's own package.json, whether it runs from a bundle or from source. */
export function packageRoot(): string {
  if (root) return root;
  root = import.meta.dirname;
  while (!existsSync(join(root, "templates")) && root !== dirname(root)) root = dirname(root);
  return root;
}

/** A file that the build prepared: a font, its metrics, a compiled template. */
export function assetPath(name: string): string {
  return join(packageRoot(), "out/dist/assets", name);
}

export function readAsset(name: string): Buffer {
  return readFileSync(assetPath(name));
}

const BLOCK = 2 ** 15;

/** An asset of which a run needs little, such as a font. Each block is read when it is first asked for. */
export class LargeAsset {
  private readonly path: string;
  private readonly bytes: Buffer;
  private readonly blocksRead = new Set<number>();

  constructor(name: string) {
    this.path = assetPath(name);
    this.bytes = Buffer.allocUnsafeSlow(statSync(this.path).size);
  }

  /** The bytes lie in memory as aligned as they are in the file. */
  range(start: number, end: number): Buffer {
    for (let block = Math.floor(start / BLOCK); block * BLOCK < end; block++) {
      if (!this.blocksRead.has(block)) this.read(block);
    }
    return this.bytes.subarray(start, end);
  }

  private read(block: number): void {
    const file = openSync(this.path, "r");
    try {
      readSync(file, this.bytes.subarray(block * BLOCK, (block + 1) * BLOCK), { position: block * BLOCK });
    } finally {
      closeSync(file);
    }
    this.blocksRead.add(block);
  }
}
