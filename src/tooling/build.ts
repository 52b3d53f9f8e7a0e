import { mkdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

mkdirSync("out/dist/assets", { recursive: true });
// Without it, npm would apply out/.gitignore and pack nothing.
writeFileSync("out/.npmignore", "");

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
