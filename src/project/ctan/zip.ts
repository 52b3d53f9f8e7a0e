import { zipSync, type Zippable } from "fflate";
import { asBuffer } from "../../host/encoding.js";

export interface ZipEntry {
  path: string;
  bytes: Uint8Array;
  executable?: boolean;
}

const UNIX = 3;
const REGULAR_FILE = 0o100000;
/** Any time that every zone can express: `stamp` replaces it. */
const PLACEHOLDER = new Date("2000-06-15T12:00:00Z");

/** An archive whose bytes depend on the entries and `time` alone. */
export function zip(entries: readonly ZipEntry[], time: Date): Uint8Array {
  const files: Zippable = Object.create(null) as Zippable;
  for (const { path, bytes, executable } of entries.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const attrs = (REGULAR_FILE | (executable ? 0o755 : 0o644)) * 2 ** 16;
    files[path] = [bytes, { os: UNIX, attrs, mtime: PLACEHOLDER, level: path.endsWith(".zip") ? 0 : 6 }];
  }
  const archive = asBuffer(zipSync(files));
  stamp(archive, time);
  return archive;
}

/** fflate writes local time, and no local time can stand for an hour that the zone skips. So UTC is written over it. */
function stamp(archive: Buffer, time: Date): void {
  const at = new Date(Math.min(Math.max(time.getTime(), Date.UTC(1980, 0)), Date.UTC(2107, 0)));
  const day = ((at.getUTCFullYear() - 1980) << 9) | ((at.getUTCMonth() + 1) << 5) | at.getUTCDate();
  const moment = day * 2 ** 16 + ((at.getUTCHours() << 11) | (at.getUTCMinutes() << 5) | (at.getUTCSeconds() >> 1));
  const end = archive.length - 22;
  for (let record = archive.readUInt32LE(end + 16); record < end;) {
    archive.writeUInt32LE(moment, record + 12);
    archive.writeUInt32LE(moment, archive.readUInt32LE(record + 42) + 10);
    record +=
      46 + archive.readUInt16LE(record + 28) + archive.readUInt16LE(record + 30) + archive.readUInt16LE(record + 32);
  }
}
