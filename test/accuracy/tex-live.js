// Manuals in TeX Live's doc folder, where Debian may have compressed any file.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { filesBelow, texTrees } from "./programs.js";

export const docFolder = () => join(texTrees()[0], "doc");
export const uncompressedName = (path) => path.replace(/\.gz$/, "");
export const isThere = (path) => existsSync(path) || existsSync(`${path}.gz`);

export function bytesOf(path) {
  return existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`));
}

export function linesOfList(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith("#"));
}

export function copyUncompressed(from, to) {
  for (const name of readdirSync(from, { recursive: true })) {
    if (!statSync(join(from, name), { throwIfNoEntry: false })?.isFile() || /(^|\/)\.git\//.test(name)) continue;
    mkdirSync(dirname(join(to, name)), { recursive: true });
    writeFileSync(join(to, uncompressedName(name)), bytesOf(join(from, uncompressedName(name))));
  }
}

/** Puts a package's installed files beside its manual, where its author has them. */
export function copyInstalledFiles(name, to) {
  for (const formats of texTrees().map((tree) => join(tree, "tex"))) {
    for (const format of existsSync(formats) ? readdirSync(formats) : []) {
      for (const path of filesBelow(join(formats, format, name))) {
        if (!existsSync(join(to, basename(path)))) writeFileSync(join(to, basename(path)), readFileSync(path));
      }
    }
  }
}
