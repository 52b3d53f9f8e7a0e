import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildHtmlAssets } from "./assets/html.js";
import { buildManAssets } from "./assets/man.js";
import { buildPdfAssets } from "./assets/pdf.js";

mkdirSync("out/dist/assets", { recursive: true });
// Without it, npm would apply out/.gitignore and pack nothing.
writeFileSync("out/.npmignore", "");

await Promise.all([buildPdfAssets, buildHtmlAssets, buildManAssets].map((make) => make("out/dist/assets")));

await build({
  entryPoints: ["src/cli/main.ts"],
  outfile: "out/dist/dtxkit.cjs",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["mathjax-full", "pdfkit"],
  define: { "import.meta.dirname": "__dirname" },
  banner: { js: "#!/usr/bin/env node" },
  logLevel: "warning",
});
