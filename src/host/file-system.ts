export type EntryKind = "file" | "directory";

/** Where a host's files come from. Every path is absolute. */
export interface FileSystem {
  stat(path: string): { kind: EntryKind; size: number } | undefined;
  read(path: string): Uint8Array;
  /** Some of a file, from `start` on. It is good until the next call. */
  readPart?(path: string, start: number): Uint8Array;
  /** The names in a directory, in any order. */
  list(directory: string): string[];
  /** The path with its symbolic links resolved. */
  realPath(path: string): string;
  /** Whether a file is there as it is, for a file system that makes others when they are asked for. */
  isStored?(path: string): boolean;
}
