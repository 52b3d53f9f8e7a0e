import { join } from "node:path";
import type { Cache } from "../cache.js";
import { disk } from "../disk.js";
import { isVisibleWithin } from "../paths.js";
import { listedIndex, walkedIndex, type FileIndex } from "./file-index.js";
import type { Tree } from "./installation.js";
import { areasOf, firstChoice, TOP_FOLDERS } from "./search-order.js";

/** The jobs of one thread share these. Each job checks an index once, before it relies on it. */
const shared = new Map<string, FileIndex>();

/** TeX trees, searched as one. */
export class Trees {
  private readonly indexes = new Map<string, { root: string; index: FileIndex }[]>();

  constructor(
    private readonly trees: Tree[],
    private readonly cache: Cache,
  ) {}

  /** `name` has its ending, and may have leading folders. */
  pathOf(name: string): string | undefined {
    const base = name.slice(name.lastIndexOf("/") + 1);
    for (const area of areasOf(base)) {
      const files = this.indexesOf(area)
        .flatMap(({ root, index }) =>
          index.foldersOf(base).map((folder) => ({ folder, path: join(root, folder, base) })),
        )
        // An ls-R names folders too, and files that have since been removed.
        .filter(({ path }) => disk.stat(path)?.kind === "file");
      const found = firstChoice(name, files);
      if (found) return found.path;
    }
    return undefined;
  }

  /** All the files in an area, such as `fonts/map`. */
  pathsIn(area: string): string[] {
    return this.indexesOf(area).flatMap(({ root, index }) => index.paths.map((path) => join(root, path)));
  }

  holds(path: string): boolean {
    return this.trees.some(
      ({ root }) => path.startsWith(root) && TOP_FOLDERS.some((top) => isVisibleWithin(join(root, top), path)),
    );
  }

  private indexesOf(area: string): { root: string; index: FileIndex }[] {
    let indexes = this.indexes.get(area);
    if (indexes) return indexes;
    indexes = this.trees.map(({ root, listed }) => {
      const key = `${listed} ${area} ${root}`;
      let index = shared.get(key);
      if (!index?.isCurrent()) index = (listed && listedIndex(root, area, this.cache)) || walkedIndex(root, area);
      shared.set(key, index);
      return { root, index };
    });
    this.indexes.set(area, indexes);
    return indexes;
  }
}
