import { join, resolve } from "node:path";
import { InputError, startOf } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import type { Engine, Layer, LoadOptions, ProjectConfig, SharedSettings } from "./config.js";
import { sourceUrlOf } from "./addresses.js";
import { defaultFiles, defaultSettings, guessName } from "./defaults.js";
import { packageInSubfolder } from "./subfolder.js";

export type * from "./config.js";
export { engines } from "./config.js";
export { expandGlobs, matchesAny } from "./glob.js";
export { mentionOf } from "./mention.js";
export { filesIn, WorkFolder, type Entry } from "./work-folder.js";

/** The configuration of the project in `directory`: the defaults, under its build.lua, under its dtxkit.toml. */
export function loadConfig(directory: string, host: Host, options: LoadOptions = {}): Promise<ProjectConfig> {
  return load(directory, host, options, []);
}

/** The projects that have something to build: this one, or its modules and theirs. */
export function packagesOf(config: ProjectConfig): ProjectConfig[] {
  return config.modules.length === 0 ? [config] : config.modules.flatMap(packagesOf);
}

export function reportSkippedHooks(config: ProjectConfig, host: Host, engine: Engine = "builtin"): void {
  if (config.ignoredChecks.includes("hook-skipped")) return;
  for (const { name, place, hint, forTex } of config.script?.skippedHooks ?? []) {
    if (!forTex || engine === "builtin")
      host.diagnostics.report("warning", "hook-skipped", `${name} is skipped`, place, { hint });
  }
}

async function load(
  directory: string,
  host: Host,
  options: LoadOptions,
  parents: ProjectConfig[],
): Promise<ProjectConfig> {
  const parent = parents.at(-1);
  const toml = host.read(join(directory, "dtxkit.toml"));
  const lua = host.read(join(directory, "build.lua"));
  const over = toml ? (await import("./toml.js")).readToml(toml, host) : {};
  const shared = inherit(parent ?? defaultSettings, over.shared);
  const limits = { ...host.limits, ...shared.limits, ...options.limits };
  const environment = { ...shared.environment, ...options.environment };
  const under: Layer = lua
    ? await (
        await import("./lua/index.js")
      ).readBuildLua(lua, host, {
        ...options,
        limits,
        environment,
        quiet: shared.ignoredChecks,
      })
    : {
        bundle: parent?.bundle,
        ...(over.modules || over.directories?.source ? {} : packageInSubfolder(directory, host)),
      };

  const modules = over.modules ?? under.modules ?? [];
  const name = over.name ?? under.name ?? (modules.length > 0 ? over.bundle : undefined) ?? guessName(directory, host);
  const bundle = over.bundle ?? under.bundle ?? (over.modules?.length && !lua ? name : undefined);
  const ctanName = over.ctan?.name ?? under.ctan?.name ?? bundle ?? name;
  const config: ProjectConfig = {
    ...shared,
    directory,
    origins: [lua, toml].flatMap((source) => source?.path ?? []),
    name,
    bundle,
    modules: [],
    dependencies: over.dependencies ?? under.dependencies ?? { unpack: [], typeset: [] },
    texmf: under.texmf,
    directories: {
      source: directory,
      doc: directory,
      text: directory,
      support: resolve(directory, "support"),
      ...under.directories,
      ...over.directories,
    },
    files: { ...defaultFiles, ...under.files, ...over.files },
    typesetCommands: over.typesetCommands ?? under.typesetCommands ?? "",
    typesetting: under.typesetting ?? {},
    epoch: under.epoch,
    ctan: {
      name: ctanName,
      archive: `${ctanName}-ctan`,
      readme: "README.md",
      tds: false,
      flatten: true,
      flattenTds: true,
      tdsRoot: "latex",
      tdsLocations: [],
      tdsDirectories: {},
      ...under.ctan,
      ...over.ctan,
      upload: { ...under.ctan?.upload, ...over.ctan?.upload },
    },
    script: under.script,
  };
  config.write.sourceUrl ??= sourceUrlOf(config.ctan.upload.repository);
  const chain = [...parents, config];
  const place = startOf(config.origins.at(-1) ?? directory);
  for (const module of modules) {
    if (chain.some((ancestor) => ancestor.directory === module) || chain.length > limits.includeDepth) {
      throw new InputError("config-value", `the bundle ${name} is a module of itself`, place);
    }
    if (host.kindOf(module) !== "directory") {
      throw new InputError("config-value", `the module ${module.slice(directory.length + 1)} has no folder`, place);
    }
    config.modules.push(await load(module, host, options, chain));
  }
  return config;
}

function inherit(from: SharedSettings, own: Partial<SharedSettings> = {}): SharedSettings {
  return {
    formats: own.formats ?? from.formats,
    rawHtml: own.rawHtml ?? from.rawHtml,
    design: own.design ?? from.design,
    editions: own.editions ?? from.editions,
    defines: { ...from.defines, ...own.defines },
    environment: { ...from.environment, ...own.environment },
    write: { ...from.write, ...own.write },
    limits: { ...from.limits, ...own.limits },
    texPaths: [...(own.texPaths ?? []), ...from.texPaths],
    ignoredChecks: [...from.ignoredChecks, ...(own.ignoredChecks ?? [])],
  };
}
