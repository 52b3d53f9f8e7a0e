import { dirname, join, posix } from "node:path";
import type { Host } from "../../host/host.js";
import { isWithin, portableName } from "../../host/paths.js";
import { WorkFolders } from "../build/work-folders.js";
import { matchesAny, WorkFolder, type Entry, type ProjectConfig } from "../config/index.js";
import { isReadme } from "../tag/mentions.js";

/** A file that may be shipped. */
export interface Item extends Entry {
  made?: "unpacked" | "typeset";
  bytes: Uint8Array;
}

/** Picks the files that `globs` match and `except` do not. */
interface View {
  select(globs: readonly string[], except?: readonly string[]): Item[];
}

/** What a build made for one package. */
export interface Products {
  config: ProjectConfig;
  generated: Item[];
  pdfs: Item[];
  manPages: Item[];
  /** The project's files that the build read. They are shipped if no list names the sources. */
  inputs: string[];
  /** Whether TeX's docstrip could make `generated` from what is shipped. */
  hasBatchFile: boolean;
}

/** The files of an archive or a TeX tree, by their paths in it. */
export class Tree extends Map<string, Item> {
  /** Different files that want the same path. */
  readonly clashes: { path: string; kept: Item; lost: Item }[] = [];

  add(path: string, item: Item): void {
    const name = posix.normalize(path);
    const lost = this.get(name);
    if (lost && !item.made && !lost.made && Buffer.compare(lost.bytes, item.bytes) !== 0)
      this.clashes.push({ path: name, kept: item, lost });
    this.set(name, item);
  }
}

export interface Layout {
  /** Paths are below the package's folder on CTAN. */
  ctan: Tree;
  tds: Tree;
}

export const isLicence = (path: string): boolean =>
  /^(licen[cs]e|copying|lppl|unlicense)\b/i.test(posix.basename(path));

/** Where l3build would put each file of a package, or of a bundle and its modules. */
export class Arranger {
  readonly layout: Layout = { ctan: new Tree(), tds: new Tree() };

  /** `out` is the output folder, whose files are never shipped. */
  constructor(
    private readonly host: Host,
    private readonly out: string,
  ) {}

  /** What TeX needs to use the package, and its man pages. */
  addRuntime(products: Products): void {
    const { config } = products;
    const { files, name } = config;
    const unpacked = this.unpacked(products);
    this.install(
      config,
      `tex/${moduleFolder(config)}`,
      unpacked.select(files.install, [...files.scripts, ...files.exclude]),
    );
    this.install(config, `bibtex/bst/${name}`, unpacked.select(files.bibtexStyles));
    this.install(config, `makeindex/${name === "base" ? "latex" : name}`, unpacked.select(files.makeindexStyles));
    this.install(config, `scripts/${name}`, unpacked.select(files.scripts));
    for (const [from, to] of Object.entries(config.ctan.tdsDirectories)) {
      for (const item of this.view(config, join(config.directory, from)).select(["**/*"])) {
        this.layout.tds.add(`${to}/${item.path}`, item);
        this.layout.ctan.add(`${to}/${item.path}`, item);
      }
    }
    const pages = [...this.view(config, config.directories.doc).select(files.manPages), ...products.manPages];
    this.ship(config, config.directories.doc, pages);
    for (const page of pages) {
      this.layout.tds.add(`doc/man/man${/\.(\d)\w*$/.exec(page.flat)?.[1] ?? "1"}/${page.flat}`, page);
    }
  }

  /** Its sources and documentation. */
  addSources(products: Products): void {
    const { config } = products;
    const { files, directories } = config;
    const docs = this.view(config, directories.doc, products.pdfs);
    const typeset = [...(files.typeset ?? []), ...files.typesetDemos];
    const documents = [
      ...docs.select([...files.bibliographies, ...files.demos, ...files.docs]),
      ...(config.script ? docs.select(typeset.map((glob) => glob.replace(/\.\w+$/, ".pdf"))) : []),
      ...products.pdfs,
      ...docs.select(typeset, [...files.sources, ...files.exclude]),
    ];
    const installed = [
      ...files.bibtexStyles,
      ...files.install,
      ...files.makeindexStyles,
      ...files.scripts,
      ...files.exclude,
    ];
    const generated = new Set(config.script ? [] : products.generated.map(({ flat }) => flat));
    // With no list to say otherwise, a copy of a generated file is not a source.
    const sources = (except?: string[]): Item[] =>
      this.view(config, directories.source)
        .select(files.sources, except)
        .filter(({ flat }) => !generated.has(flat) || flat.endsWith(".ins"));
    const texts = this.view(config, directories.text).select(files.texts);
    this.install(config, `source/${moduleFolder(config)}`, sources(installed));
    this.install(config, `doc/${moduleFolder(config)}`, [...documents, ...docs.select(files.texts)]);
    this.ship(config, directories.doc, documents);
    this.ship(config, directories.source, sources());
    this.ship(config, config.directory, texts);
    if (!config.script) this.addUnlisted(products);
  }

  /** The README, the licence and other texts, which a bundle has once for all its modules. */
  addTexts(config: ProjectConfig, products?: Products): void {
    const { ctan, tds } = this.layout;
    const folder = `doc/${config.ctan.tdsRoot}/${config.bundle ?? config.name}`;
    const add = (name: string, item: Item): void => void [ctan.set(name, item), tds.set(`${folder}/${name}`, item)];
    const generated = products ? this.unpacked(products).select(config.files.texts) : [];
    for (const item of [...generated, ...this.view(config, config.directories.text).select(config.files.texts)])
      add(item.flat, item);

    const readme = ctan.get(config.ctan.readme);
    if (readme && !isReadme(readme.flat)) {
      for (const tree of [ctan, tds])
        for (const [path, item] of tree)
          if (item.origin === readme.origin && item.flat === readme.flat) tree.delete(path);
      add(`README${posix.extname(readme.flat)}`, readme);
    }
    const own = [
      ...this.view(config, config.directories.text).select(["*.md", "*.txt", "README"]),
      ...(products?.generated ?? []),
    ];
    const fallback = [...ctan.keys()].some((path) => isReadme(path))
      ? undefined
      : own.find(({ flat }) => isReadme(flat));
    if (fallback) add(fallback.flat, fallback);
    if (![...ctan.keys()].some(isLicence)) for (const item of this.licences(config)) add(item.flat, item);
    for (const tree of [ctan, tds])
      for (const path of tree.keys()) if (matchesAny(posix.basename(path), config.files.exclude)) tree.delete(path);
  }

  /** What the archive must have for the package to be built again from it. */
  private addUnlisted({ config, inputs, generated, hasBatchFile }: Products): void {
    const { ctan, tds } = this.layout;
    const shipped = new Set([...ctan.values()].flatMap(({ origin, made }) => (made ? [] : origin)));
    const made = new Set(generated.map(({ flat }) => flat));
    for (const origin of inputs) {
      const base = [config.directories.source, config.directories.doc, config.directory].find((folder) =>
        isWithin(folder, origin),
      );
      const path = base && portableName(base, origin);
      const source = path && !shipped.has(origin) && !made.has(path) ? this.host.read(origin) : undefined;
      if (!path || !source) continue;
      const item = { path, flat: path, origin, bytes: source.bytes };
      ctan.add(path, item);
      tds.add(
        `${matchesAny(posix.basename(path), config.files.sources) ? "source" : "doc"}/${moduleFolder(config)}/${path}`,
        item,
      );
    }
    for (const item of generated) {
      if (!hasBatchFile || item.flat.endsWith(".ins")) ctan.add(item.flat, item);
      if (item.flat.endsWith(".ins")) tds.add(`source/${moduleFolder(config)}/${item.flat}`, item);
    }
  }

  /** The nearest licence files, from the package's folder up to the project's root. */
  private licences(config: ProjectConfig): Item[] {
    const folders = [config.directories.text];
    for (
      let folder = config.directory;
      isWithin(this.host.root, folder) && folder !== dirname(folder);
      folder = dirname(folder)
    )
      folders.push(folder);
    const namesIn = (folder: string): string[] =>
      this.host.list(folder).filter((name) => isLicence(name) && !name.endsWith("~"));
    const nearest = folders.find((folder) => namesIn(folder).length > 0);
    return nearest ? this.view(config, nearest).select(namesIn(nearest)) : [];
  }

  /** l3build's folder for unpacking: the sources, flattened, and what is generated from them. */
  private unpacked({ config, generated }: Products): View {
    const sources = this.view(config, config.directories.source).select(config.files.sources);
    return this.view(config, undefined, [...sources, ...generated]);
  }

  /** A folder as it would be with `added` copied into it. */
  private view(config: ProjectConfig, directory: string | undefined, added: Item[] = []): View {
    const copied = new WorkFolder<Item>().add(added);
    const folders = new WorkFolders(config, this.host, this.out);
    return {
      select: (globs, except = []) => {
        const find = (list: readonly string[]): (Entry | Item)[] => [
          ...(directory ? folders.from(directory, list) : []),
          ...copied.select(list),
        ];
        const found = new Map(find(globs).map((entry) => [entry.path, entry]));
        for (const { path } of find(except)) found.delete(path);
        return [...found.values()].flatMap((entry) => {
          const bytes = "bytes" in entry ? entry.bytes : this.host.read(entry.origin)?.bytes;
          return bytes ? [{ ...entry, bytes }] : [];
        });
      },
    };
  }

  private install({ ctan }: ProjectConfig, usual: string, items: Item[]): void {
    for (const item of items) {
      const [top = ""] = item.flat.split("/");
      const location = ctan.tdsLocations.find((path) => matchesAny(top, [posix.basename(path)]));
      this.layout.tds.add(
        `${location ? posix.dirname(location) : usual}/${ctan.flattenTds ? item.flat : item.path}`,
        item,
      );
    }
  }

  private ship(config: ProjectConfig, directory: string, items: Item[]): void {
    const folder = portableName(config.directory, directory);
    const keepsFolders = !config.ctan.flatten && folder !== "" && !folder.startsWith("..");
    for (const item of items) this.layout.ctan.add(keepsFolders ? `${folder}/${item.path}` : item.flat, item);
  }
}

function moduleFolder({ ctan, bundle, name }: ProjectConfig): string {
  return [ctan.tdsRoot, bundle, name].filter(Boolean).join("/");
}
