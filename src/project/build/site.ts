/** A folder that holds only what may be published: the HTML, the PDFs and a sitemap. */
import { dirname, posix } from "node:path";
import { InputError, startOf, UsageError } from "../../host/diagnostics.js";
import { OutputFolder, removeFile, type Output } from "../../host/output.js";
import { isWithin } from "../../host/paths.js";
import { addressOf, escape } from "../../writers/html/escape.js";
import { packagesOf, type ProjectConfig } from "../config/index.js";
import type { Settings } from "../settings.js";
import { hashOf } from "./hash.js";
import type { Delivery } from "./index.js";
import { removeEmptyFolder } from "./publisher.js";

/** Lists the site's own files with their hashes, so that the next build can tell them from the author's. */
const LIST = "dtxkit-site.txt";

export class Site {
  private readonly folder: OutputFolder;
  private readonly files = new Map<string, Uint8Array>();
  /** The first page of each manual, and the front pages. */
  private readonly entries: { name: string; isFront: boolean }[] = [];
  private config: ProjectConfig | undefined;

  constructor(
    path: string,
    private readonly project: string,
    private readonly settings: Settings,
  ) {
    this.folder = new OutputFolder(path);
    if (isWithin(this.folder.path, project)) throw new UsageError("--site names a folder that holds the sources");
    if (isWithin(this.folder.path, new OutputFolder(settings.out).path))
      throw new UsageError("--site names a folder that holds the output folder, whose cache is not for publishing");
  }

  /** Editions exist to keep some text from some readers, so which of them is public has to be said. */
  configure(config: ProjectConfig): void {
    this.config = config;
    const editions = new Set(packagesOf(config).flatMap((member) => member.editions.map(({ name }) => name)));
    if (editions.size > 1 && this.settings.read.edition === undefined)
      throw new UsageError(`a site shows one edition: add --edition with one of ${[...editions].join(", ")}`);
  }

  add({ source, folder, format, files }: Delivery): void {
    if (format !== "html" && format !== "pdf") return;
    for (const { name, bytes } of format === "pdf" ? files.slice(0, 1) : files) {
      const path = posix.join(folder, name);
      if (!this.files.has(path)) this.files.set(path, bytes);
    }
    if (format === "html" && files[0])
      this.entries.push({ name: posix.join(folder, files[0].name), isFront: source === this.config?.directory });
  }

  /** Returns the names of the site's files. */
  write(): string[] {
    const outputs = this.outputs();
    const earlier = this.earlierFiles();
    const isOurs = (name: string, bytes: Uint8Array): boolean => earlier.get(name) === hashOf(bytes);
    for (const { name } of this.folder.changed(outputs)) {
      const there = this.folder.read(name);
      if (there && !isOurs(name, there)) {
        throw new InputError(
          "edited-output",
          `the site would replace ${name}, which is not as dtxkit wrote it`,
          startOf(this.folder.locate({ name })),
          {
            hint: "move the file away, or name another folder. The site was not changed.",
          },
        );
      }
    }
    const names = new Set(outputs.map(({ name }) => name));
    // Old pages go first: should the run be cut short, the old list still knows those that are left.
    for (const name of earlier.keys()) {
      const there = names.has(name) ? undefined : this.folder.read(name);
      if (there && isOurs(name, there)) this.remove(name);
    }
    const list = outputs.map(({ name, bytes }) => `${hashOf(bytes)} ${name}\n`).join("");
    this.folder.write([...outputs, { name: LIST, bytes: Buffer.from(list) }]);
    return [...names];
  }

  private outputs(): Output[] {
    const outputs = [...this.files].map(([name, bytes]) => ({ name, bytes, origin: this.project }));
    const add = (name: string, text: string): void =>
      void outputs.push({ name, bytes: Buffer.from(text), origin: this.project });
    const url = this.config?.write.siteUrl;
    if (url) add("sitemap.xml", sitemap(outputs.map(({ name }) => url + addressOf(name))));
    if (!this.files.has("index.html")) {
      const fronts = this.entries.filter(({ isFront }) => isFront);
      const pages = (fronts.length > 0 ? fronts : this.entries).map(({ name }) => name);
      add("index.html", entrance(this.config?.name ?? "", pages.length > 0 ? pages : [...this.files.keys()]));
    }
    return outputs;
  }

  private earlierFiles(): Map<string, string> {
    const lines = this.folder.read(LIST)?.toString() ?? "";
    return new Map(Array.from(lines.matchAll(/^(\S+) (.+?)\r?$/gm), ([, hash = "", name = ""]) => [name, hash]));
  }

  private remove(name: string): void {
    const path = this.folder.locate({ name });
    removeFile(path);
    for (let folder = dirname(path); folder !== this.folder.path && removeEmptyFolder(folder);)
      folder = dirname(folder);
  }
}

function sitemap(addresses: string[]): string {
  const pages = addresses.filter((address) => /\.(html|pdf)$/.test(address)).sort();
  return `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${pages.map((address) => `<url><loc>${escape(address)}</loc></url>\n`).join("")}</urlset>
`;
}

/** For a site with no front page at its top. It leads straight on if there is one place to go. */
function entrance(title: string, names: string[]): string {
  const links = names.map((name) => `<li><a href="${escape(addressOf(name))}">${escape(name)}</a></li>\n`);
  const onward =
    names.length === 1 ? `<meta http-equiv="refresh" content="0; url=${escape(addressOf(names[0]!))}">\n` : "";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="description" content="The documentation of ${escape(title)}">
${onward}<title>${escape(title)}</title>
<link rel="icon" href="data:,">
<main><h1>${escape(title)}</h1>
<ul>
${links.join("")}</ul></main>
</html>
`;
}
