import { createRequire } from "node:module";
import { assetPath, readAsset } from "../../host/assets.js";

const files = new Map<string, Uint8Array>();

export function fileAsset(name: string): Uint8Array {
  const bytes = files.get(name) ?? readAsset(`html/${name}`);
  files.set(name, bytes);
  return bytes;
}

/** A library that the build bundled apart, so that only the pages which need it pay for loading it. */
export function moduleAsset<Exports>(name: string): Exports {
  const path = assetPath(`html/${name}.cjs`);
  return createRequire(path)(path) as Exports;
}
