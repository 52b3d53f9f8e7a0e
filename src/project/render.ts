import { resolveDocument } from "../document/resolve.js";
import type { Root } from "../document/tree.js";
import type { Host, Source } from "../host/host.js";
import { readers, type InputFormat } from "../readers/formats.js";
import { guessFormat } from "../readers/guess.js";
import type { ReadOptions } from "../readers/reader.js";
import { writers, type OutputFormat } from "../writers/formats.js";
import type { OutputFile, WriteOptions } from "../writers/writer.js";
import { checkOutputSize, refuseEmpty } from "./guards.js";

/** A source's tree as its reader leaves it. */
export async function parseSource(source: Source, host: Host, options: ReadOptions, from?: InputFormat): Promise<Root> {
  refuseEmpty(source);
  const read = await readers[from ?? guessFormat(source)]();
  const tree = read(source, host, options);
  tree.file ??= source.path;
  return tree;
}

/** A source's tree, ready for a writer. */
export async function readDocument(
  source: Source,
  host: Host,
  options: ReadOptions,
  from?: InputFormat,
): Promise<Root> {
  const tree = await parseSource(source, host, options, from);
  resolveDocument(tree, host);
  return tree;
}

export async function writeDocument(
  tree: Root,
  to: OutputFormat,
  host: Host,
  options: WriteOptions,
): Promise<OutputFile[]> {
  const write = await writers[to]();
  const files = await write(tree, host, options);
  checkOutputSize(files, tree.file ?? host.root, host);
  return files;
}
