import { mkdirSync, rmdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { Diagnostics, InputError, startOf, type Diagnostic } from "../../host/diagnostics.js";
import { Lock } from "../../host/lock.js";
import { OutputFolder, removeFile, type Output } from "../../host/output.js";
import { portableName } from "../../host/paths.js";
import { signatureOf } from "../../host/snapshot.js";
import { hashOf } from "./hash.js";
import { Ledger, STATE_FOLDER } from "./ledger.js";

/** Puts a project's results into the output folder without losing anything that is there. One run at a time has one. */
export class Publisher {
  readonly diagnostics = new Diagnostics();
  readonly folder: OutputFolder;
  /** The files that earlier builds of this process found right, with their hash and state then. They need no reading. */
  verified: Map<string, string> | undefined;
  private readonly ledger: Ledger;
  private readonly lock: Lock;
  /** Relative to the output folder, so that the two can be moved together. */
  private readonly project: string;
  private readonly published = new Map<string, { hash: string; origin?: string }>();

  private constructor(out: string, project: string, lock: Lock) {
    this.folder = new OutputFolder(out);
    this.ledger = new Ledger(out);
    this.project = portableName(this.folder.path, project);
    this.lock = lock;
  }

  static async open(out: string, project: string, onWait?: () => void | Promise<void>): Promise<Publisher> {
    const folder = new OutputFolder(out, { hidden: true });
    const name = `${STATE_FOLDER}/lock`;
    const path = folder.locate({ name });
    try {
      mkdirSync(dirname(path), { recursive: true });
      return new Publisher(out, project, await Lock.acquire(path, onWait));
    } catch (error) {
      throw (error as NodeJS.ErrnoException).syscall
        ? folder.cannotWrite({ name: "", origin: folder.path }, error)
        : error;
    }
  }

  /** Shows waiting runs that this one is still at work. */
  renew(): void {
    this.lock.renew();
  }

  /** Whether dtxkit made the file at this absolute path. */
  owns(path: string): boolean {
    return path.startsWith(this.folder.path) && this.ledger.entries.has(portableName(this.folder.path, path));
  }

  /** Writes all of `outputs` or none, and returns those that changed. `built` is false for what only other commands make. */
  publish(outputs: Output[], inputs: string[], built = true): Output[] {
    const own = outputs.filter((output) => this.claim(output));
    const changed = this.folder.changed(
      own.filter((output) => !this.isVerified(output)),
      inputs,
    );
    // A copy of an input onto itself, as of an image with `--out .`, stays the author's file.
    const read = new Set(inputs);
    const recorded = own.filter(({ name }) => !read.has(resolve(this.folder.path, name)));
    for (const output of changed) this.rescue(output);
    this.ledger.announce(
      recorded.map(({ name, bytes }) => {
        const known = built ? undefined : this.ledger.entries.get(name);
        return [name, hashOf(bytes), known?.project ?? this.project, known?.built ?? built];
      }),
    );
    this.folder.write(changed);
    for (const { name, bytes } of recorded) this.ledger.confirm(name, hashOf(bytes));
    for (const output of own) this.verified?.set(output.name, this.stateOf(output));
    return changed;
  }

  /** Removes what earlier builds of the project made and this one did not. */
  removeStale(): string[] {
    const entries = [...this.ledger.entries];
    const stale = entries.filter(
      ([name, { project, built }]) => built && project === this.project && !this.published.has(name),
    );
    return stale.map(([name]) => name).filter((name) => this.remove(name));
  }

  /** Removes all that dtxkit made for the project. */
  removeAll(): string[] {
    const own = [...this.ledger.entries].filter(([, { project }]) => project === this.project);
    return own.map(([name]) => name).filter((name) => this.remove(name));
  }

  get isEmpty(): boolean {
    return this.ledger.entries.size === 0;
  }

  close(): void {
    try {
      this.ledger.save();
    } catch (error) {
      // What was appended still holds.
      if (!(error instanceof InputError)) throw error;
    } finally {
      this.lock.release();
    }
  }

  private isVerified(output: Output): boolean {
    const known = this.verified?.get(output.name);
    return Boolean(known) && known === this.stateOf(output);
  }

  private stateOf({ name, bytes }: Output): string {
    const signature = signatureOf(resolve(this.folder.path, name));
    return signature ? `${hashOf(bytes)} ${signature}` : "";
  }

  /** The first source to make a file keeps it. */
  private claim({ name, bytes, origin }: Output): boolean {
    const earlier = this.published.get(name);
    if (!earlier) this.published.set(name, { hash: hashOf(bytes), origin });
    else if (earlier.hash !== hashOf(bytes)) {
      const other = basename(earlier.origin ?? "");
      this.diagnostics.report(
        "warning",
        "output-clash",
        `${name} is also made from ${other}, with other content`,
        startOf(origin ?? name),
        {
          hint: `the one from ${other} is kept. Rename one of them, or list the sources under [files] in dtxkit.toml.`,
        },
      );
    }
    return !earlier;
  }

  /** Saves the file that `output` replaces, unless dtxkit wrote it. */
  private rescue({ name }: Output): void {
    const bytes = this.folder.read(name);
    const entry = this.ledger.entries.get(name);
    if (!bytes || entry?.hashes.includes(hashOf(bytes))) return;
    let aside = `${name}.edited`;
    for (let count = 2; this.folder.read(aside)?.equals(bytes) === false; count++) aside = `${name}.edited-${count}`;
    this.folder.write([{ name: aside, bytes }]);
    // A PDF holds the time, so one that is not in the ledger differs without having been edited.
    const severity = entry || !name.endsWith(".pdf") ? "warning" : "note";
    const what = entry ? "was edited by hand" : "is not known to be dtxkit's";
    this.diagnostics.report(
      severity,
      "edited-output",
      `${name} ${what}, and is saved as ${aside}`,
      this.placeOf(aside),
      {
        hint: "the file is generated: make the change in its source.",
      },
    );
  }

  private remove(name: string): boolean {
    const hashes = this.ledger.entries.get(name)?.hashes ?? [];
    this.ledger.entries.delete(name);
    const bytes = this.folder.read(name);
    if (!bytes) return false;
    if (!hashes.includes(hashOf(bytes))) {
      this.diagnostics.report(
        "warning",
        "edited-output",
        `${name} was edited by hand, so it is not removed`,
        this.placeOf(name),
      );
      return false;
    }
    const path = this.folder.locate({ name });
    if (!removeFile(path)) return false;
    for (let folder = dirname(path); folder !== this.folder.path && removeEmptyFolder(folder);)
      folder = dirname(folder);
    return true;
  }

  private placeOf(name: string): Diagnostic["place"] {
    return startOf(join(this.folder.path, name));
  }
}

export function removeEmptyFolder(path: string): boolean {
  try {
    rmdirSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Writes results that `build` does not make, such as archives, so that `clean` knows them. */
export async function recordOutputs(
  out: string,
  project: string,
  outputs: Output[],
  inputs: string[] = [],
): Promise<Diagnostic[]> {
  const publisher = await Publisher.open(out, project);
  try {
    publisher.publish(outputs, inputs, false);
    return publisher.diagnostics.all;
  } finally {
    publisher.close();
  }
}
