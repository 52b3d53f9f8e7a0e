import { createRequire } from "node:module";
import { assetPath } from "../../host/assets.js";
import { Bundles } from "../../host/bundles.js";

let bundles: Bundles | undefined;

/** Loads, without waiting, a module of a `libraries` folder. The build bundles each of them apart. */
export function loadLibrary<Exports>(name: string): Exports {
  bundles ??= new Bundles(assetPath("pdf"), createRequire(assetPath("pdf/")));
  return bundles.load(name) as Exports;
}
