import { dirname, join } from "node:path";
import { resolveDocument } from "../document/resolve.js";
import type { Root } from "../document/tree.js";
import { Host } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import type { InputFormat } from "../readers/formats.js";
import { formatOfName, stemOf } from "../readers/guess.js";
import type { OutputFormat } from "../writers/formats.js";
import type { OutputFile, WriteOptions } from "../writers/writer.js";
import { bindDocuments, manPagesOf } from "./bind.js";
import { linkPages } from "./book.js";
import type { ProjectConfig } from "./config/index.js";
import { editionsOf, readOptionsOf, writeOptionsOf } from "./options.js";
import { readDocument, writeDocument } from "./render.js";
import { attempt, readNamed, type Settings } from "./settings.js";

/** A file that the user named, on its way to being rendered. It has no tree if it could not be read. */
export interface NamedDocument {
  path: string;
  settings: Settings;
  host: Host;
  write: WriteOptions;
  tree?: Root;
}

/** Reads a file on its own, with the options in the nearest dtxkit.toml. */
export async function openDocument(path: string, given: Settings, from?: InputFormat): Promise<NamedDocument> {
  const config = await nearestConfig(dirname(path), given);
  const settings = config ? configured(given, config) : { ...given };
  if ((from ?? formatOfName(path)) === "latex") {
    settings.fileSystem = (await import("./generated-neighbours.js")).withGeneratedNeighbours(path, { ...settings });
  }
  const host = new Host(settings);
  const templates = join(host.kindOf(join(dirname(path), "templates")) ? dirname(path) : settings.root, "templates");
  const write = { ...(config ? writeOptionsOf(config) : { templates }), stem: stemOf(path) };
  const tree = await attempt(host, () => readDocument(readNamed(path, host), host, settings.read, from), path);
  return { path, settings, host, write, tree: host.diagnostics.failed() ? undefined : tree };
}

/** One document in place of several. It reports, and reads images, through the first one's host. */
export function bindAll([first, ...rest]: NamedDocument[], stem: string, title = stem): NamedDocument[] {
  if (!first) return [];
  const documents = [first, ...rest];
  const host = new Host({
    ...first.settings,
    texPaths: documents.flatMap(({ settings }) => [settings.root, ...(settings.texPaths ?? [])]),
  });
  for (const diagnostic of documents.flatMap((document) => document.host.diagnostics.all))
    host.diagnostics.add(diagnostic);
  const parts = documents.flatMap(({ tree }) => tree ?? []);
  if (parts.length < documents.length) return documents.map((document) => ({ ...document, tree: undefined }));
  const tree = bindDocuments(
    { type: "root", file: dirname(first.path), meta: { name: stem, title }, children: [] },
    parts,
  );
  resolveDocument(tree, host);
  return [{ ...first, path: stem, host, write: { ...first.write, stem }, tree }];
}

/** Lets documents that are rendered together link to each other. */
export function crossLink(documents: NamedDocument[]): void {
  const manPages = manPagesOf(documents.map(({ tree, write }) => ({ meta: tree?.meta, stem: write.stem })));
  const stems = Object.fromEntries(documents.map(({ path, write }) => [path, write.stem]));
  for (const { tree, write } of documents) {
    write.manPages = manPages;
    if (tree && documents.length > 1) linkPages(tree, stems);
  }
}

/** The document's files in each of `formats`, or nothing if one of them fails. */
export async function renderDocument(
  { tree, host, write, path }: NamedDocument,
  formats: OutputFormat[],
): Promise<OutputFile[] | undefined> {
  if (!tree) return undefined;
  const files: OutputFile[] = [];
  for (const format of formats)
    files.push(
      ...((await attempt(
        host,
        () => writeDocument(tree, format, host, { ...write, hasPdf: formats.includes("pdf") }),
        path,
      )) ?? []),
    );
  return host.diagnostics.failed() ? undefined : files;
}

async function nearestConfig(start: string, settings: Settings): Promise<ProjectConfig | undefined> {
  const host = new Host(settings);
  for (let folder = start; isWithin(settings.root, folder); folder = dirname(folder)) {
    if (host.kindOf(join(folder, "dtxkit.toml"))) {
      const { loadConfig } = await import("./config/index.js");
      return loadConfig(folder, host, { environment: settings.read.environment, limits: settings.limits });
    }
    if (folder === settings.root) break;
  }
  return undefined;
}

function configured(settings: Settings, config: ProjectConfig): Settings {
  const { read, limits, texPaths = [] } = settings;
  const [edition] = read.edition === undefined ? [] : editionsOf(config, read.edition);
  return {
    ...settings,
    read: readOptionsOf(config, read, edition),
    limits: { ...config.limits, ...limits },
    texPaths: [...texPaths, ...config.texPaths],
  };
}
