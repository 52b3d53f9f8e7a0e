import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { Bundles, bytecodeFile } from "../../host/bundles.js";
import type * as Temml from "../../layout/libraries/temml.js";
import type * as Pdfkit from "../../writers/pdf/libraries/pdfkit.js";

export const libraryEntries = [
  ...["mathjax", "temml"].map((name) => `src/layout/libraries/${name}.ts`),
  ...["pdfkit", "svg"].map((name) => `src/writers/pdf/libraries/${name}.ts`),
  "src/writers/html/libraries/pdfium.ts",
];

/** pdfkit sets no text here, so it can do without the two libraries that take most of its time to load. */
const withoutText: Plugin = {
  name: "without-text",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(fontkit|linebreak)$/ }, ({ path }) => ({ path, namespace: "left-out" }));
    onLoad({ filter: /./, namespace: "left-out" }, () => ({ contents: "module.exports = {};" }));
  },
};

/** Where pdfkit's ciphers start and end. Their tables take long to compute, and are for encrypted files alone. */
const ciphers = [
  ["\nconst Rho160 ", "\nfunction md5Hash("],
  ["\nconst SHA256_K ", "\nclass PDFSecurity "],
] as const;

const withoutCiphers: Plugin = {
  name: "without-ciphers",
  setup({ onLoad }) {
    onLoad({ filter: /pdfkit\.node\.mjs$/ }, ({ path }) => ({
      contents: ciphers.reduce((source, [first, next]) => cut(source, first, next), readFileSync(path, "utf8")),
    }));
  },
};

function cut(source: string, first: string, next: string): string {
  const start = source.indexOf(first);
  const end = source.indexOf(next, start);
  if (start < 0 || end < 0) throw new Error(`pdfkit has changed: cannot find ${first.trim()} … ${next.trim()}`);
  return source.slice(0, start) + source.slice(end);
}

/** Writes the libraries as `Bundles` loads them, and the licences of all that went into them. */
export async function bundleLibraries(folder: string): Promise<void> {
  const { outputFiles, metafile } = await build({
    entryPoints: libraryEntries,
    outdir: folder,
    entryNames: "[name]",
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    define: { "import.meta.url": "undefined" },
    // PDFium's other build asks where its own file is, which a bundle cannot say.
    alias: { "@embedpdf/pdfium": "./node_modules/@embedpdf/pdfium/dist/index.cjs" },
    supported: { "dynamic-import": false },
    plugins: [withoutText, withoutCiphers],
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  for (const { path, text } of outputFiles) {
    // esbuild escapes all that is not ASCII, but within regular expressions and comments.
    const code = text.replace(
      /[^\0-\x7f]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    writeFileSync(path, `(function(module,exports,require,__dirname,__filename){${code}\n})`);
  }
  copyFileSync("node_modules/@embedpdf/pdfium/dist/pdfium.wasm", join(folder, "pdfium.wasm"));
  copyFileSync("node_modules/@embedpdf/pdfium/LICENSE.pdfium", join(folder, "licences", "pdfium.txt"));
  const packages = Object.keys(metafile.inputs).flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  // pdfkit has a copy of this within it.
  packages.push("node_modules/@noble/hashes");
  writeFileSync(join(folder, "packages.json"), JSON.stringify([...new Set(packages)]));
  for (const path of new Set(packages)) {
    const licence = readdirSync(path).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${path} has no licence file`);
    copyFileSync(
      join(path, licence),
      join(folder, "licences", `${path.split("node_modules/").at(-1)!.replace("/", "-")}.txt`),
    );
  }
}

/** Stores the bytecode of the parts of pdfkit that every file needs. */
export function cachePdfkit(folder: string): void {
  const cache = join(folder, bytecodeFile("pdfkit"));
  // V8 takes a cache for current if its source has the same length.
  rmSync(cache, { force: true });
  const bundles = new Bundles(resolve(folder), createRequire(resolve("package.json")));
  const { Document } = bundles.load("pdfkit") as typeof Pdfkit;
  const options = { pdfVersion: "1.7", objectStreams: true, font: null as never, info: { Title: "é" } } as const;
  const document = new Document(options);
  document.outline.addItem("Title");
  document.end();
  writeFileSync(cache, bundles.scripts.get("pdfkit")!.createCachedData());
}

/** Stores the bytecode of Temml's parser. */
export function cacheTemml(folder: string): void {
  const cache = join(folder, bytecodeFile("temml"));
  rmSync(cache, { force: true });
  const bundles = new Bundles(resolve(folder), createRequire(resolve("package.json")));
  const { temml } = bundles.load("temml") as typeof Temml;
  temml.renderToString(String.raw`\left(\frac{a_1}{\text{b}}\right) \le \mathrm{c}^2`);
  writeFileSync(cache, bundles.scripts.get("temml")!.createCachedData());
}
