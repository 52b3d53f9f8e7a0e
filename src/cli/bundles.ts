import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type { runCommandLine } from "./run.js";

export interface CommandLineBundle {
  runCommandLine: typeof runCommandLine;
}

/**
 * Loads the bundles in a folder as `require` would, but with the bytecode that V8 made of them when dtxkit was built.
 * Another version of Node rejects that, and compiles them as usual.
 */
export class Bundles {
  readonly scripts = new Map<string, Script>();
  private readonly modules = new Map<string, { exports: unknown }>();
  private readonly folder: string;
  private readonly require: NodeJS.Require;

  constructor(folder: string, require: NodeJS.Require) {
    this.folder = folder;
    this.require = require;
  }

  load(name: string): unknown {
    const loaded = this.modules.get(name);
    if (loaded) return loaded.exports;
    const filename = join(this.folder, name);
    const bytes = readFileSync(filename);
    const source = `(function (exports, require, module, __filename, __dirname) {${bytes.toString(isAscii(bytes) ? "latin1" : "utf8")}\n})`;
    const script = new Script(source, { filename, cachedData: readIfThere(`${filename}.cache`) });
    const module = { exports: {} };
    this.scripts.set(name, script);
    this.modules.set(name, module);
    const require = (id: string): unknown => (/^\.\/[\w.-]+\.cjs$/.test(id) ? this.load(id.slice(2)) : this.require(id));
    script.runInThisContext()(module.exports, Object.assign(require, { resolve: this.require.resolve }), module, filename, this.folder);
    return module.exports;
  }
}

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
