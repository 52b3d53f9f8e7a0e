import { join } from "node:path";
import { InputError } from "../diagnostics.js";
import { withoutUnicodeMarks } from "../encoding.js";
import type { Source } from "../host.js";

export const LOCK_FILE = "dtxkit.lock";

/** One of TeX Live's archives. */
export interface LockedPackage {
  name: string;
  revision: number;
  sha512: string;
}

export const PACKAGE_NAME = /^\w[\w.+-]*$/;

export function formatLock(packages: LockedPackage[]): string {
  const lines = packages.map(({ name, revision, sha512 }) => `${name} ${revision} ${sha512}\n`).sort();
  return `# Written by dtxkit fetch. Each line is a package of TeX Live: name, revision, SHA-512.\nversion 1\n${lines.join("")}`;
}

export function parseLock({ path, bytes }: Source): LockedPackage[] {
  const packages = new Map<string, LockedPackage>();
  let versioned = false;
  const lines = withoutUnicodeMarks(bytes)
    .toString()
    .split(/\r\n?|\n/);
  for (const [index, line] of lines.entries()) {
    const fault = (message: string, hint = "restore the file, or write it anew with dtxkit fetch --update."): Error =>
      new InputError("bad-lock-file", message, { file: path, line: index + 1, column: 1 }, { hint });
    const [name = "", revision = "", sha512 = "", ...rest] = line.trim().split(/\s+/);
    if (!name || name.startsWith("#")) continue;
    if (!versioned) {
      if (name !== "version" || !/^\d+$/.test(revision)) throw fault("a lock file starts with the line: version 1");
      if (revision !== "1") throw fault(`this lock file has version ${revision}`, "a newer dtxkit wrote it. Upgrade.");
      versioned = true;
    } else if (!PACKAGE_NAME.test(name) || !/^\d{1,12}$/.test(revision) || !/^[\da-f]{128}$/i.test(sha512) || rest[0]) {
      throw fault("this is not a package's name, its revision and its SHA-512");
    } else if (packages.has(name)) throw fault(`${name} is locked twice`);
    else packages.set(name, { name, revision: Number(revision), sha512: sha512.toLowerCase() });
  }
  return [...packages.values()];
}

/** Where a fetched package lies, as a tree of its own. The folder is there whole or not at all, and never changes. */
export function packageFolder(cacheFolder: string, { name, sha512 }: LockedPackage): string {
  return join(cacheFolder, "packages", `${name}-${sha512.slice(0, 32)}`);
}
