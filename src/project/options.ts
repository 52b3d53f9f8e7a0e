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
  const { siteUrl: _, ...write } = config.write;
  return { ...write, templates: write.templates ?? join(config.directory, "templates") };
}

/** Where this folder of the output is published, if the project says. */
export function folderUrlOf({ write: { siteUrl } }: ProjectConfig, folder: string): string | undefined {
  const parts = folder.split("/").filter((part) => part !== "" && part !== ".");
  return siteUrl && siteUrl + parts.map((part) => `${encodeURIComponent(part)}/`).join("");
}

/** The editions to make. A project that names none leaves `wanted` to its Markdown passages. */
export function editionsOf({ editions }: ProjectConfig, wanted: string | undefined): Edition[] {
  const chosen = editions.filter(({ name }) => wanted === undefined || name === wanted);
  if (chosen.length > 0 || editions.length === 0) return chosen;
  throw new UsageError(`unknown edition ${wanted}: use one of ${editions.map(({ name }) => name).join(", ")}`);
}
