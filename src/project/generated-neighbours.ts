import { basename, dirname, extname, join } from "node:path";
import { isBatchFile, runBatchFile } from "../docstrip/index.js";
import { FatalError, InputError } from "../host/diagnostics.js";
import { asBuffer } from "../host/encoding.js";
import type { FileSystem } from "../host/file-system.js";
import { Host, type HostOptions, type Source } from "../host/host.js";
import { stemOf } from "../readers/guess.js";

/**
 * The file system as a driver expects it after unpacking: a file that is missing beside `manual` is generated, if a batch
 * file there names it. Nothing is unpacked for a manual that asks for nothing.
 */
export function withGeneratedNeighbours(manual: string, options: HostOptions): FileSystem {
  const { fileSystem } = options;
  const directory = dirname(manual);
  const generated = new Map<string, Uint8Array>();
  const tried = new Set<string>();
  let waiting: Source[] | undefined;

  function generate(path: string): Uint8Array | undefined {
    if (generated.has(path) || dirname(path) !== directory || !extname(path)) return generated.get(path);
    waiting ??= batchFilesBeside(manual, new Host(options));
    // A class's source may hold a sample of its settings, which is not for the manuals beside it.
    const namesake = extname(path) !== ".cfg" && new Host(options).read(join(directory, `${stemOf(path)}.dtx`));
    const batches = namesake && isBatchFile(namesake) ? [...waiting, namesake] : waiting;
    for (const batch of batches.filter((candidate) => mentions(candidate, basename(path)))) {
      if (tried.has(batch.path)) continue;
      tried.add(batch.path);
      for (const { name, bytes } of resultsOf(batch, options)) {
        const beside = join(directory, basename(name));
        if (!generated.has(beside) && !fileSystem.stat(beside)) generated.set(beside, bytes);
      }
      if (generated.has(path)) break;
    }
    return generated.get(path);
  }

  return {
    stat(path) {
      const stats = fileSystem.stat(path);
      const bytes = stats ? undefined : generate(path);
      return bytes ? { kind: "file", size: bytes.length } : stats;
    },
    read: (path) => generated.get(path) ?? fileSystem.read(path),
    isStored: (path) => fileSystem.stat(path) !== undefined,
    list: (folder) => fileSystem.list(folder),
    realPath: (path) => (generated.has(path) ? path : fileSystem.realPath(path)),
  };
}

/** The manual's own batch file comes first. */
function batchFilesBeside(manual: string, host: Host): Source[] {
  const directory = dirname(manual);
  const installers = host
    .list(directory)
    .filter((name) => /\.ins$/i.test(name))
    .map((name) => join(directory, name));
  const own = installers.filter((path) => stemOf(path) === stemOf(manual));
  const source = join(directory, `${stemOf(manual)}.dtx`);
  return [...new Set([...own, manual, source, ...installers])]
    .flatMap((path) => host.read(path) ?? [])
    .filter(isBatchFile);
}

function mentions(batch: Source, name: string): boolean {
  const text = asBuffer(batch.bytes);
  const stem = stemOf(batch.path);
  if (name.startsWith(stem) && text.includes(`\\jobname${name.slice(stem.length)}`)) return true;
  // A batch file may build names with macros of its own.
  return text.includes(`{${name}}`) || (/\.(sty|cls)$/.test(name) && text.includes(`{${stemOf(name)}}`));
}

function resultsOf(batch: Source, options: HostOptions): { name: string; bytes: Uint8Array }[] {
  try {
    return runBatchFile(batch, new Host(options)).files;
  } catch (error) {
    // The reader goes on to report the file as missing, and `unpack` says why.
    if (error instanceof InputError && !(error instanceof FatalError)) return [];
    throw error;
  }
}
