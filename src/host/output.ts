import { mkdirSync, readFileSync, renameSync, statSync, unlinkSync, writeFileSync, type BigIntStats } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FatalError, InputError, startOf, type Place } from "./diagnostics.js";
import { physicalPath } from "./disk.js";
import { isWithin } from "./paths.js";

export interface Output {
  /** Relative to the output folder, with `/` between its parts. */
  name: string;
  bytes: Uint8Array;
  /** The source that it was made from, which a fault in writing it is reported at. */
  origin?: string;
}

/** The only way to the disk for results. Every file in it is at all times either old or new. */
export class OutputFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = physicalPath(path);
  }

  /**
   * Writes all of `outputs` or none, and returns those whose bytes changed.
   * `inputs` are the paths that must not be replaced.
   */
  write<T extends Output>(outputs: readonly T[], inputs: Iterable<string> = []): T[] {
    const changed = this.changed(outputs, inputs);
    const staged: { output: T; temporary: string; target: string }[] = [];
    let current: Output | undefined;
    try {
      for (const output of changed) {
        current = output;
        const target = resolve(this.path, output.name);
        const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}-${staged.length}.dtxkit`);
        staged.push({ output, temporary, target });
        mkdirSync(dirname(target), { recursive: true });
        removeFile(temporary);
        writeFileSync(temporary, output.bytes, { flag: "wx" });
      }
      for (const { output, temporary, target } of staged) {
        current = output;
        renameSync(temporary, target);
      }
    } catch (error) {
      for (const { temporary } of staged) removeFile(temporary);
      throw current ? this.cannotWrite(current, (error as NodeJS.ErrnoException).code ?? String(error)) : error;
    }
    return changed;
  }

  /** Those of `outputs` that differ from what is there. Throws if one of them may not be written. */
  changed<T extends Output>(outputs: readonly T[], inputs: Iterable<string> = []): T[] {
    let identities: Set<string | undefined> | undefined;
    return outputs.filter((output) => {
      const target = this.locate(output);
      const stats = statOf(target);
      if (!stats) return true;
      if (!stats.isFile()) throw this.cannotWrite(output, "EISDIR");
      if (stats.size === BigInt(output.bytes.length) && this.read(output.name)?.equals(output.bytes)) return false;
      // Names will not do: links and file systems that ignore case give one file several.
      identities ??= new Set([...inputs].map(identityOf));
      if (!identities.has(identityOf(target))) return true;
      throw new FatalError("replaces-input", `writing ${output.name} would replace an input`, this.placeOf(output), {
        hint: "choose another folder with --out. No file was written.",
      });
    });
  }

  read(name: string): Buffer | undefined {
    const path = resolve(this.path, name);
    try {
      return statOf(path)?.isFile() ? readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Where the output goes. Throws if that is outside the folder. */
  locate(output: Pick<Output, "name" | "origin">): string {
    const target = resolve(this.path, output.name);
    if (target !== this.path && isWithin(this.path, target) && isWithin(this.path, physicalPath(target))) return target;
    throw new FatalError("outside-output", `${output.name} leads outside the output folder`, this.placeOf(output), {
      hint: "results may not use .., an absolute path or a symbolic link to leave --out. No file was written.",
    });
  }

  private placeOf({ name, origin }: Pick<Output, "name" | "origin">): Place {
    return startOf(origin ?? resolve(this.path, name));
  }

  private cannotWrite(output: Output, code: string): InputError {
    const message = `cannot write ${join(this.path, output.name)}: ${CAUSES[code] ?? code}`;
    return new InputError("unwritable-file", message, this.placeOf(output), { hint: "earlier results are as they were." });
  }
}

const CAUSES: Record<string, string> = {
  EACCES: "permission denied",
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
  if (!statOf(path)) return false;
  try {
    unlinkSync(path);
    return true;
  } catch {
    return false;
  }
}
