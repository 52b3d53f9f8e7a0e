import { createHash } from "node:crypto";
import { chmodSync, existsSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { InputError, startOf, type Diagnostics } from "../../host/diagnostics.js";
import { removeFile, type OutputFolder } from "../../host/output.js";
import { removeEmptyFolder } from "../build/publisher.js";
import type { ProjectConfig } from "../config/index.js";

export interface Installable {
  /** Its path in the tree. */
  name: string;
  bytes: Uint8Array;
  executable?: boolean;
  origin?: string;
}

/** What one package has put into a tree. Users keep these: a new shape needs a new `format`. */
interface InstallRecord {
  format: 1;
  /** For each path, the SHA-256 digests that the file may have. There are two while an install is under way. */
  files: Record<string, string[]>;
  /** The folders that installing made. */
  folders: string[];
}

export interface Changes {
  written: string[];
  removed: string[];
}

const digest = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string");

/** A module that is installed alone has a record apart from its bundle's. */
export function recordName({ ctan, bundle, name, modules }: ProjectConfig): string {
  return bundle && modules.length === 0 && bundle !== name ? `${ctan.name}.${name}` : ctan.name;
}

/** One package's files in a personal TeX tree. */
export class Installation {
  private readonly recordName: string;
  private readonly record: InstallRecord | undefined;

  constructor(
    private readonly tree: OutputFolder,
    packageName: string,
    private readonly diagnostics: Diagnostics,
    private readonly options: { dryRun: boolean; force: boolean },
  ) {
    this.recordName = `dtxkit/${packageName}.json`;
    this.record = this.readRecord();
  }

  /** Writes the files, and removes those of the last install that are no longer among them. */
  install(files: readonly Installable[]): Changes {
    const changed = this.tree.changed(files);
    const foreign = changed.filter(({ name }) => !this.options.force && this.stateOf(name) === "other");
    for (const { name } of foreign) {
      const message = this.record?.files[name]
        ? "this file was edited after it was installed"
        : "dtxkit did not install this file";
      this.diagnostics.report("error", "install-conflict", message, startOf(join(this.tree.path, name)), {
        hint: "move it away, or replace it with --force. Nothing was installed.",
      });
    }
    if (foreign.length > 0) return { written: [], removed: [] };

    // A file that someone else had already put there, with the same bytes, stays theirs.
    const ours = files.filter((file) => changed.includes(file) || this.record?.files[file.name]);
    const digests = Object.fromEntries(ours.map(({ name, bytes }) => [name, [digest(bytes)]]));
    const needed = [...files.map(({ name }) => name), this.recordName].flatMap(foldersAbove);
    const folders = [
      ...new Set([
        ...(this.record?.folders ?? []),
        ...needed.filter((name) => !existsSync(join(this.tree.path, name))),
      ]),
    ];
    const old = this.record?.files ?? {};
    const both = Object.entries(digests).map(([name, sums]) => [name, [...sums, ...(old[name] ?? [])]]);
    // The record goes first, so that an install that is cut short can still be removed.
    this.writeRecord({ format: 1, files: { ...old, ...Object.fromEntries(both) }, folders });
    if (!this.options.dryRun) {
      this.tree.write(files);
      for (const file of ours) chmodSync(this.tree.locate(file), file.executable ? 0o755 : 0o644);
    }
    const removed = this.remove(Object.keys(old).filter((name) => !digests[name]));
    this.writeRecord({ format: 1, files: digests, folders });
    this.prune(folders);
    return { written: files.map(({ name }) => name), removed };
  }

  uninstall(): Changes {
    const removed = this.remove(Object.keys(this.record?.files ?? {}));
    if (!this.options.dryRun) removeFile(this.tree.locate({ name: this.recordName }));
    this.prune(["dtxkit", ...(this.record?.folders ?? [])]);
    return { written: [], removed };
  }

  private remove(names: string[]): string[] {
    const paths = names.map((name) => [name, this.tree.locate({ name })] as const);
    return paths.flatMap(([name, path]) => {
      const state = this.stateOf(name);
      if (state === "absent") return [];
      if (state === "other" && !this.options.force) {
        this.diagnostics.report(
          "warning",
          "install-edited",
          "this file was edited after it was installed",
          startOf(path),
          {
            hint: "it is kept. Delete it yourself if you no longer need it.",
          },
        );
        return [];
      }
      if (this.options.dryRun || removeFile(path)) return [name];
      throw new InputError("unwritable-file", "cannot remove this file", startOf(path));
    });
  }

  private prune(folders: readonly string[]): void {
    if (this.options.dryRun) return;
    for (const name of folders.toSorted((a, b) => b.length - a.length)) removeEmptyFolder(this.tree.locate({ name }));
  }

  private stateOf(name: string): "absent" | "ours" | "other" {
    const bytes = this.tree.read(name);
    if (!bytes) return "absent";
    return this.record?.files[name]?.includes(digest(bytes)) ? "ours" : "other";
  }

  private writeRecord(record: InstallRecord): void {
    if (!this.options.dryRun)
      this.tree.write([{ name: this.recordName, bytes: Buffer.from(`${JSON.stringify(record, null, 2)}\n`) }]);
  }

  private readRecord(): InstallRecord | undefined {
    const bytes = this.tree.read(this.recordName);
    if (!bytes) return undefined;
    try {
      const record = JSON.parse(bytes.toString()) as InstallRecord;
      if (record.format === 1 && isStrings(record.folders) && Object.values(record.files).every(isStrings))
        return record;
    } catch {
      // Reported below, like a record of the wrong shape.
    }
    const path = join(this.tree.path, this.recordName);
    throw new InputError("install-record", "this record is damaged, or from a later dtxkit", startOf(path), {
      hint: `delete it from ${dirname(path)} and install with --force. Nothing was changed.`,
    });
  }
}

function foldersAbove(name: string): string[] {
  const folder = posix.dirname(name);
  return folder === "." || folder === name ? [] : [folder, ...foldersAbove(folder)];
}
