import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Cache } from "../cache.js";
import { disk, stampOf } from "../disk.js";
import { asBuffer } from "../encoding.js";

/** A shorter ls-R is parsed faster than its index is fetched. */
const WORTH_CACHING = 8192;
const NEWLINE = 10;

/** The files below one folder of a tree, as sorted lines of `name/folder`. They are searched as bytes, with no parsing. */
export class FileIndex {
  constructor(
    private readonly lines: Buffer,
    /** What it was made from: paths and their stamps. */
    private readonly sources: [string, string | undefined][],
  ) {}

  isCurrent(): boolean {
    return this.sources.every(([path, stamp]) => stampOf(path) === stamp);
  }

  /** Every file, as a path from the tree's root. */
  get paths(): string[] {
    return Array.from(this.lines.toString().matchAll(/^([^/\n]+)\/(.*)$/gm), ([, name, folder]) => `${folder}/${name}`);
  }

  /** The folders, from the tree's root, that hold a file of this name. */
  foldersOf(name: string): string[] {
    const { lines } = this;
    const prefix = `${name}/`;
    let [low, high] = [0, lines.length];
    while (low < high) {
      const start = lines.lastIndexOf(NEWLINE, Math.max(0, ((low + high) >> 1) - 1)) + 1;
      const end = lines.indexOf(NEWLINE, start);
      if (lines.toString("utf8", start, end) < prefix) low = end + 1;
      else high = start;
    }
    const folders: string[] = [];
    for (let end; (end = lines.indexOf(NEWLINE, low)) >= 0; low = end + 1) {
      const line = lines.toString("utf8", low, end);
      if (!line.startsWith(prefix)) break;
      folders.push(line.slice(prefix.length));
    }
    return folders;
  }
}

function packed(lines: string[]): Buffer {
  return Buffer.from(lines.length > 0 ? `${lines.sort().join("\n")}\n` : "");
}

/** The index of `area`, such as `fonts/tfm`, from the tree's ls-R if it has one. */
export function listedIndex(root: string, area: string, cache: Cache): FileIndex | undefined {
  const path = join(root, "ls-R");
  const size = disk.stat(path)?.size;
  if (!size) return undefined;
  const stamp = stampOf(path);
  const key = `index 1 ${path} ${stamp} ${area}`;
  let lines = size > WORTH_CACHING ? cache.read(key) : undefined;
  if (!lines) {
    try {
      lines = packed(listedFiles(readFileSync(path, "utf8"), area));
    } catch {
      return undefined;
    }
    if (size > WORTH_CACHING) cache.write(key, lines);
  }
  return new FileIndex(asBuffer(lines), [[path, stamp]]);
}

function listedFiles(listing: string, area: string): string[] {
  const files: string[] = [];
  for (const [, folder = "", names = ""] of listing.matchAll(
    new RegExp(String.raw`^\./(${area}(?:/.*)?):\r?\n((?:(?!\./).+(?:\r?\n|$))*)`, "gm"),
  )) {
    if (folder.includes("/.")) continue;
    for (const name of names.split(/\r?\n/)) if (name) files.push(`${name}/${folder.replace(/\/$/, "")}`);
  }
  return files;
}

/** The index of `area`, from the folders themselves. */
export function walkedIndex(root: string, area: string): FileIndex {
  const files: string[] = [];
  const sources: [string, string | undefined][] = [];
  const entered = new Set<string>();
  const walk = (folder: string): void => {
    const path = join(root, folder);
    const stamp = stampOf(path);
    sources.push([path, stamp]);
    if (!stamp) return;
    try {
      // Links may lead in a ring.
      if (entered.size === entered.add(disk.realPath(path)).size) return;
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const { name } = entry;
        if (name.startsWith(".") || name.includes("\n")) continue;
        const isFolder = entry.isSymbolicLink()
          ? disk.stat(join(path, name))?.kind === "directory"
          : entry.isDirectory();
        if (isFolder) walk(`${folder}/${name}`);
        else files.push(`${name}/${folder}`);
      }
    } catch {
      // TeX too passes over a folder that it may not enter.
    }
  };
  walk(area);
  return new FileIndex(packed(files), sources);
}
