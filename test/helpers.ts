import { join } from "node:path";
import { Host } from "../src/host/host.js";
import { MemoryFileSystem, memoryRoot } from "../src/host/memory.js";

export const fixedTime = new Date("2026-03-02T12:00:00Z");

/** A host over files in memory, and the first of them as a source. */
export function inMemory(files, options = {}) {
  const host = new Host({ fileSystem: new MemoryFileSystem(files), root: memoryRoot, now: fixedTime, ...options });
  const [first] = Object.keys(files);
  return { host, source: first && host.read(join(memoryRoot, first)) };
}
