import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import type { FileSystem } from "./file-system.js";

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
  list: (directory) => readdirSync(directory),
  realPath: (path) => realpathSync.native(path),
};
