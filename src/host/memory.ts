import { resolve, sep } from "node:path";
import type { EntryKind, FileSystem } from "./file-system.js";

export const memoryRoot = resolve("/project");

/** Files held in memory. Relative names lie below `memoryRoot`. */
export class MemoryFileSystem implements FileSystem {
  private readonly files = new Map<string, Uint8Array>();

  constructor(files: Record<string, string | Uint8Array>) {
    for (const [name, data] of Object.entries(files)) {
      this.files.set(resolve(memoryRoot, name), typeof data === "string" ? Buffer.from(data) : data);
    }
  }

  stat(path: string): { kind: EntryKind; size: number } | undefined {
    const data = this.files.get(path);
    if (data) return { kind: "file", size: data.length };
    return path === memoryRoot || this.list(path).length > 0 ? { kind: "directory", size: 0 } : undefined;
  }

  read(path: string): Uint8Array {
    const data = this.files.get(path);
    if (!data) throw new Error(`no such file: ${path}`);
    return data;
  }

  list(directory: string): string[] {
    const prefix = directory + sep;
    const below = [...this.files.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(below.map((path) => path.slice(prefix.length).split(sep, 1).join()))];
  }

  realPath(path: string): string {
    return path;
  }
}
