import { join } from "node:path";
import { UsageError } from "../host/diagnostics.js";
import type { ReadOptions } from "../readers/reader.js";
import type { WriteOptions } from "../writers/writer.js";
import type { Edition, ProjectConfig } from "./config/index.js";

/** The command line wins over the edition, and the edition over the project. */
export function readOptionsOf(config: ProjectConfig, given: ReadOptions, edition?: Edition): ReadOptions {
  return {
    defines: { ...config.defines, ...edition?.defines, ...given.defines },
    environment: { ...config.environment, ...edition?.environment, ...given.environment },
    edition: edition?.name ?? given.edition,
    rawHtml: given.rawHtml ?? config.rawHtml,
    design: given.design ?? config.design,
    typesetCommands: config.typesetCommands,
  };
}

export function writeOptionsOf(config: ProjectConfig): Omit<WriteOptions, "stem"> {
  return { ...config.write, templates: config.write.templates ?? join(config.directory, "templates") };
}

/** The editions to make. A project that names none leaves `wanted` to its Markdown passages. */
export function editionsOf({ editions }: ProjectConfig, wanted: string | undefined): Edition[] {
  const chosen = editions.filter(({ name }) => wanted === undefined || name === wanted);
  if (chosen.length > 0 || editions.length === 0) return chosen;
  throw new UsageError(`unknown edition ${wanted}: use one of ${editions.map(({ name }) => name).join(", ")}`);
}
