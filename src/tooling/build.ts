import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { expectRun } from "../cli/tuning.js";
import { buildHtmlAssets } from "./assets/html.js";
import { buildManAssets } from "./assets/man.js";
import { buildPdfAssets } from "./assets/pdf.js";
import { bundleAll, DIST } from "./bundle.js";
import { writeCodeCaches } from "./code-cache.js";
import { writeOrigin } from "./origin.js";
import { writeLicences, writeManPage, writeTypes } from "./package.js";

/** The types and the man page take longer, and working on the command line needs neither. */
const wholePackage = process.argv.includes("--package");

mkdirSync(`${DIST}/assets`, { recursive: true });
// Without it, npm would apply out/.gitignore and pack nothing.
writeFileSync("out/.npmignore", "");

// Some assets have a code cache too.
expectRun("short");
await Promise.all([buildPdfAssets, buildHtmlAssets, buildManAssets].map((make) => make(`${DIST}/assets`)));
copyFileSync("node_modules/wasmoon/dist/glue.wasm", `${DIST}/assets/lua.wasm`);
writeOrigin(`${DIST}/assets/action.txt`);
writeLicences(await bundleAll());
await writeCodeCaches();
if (wholePackage) {
  writeTypes();
  writeManPage();
}
