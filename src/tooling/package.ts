import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { version } from "../host/version.js";
import { faceSources } from "../layout/fonts/catalog.js";
import { DIST } from "./bundle.js";
import { billOfMaterials, componentsOf } from "./licences.js";

/** Writes the declarations that the library's own lead to, and no others. */
export function writeTypes(): void {
  const all = "out/tooling/types";
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", all];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { stdio: "inherit" });
  rmSync(join(DIST, "types"), { recursive: true, force: true });
  const reached = new Set(["index.d.ts"]);
  for (const name of reached) {
    cpSync(join(all, name), join(DIST, "types", name));
    for (const [, path] of readFileSync(join(all, name), "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g)) {
      reached.add(posix.join(posix.dirname(name), `${path}.d.ts`));
    }
  }
}

/** The packages that the assets are made from. */
const IN_ASSETS = [
  ...Object.values(faceSources),
  ...["source-serif-4", "source-sans-3", "source-code-pro"].map((name) => `@fontsource/${name}`),
  "handlebars",
  "hyphen",
  "prismjs",
  "temml",
  "wasmoon",
];

/** `inputs` are the bundles' source files. Throws if something that is shipped has no licence. */
export function writeLicences(inputs: string[]): void {
  const inPdfLibraries = JSON.parse(readFileSync(join(DIST, "assets/pdf/packages.json"), "utf8")) as string[];
  const all = [...inputs, ...inPdfLibraries, ...IN_ASSETS.map((name) => `node_modules/${name}`)];
  const introduction =
    "dtxkit contains the libraries, fonts and patterns below. Some have further notices in assets/.\n";
  writeFileSync(join(DIST, "THIRD-PARTY-LICENSES.txt"), licencesOf(all, introduction));
  writeFileSync(join(DIST, "bom.cdx.json"), billOfMaterials(version(), componentsOf(all)));
}

/** The licences of the libraries that `inputs`, a bundle's source files, belong to. */
export function licencesOf(inputs: string[], introduction: string): string {
  const notices = componentsOf(inputs).map(
    (each) => `${each.name} ${each.version} (${each.licence})\n\n${each.notice}\n`,
  );
  return [introduction, ...notices].join(`\n${"-".repeat(78)}\n\n`);
}

export function writeManPage(): void {
  const words = ["render", "docs-src/dtxkit.1.md", "--to", "man", "--strict", "--quiet", "--out", join(DIST, "man")];
  execFileSync(process.execPath, [join(DIST, "dtxkit.cjs"), ...words], { stdio: "inherit" });
}
