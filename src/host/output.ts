import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import type { BigIntStats } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { FatalError, InputError, startOf, type Place } from "./diagnostics.js";
import { physicalPath } from "./disk.js";
import { faultOnWindows, isVisibleWithin, isWithin } from "./paths.js";

export interface Output {
  /** Relative to the output folder, with `/` between its parts. */
  name: string;
  bytes: Uint8Array;
  /** The source that it was made from, which a fault in writing it is reported at. */
  origin?: string;
  /** When absent, a file that is replaced keeps its mode. */
  mode?: number;
}

interface Change<T> {
  output: T;
  target: string;
  /** The file that it replaces. */
  old?: BigIntStats;
}

/** The only way to the disk for results. Every file in it is at all times either old or new. */
export class OutputFolder {
  readonly path: string;
  private readonly mayHold: (folder: string, path: string) => boolean;

  /** Hidden names are refused unless `hidden` is set: with `--out .`, they would reach into `.git`. */
  constructor(path: string, { hidden = false } = {}) {
    this.path = physicalPath(path);
    // TeX may write the one hidden name `.tex`, and LaTeX's own tools.ins does.
    this.mayHold = hidden
      ? isWithin
      : (folder, path) => isVisibleWithin(folder, basename(path) === ".tex" ? dirname(path) : path);
  }

  /**
   * Writes all of `outputs` or none, and returns those whose bytes changed.
   * `inputs` are the paths that must not be replaced.
   */
  write<T extends Output>(outputs: readonly T[], inputs: Iterable<string> = []): T[] {
    const changes = this.changes(outputs, inputs);
    const staged: { output: T; temporary: string; target: string }[] = [];
    const prepared = new Set<string>();
    const twins = twinsAmong(outputs);
    let current: Output | undefined;
    try {
      for (const { output, target, old } of changes) {
        current = output;
        const folder = dirname(target);
        const temporary = `${folder}${sep}.${basename(target).slice(0, 60)}.${process.pid}-${staged.length}.dtxkit`;
        staged.push({ output, temporary, target });
        if (!prepared.has(folder)) prepare(folder);
        prepared.add(folder);
        writeFileSync(temporary, output.bytes, { flag: "wx" });
        const twin = twins.get(output);
        // Only the file system can say whether it tells capitals apart.
        if (twin && statOf(temporary.replace(/dtxkit$/, "DTXKIT")))
          throw { code: `it and ${twin} are one file on this disk` };
        const mode = output.mode ?? old?.mode;
        if (mode !== undefined) chmodSync(temporary, Number(mode) & 0o777);
      }
      for (const { output, temporary, target } of staged) {
        current = output;
        replace(temporary, target);
      }
    } catch (error) {
      for (const { temporary } of staged) removeFile(temporary);
      throw current ? this.cannotWrite(current, error) : error;
    }
    return changes.map(({ output }) => output);
  }

  /** Those of `outputs` that differ from what is there. Throws if one of them may not be written. */
  changed<T extends Output>(outputs: readonly T[], inputs: Iterable<string> = []): T[] {
    return this.changes(outputs, inputs).map(({ output }) => output);
  }

  private changes<T extends Output>(outputs: readonly T[], inputs: Iterable<string>): Change<T>[] {
    let identities: Set<string | undefined> | undefined;
    // A new name in a folder leads where the folder does, so only the first of them needs its links followed.
    const soundFolders = new Set<string>();
    return outputs.flatMap((output): Change<T> | [] => {
      const target = resolve(this.path, output.name);
      const fault = sep === "\\" && isWithin(this.path, target) && faultOnWindows(relative(this.path, target));
      if (fault) throw this.cannotWrite(output, { code: fault });
      const old = statOf(target);
      if (old || !soundFolders.has(dirname(target)) || !this.mayHold(this.path, target)) this.locate(output);
      if (!old) {
        soundFolders.add(dirname(target));
        return { output, target };
      }
      if (!old.isFile()) throw this.cannotWrite(output, { code: "EISDIR" });
      if (old.size === BigInt(output.bytes.length) && this.read(output.name)?.equals(output.bytes)) return [];
      // Names will not do: links and file systems that ignore case give one file several.
      identities ??= new Set([...inputs].map(identityOf));
      if (!identities.has(identityOf(target))) return { output, target, old };
      throw new FatalError("replaces-input", `writing ${output.name} would replace an input`, this.placeOf(output), {
        hint: "choose another folder with --out. No file was written.",
      });
    });
  }

  /** The file of this name, unless it is missing or the name leads outside. */
  read(name: string): Buffer | undefined {
    if (!statOf(resolve(this.path, name))?.isFile()) return undefined;
    try {
      return readFileSync(this.locate({ name }));
    } catch {
      return undefined;
    }
  }

  /** Where the output goes. Throws if that is outside the folder. */
  locate(output: Pick<Output, "name" | "origin">): string {
    const target = resolve(this.path, output.name);
    if (target !== this.path && this.mayHold(this.path, target) && this.mayHold(this.path, physicalPath(target)))
      return target;
    throw new FatalError(
      "outside-output",
      `${output.name} is hidden or leads outside the output folder`,
      this.placeOf(output),
      {
        hint: "results may not use .., an absolute path or a symbolic link to leave --out. No file was written.",
      },
    );
  }

  private placeOf({ name, origin }: Pick<Output, "name" | "origin">): Place {
    return startOf(origin ?? resolve(this.path, name));
  }

  cannotWrite(output: Pick<Output, "name" | "origin">, error: unknown): InputError {
    const code = (error as NodeJS.ErrnoException).code ?? String(error);
    const message = `cannot write ${join(this.path, output.name)}: ${CAUSES[code] ?? code}`;
    return new InputError("unwritable-file", message, this.placeOf(output), {
      hint: "earlier results are as they were.",
    });
  }
}

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EBUSY: "another program has it open, perhaps a PDF viewer",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file stands where a folder is needed",
  EFBIG: "the file is too large",
  EISDIR: "a folder has that name",
  ENAMETOOLONG: "the name is too long",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file stands where a folder is needed",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** For each output whose name differs from another's only in case, that name. */
function twinsAmong(outputs: readonly Output[]): Map<Output, string> {
  const first = new Map<string, Output>();
  const twins = new Map<Output, string>();
  for (const output of outputs) {
    const other = first.get(output.name.toLowerCase());
    if (!other) first.set(output.name.toLowerCase(), output);
    else if (other.name !== output.name) twins.set(output, other.name).set(other, output.name);
  }
  return twins;
}

/** On Windows, a scanner or a viewer that has a file open keeps it from being replaced, mostly for a moment. */
function replace(temporary: string, target: string): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      return renameSync(temporary, target);
    } catch (error) {
      if (sep !== "\\" || !/^E(PERM|ACCES|BUSY)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
      if (pause > 1000) throw { code: "EBUSY" };
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Makes the folder, or clears it of what a killed run left half-written. */
function prepare(folder: string): void {
  if (mkdirSync(folder, { recursive: true })) return;
  for (const name of readdirSync(folder)) {
    const owner = Number(/^\..*\.(\d+)-\d+\.dtxkit$/.exec(name)?.[1]);
    if (owner && (owner === process.pid || !isRunning(owner))) removeFile(join(folder, name));
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function identityOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Returns whether there was a file to remove. */
export function removeFile(path: string): boolean {
  try {
    unlinkSync(path);
    return true;
  } catch {
    return false;
  }
}
