import { readFileSync } from "node:fs";
import { sep } from "node:path";
import { Script } from "node:vm";

/**
 * Loads dtxkit's bundles, with the bytecode that V8 made of them when dtxkit was built. Another version of Node rejects
 * that, and compiles them as usual. A bundle is one function, in ASCII, that takes what a CommonJS module does.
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
    const script = new Script(readFileSync(filename, "utf8"), {
      filename,
      cachedData: readIfThere(`${this.folder}${sep}${name}.cache`),
    });
    const module = { exports: {} };
    this.scripts.set(name, script);
    this.modules.set(name, module);
    script.runInThisContext()(module, module.exports, this.require, this.folder, filename);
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
