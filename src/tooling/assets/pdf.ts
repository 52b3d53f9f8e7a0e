import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { faceSources, hyphenatedLanguages } from "../../writers/pdf/fonts/catalog.js";
import { packPatterns, type Patterns } from "./pdf-hyphens.js";

/** The files on which the results depend. */
const inputs = [
  "package-lock.json",
  ...["pdf", "pdf-fonts", "pdf-hyphens"].map((name) => `src/tooling/assets/${name}.ts`),
  ...["catalog", "outline", "program"].map((name) => `src/writers/pdf/fonts/${name}.ts`),
];

const installed = (path: string): string => resolve("node_modules", path);

/** Writes what the pdf writer needs at run time into `folder`. */
export async function buildPdfAssets(folder: string): Promise<void> {
  const target = join(folder, "pdf");
  const stampFile = join(target, "stamp");
  const stamp = inputs.reduce((hash, path) => hash.update(readFileSync(path)), createHash("sha256")).digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  rmSync(target, { recursive: true, force: true });
  mkdirSync(join(target, "licences"), { recursive: true });

  const { prepareFont } = await import("./pdf-fonts.js");
  for (const [name, source] of Object.entries(faceSources)) {
    writeFileSync(join(target, `${name}.font`), prepareFont(installed(source), /^(serif|sans)/.test(name)));
  }
  const require = createRequire(resolve("package.json"));
  for (const language of hyphenatedLanguages) {
    writeFileSync(join(target, `${language}.hyphens`), packPatterns(require(`hyphenation.${language}`) as Patterns));
  }
  writeLicences(join(target, "licences"));
  writeFileSync(stampFile, stamp);
}

function writeLicences(folder: string): void {
  const openFontLicence = readFileSync(installed("computer-modern/OFL.txt"), "utf8");
  writeFileSync(join(folder, "computer-modern.txt"), openFontLicence);
  copyFileSync(installed("dejavu-fonts-ttf/LICENSE"), join(folder, "dejavu.txt"));
  // MathJax's fonts carry their notice inside, and the same licence as Computer Modern.
  const families = Object.values(faceSources).flatMap((source) => /MathJax_\w+/.exec(source) ?? []);
  const notice = "Copyright (c) 2009-2010, Design Science, Inc. (<www.mathjax.org>),\n" +
    `with Reserved Font Names ${[...new Set(families)].join(", ")}.\n\n`;
  const terms = openFontLicence.slice(openFontLicence.indexOf("This Font Software is licensed"));
  writeFileSync(join(folder, "mathjax-fonts.txt"), notice + terms);
}
