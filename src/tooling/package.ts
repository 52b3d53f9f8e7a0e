import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { DIST } from "./bundle.js";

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

/** Collects the licences of the libraries that `inputs`, the bundles' source files, belong to. */
export function writeLicences(inputs: string[]): void {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license, author } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    ) as Manifest;
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    const holder = typeof author === "object" ? author.name : author;
    const text = texts.join("\n\n") || `By ${holder ?? "its authors"}. The package has no licence file.`;
    return `${name} ${version} (${license})\n\n${text}\n`;
  });
  const introduction = "dtxkit's bundles contain the libraries below. What is in assets/ has its licences there.\n";
  writeFileSync(
    join(DIST, "THIRD-PARTY-LICENSES.txt"),
    [introduction, ...new Set(notices.sort())].join(`\n${"-".repeat(78)}\n\n`),
  );
}

interface Manifest {
  name: string;
  version: string;
  license: string;
  author?: string | { name: string };
}

export function writeManPage(): void {
  const words = ["render", "docs-src/dtxkit.1.md", "--to", "man", "--strict", "--quiet", "--out", join(DIST, "man")];
  execFileSync(process.execPath, [join(DIST, "dtxkit.cjs"), ...words], { stdio: "inherit" });
}
