import type { Meta, Root } from "../../document/tree.js";
import { Host, type HostOptions } from "../../host/host.js";
import { formatOfName } from "../../readers/guess.js";
import { hasMarkdownProse } from "../../readers/markdown-dtx/detect.js";
import type { ReadOptions } from "../../readers/reader.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { OutputFile, WriteOptions } from "../../writers/writer.js";
import { linkPages, readBook } from "../book.js";
import type { Edition, Engine, ProjectConfig } from "../config/index.js";
import { readOptionsOf } from "../options.js";
import { readDocument, writeDocument } from "../render.js";
import { readNamed } from "../settings.js";
import type { ManualSource } from "./discover.js";
import { hashOf } from "./hash.js";
import type { Runner } from "./jobs.js";

export interface Manual extends ManualSource {
  edition?: string;
  /** Where its files go, below the output folder. */
  folder: string;
  /** What makes its PDF. */
  engine: Engine;
  meta: Meta;
  tree(): Promise<Root>;
  /** Changes whenever the tree may have. */
  fingerprint: string;
  outputs: Partial<Record<OutputFormat, OutputFile[]>>;
}

/** The manuals of one package in one edition. They share a folder, and link to each other. */
export interface Shelf {
  config: ProjectConfig;
  access: HostOptions;
  /** From the command line. */
  read: ReadOptions;
  edition?: Edition;
  folder: string;
  runner: Runner;
  engine: Engine;
  /** The package files, for the engine. */
  generated: OutputFile[];
  manuals: Manual[];
}

export async function readShelf(sources: ManualSource[], shelf: Omit<Shelf, "manuals">): Promise<Shelf> {
  const { config, access, edition, folder, runner } = shelf;
  const read = readOptionsOf(config, shelf.read, edition);
  const pages = sources.filter(({ kind }) => kind === "page" || kind === "man");
  const stems = Object.fromEntries(pages.map(({ source, stem }) => [source, stem]));
  const bound = new Set<string>();
  const manuals: Manual[] = [];
  for (const entry of sources.toSorted((a, b) => Number(b.kind === "book") - Number(a.kind === "book"))) {
    const { source, kind } = entry;
    if (kind === "page" && bound.has(source)) continue;
    const links = kind === "manual" || kind === "demo" ? undefined : { ...stems };
    const engine = isForEngine(source, shelf) ? shelf.engine : "builtin";
    const unread: Manual = {
      ...entry,
      formats: entry.formats.filter((format) => format === "pdf"),
      edition: edition?.name,
      folder,
      engine,
      meta: {},
      tree: () => readDocument(readNamed(source, new Host(access)), new Host(access), read),
      fingerprint: "",
      outputs: {},
    };
    const onlyTypeset = engine !== "builtin" && entry.formats.join() === "pdf";
    const result = onlyTypeset ? undefined : await runner.run({
      id: `read ${source} ${folder}`,
      source,
      activity: "reading",
      folder,
      access,
      options: [read, links],
      async make(host) {
        const { tree, parts } = kind === "book"
          ? await readBook(source, pages.map((page) => page.source), host, read)
          : { tree: await readDocument(readNamed(source, host), host, read), parts: [] };
        if (links) linkPages(tree, links);
        return { files: [], facts: { meta: tree.meta ?? {}, parts }, value: tree };
      },
    });
    // Without the book, nothing says which pages are its parts.
    const parts = result?.facts.parts ?? (kind === "book" ? pages.map((page) => page.source) : []);
    for (const part of pages.filter((page) => page.kind === "page" && parts.includes(page.source))) {
      bound.add(part.source);
      stems[part.source] = entry.stem;
    }
    if (result) manuals.push({ ...unread, formats: entry.formats, meta: result.facts.meta, tree: result.value, fingerprint: result.fingerprint });
    // TeX may well manage what dtxkit's reader could not.
    else if (engine !== "builtin") manuals.push(unread);
  }
  return { ...shelf, manuals };
}

function isForEngine(path: string, { engine, access }: Pick<Shelf, "engine" | "access">): boolean {
  const source = engine !== "builtin" && formatOfName(path) === "latex" && new Host(access).read(path);
  return Boolean(source && !hasMarkdownProse(source));
}

/** Fills in one of the manual's outputs, unless writing it fails. */
export async function writeManual(manual: Manual, format: OutputFormat, options: WriteOptions, shelf: Shelf): Promise<void> {
  const { source, folder, fingerprint, stem } = manual;
  const engine = format === "pdf" ? manual.engine : "builtin";
  const { generated } = shelf;
  const read = readOptionsOf(shelf.config, shelf.read, shelf.edition);
  const result = await shelf.runner.run({
    id: `${format} ${source} ${folder}`,
    source,
    activity: `making ${format} from`,
    folder,
    access: shelf.access,
    options: engine === "builtin" ? [fingerprint, options] : [engine, stem, read, generated.map(({ bytes }) => hashOf(bytes))],
    async make(host) {
      const files = engine === "builtin"
        ? await writeDocument(await manual.tree(), format, host, options)
        : (await import("../engine/index.js")).typesetWithEngine(readNamed(source, host), host, { ...read, engine, stem, generated });
      return { files, facts: null, value: null };
    },
  });
  if (result) manual.outputs[format] = result.files;
}
