import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { disk } from "../../host/disk.js";
import { isRunning } from "../../host/output.js";
import { packageFolder, type LockedPackage } from "../../host/trees/lock-file.js";
import { FetchError } from "./fetch-error.js";
import { causeOf } from "./repository.js";

/** A digest of the package's files, and then their paths, one a line. */
const CONTENTS = "contents";

/** The fetched packages of all the user's projects, each a tree of its own in the cache. */
export class Store {
  constructor(private readonly cacheFolder: string) {}

  folderOf(locked: LockedPackage): string {
    return packageFolder(this.cacheFolder, locked);
  }

  /** Whether the package is there, with every file as it came. */
  has(locked: LockedPackage): boolean {
    const read = (path: string): Buffer => readFileSync(join(this.folderOf(locked), path));
    try {
      const [digest, ...paths] = read(CONTENTS).toString().split("\n");
      return digest === digestOf(new Map(paths.map((path) => [path, read(path)])));
    } catch {
      return false;
    }
  }

  /** The folder gets its name last, so a kill leaves no half of a package in use. */
  add(locked: LockedPackage, files: Map<string, Uint8Array>): void {
    const folder = this.folderOf(locked);
    const temporary = (): string => join(dirname(folder), `.${process.pid}-${randomUUID()}`);
    const [staged, damaged] = [temporary(), temporary()];
    const all = new Map(files).set("ls-R", Buffer.from(listingOf([...files.keys()])));
    all.set(CONTENTS, Buffer.from([digestOf(all), ...all.keys()].join("\n")));
    try {
      mkdirSync(dirname(folder), { recursive: true });
      removeAbandoned(dirname(folder));
      for (const [path, bytes] of all) {
        mkdirSync(dirname(join(staged, path)), { recursive: true });
        writeFileSync(join(staged, path), bytes);
      }
      // Another run may have brought it meanwhile, and be reading it.
      if (this.has(locked)) return;
      if (disk.stat(folder)) renameSync(folder, damaged);
      renameSync(staged, folder);
    } catch (error) {
      if (this.has(locked)) return;
      const hint = "XDG_CACHE_HOME can name another place for the cache.";
      throw new FetchError("unwritable-file", `cannot keep ${locked.name} in the cache: ${causeOf(error)}`, hint);
    } finally {
      for (const path of [staged, damaged]) if (disk.stat(path)) rmSync(path, { recursive: true, force: true });
    }
  }
}

function digestOf(files: Map<string, Uint8Array>): string {
  const hash = createHash("sha256");
  for (const [path, bytes] of files) hash.update(`${path} ${bytes.length}\n`).update(bytes);
  return hash.digest("hex");
}

function listingOf(paths: string[]): string {
  const folders = new Map<string, string>();
  for (const path of paths.toSorted()) {
    const { dir, base } = posix.parse(path);
    folders.set(dir, `${folders.get(dir) ?? ""}${base}\n`);
  }
  const parts = [...folders].map(([folder, names]) => `./${folder}:\n${names}`);
  return ["% ls-R -- filename database for kpathsea; do not change this line.", ...parts].join("\n");
}

function removeAbandoned(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = Number(/^\.(\d+)-/.exec(name)?.[1]);
    if (owner && !isRunning(owner)) rmSync(join(folder, name), { recursive: true, force: true });
  }
}
