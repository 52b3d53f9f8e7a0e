import type { Meta, Root } from "../../document/tree.js";
import { Host } from "../../host/host.js";
import { formatOfName } from "../../readers/guess.js";
import { hasMarkdownProse } from "../../readers/markdown-dtx/detect.js";
import type { ReadOptions } from "../../readers/reader.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { OutputFile, WriteOptions } from "../../writers/writer.js";
import { linkPages, readBook } from "../book.js";
import type { Edition, Engine, ProjectConfig } from "../config/index.js";
import { readOptionsOf, writeOptionsOf } from "../options.js";
import { readDocument, writeDocument } from "../render.js";
import { readNamed } from "../settings.js";
import type { ManualSource } from "./discover.js";
import { hashOf } from "./hash.js";
import type { Runner } from "./jobs.js";
import type { Access } from "./packages.js";

export interface Manual extends ManualSource {
  edition?: string;
  /** Where its files go, below the output folder. */
  folder: string;
  /** What makes its PDF. */
  engine: Engine;
  meta: Meta;
  /** The sources that a book binds. */
  parts: string[];
  tree(): Promise<Root>;
  /** Changes whenever the tree may have. */
  fingerprint: string;
  outputs: Partial<Record<OutputFormat, OutputFile[]>>;
}

/** The manuals of one package in one edition. They share a folder, and link to each other. */
export interface Shelf {
  config: ProjectConfig;
  access: Access;
  /** From the command line. */
  read: ReadOptions;
  edition?: Edition;
  folder: string;
  runner: Runner;
  engine: Engine;
  /** The package files, for the engine. */
  generated: OutputFile[];
  /** Whether some of those are missing, because a batch file failed. */
  incomplete: boolean;
  manuals: Manual[];
}

export type Setting = Omit<Shelf, "manuals">;

export interface PlannedShelf {
  sources: ManualSource[];
  setting: Setting;
}

/** What a manual may link to. */
export type Neighbours = Pick<WriteOptions, "manPages" | "frontPage">;

export function jobId(step: string, source: string, folder: string): string {
  return `${step} ${source} ${folder}`;
}

export async function readShelf({ sources, setting }: PlannedShelf): Promise<Shelf> {
  const pages = sources.filter(({ kind }) => kind === "page" || kind === "man");
  const stems = Object.fromEntries(pages.map(({ source, stem }) => [source, stem]));
  const manuals: (Manual | undefined)[] = [];
  let rest = sources;
  const book = sources.find(({ kind }) => kind === "book");
  if (book) {
    const manual = await readManual(book, { ...stems }, setting);
    // Without the book, nothing says which pages are its parts. A man page is one, and stands alone too.
    const parts = pages.filter(({ kind, source }) => kind === "page" && (manual?.parts.includes(source) ?? true));
    for (const { source } of [book, ...parts]) stems[source] = book.stem;
    rest = sources.filter((entry) => entry !== book && !parts.includes(entry));
    manuals.push(manual);
  }
  for (const entry of rest) manuals.push(await readManual(entry, pages.includes(entry) ? stems : undefined, setting));
  return { ...setting, manuals: manuals.filter((manual) => manual !== undefined) };
}

/** `links` has the stem for each source that this one may link to. */
export async function readManual(
  entry: ManualSource,
  links: Record<string, string> | undefined,
  setting: Setting,
): Promise<Manual | undefined> {
  const { config, access, edition, folder, runner } = setting;
  const { source, kind, formats } = entry;
  const options = readOptionsOf(config, setting.read, edition);
  const engine = kind !== "book" && isForEngine(source, setting) ? setting.engine : "builtin";
  const common = { ...entry, edition: edition?.name, folder, engine, outputs: {} };

  async function read(host: Host): Promise<{ tree: Root; parts: string[] }> {
    const document =
      kind === "book"
        ? await readBook(source, Object.keys(links ?? {}), host, options)
        : { tree: await readDocument(readNamed(source, host), host, options), parts: [] };
    if (links) linkPages(document.tree, links);
    return document;
  }

  const onlyForEngine = engine !== "builtin" && formats.join() === "pdf";
  const result = onlyForEngine
    ? undefined
    : await runner.run({
        id: jobId("read", source, folder),
        source,
        activity: "reading",
        folder,
        access,
        options: [options, links],
        async make(host) {
          const { tree, parts } = await read(host);
          return { files: [], facts: { meta: tree.meta ?? {}, parts }, value: tree };
        },
      });
  if (result) return { ...common, ...result.facts, tree: result.value, fingerprint: result.fingerprint };
  if (engine === "builtin") return undefined;
  // TeX may well manage what dtxkit's reader could not.
  const tree = async (): Promise<Root> => (await read(new Host(access))).tree;
  return {
    ...common,
    formats: formats.filter((format) => format === "pdf"),
    meta: {},
    parts: [],
    tree,
    fingerprint: "",
  };
}

function isForEngine(path: string, { engine, access }: Setting): boolean {
  const source = engine !== "builtin" && formatOfName(path) === "latex" && new Host(access).read(path);
  return Boolean(source && !hasMarkdownProse(source));
}

export function writeOptionsFor(
  { stem }: Manual,
  format: OutputFormat,
  config: ProjectConfig,
  { manPages, frontPage }: Neighbours,
): WriteOptions {
  return {
    ...writeOptionsOf(config),
    manPages: format === "html" || format === "pdf" ? manPages : undefined,
    frontPage: format === "html" ? frontPage : undefined,
    stem,
  };
}

/** Fills in one of the manual's outputs, unless writing it fails. */
export async function writeManual(
  manual: Manual,
  format: OutputFormat,
  options: WriteOptions,
  shelf: Setting,
): Promise<void> {
  const { source, folder, fingerprint, stem } = manual;
  const engine = format === "pdf" ? manual.engine : "builtin";
  const { generated } = shelf;
  const read = readOptionsOf(shelf.config, shelf.read, shelf.edition);
  const result = await shelf.runner.run({
    id: jobId(format, source, folder),
    source,
    activity: `making ${format} from`,
    folder,
    access: shelf.access,
    options:
      engine === "builtin" ? [fingerprint, options] : [engine, stem, read, generated.map(({ bytes }) => hashOf(bytes))],
    async make(host) {
      const files =
        engine === "builtin"
          ? await writeDocument(await manual.tree(), format, host, options)
          : (await import("../engine/index.js")).typesetWithEngine(readNamed(source, host), host, {
              ...read,
              engine,
              stem,
              generated,
            });
      return { files, facts: null, value: null };
    },
  });
  if (result) manual.outputs[format] = result.files;
}
