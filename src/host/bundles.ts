import { readFileSync, statSync } from "node:fs";
import { sep } from "node:path";
import { Script } from "node:vm";
import type { Cache } from "./cache.js";

/** Where a Node that did not build dtxkit keeps its own bytecode. Each bundle has its own copy of this module. */
const shared = globalThis as { dtxkitBytecode?: Pick<Cache, "read"> & Partial<Cache> };

export function keepBytecodeIn(cache: (typeof shared)["dtxkitBytecode"]): void {
  shared.dtxkitBytecode = cache;
}

/** Bytecode holds only for the version of V8 that made it. */
export function bytecodeFile(bundle: string): string {
  return `${bundle}.${process.versions.v8.split("-")[0]}.cache`;
}

/**
 * Loads dtxkit's bundles, with the bytecode that V8 made of them when dtxkit was built, or else in an earlier run. A bundle
 * is one function, in ASCII, that takes what a CommonJS module does.
 */
export class Bundles {
  readonly scripts = new Map<string, Script>();
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly folder: string;
  private readonly require: (id: string) => unknown;

  constructor(folder: string, require: (id: string) => unknown) {
    this.folder = folder;
    this.require = (id) => (id.startsWith("bundle:") ? this.load(id.slice("bundle:".length)) : require(id));
  }

  load(name: string): unknown {
    const loaded = this.modules.get(name);
    if (loaded) return loaded.exports;
    const filename = `${this.folder}${sep}${name}.js`;
    const script = compile(filename, readIfThere(`${this.folder}${sep}${bytecodeFile(name)}`));
    const module = { exports: {} };
    this.scripts.set(name, script);
    this.modules.set(name, module);
    script.runInThisContext()(module, module.exports, this.require, this.folder, filename);
    return module.exports;
  }
}

function compile(filename: string, shipped: Uint8Array | undefined): Script {
  const source = readFileSync(filename, "utf8");
  // Node 20 is tuned as it runs, after which its bytecode would be refused.
  const cache = shipped || process.versions.node.startsWith("20.") ? undefined : shared.dtxkitBytecode;
  if (!cache) return new Script(source, { filename, cachedData: shipped });
  const key = `bytecode ${process.versions.v8} ${filename} ${statSync(filename).ctimeMs}`;
  const cachedData = cache.read(key);
  const script = new Script(source, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected)
    process.once("exit", (status) => status === 0 && cache.write?.(key, script.createCachedData()));
  return script;
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
