import { join, posix } from "node:path";
import { InputError, startOf, type Diagnostic } from "../../host/diagnostics.js";
import { without } from "../../host/overlay.js";
import { Snapshot } from "../../host/snapshot.js";
import type { Settings } from "../settings.js";
import { buildProject, type BuildOptions, type Delivery } from "./index.js";
import { BuildMemory } from "./memory.js";
import { Publisher } from "./publisher.js";
import type { Verdict } from "./verdict.js";

export interface BuilderOptions extends Pick<
  BuildOptions,
  "formats" | "engine" | "progress" | "threads" | "write" | "fixedTime" | "scriptOptions" | "configured"
> {
  /** False to leave the package files out of the output folder. */
  packageFiles?: boolean;
  /** Keeps results in memory between builds, which saves reading them back. */
  lasting?: boolean;
  /** Called once a result is on the disk, with the names that changed. */
  published?(delivery: Delivery, changed: string[]): void | Promise<void>;
}

export interface BuildReport {
  diagnostics: Diagnostic[];
  /** The results' names in the output folder, for each batch file and each manual. */
  made: Map<string, { source: string; names: string[] }>;
  /** The names of those that were written anew. */
  changed: Set<string>;
  removed: string[];
  verdicts?: Verdict[];
}

/** Builds a project into the output folder, as often as it is asked to, and does each time only what is needed. */
export class Builder {
  /** What the last build saw. */
  snapshot: Snapshot | undefined;
  private readonly directory: string;
  private readonly options: BuilderOptions;
  private readonly verified = new Map<string, string>();
  private memory: BuildMemory | undefined;
  /** What a build that was cut short has done to the output folder, for the next one to report. */
  private unreported = { warnings: [] as Diagnostic[], changed: new Set<string>() };

  constructor(directory: string, options: BuilderOptions = {}) {
    this.directory = directory;
    this.options = options;
  }

  async build(settings: Settings): Promise<BuildReport> {
    const { directory, options } = this;
    const publisher = await Publisher.open(settings.out, directory, () =>
      options.progress?.("waiting for another run in", settings.out),
    );
    if (options.lasting) publisher.verified = this.verified;
    const { warnings, changed } = this.unreported;
    const report: BuildReport = { diagnostics: [], made: new Map(), changed, removed: [] };
    try {
      await this.buildInto(publisher, settings, report);
    } catch (error) {
      if (!(error instanceof InputError)) {
        warnings.push(...publisher.diagnostics.all.filter(({ id }) => id === "edited-output"));
        throw error;
      }
      report.diagnostics.push(error.diagnostic);
    } finally {
      publisher.close();
    }
    this.unreported = { warnings: [], changed: new Set() };
    report.diagnostics.push(...warnings, ...publisher.diagnostics.all);
    return report;
  }

  private async buildInto(publisher: Publisher, settings: Settings, report: BuildReport): Promise<void> {
    const { directory, options } = this;
    const { out, now } = settings;
    // Results are never taken for sources, and so never start a rebuild.
    const snapshot = (this.snapshot = new Snapshot(
      without(settings.fileSystem, (path) => publisher.owns(path)),
      this.snapshot,
    ));
    // Without a fixed time, results are good for the day.
    const era = options.fixedTime ? now.toISOString() : `${now.toDateString()} ${now.getUTCDate()}`;
    const memory = (this.memory = new BuildMemory(out, directory, era, options.lasting ?? false, this.memory));
    const deliver = async (delivery: Delivery): Promise<void> => {
      if (delivery.format === "package" && options.packageFiles === false) return;
      const changed = this.publish(delivery, publisher, snapshot, report);
      await options.published?.(delivery, changed);
    };
    const progress: BuilderOptions["progress"] = (activity, source) => {
      publisher.renew();
      return options.progress?.(activity, source);
    };
    let complete = false;
    try {
      const built = await buildProject(
        directory,
        { ...settings, fileSystem: snapshot },
        { ...options, memory, deliver, progress },
      );
      report.diagnostics = built.diagnostics.all;
      report.verdicts = built.packages.flatMap(({ verdicts }) => verdicts);
      if (built.diagnostics.failed() || publisher.diagnostics.failed()) return;
      if (report.made.size === 0) throw nothingToBuild(directory);
      complete = !options.formats && options.packageFiles !== false && settings.read.edition === undefined;
      if (complete) report.removed = publisher.removeStale();
    } finally {
      memory.save(complete);
    }
  }

  private publish(delivery: Delivery, publisher: Publisher, snapshot: Snapshot, report: BuildReport): string[] {
    const { source, folder, format, files, makeshift } = delivery;
    const outputs = files.map(({ name, bytes }) => ({ name: posix.join(folder, name), bytes, origin: source }));
    if (makeshift && outputs.some(({ name }) => publisher.owns(join(publisher.folder.path, name)))) return [];
    try {
      const changed = publisher.publish(outputs, snapshot.filesRead()).map(({ name }) => name);
      const group = `${format === "package"} ${source}`;
      report.made.set(group, {
        source,
        names: [...(report.made.get(group)?.names ?? []), ...outputs.map(({ name }) => name)],
      });
      for (const name of changed) report.changed.add(name);
      return changed;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      publisher.diagnostics.add(error.diagnostic);
      return [];
    }
  }
}

function nothingToBuild(directory: string): InputError {
  return new InputError("nothing-to-build", "there is nothing to build in this folder", startOf(directory), {
    hint: "dtxkit looks for .ins, .dtx and .tex files, man pages and docs-src/. If there are several packages below it, name one folder, or list them as modules in dtxkit.toml. `dtxkit init NAME` starts a package.",
  });
}
