import { createRequire } from "node:module";
import { assetPath } from "../../../host/assets.js";

interface Libraries {
  mathjax: typeof import("./mathjax.js");
  pdfkit: typeof import("./pdfkit.js");
}

/** The build bundles each other module of this folder apart, so that only a document that needs one pays for it. */
export function loadLibrary<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const path = assetPath(`pdf/${name}.cjs`);
  return createRequire(path)(path) as Libraries[Name];
}
