import { statSync } from "node:fs";
import { disk } from "./disk.js";
import { asBuffer } from "./encoding.js";
import type { EntryKind, FileSystem } from "./file-system.js";

/** File systems round their times, some to two seconds, so equal times prove nothing about a file this new. */
const SETTLING_MS = 2500;

interface Reading {
  bytes: Uint8Array;
  /** Absent while the file is too new to be judged by it. */
  signature: string | undefined;
}

/** The disk as one build sees it. Each file is read once, and the snapshot can tell when the disk has moved on. */
export class Snapshot implements FileSystem {
  private readonly base: FileSystem;
  private readonly stats = new Map<string, ReturnType<FileSystem["stat"]>>();
  private readonly readings = new Map<string, Reading>();
  private readonly listings = new Map<string, string[]>();
  private readonly realPaths = new Map<string, string>();
  private earlier: Map<string, Reading> | undefined;

  /** Files that are unchanged since `earlier` are not read again. */
  constructor(base: FileSystem = disk, earlier?: Snapshot) {
    this.base = base;
    this.earlier = earlier?.readings;
    if (earlier) earlier.earlier = undefined;
  }

  stat(path: string): { kind: EntryKind; size: number } | undefined {
    return remembered(this.stats, path, () => this.base.stat(path));
  }

  read(path: string): Uint8Array {
    return remembered(this.readings, path, () => {
      const signature = signatureOf(path);
      const known = this.earlier?.get(path);
      return signature && known?.signature === signature ? known : { signature, bytes: this.base.read(path) };
    }).bytes;
  }

  list(directory: string): string[] {
    return remembered(this.listings, directory, () => this.visibleNames(directory));
  }

  realPath(path: string): string {
    return remembered(this.realPaths, path, () => this.base.realPath(path));
  }

  filesRead(): string[] {
    return [...this.readings.keys()];
  }

  /** Every file that was asked about, whether or not it was there. */
  pathsAsked(): string[] {
    return [...this.stats.keys(), ...this.realPaths.values()].filter(
      (path) => this.stats.get(path)?.kind !== "directory",
    );
  }

  foldersListed(): string[] {
    return [...this.listings.keys()];
  }

  /** Whether any answer that was given would now be another. */
  isStale(): boolean {
    try {
      return (
        [...this.readings].some(([path, reading]) => this.differs(path, reading)) ||
        [...this.stats].some(([path, stats]) => this.base.stat(path)?.kind !== stats?.kind) ||
        [...this.listings].some(([path, names]) => this.visibleNames(path).join("/") !== names.join("/"))
      );
    } catch {
      return true;
    }
  }

  private differs(path: string, reading: Reading): boolean {
    const signature = signatureOf(path);
    if (signature && signature === reading.signature) return false;
    if (!asBuffer(reading.bytes).equals(this.base.read(path))) return true;
    reading.signature = signature;
    return false;
  }

  private visibleNames(directory: string): string[] {
    return this.base
      .list(directory)
      .filter((name) => !name.startsWith("."))
      .sort();
  }
}

function remembered<T>(memory: Map<string, T>, key: string, find: () => T): T {
  if (!memory.has(key)) memory.set(key, find());
  return memory.get(key) as T;
}

/** Changes whenever the file does. A file that is missing or very new has none. */
export function signatureOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || Date.now() - stats.ctimeMs < SETTLING_MS) return undefined;
  return `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`;
}
