import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { removeFile } from "./output.js";

/** What can be made again, kept between runs. Whoever reads an entry must not change its bytes. */
export interface Cache {
  /** The bytes start at a multiple of 8 in their buffer. A damaged entry is absent. */
  read(key: string): Uint8Array | undefined;
  write(key: string, bytes: Uint8Array): void;
}

/** The oldest entries go when the folder, or the memory that stands in for it, holds more. */
const MOST_ON_DISK = 512 * 2 ** 20;
const MOST_IN_MEMORY = 64 * 2 ** 20;
/** A checksum and the key's length. The key follows, and then the bytes. */
const HEAD = 8;

/** Where the user's caches go. Absent if the environment names no home. */
export function cacheFolderOf(
  { XDG_CACHE_HOME, HOME, LOCALAPPDATA }: Record<string, string | undefined>,
  platform: string = process.platform,
): string | undefined {
  const paths = platform === "win32" ? win32 : posix;
  const below = (folder: string | undefined, ...names: string[]): string | undefined =>
    folder && paths.isAbsolute(folder) ? paths.join(folder, ...names) : undefined;
  const named = below(XDG_CACHE_HOME, "dtxkit");
  if (platform === "win32") return named ?? below(LOCALAPPDATA, "dtxkit", "Cache");
  return named ?? below(HOME, platform === "darwin" ? "Library/Caches" : ".cache", "dtxkit");
}

const remembered = new Map<string, Uint8Array>();

/** Without a folder, or where it cannot be written, entries last as long as the thread. */
export function cacheIn(cacheFolder: string | undefined): Cache {
  const folder = cacheFolder && join(cacheFolder, "entries");
  return {
    read: (key) => remembered.get(`${folder}\0${key}`) ?? (folder ? readEntry(folder, key) : undefined),
    write(key, bytes) {
      remembered.delete(`${folder}\0${key}`);
      if (!folder || !writeEntry(folder, key, bytes)) remember(`${folder}\0${key}`, bytes);
    },
  };
}

function remember(key: string, bytes: Uint8Array): void {
  let size = bytes.length;
  for (const [other, { length }] of [...remembered].reverse()) {
    if ((size += length) > MOST_IN_MEMORY) remembered.delete(other);
  }
  remembered.set(key, new Uint8Array(bytes));
}

/** Loaded late, since most runs use no cache. */
function checksum(data: string | Uint8Array): number {
  return process.getBuiltinModule("node:zlib").crc32(data);
}

function fileOf(folder: string, key: string): string {
  return join(folder, `${/^[a-z]{0,20}/.exec(key)?.[0]}-${checksum(key).toString(16)}`);
}

function startOfBytes(keyLength: number): number {
  return HEAD + Math.ceil(keyLength / 8) * 8;
}

function readEntry(folder: string, key: string): Uint8Array | undefined {
  try {
    const entry = readFileSync(fileOf(folder, key));
    const keyLength = entry.readUInt32LE(4);
    if (entry.readUInt32LE(0) !== checksum(entry.subarray(4))) return undefined;
    if (entry.toString("utf8", HEAD, HEAD + keyLength) !== key) return undefined;
    const bytes = entry.subarray(startOfBytes(keyLength));
    return bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  } catch {
    return undefined;
  }
}

function writeEntry(folder: string, key: string, bytes: Uint8Array): boolean {
  const keyLength = Buffer.byteLength(key);
  const entry = Buffer.alloc(startOfBytes(keyLength) + bytes.length);
  entry.writeUInt32LE(keyLength, 4);
  entry.write(key, HEAD);
  entry.set(bytes, startOfBytes(keyLength));
  entry.writeUInt32LE(checksum(entry.subarray(4)), 0);
  const file = fileOf(folder, key);
  // Threads share the process's id.
  const temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(temporary, entry, { flag: "wx" });
    renameSync(temporary, file);
    removeOldest(folder);
    return true;
  } catch {
    removeFile(temporary);
    return false;
  }
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder).flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    return stats ? { name, size: stats.size, used: Math.max(stats.atimeMs, stats.mtimeMs) } : [];
  });
  let total = 0;
  // A preamble serves one document, and the rest serve all.
  const rank = ({ name }: { name: string }): number => Number(name.startsWith("preamble"));
  for (const { name, size } of files.sort((one, other) => rank(one) - rank(other) || other.used - one.used)) {
    if ((total += size) > MOST_ON_DISK) removeFile(join(folder, name));
  }
}
