import { basename, delimiter, dirname, join, resolve } from "node:path";
import { cacheFolderOf } from "../host/cache.js";
import { FatalError, startOf, UsageError } from "../host/diagnostics.js";
import { disk, physicalPath } from "../host/disk.js";
import { defaultLimits, type Limits } from "../host/limits.js";
import { longWork } from "../host/long-work.js";
import { isWithin } from "../host/paths.js";
import { TOP_FOLDERS } from "../host/trees/search-order.js";
import { findRoot, type Settings } from "../project/settings.js";
import { oneOf, splitPair, type Arguments } from "./flags.js";
import type { Reporter } from "./reporter.js";

export interface Surroundings {
  cwd: string;
  environment: NodeJS.ProcessEnv;
  /** Called before each step whose progress is shown. */
  beforeStep?(): void;
  /** Called before a build starts further threads. */
  beforeThreads?: () => void;
  /** Called when a job turns out to be a long one. */
  beforeLongWork?: () => void;
}

/** One use of a command: all that a file in `commands/` gets. */
export class Call {
  /** The words after the command's name that are not flags. */
  readonly operands: string[];
  readonly flags: Arguments;
  readonly reporter: Reporter;
  readonly environment: NodeJS.ProcessEnv;
  readonly beforeThreads: Surroundings["beforeThreads"];
  /** The settings that were last asked for. */
  current: Settings | undefined;
  private readonly cwd: string;

  constructor(flags: Arguments, reporter: Reporter, { cwd, environment, beforeThreads, beforeLongWork }: Surroundings) {
    longWork.begins = beforeLongWork;
    longWork.say = (activity) => reporter.progress(activity);
    this.operands = flags.operands.slice(1);
    this.flags = flags;
    this.reporter = reporter;
    this.environment = environment;
    this.beforeThreads = beforeThreads;
    this.cwd = cwd;
  }

  /** The absolute path of a file that the user named. If it is a link, the host decides whether to follow it. */
  file(word: string): string {
    const path = resolve(this.cwd, word);
    return join(physicalPath(dirname(path)), basename(path));
  }

  /** The absolute path of a folder that the user named, and that must exist. */
  directory(word = "."): string {
    const path = physicalPath(resolve(this.cwd, word));
    if (disk.stat(path)?.kind !== "directory") throw new UsageError(`${word} is not a folder`);
    return path;
  }

  /** What the global flags mean for the sources in `directory`. */
  settings(directory: string): Settings {
    const { flags } = this;
    const root = flags.value("root");
    const variables = flags.values("env").map((name) => [name, this.environment[name] ?? ""]);
    this.current = {
      fileSystem: disk,
      root: root ? this.directory(root) : findRoot(directory, disk),
      out: this.out(),
      texPaths: flags.values("tex-path").map((word) => this.directory(word)),
      texmf: this.texmf(),
      lockFrom: directory,
      installation: { ...this.environment },
      cacheFolder: cacheFolderOf(this.environment),
      limits: Object.fromEntries(flags.values("limit").map(parseLimit)),
      now: this.now(),
      read: {
        defines: Object.fromEntries(flags.values("define").map(parseDefinition)),
        environment: Object.fromEntries(variables),
        edition: flags.value("edition"),
        design: flags.choice("design", ["author", "dtxkit"]),
      },
    };
    return this.current;
  }

  private texmf(): string[] | undefined {
    const named = this.flags.values("texmf");
    const words = named.length > 0 ? named : (this.environment.DTXKIT_TEXMF?.split(delimiter).filter(Boolean) ?? []);
    if (words.length === 0) return undefined;
    if (!words.includes("none")) return words.map((word) => this.tree(word));
    if (words.some((word) => word !== "none")) throw new UsageError("--texmf none cannot go with a tree");
    return [];
  }

  private tree(word: string): string {
    const path = this.directory(word);
    if (disk.list(path).length === 0 || [...TOP_FOLDERS, "ls-R"].some((name) => disk.stat(join(path, name))))
      return path;
    throw new UsageError(
      `${word} is not a TeX tree: it has no folder tex or fonts. For a plain folder, use --tex-path`,
    );
  }

  /** A link called `out` may have come with the sources, so it is followed out of here only when the user names it. */
  private out(): string {
    const named = this.flags.value("out");
    const path = physicalPath(resolve(this.cwd, named ?? "out"));
    if (named !== undefined || isWithin(physicalPath(this.cwd), path)) return path;
    throw new FatalError(
      "outside-output",
      "out is a link that leads outside this folder",
      startOf(resolve(this.cwd, "out")),
      {
        hint: "if that is intended, write --out out.",
      },
    );
  }

  private now(): Date {
    const epoch = this.environment.SOURCE_DATE_EPOCH;
    if (!epoch) return new Date();
    if (!/^\d{1,11}$/.test(epoch)) throw new UsageError(`SOURCE_DATE_EPOCH must be a number of seconds, not ${epoch}`);
    return new Date(Number(epoch) * 1000);
  }
}

function parseLimit(word: string): [keyof Limits, number] {
  const [name, value] = splitPair(word);
  const number = Number(value);
  if (!Number.isSafeInteger(number) || number < 1)
    throw new UsageError(`--limit ${word}: write NAME=NUMBER, with a number above 0`);
  return [oneOf("limit", name, defaultLimits), number];
}

function parseDefinition(word: string): [string, string] {
  const [name, value = ""] = splitPair(word.replace(/^\\/, ""));
  if (!name) throw new UsageError(`--define ${word}: write NAME=VALUE`);
  return [name, value];
}
