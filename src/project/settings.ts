import { dirname, join } from "node:path";
import { InputError, startOf, UsageError } from "../host/diagnostics.js";
import type { FileSystem } from "../host/file-system.js";
import type { Host, HostOptions, Source } from "../host/host.js";
import { isVisibleWithin } from "../host/paths.js";
import type { ReadOptions } from "../readers/reader.js";

/** What every job of one call shares. Paths are absolute. `new Host(settings)` starts a job. */
export interface Settings extends HostOptions {
  now: Date;
  /** The output folder. */
  out: string;
  read: ReadOptions;
}

/** The nearest folder with `.git`, else the topmost with a configuration, else `directory` itself. */
export function findRoot(directory: string, fileSystem: FileSystem): string {
  let root = directory;
  for (let folder = directory; isVisibleWithin(folder, directory); folder = dirname(folder)) {
    if (fileSystem.stat(join(folder, ".git"))) return folder;
    if (fileSystem.stat(join(folder, "build.lua")) || fileSystem.stat(join(folder, "dtxkit.toml"))) root = folder;
    if (folder === dirname(folder)) break;
  }
  return root;
}

/** Reads a file that the user named, and that must therefore exist. */
export function readNamed(path: string, host: Host): Source {
  const source = host.read(path);
  if (source) return source;
  const message = host.kindOf(path) === "directory" ? "this is a folder, not a file" : "there is no such file";
  throw new InputError("missing-file", message, startOf(path));
}

/**
 * Runs `work`, and turns the fault that ends it, if any, into one of the host's diagnostics.
 * With `source`, a fault of dtxkit's own is reported there too, so that other sources still get their turn.
 */
export async function attempt<T>(host: Host, work: () => T | Promise<T>, source?: string): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) host.diagnostics.add(error.diagnostic);
    else if (!source || error instanceof UsageError || process.env.DTXKIT_DEBUG) throw error;
    else {
      host.diagnostics.report("error", "internal", `dtxkit failed on this file: ${String(error)}`, startOf(source), {
        hint: "this is a fault in dtxkit. Set DTXKIT_DEBUG=1 to see where.",
      });
    }
    return undefined;
  }
}
