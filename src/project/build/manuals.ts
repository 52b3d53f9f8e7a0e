import { posix } from "node:path";
import type { Meta, Root } from "../../document/tree.js";
import { Diagnostics, type Diagnostic } from "../../host/diagnostics.js";
import { Host } from "../../host/host.js";
import { formatOfName } from "../../readers/guess.js";
import { hasMarkdownProse } from "../../readers/markdown-dtx/detect.js";
import type { ReadOptions } from "../../readers/reader.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { OutputFile, WriteOptions } from "../../writers/writer.js";
import { linkPages, readBook } from "../book.js";
import type { Edition, Engine, ProjectConfig } from "../config/index.js";
import { folderUrlOf, readOptionsOf, writeOptionsOf } from "../options.js";
import { readDocument, writeDocument } from "../render.js";
import { readNamed } from "../settings.js";
import type { ManualSource } from "./discover.js";
import { hashOf } from "./hash.js";
import type { Runner } from "./jobs.js";
import type { Access } from "./packages.js";
import { spoils, type Reports } from "./verdict.js";

export interface Manual extends ManualSource {
  edition?: string;
  /** Where its files go, below the output folder. */
  folder: string;
  /** What makes its PDF. With "auto", TeX does if dtxkit's own would be incomplete. */
  engine: Engine;
  /** What its reader said. */
  reading: Diagnostic[];
  reports: Reports;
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
  /** Whether only what goes into an archive is wanted. */
  forRelease: boolean;
  /** Whether some of the package files are missing, because a batch file failed. */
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
  const common = { ...entry, edition: edition?.name, folder, engine, outputs: {}, reports: {} };

  async function read(host: Host): Promise<{ tree: Root; parts: string[] }> {
    const document =
      kind === "book"
        ? await readBook(source, Object.keys(links ?? {}), host, options)
        : { tree: await readDocument(readNamed(source, host), host, options), parts: [] };
    if (links) linkPages(document.tree, links);
    return document;
  }

  const onlyForTex = engine !== "builtin" && engine !== "auto" && formats.join() === "pdf";
  const said = new Diagnostics();
  const result = onlyForTex
    ? undefined
    : await runner.run(
        {
          id: jobId("read", source, folder),
          source,
          activity: "reading",
          folder,
          access,
          options: [options, links, config.epoch],
          async make(host) {
            const { tree, parts } = await read(host);
            return { files: [], facts: { meta: tree.meta ?? {}, parts }, value: tree };
          },
        },
        said,
      );
  const isShipped = (format: OutputFormat): boolean =>
    format !== "man" || kind === "man" || Boolean(result?.facts.meta.man);
  const wanted = setting.forRelease ? formats.filter(isShipped) : formats;
  const reading = said.all;
  // What the reader says of a manual that only TeX will set concerns nobody.
  if (engine === "builtin" || wanted.join() !== "pdf") for (const each of reading) runner.diagnostics.add(each);
  if (result)
    return {
      ...common,
      ...result.facts,
      formats: wanted,
      reading,
      tree: result.value,
      fingerprint: result.fingerprint,
    };
  if (engine === "builtin") return undefined;
  // TeX may well manage what dtxkit's reader could not.
  let attempted: ReturnType<typeof read> | undefined;
  const tree = async (): Promise<Root> => (await (attempted ??= read(new Host(access)))).tree;
  return {
    ...common,
    formats: formats.filter((format) => format === "pdf"),
    reading,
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
  { stem, formats, folder }: Manual,
  format: OutputFormat,
  config: ProjectConfig,
  { manPages, frontPage }: Neighbours,
): WriteOptions {
  return {
    ...writeOptionsOf(config),
    manPages: format === "html" || format === "pdf" ? manPages : undefined,
    frontPage: format === "html" ? frontPage : undefined,
    ...(format === "html" && { hasPdf: formats.includes("pdf"), folderUrl: folderUrlOf(config, folder) }),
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
  const engine = format === "pdf" ? manual.engine : "builtin";
  let made: Written = { diagnostics: manual.reading };
  if (engine === "builtin" || (engine === "auto" && !manual.reading.some(spoils))) {
    const write = async (host: Host) => writeDocument(await manual.tree(), format, host, options);
    const own = await runWriter(format, manual, shelf, [manual.fingerprint, options], write);
    made = { ...own, diagnostics: [...manual.reading, ...own.diagnostics] };
  }
  if (engine !== "builtin" && (engine !== "auto" || made.diagnostics.some(spoils))) {
    const byTex = await typesetWithTex(manual, engine, shelf);
    // If TeX fails too, the user needs to know why it was called.
    made = byTex.files || engine !== "auto" ? byTex : { diagnostics: [...made.diagnostics, ...byTex.diagnostics] };
  }
  for (const diagnostic of made.diagnostics) shelf.runner.diagnostics.add(diagnostic);
  const name = posix.join(manual.folder, made.files?.[0]?.name ?? `${manual.stem}.${format}`);
  if (made.files?.length !== 0) manual.reports[format] = { name, diagnostics: made.diagnostics };
  if (made.files) manual.outputs[format] = made.files;
}

/** A job's files, unless it failed, and what it has not yet told the user. */
interface Written {
  files?: OutputFile[];
  diagnostics: Diagnostic[];
}

function typesetWithTex(manual: Manual, engine: Exclude<Engine, "builtin">, shelf: Setting): Promise<Written> {
  const { config, access, read, edition } = shelf;
  const job = { ...readOptionsOf(config, read, edition), engine, stem: manual.stem, typesetting: config.typesetting };
  const hashes = [...access.overlaid.values()].map((bytes) => hashOf(bytes));
  return runWriter("tex", manual, shelf, [job, config.epoch, hashes], async (host) => {
    const { typesetWithEngine } = await import("../engine/index.js");
    return typesetWithEngine(readNamed(manual.source, host), host, { ...job, generated: access.overlaid });
  });
}

async function runWriter(
  step: OutputFormat | "tex",
  { source, folder }: Manual,
  { runner, access }: Setting,
  options: unknown,
  write: (host: Host) => Promise<OutputFile[]>,
): Promise<Written> {
  const said = new Diagnostics();
  const activity = step === "tex" ? "running TeX on" : `making ${step} from`;
  const make = async (host: Host) => ({ files: await write(host), facts: null, value: null });
  const result = await runner.run(
    { id: jobId(step, source, folder), source, activity, folder, access, options, make },
    said,
  );
  return { files: result?.files, diagnostics: said.all };
}
