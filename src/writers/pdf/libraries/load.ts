import { createRequire } from "node:module";
import { assetPath } from "../../../host/assets.js";
import { Bundles } from "../../../host/bundles.js";

interface Libraries {
  mathjax: typeof import("./mathjax.js");
  pdfkit: typeof import("./pdfkit.js");
}

let bundles: Bundles | undefined;

/** The build bundles each other module of this folder apart: pdfkit without what it does not need here. */
export function loadLibrary<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  bundles ??= new Bundles(assetPath("pdf"), createRequire(assetPath("pdf/")));
  return bundles.load(name) as Libraries[Name];
}
