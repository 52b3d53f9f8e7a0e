import { join, posix } from "node:path";
import type { Host } from "../../host/host.js";
import { isWithin } from "../../host/paths.js";
import { expandGlobs, matchesAny } from "../config/index.js";

/** A file that may be shipped. */
export interface Item {
  /** Its path within the folder that it was found in. */
  path: string;
  /** What is left of `path` when folders are flattened. A folder that a glob matched stays whole. */
  flat: string;
  /** The file on disk, or the source that it was made from. */
  origin: string;
  made?: "unpacked" | "typeset";
  bytes: Uint8Array;
}

/** A folder as it would be with the build's results copied into it. */
export class FolderView {
  /** `scratch` names the folders that hold results of earlier builds. */
  constructor(
    private readonly directory: string | undefined,
    private readonly added: readonly Item[],
    private readonly host: Host,
    private readonly scratch: readonly string[],
  ) {}

  /** The files that `globs` match and `except` do not. */
  select(globs: readonly string[], except: readonly string[] = []): Item[] {
    const excluded = new Set(except.length > 0 ? this.select(except).map(({ path }) => path) : []);
    const plain = globs.map((glob) => glob.replace(/^(\.\/|\*\*\/)+/, ""));
    const added = this.added.filter(
      ({ path }) => matchesAny(path, plain) && (!path.includes("/") || plain.some((glob) => glob.includes("/"))),
    );
    const items = new Map([...this.onDisk(globs), ...added].map((item) => [item.path, item]));
    return [...items.values()].filter(({ path }) => !excluded.has(path));
  }

  private onDisk(globs: readonly string[]): Item[] {
    const { directory, host } = this;
    if (!directory) return [];
    const isScratch = (path: string): boolean =>
      this.scratch.some((folder) => !isWithin(folder, directory) && isWithin(folder, path));
    return expandGlobs(directory, globs, host, true).flatMap((match) => {
      const whole = host.kindOf(join(directory, match)) === "directory";
      const inner = whole ? expandGlobs(join(directory, match), ["**/*"], host) : [""];
      return inner.flatMap((name) => {
        const origin = join(directory, match, name);
        const source = isScratch(origin) ? undefined : host.read(origin);
        return source
          ? [
              {
                path: posix.join(match, name),
                flat: posix.join(posix.basename(match), name),
                origin,
                bytes: source.bytes,
              },
            ]
          : [];
      });
    });
  }
}
