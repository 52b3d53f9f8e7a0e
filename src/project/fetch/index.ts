import { dirname, join } from "node:path";
import { Diagnostics, startOf, type Diagnostic } from "../../host/diagnostics.js";
import { Host } from "../../host/host.js";
import { OutputFolder } from "../../host/output.js";
import type { Environment } from "../../host/trees/installation.js";
import { formatLock, LOCK_FILE, parseLock, type LockedPackage } from "../../host/trees/lock-file.js";
import type { BuildOptions } from "../build/index.js";
import type { Settings } from "../settings.js";
import { FetchError } from "./fetch-error.js";
import { NeedsOfProject, type Needs } from "./needs.js";
import { repositoryAt } from "./repository.js";
import { Store } from "./store.js";
import { Supplier } from "./supplier.js";

export interface FetchOptions {
  /** An address, or a folder. */
  repository: URL | string;
  environment: Environment;
  /** Passes over the lock file, and so takes the repository's revisions of just what is needed. */
  update: boolean;
  reading: BuildOptions["progress"];
  progress(text: string): void;
  downloaded(locked: LockedPackage, bytes: number): void;
}

export interface FetchReport {
  lockFile: string;
  lockChanged: boolean;
  packages: LockedPackage[];
  diagnostics: Diagnostic[];
}

/** Gets the locked packages, and then those with the files that the manuals still lack, until they lack none. */
export async function fetchPackages(
  directory: string,
  settings: Settings,
  options: FetchOptions,
): Promise<FetchReport> {
  if (!settings.cacheFolder) throw new FetchError("no-cache", "there is no place for the cache", "set XDG_CACHE_HOME.");
  const host = new Host(settings);
  const lock = host.findLock(directory);
  const repository = repositoryAt(options.repository, { ...options, limits: host.limits });
  const store = new Store(settings.cacheFolder);
  const supplier = new Supplier(repository, store, host.limits.archiveBytes);
  const packages = new Map<string, LockedPackage>();

  async function take(locked: LockedPackage, origin: "lock" | "database"): Promise<void> {
    const bytes = await supplier.supply(locked, origin);
    if (bytes !== undefined) options.downloaded(locked, bytes);
    packages.set(locked.name, locked);
  }

  // In the lock file's order, which decides between two files of one name.
  const inOrder = (): LockedPackage[] => [...packages.values()].sort((one, other) => (one.name < other.name ? -1 : 1));
  const project = new NeedsOfProject(directory, settings, options.reading);
  const read = (): Promise<Needs> => project.given(inOrder().map((each) => store.folderOf(each)));

  const locked = lock && !options.update ? parseLock(lock) : [];
  for (const each of locked) await take(each, "lock");
  let needs = await read();
  // What a manual can do without is no reason to open a connection, or to change a lock file that serves.
  while (needs.wanted.size > 0 || packages.size > locked.length) {
    const database = await supplier.database();
    const holders = (names: Iterable<string>): LockedPackage[] =>
      [...new Set([...names].flatMap((name) => database.holderOf(name) ?? []))].filter(
        ({ name }) => !packages.has(name),
      );
    const needed = holders(needs.wanted);
    const next = needed.length > 0 || packages.size === locked.length ? needed : holders(needs.missed);
    if (next.length === 0) break;
    for (const each of next) await take(each, "database");
    needs = await read();
  }

  const lockFile = lock?.path ?? join(directory, LOCK_FILE);
  const lockChanged =
    (!lock || options.update || packages.size > locked.length) &&
    new OutputFolder(dirname(lockFile)).write([{ name: LOCK_FILE, bytes: Buffer.from(formatLock(inOrder())) }]).length >
      0;
  const diagnostics = new Diagnostics();
  for (const [name, source] of needs.lacking) {
    const holder = (await supplier.database()).holderOf(name);
    const [message, hint] = holder
      ? [`${name} is not in the locked revision of ${holder.name}`, "dtxkit fetch --update moves on."]
      : [
          `no package in ${repository.name} has ${name}`,
          "put the file into the project, or name its folder with --tex-path.",
        ];
    diagnostics.report(/\.(sty|cls)$/.test(name) ? "error" : "warning", "not-in-repository", message, startOf(source), {
      hint,
    });
  }
  // A manual that stops at a fault has not asked for all that it needs.
  if (needs.lacking.size === 0)
    for (const each of needs.diagnostics)
      if (each.severity === "error") diagnostics.add({ ...each, severity: "warning" });
  return { lockFile, lockChanged, packages: inOrder(), diagnostics: diagnostics.all };
}
