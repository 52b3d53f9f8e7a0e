import { createRequire } from "node:module";
import { assetPath, readAsset } from "../../host/assets.js";

const texts = new Map<string, string>();

export function textAsset(name: string): string {
  const text = texts.get(name) ?? readAsset(`html/${name}`).toString();
  texts.set(name, text);
  return text;
}

/** A library that the build bundled apart, so that only the pages which need it pay for loading it. */
export function moduleAsset<Exports>(name: string): Exports {
  const path = assetPath(`html/${name}.cjs`);
  return createRequire(path)(path) as Exports;
}
