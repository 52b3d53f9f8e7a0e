import { basename, dirname, join } from "node:path";
import type { FileSystem } from "./file-system.js";

/** `base` with `files` laid over it, by their absolute paths. */
export function overlay(base: FileSystem, files: ReadonlyMap<string, Uint8Array>): FileSystem {
  const folders = new Map<string, Set<string>>();
  for (const file of files.keys()) {
    for (let path = file; path !== dirname(path); path = dirname(path)) {
      const known = folders.get(dirname(path));
      folders.set(dirname(path), (known ?? new Set<string>()).add(basename(path)));
      if (known) break;
    }
  }
  return {
    stat(path) {
      const bytes = files.get(path);
      if (bytes) return { kind: "file", size: bytes.length };
      return base.stat(path) ?? (folders.has(path) ? { kind: "directory", size: 0 } : undefined);
    },
    read: (path) => files.get(path) ?? base.read(path),
    list: (folder) => [...new Set([...(base.stat(folder) ? base.list(folder) : []), ...(folders.get(folder) ?? [])])],
    realPath: (path) => (files.has(path) || !base.stat(path) ? path : base.realPath(path)),
  };
}

/** `base` without the files and folders that `isHidden` picks. */
export function without(base: FileSystem, isHidden: (path: string) => boolean): FileSystem {
  return {
    stat: (path) => (isHidden(path) ? undefined : base.stat(path)),
    read: (path) => base.read(path),
    list: (folder) => base.list(folder).filter((name) => !isHidden(join(folder, name))),
    realPath: (path) => base.realPath(path),
  };
}
