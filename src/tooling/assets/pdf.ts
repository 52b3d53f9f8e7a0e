import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { faceSources, hyphenatedLanguages } from "../../layout/fonts/catalog.js";
import type { SymbolTable } from "../../layout/math/symbols.js";
import { packPatterns, type Patterns } from "./pdf-hyphens.js";
import { bundleLibraries, cachePdfkit, cacheTemml, libraryEntries } from "./pdf-libraries.js";

const installed = (path: string): string => resolve("node_modules", path);

/** Writes what the pdf writer needs at run time into `folder`. */
export async function buildPdfAssets(folder: string): Promise<void> {
  const target = join(folder, "pdf");
  mkdirSync(join(target, "licences"), { recursive: true });
  await Promise.all([buildLibraries(target), buildFonts(target)]);
  const require = createRequire(resolve("package.json"));
  for (const language of hyphenatedLanguages) {
    const patterns = require(`hyphen/patterns/${language === "de" ? "de-1996" : language}`) as Patterns;
    writeFileSync(join(target, `${language}.hyphens`), packPatterns(patterns, [2, language === "de" ? 2 : 3]));
  }
  writeFileSync(join(target, "symbols.json"), JSON.stringify(await mathSymbols()));
  writeFontLicences(join(target, "licences"));
}

/** Runs a slow step, unless none of the files that it depends on has changed. */
async function whenChanged(stampFile: string, inputs: string[], step: () => Promise<void>): Promise<void> {
  const stamp = inputs.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha1")).digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  await step();
  writeFileSync(stampFile, stamp);
}

function buildFonts(folder: string): Promise<void> {
  const code = ["catalog", "outline", "program"].map((name) => `src/layout/fonts/${name}.ts`);
  const inputs = [...Object.values(faceSources).map(installed), "src/tooling/assets/pdf-fonts.ts", ...code];
  return whenChanged(join(folder, "fonts.stamp"), inputs, async () => {
    const { glyphNames, prepareFont } = await import("./pdf-fonts.js");
    writeFileSync(
      join(folder, "glyph-names.json"),
      JSON.stringify(glyphNames([faceSources.fallback, faceSources.serif].map(installed))),
    );
    for (const [name, source] of Object.entries(faceSources)) {
      writeFileSync(join(folder, `${name}.font`), prepareFont(installed(source), /^(serif|sans)/.test(name)));
    }
  });
}

async function buildLibraries(folder: string): Promise<void> {
  const inputs = [...libraryEntries, "package-lock.json", "src/tooling/assets/pdf-libraries.ts"];
  await whenChanged(join(folder, "libraries.stamp"), inputs, () => bundleLibraries(folder));
  cachePdfkit(folder);
  cacheTemml(folder);
}

/** Temml's table of symbols, so that a simple formula needs no more of Temml than this. */
async function mathSymbols(): Promise<SymbolTable> {
  type Symbols = Record<"math" | "text", Record<string, { group: string; replace: string | null }>>;
  const { default: symbols } = (await import(pathToFileURL(installed("temml/src/symbols.js")).href)) as {
    default: Symbols;
  };
  const textCommands = Object.entries(symbols.text).filter(([name]) => name.startsWith("\\"));
  const entries = [...textCommands, ...Object.entries(symbols.math)].filter(([name]) => name < "\u0080");
  return Object.fromEntries(entries.map(([name, { group, replace }]) => [name, [group, replace ?? ""]]));
}

function writeFontLicences(folder: string): void {
  const openFontLicence = readFileSync(installed("computer-modern/OFL.txt"), "utf8");
  writeFileSync(join(folder, "computer-modern.txt"), openFontLicence);
  copyFileSync(installed("dejavu-fonts-ttf/LICENSE"), join(folder, "dejavu.txt"));
  // MathJax's fonts carry their notice inside, and the same licence as Computer Modern.
  const families = Object.values(faceSources).flatMap((source) => /MathJax_\w+/.exec(source) ?? []);
  const notice =
    "Copyright (c) 2009-2010, Design Science, Inc. (<www.mathjax.org>),\n" +
    `with Reserved Font Names ${[...new Set(families)].join(", ")}.\n\n`;
  const terms = openFontLicence.slice(openFontLicence.indexOf("This Font Software is licensed"));
  writeFileSync(join(folder, "mathjax-fonts.txt"), notice + terms);
}
