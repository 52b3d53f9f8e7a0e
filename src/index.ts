import { isAbsolute, resolve } from "node:path";
import { resolveDocument } from "./document/resolve.js";
import type { Root } from "./document/tree.js";
import { walk } from "./document/walk.js";
import type { Diagnostic } from "./host/diagnostics.js";
import { Host, type HostOptions } from "./host/host.js";
import type { Limits } from "./host/limits.js";
import { MemoryFileSystem, memoryRoot } from "./host/memory.js";
import { portableName } from "./host/paths.js";
import { withGeneratedNeighbours } from "./project/generated-neighbours.js";
import { readDocument, writeDocument } from "./project/render.js";
import { attempt, readNamed } from "./project/settings.js";
import { unpackSource } from "./project/unpack.js";
import { readers, type InputFormat } from "./readers/formats.js";
import { stemOf } from "./readers/guess.js";
import { writers, type OutputFormat } from "./writers/formats.js";
import type { OutputFile } from "./writers/writer.js";

export type { Diagnostic, InputFormat, Limits, OutputFile, OutputFormat, Root };
export type * as Tree from "./document/tree.js";

/** All that a call can read, by relative name. Text is taken as UTF-8. */
export type Files = Record<string, string | Uint8Array>;

export interface Options {
  limits?: Partial<Limits>;
  /** The time that documents and PDFs get. The present when absent. */
  now?: Date;
}

export interface ReadOptions extends Options {
  /** Guessed from the name and the text when absent. */
  from?: InputFormat;
  /** Macros that are set before the document starts. */
  defines?: Record<string, string>;
  /** What documents see as environment variables. */
  environment?: Record<string, string>;
  edition?: string;
  /** TeX trees on the disk, to read packages and fonts from. There is none unless it is named here. */
  texmf?: string[];
  /** A folder on the disk that keeps the state of a tree's LaTeX kernel from one process to the next. */
  cacheFolder?: string;
  /** Lets raw HTML in a source through to HTML output. */
  rawHtml?: boolean;
  /** Whose design a PDF has. When absent, the author's if the document asks for one. */
  design?: "author" | "dtxkit";
}

export interface RenderOptions extends ReadOptions {
  to: OutputFormat;
  paper?: "a4" | "letter";
  /** One HTML page for each top-level section. */
  splitHtml?: boolean;
  /** Changes the tree before it is written. Numbers, references and the index are brought up to date afterwards. */
  transform?(tree: Root): void | Promise<void>;
}

export interface UnpackedFile extends OutputFile {
  /** Where each line came from: index 0 is line 1. */
  lineMap(): { file: string; line: number }[];
}

/** A fault in the input. `diagnostics` has the errors and all that was reported before them. */
export class DtxkitError extends Error {
  override readonly name: string = "DtxkitError";
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map(({ place, message }) => `${place.file}:${place.line}:${place.column}: ${message}`).join("\n"));
    this.diagnostics = diagnostics;
  }
}

/** Runs the batch file or self-extracting source `name`. */
export function unpack(
  name: string,
  files: Files,
  options: Options = {},
): Promise<{ files: UnpackedFile[]; messages: string[]; diagnostics: Diagnostic[] }> {
  return inMemory(accessTo(files, options), async (host) => {
    const unpacked = await unpackSource(readNamed(pathOf(name), host), host);
    const generated = unpacked.files.map((file) => ({
      name: file.name,
      bytes: file.bytes,
      lineMap: () => file.lineMap().map((origin) => ({ file: nameOf(origin.file), line: origin.line })),
    }));
    return { files: generated, messages: unpacked.messages };
  });
}

/** Reads the document `name` into a tree, with its numbers, references and index filled in. */
export function read(
  name: string,
  files: Files,
  options: ReadOptions = {},
): Promise<{ tree: Root; diagnostics: Diagnostic[] }> {
  return withDocument(name, files, options, async (tree) => {
    walk(tree, (node) => {
      if (node.position?.file) node.position.file = nameOf(node.position.file);
      if ((node.type === "root" || node.type === "image") && node.file) node.file = nameOf(node.file);
    });
    return { tree };
  });
}

/** Typesets the document `name`. The first of the resulting files is the main one. */
export function render(
  name: string,
  files: Files,
  options: RenderOptions,
): Promise<{ files: OutputFile[]; diagnostics: Diagnostic[] }> {
  const { to, paper, splitHtml, transform } = options;
  return withDocument(name, files, options, async (tree, host) => {
    if (!Object.hasOwn(writers, to)) throw new TypeError(`to must be one of ${Object.keys(writers).join(", ")}`);
    if (transform) {
      await transform(tree);
      resolveDocument(tree, host);
    }
    return {
      files: await writeDocument(tree, to, host, {
        stem: stemOf(name),
        templates: pathOf("templates"),
        paper,
        splitHtml,
      }),
    };
  });
}

async function withDocument<T>(
  name: string,
  files: Files,
  options: ReadOptions,
  use: (tree: Root, host: Host) => Promise<T>,
): Promise<T & { diagnostics: Diagnostic[] }> {
  const { from, defines, environment, edition, rawHtml, design } = options;
  if (from && !Object.hasOwn(readers, from))
    throw new TypeError(`from must be one of ${Object.keys(readers).join(", ")}`);
  const access = accessTo(files, options);
  return inMemory({ ...access, fileSystem: withGeneratedNeighbours(pathOf(name), access) }, async (host) =>
    use(
      await readDocument(readNamed(pathOf(name), host), host, { defines, environment, edition, rawHtml, design }, from),
      host,
    ),
  );
}

async function inMemory<T>(
  access: HostOptions,
  work: (host: Host) => Promise<T>,
): Promise<T & { diagnostics: Diagnostic[] }> {
  const host = new Host(access);
  const result = await attempt(host, () => work(host));
  const diagnostics = host.diagnostics.all.map((each) => ({
    ...each,
    place: { ...each.place, file: nameOf(each.place.file) },
  }));
  if (!result || host.diagnostics.failed()) throw new DtxkitError(diagnostics);
  return { ...result, diagnostics };
}

function accessTo(files: Files, { limits, now, texmf, cacheFolder }: ReadOptions): HostOptions {
  const trees = { texmf: texmf?.map((tree) => resolve(tree)), cacheFolder: cacheFolder && resolve(cacheFolder) };
  return { fileSystem: new MemoryFileSystem(files), root: memoryRoot, limits, now, ...trees };
}

function pathOf(name: string): string {
  return resolve(memoryRoot, name);
}

function nameOf(path: string): string {
  return isAbsolute(path) ? portableName(memoryRoot, path) : path;
}
