import { join } from "node:path";
import type { Host } from "../../host/host.js";
import { expandGlobs, filesIn, WorkFolder, type Entry, type ProjectConfig } from "../config/index.js";

/** What l3build copies into the folders that it works in. `out` is our own output folder, which no glob enters. */
export class WorkFolders {
  constructor(
    private readonly config: ProjectConfig,
    private readonly host: Host,
    private readonly out: string,
  ) {}

  /** Before it typesets, l3build unpacks again, with the sources that only the manuals need. */
  unpacking(forManuals: boolean): WorkFolder {
    const { directories, files } = this.config;
    const folders = forManuals ? [directories.source, directories.doc] : [directories.source];
    return new WorkFolder().add(
      folders.flatMap((folder) => this.from(folder, files.sources, forManuals ? files.typesetSources : [])),
    );
  }

  typesetting(unpacked: WorkFolder): WorkFolder {
    const { directories, files } = this.config;
    return new WorkFolder().add([
      ...unpacked.select([...(files.typeset ?? []), ...files.typesetDemos]),
      ...this.from(directories.doc, files.bibliographies, files.docs, files.typeset ?? [], files.typesetDemos),
      ...this.from(directories.source, files.sources),
      ...this.from(directories.support, files.typesetSupport),
    ]);
  }

  /** The folders in which TeX also finds files, whichever folder it works in. */
  support(): string[] {
    const { host } = this;
    const { directory, directories, files, ctan, texmf, texPaths } = this.config;
    const trees = [...Object.keys(ctan.tdsDirectories).map((path) => join(directory, path)), ...(texmf ? [texmf] : [])];
    return [
      ...new WorkFolder().add(this.from(directories.support, files.unpackSupport)).searchPath(),
      directories.support,
      ...texPaths,
      ...trees.flatMap((tree) => [tree, ...expandGlobs(tree, ["**"], host, true).map((name) => join(tree, name))]),
    ];
  }

  /** The files that the globs pick in one of the project's folders. */
  from(directory: string, ...lists: (readonly string[])[]): Entry[] {
    const { script } = this.config;
    return filesIn(directory, lists.flat(), this.host, script ? [this.out, script.buildFolder] : [this.out]);
  }
}
