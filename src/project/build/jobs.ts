import { posix } from "node:path";
import { InputError, type Diagnostic, type Diagnostics } from "../../host/diagnostics.js";
import { Host, type HostOptions } from "../../host/host.js";
import type { OutputFile } from "../../writers/writer.js";
import { attempt } from "../settings.js";
import { hashOf } from "./hash.js";

/** A step of a build. Its result depends only on `options`, `access` and what it reads through its host. */
export interface Job<Facts, Value> {
  /** The same from one build to the next. */
  id: string;
  source: string;
  /** What the progress line says. */
  activity: string;
  /** Where its files go, below the output folder. */
  folder: string;
  access: HostOptions;
  options: unknown;
  make(host: Host): Promise<Product<Facts, Value>>;
}

export interface Product<Facts, Value> {
  files: OutputFile[];
  /** What later jobs need to know. It is kept between builds, as JSON. */
  facts: Facts;
  /** What is too big to keep. */
  value: Value;
}

export interface Result<Facts, Value> {
  files: OutputFile[];
  facts: Facts;
  /** Runs the job after all, if its result was an earlier build's. */
  value(): Promise<Value>;
  /** Changes whenever anything that the job depends on does. */
  fingerprint: string;
}

type Sight = [how: "file" | "kind" | "listing" | "lookup" | "stamp", path: string, what: string];

export interface JobRecord {
  key: string;
  seen: Sight[];
  files: [name: string, hash: string][];
  facts: unknown;
  diagnostics: Diagnostic[];
}

/** What earlier builds did. */
export interface JobMemory {
  recall(id: string): JobRecord | undefined;
  /** The bytes with this hash, if they are still to be had. */
  bytesOf(name: string, hash: string): Uint8Array | undefined;
  remember(id: string, record: JobRecord, files: OutputFile[]): void;
}

export interface RunnerOptions {
  memory?: JobMemory;
  /** Called before each job that has to run. It may throw, to end the build there. */
  progress?(activity: string, source: string): void | Promise<void>;
  /** Called after each job that had to run, also if it failed. */
  performed?(job: Pick<Job<unknown, unknown>, "id" | "source">, host: Host): void;
}

/** Runs jobs, but for those whose earlier result still holds. */
export class Runner {
  readonly diagnostics: Diagnostics;
  /** Results that other threads have made for this build. They are checked like an earlier build's. */
  ahead: JobMemory | undefined;
  private readonly options: RunnerOptions;

  constructor(diagnostics: Diagnostics, options: RunnerOptions) {
    this.diagnostics = diagnostics;
    this.options = options;
  }

  /** A job that fails has no result, and has said why to `diagnostics`. */
  async run<Facts, Value>(
    job: Job<Facts, Value>,
    diagnostics = this.diagnostics,
  ): Promise<Result<Facts, Value> | undefined> {
    const { root, texPaths, limits } = job.access;
    const key = hashOf(JSON.stringify([job.options, root, texPaths, limits]));
    const recalled = recall(job, key, this.ahead) ?? recall(job, key, this.options.memory);
    const { record, files, product } = recalled ?? (await this.perform(job, key));
    for (const diagnostic of record.diagnostics) diagnostics.add(diagnostic);
    if (!files) return undefined;
    this.options.memory?.remember(job.id, record, files);
    let made = product && Promise.resolve(product);
    const value = async (): Promise<Value> => (await (made ??= job.make(new Host(job.access)))).value;
    return { files, facts: record.facts as Facts, value, fingerprint: hashOf(key + JSON.stringify(record.seen)) };
  }

  /** Whether an earlier build did this job, on the same files. */
  remembers(id: string, access: HostOptions): boolean {
    const record = this.options.memory?.recall(id);
    return record !== undefined && stillHolds(record.seen, new Host(access));
  }

  private async perform<Facts, Value>(job: Job<Facts, Value>, key: string): Promise<Outcome<Facts, Value>> {
    await this.options.progress?.(job.activity, job.source);
    const host = new Host(job.access);
    const product = await attempt(host, () => job.make(host), job.source);
    this.options.performed?.(job, host);
    const files = host.diagnostics.failed() ? undefined : product?.files;
    const hashes = this.options.memory && files?.map(({ name, bytes }): [string, string] => [name, hashOf(bytes)]);
    const seen = this.options.memory ? sightsOf(host) : [];
    return {
      record: { key, seen, files: hashes ?? [], facts: product?.facts, diagnostics: host.diagnostics.all },
      files,
      product,
    };
  }
}

interface Outcome<Facts, Value> {
  record: JobRecord;
  files: OutputFile[] | undefined;
  product?: Product<Facts, Value>;
}

function recall<Facts, Value>(
  job: Job<Facts, Value>,
  key: string,
  memory?: JobMemory,
): Outcome<Facts, Value> | undefined {
  const record = memory?.recall(job.id);
  if (!memory || record?.key !== key || !stillHolds(record.seen, new Host(job.access))) return undefined;
  const files: OutputFile[] = [];
  for (const [name, hash] of record.files) {
    const bytes = memory.bytesOf(posix.join(job.folder, name), hash);
    if (!bytes) return undefined;
    files.push({ name, bytes });
  }
  return { record, files };
}

function sightsOf({ observed: { files, kinds, listings, lookups, stamps } }: Host): Sight[] {
  return [
    ...[...files].map(([path, bytes]): Sight => ["file", path, hashOf(bytes)]),
    ...[...kinds].filter(([path]) => !files.has(path)).map(([path, kind]): Sight => ["kind", path, kind ?? ""]),
    ...[...listings].map(([path, names]): Sight => ["listing", path, hashOf(names.join("/"))]),
    ...[...lookups].map(([name, path]): Sight => ["lookup", name, path ?? ""]),
    ...[...stamps].map(([path, stamp]): Sight => ["stamp", path, stamp ?? ""]),
  ];
}

function stillHolds(seen: Sight[], host: Host): boolean {
  try {
    return seen.every(([how, path, what]) => {
      if (how === "kind") return (host.kindOf(path) ?? "") === what;
      if (how === "lookup") return (host.inTrees(path) ?? "") === what;
      if (how === "stamp") return (host.stampOf(path) ?? "") === what;
      const now = how === "file" ? host.read(path)?.bytes : host.list(path).join("/");
      return now !== undefined && hashOf(now) === what;
    });
  } catch (error) {
    // The job will meet the same fault, and report it at its place.
    if (error instanceof InputError) return false;
    throw error;
  }
}
