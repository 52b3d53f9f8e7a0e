import { existsSync, readFileSync } from "node:fs";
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
