import { join, posix, resolve, sep } from "node:path";
import type { Host } from "../../host/host.js";
import { isWithin, portableName } from "../../host/paths.js";
import { expandGlobs } from "./glob.js";

/** A file that a glob has picked. */
export interface Entry {
  /** Its path within the folder that it was found in. */
  path: string;
  /** What is left of `path` once it is copied elsewhere. A folder that a glob matched stays whole. */
  flat: string;
  /** The file in the project, or the source that it was made from. */
  origin: string;
}

const ROOT = resolve("/");

function pick(directory: string, globs: readonly string[], host: Pick<Host, "list" | "kindOf">): Entry[] {
  return expandGlobs(directory, globs, host, true).flatMap((match) => {
    const whole = host.kindOf(join(directory, match)) === "directory";
    return (whole ? expandGlobs(join(directory, match), ["**/*"], host) : [""]).map((name) => ({
      path: posix.join(match, name),
      flat: posix.join(posix.basename(match), name),
      origin: join(directory, match, name),
    }));
  });
}

/** The files that l3build's `cp` takes from a folder. `scratch` names folders with the results of earlier builds. */
export function filesIn(directory: string, globs: readonly string[], host: Host, scratch: readonly string[]): Entry[] {
  const skipped = scratch.filter((folder) => !isWithin(folder, directory));
  return pick(directory, globs, host).filter(({ origin }) => !skipped.some((folder) => isWithin(folder, origin)));
}

/** One of the folders that l3build copies files into, to work there. Nothing is copied here: each file keeps its origin. */
export class WorkFolder<File extends Entry = Entry> {
  private readonly files = new Map<string, File>();
  private readonly folders = new Map<string, Set<string>>();

  /** Copies files in, each over any other of its name. */
  add(files: readonly File[]): this {
    for (const file of files) {
      this.files.set(file.flat, file);
      const parts = file.flat.split("/");
      parts.forEach((name, depth) => {
        const folder = parts.slice(0, depth).join("/");
        this.folders.set(folder, (this.folders.get(folder) ?? new Set<string>()).add(name));
      });
    }
    return this;
  }

  /** What the globs pick here. */
  select(globs: readonly string[]): File[] {
    const { files, folders } = this;
    const view: Pick<Host, "list" | "kindOf"> = {
      list: (path) => [...(folders.get(portableName(ROOT, path)) ?? [])].sort(),
      kindOf: (path) => (folders.has(portableName(ROOT, path)) ? "directory" : "file"),
    };
    return pick(ROOT, globs, view).flatMap(({ path, flat }) => {
      const file = files.get(path);
      return file ? [{ ...file, path, flat }] : [];
    });
  }

  /** The project's folders that, searched in turn, show these files under their names here. The last copied comes first. */
  searchPath(): string[] {
    const folderOf = ({ origin, flat }: Entry): string => resolve(origin, `..${sep}`.repeat(flat.split("/").length));
    return [...new Set([...this.files.values()].reverse().map(folderOf))];
  }
}
