import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { FileSystem } from "./file-system.js";

const PART_BYTES = 2 ** 16;
let part: Buffer | undefined;

export const disk: FileSystem = {
  stat(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) return { kind: "file", size: stats.size };
      return stats?.isDirectory() ? { kind: "directory", size: 0 } : undefined;
    } catch {
      // A source may ask for any name, also one that is too long or leads through a file.
      return undefined;
    }
  },
  read: (path) => readFileSync(path),
  readPart(path, start) {
    const file = openSync(path, "r");
    try {
      part ??= Buffer.allocUnsafeSlow(PART_BYTES);
      return part.subarray(0, readSync(file, part, 0, PART_BYTES, start));
    } finally {
      closeSync(file);
    }
  },
  list(directory) {
    try {
      return readdirSync(directory);
    } catch {
      // A folder that may not be entered, such as lost+found, holds nothing to build.
      return [];
    }
  },
  realPath: (path) => realpathSync.native(path),
};

/** The absolute path, with the symbolic links resolved in as much of it as exists. */
export function physicalPath(path: string): string {
  const absolute = resolve(path);
  if (disk.stat(absolute)) return disk.realPath(absolute);
  const parent = dirname(absolute);
  return parent === absolute ? absolute : join(physicalPath(parent), basename(absolute));
}

/** A cheap identity of a file or folder, which changes when it does. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${stats.size}:${stats.mtimeMs}`;
  } catch {
    return undefined;
  }
}
