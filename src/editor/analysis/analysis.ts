import { basename, posix } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError, startOf, type Diagnostic } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import type { FileSystem } from "../../host/file-system.js";
import { Host } from "../../host/host.js";
import type { Snapshot } from "../../host/snapshot.js";
import { buildProject, type BuildOptions } from "../../project/build/index.js";
import { readDtx } from "../../project/check/dtx-lines.js";
import { reportTo } from "../../project/check/findings.js";
import { remainingFindings } from "../../project/check/index.js";
import { inspectProject } from "../../project/check/inspect.js";
import { checkStructure } from "../../project/check/structure.js";
import type { Release } from "../../project/ctan/releases.js";
import type { Settings } from "../../project/settings.js";
import type { OutputFormat } from "../../writers/formats.js";
import { Drafts, usesTree } from "./drafts.js";
import { factsOf } from "./facts.js";
import { Findings } from "./findings.js";
import { isReading, isUnpacking, KeptJobs, KeptRunner, type AnyJob, type Kept } from "./kept-jobs.js";
import type { News, Order } from "./messages.js";
import { Abandoned, Round } from "./round.js";

/** What an edit seldom changes waits until the typing has paused this long. */
const PAUSE_MS = 400;
/** What `checkStructure` finds. */
const STRUCTURAL = new Set(["macrocode-end", "environment-unbalanced", "checksum"]);

type Wanted = (job: AnyJob) => boolean;

/** Builds and checks one project in memory, again for each order. What is being edited comes first. */
export class Analysis {
  private readonly jobs = new KeptJobs();
  private readonly drafts = new Drafts();
  private readonly told = new WeakSet<object>();
  private findings = new Findings();
  private round!: Round;
  /** The buffers whose own jobs have run. */
  private analysed: ReadonlyMap<string, string> | undefined;
  private ignoredIds: string[] = [];
  private releases: Release[] = [];
  /** A job that was planned in an earlier round sees this one's files. */
  private readonly access: { fileSystem: FileSystem; checkpoint(): void } = {
    fileSystem: {
      stat: (path) => this.round.files.stat(path),
      read: (path) => this.round.files.read(path),
      list: (path) => this.round.files.list(path),
      realPath: (path) => this.round.files.realPath(path),
    },
    checkpoint: () => this.round.checkpoint(),
  };

  constructor(
    private readonly directory: string,
    private readonly tell: (news: News) => void,
  ) {}

  /** Returns what it saw of the disk. */
  async run(order: Order, signal: AbortSignal, isStale: () => boolean): Promise<Snapshot> {
    this.round = new Round(order, isStale, this.round);
    this.findings.follow(order.buffers);
    try {
      await this.attendToEdits();
      if (order.preview) await this.write(["html"]);
      await setTimeout(PAUSE_MS, undefined, { signal }).catch(() => {});
      await this.readOpenManuals();
      if (order.preview) await this.write(["html"]);
      await this.build({}, () => true);
      await this.check();
      await this.write();
      this.jobs.sweep();
    } catch (error) {
      if (error instanceof Abandoned || isStale()) throw new Abandoned();
      const fault =
        error instanceof InputError
          ? error
          : new InputError("build-failed", (error as Error).message, startOf(this.directory));
      this.analysed = undefined;
      this.findings = new Findings();
      this.report("build", [fault.diagnostic]);
      this.tell({ type: "facts", generated: new Map(), manuals: new Map(), complete: false });
    }
    return this.round.snapshot;
  }

  private async attendToEdits(): Promise<void> {
    const { analysed, jobs } = this;
    const { buffers } = this.round.order;
    const edited = [...buffers.keys()].filter((path) => buffers.get(path) !== analysed?.get(path));
    const isTyping = edited.length > 0 && edited.every((path) => analysed?.has(path));
    const readings = [...jobs.all.values()].filter(({ job }) => isReading(job) && jobs.shows(job, edited));
    if (!analysed) await this.build({ manuals: false }, () => true);
    if (isTyping && readings.length > 0) await this.repeatJobs(edited, readings);
    else await this.readOpenManuals();
    this.analysed = buffers;
  }

  /** Runs the edited files' jobs as they were last planned, since planning takes as long as reading a manual. */
  private async repeatJobs(edited: string[], readings: Kept[]): Promise<void> {
    const { jobs, round, findings } = this;
    const known = new Set(findings.all.map(({ message }) => message));
    this.checkStructure(edited);
    for (const { job, inputs } of jobs.all.values())
      if (isUnpacking(job) && edited.some((path) => inputs?.has(path) ?? true)) await this.repeat(job);
    if (findings.all.some(({ message }) => !known.has(message))) this.publish();
    if (readings.some((reading) => this.usesOldFiles(reading)))
      await buildProject(this.directory, this.settings, { ...this.running(isUnpacking), formats: [] });
    const drafted: Diagnostic[] = [];
    for (const reading of readings) {
      const draft = await this.drafts.read(reading, round);
      if (draft) drafted.push(...draft);
      else await this.repeat(reading.job);
    }
    this.report("draft", this.withoutIgnored(drafted));
    // Where a true reading is as quick as a draft, the preview need not wait for a pause.
    if (round.order.preview && drafted.every(({ severity }) => severity === "note"))
      for (const reading of readings) if (!usesTree(reading)) await this.repeat(reading.job);
  }

  private async repeat(job: AnyJob): Promise<void> {
    const { diagnostics } = await this.jobs.update(job, this.round);
    this.findings.set("build", this.withoutIgnored(diagnostics), (each) => "job" in each && each.job === job.id);
  }

  private withoutIgnored(diagnostics: Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ severity, id }) => severity === "error" || !this.ignoredIds.includes(id));
  }

  private async readOpenManuals(): Promise<void> {
    const isOpen = (job: AnyJob): boolean => this.jobs.shows(job, [...this.round.order.buffers.keys()]);
    await this.build({}, (job) => !isReading(job) || isOpen(job));
    for (const kept of this.jobs.all.values())
      if (isReading(kept.job) && isOpen(kept.job)) await this.drafts.calibrate(kept, this.round);
  }

  private usesOldFiles({ job, inputs }: Kept): boolean {
    const generated = [...this.jobs.all.values()].flatMap(
      (kept) => (isUnpacking(kept.job) && kept.result?.files) || [],
    );
    const bytesOf = new Map(generated.map(({ name, bytes }) => [basename(name), asBuffer(bytes)]));
    const { fileSystem } = job.access;
    const isOld = (path: string): boolean =>
      bytesOf.has(basename(path)) &&
      !(fileSystem.stat(path) && bytesOf.get(basename(path))?.equals(fileSystem.read(path)));
    return !inputs || [...inputs].some(isOld);
  }

  /** The part of `check` that needs no more than the file. */
  private checkStructure(edited: string[]): void {
    const host = new Host(this.settings);
    const paths = edited.filter((path) => /\.(dtx|fdd)$/i.test(path) && host.kindOf(path) && host.read(path));
    const sources = paths.map((path) =>
      readDtx(path, this.round.order.buffers.get(path)?.replace(/\r\n?/g, "\n") ?? ""),
    );
    checkStructure(sources, () => true, reportTo(host.diagnostics));
    const found = remainingFindings(
      host.diagnostics.all,
      this.releases.map((release) => ({ ...release, host })),
      [],
    );
    if (this.releases.length > 0)
      this.findings.set("check", found, ({ id, place }) => STRUCTURAL.has(id) && paths.includes(place.file));
  }

  /** Runs the batch files and reads the manuals. */
  private async build(options: BuildOptions, wanted: Wanted): Promise<void> {
    let isWhole = options.manuals !== false;
    const { packages, diagnostics } = await buildProject(this.directory, this.settings, {
      ...options,
      ...this.running((job) => wanted(job) || (isWhole = false)),
      formats: [],
    });
    this.ignoredIds = packages.flatMap(({ config }) => config.ignoredChecks);
    if (options.manuals !== false) {
      this.findings.set("draft", []);
      this.report("build", diagnostics.all);
    }
    this.tell({ type: "facts", ...(await factsOf(packages, this.told, isWhole && !diagnostics.failed())) });
  }

  private async check(): Promise<void> {
    const options = { ...this.running(() => false), formats: [], ignored: [] };
    const { releases, findings } = await inspectProject(this.directory, this.settings, options).catch(
      (error: unknown) => {
        // A folder with a lone file in it is no fault here.
        if (error instanceof InputError && error.diagnostic.id === "nothing-to-build")
          return { releases: [], findings: [] };
        throw error;
      },
    );
    this.releases = releases.map(({ release }) => release);
    this.report(
      "check",
      findings.filter(({ id }) => id !== "partly-checked"),
    );
  }

  /** Writes the open manuals, for the preview and for what the writers have to say. */
  private async write(formats?: OutputFormat[]): Promise<void> {
    const { buffers, preview } = this.round.order;
    const { packages, diagnostics } = await buildProject(this.directory, this.settings, {
      ...this.running((job) => !isUnpacking(job) && !isReading(job) && this.jobs.shows(job, [...buffers.keys()])),
      formats,
      write: { sourceLines: true },
    });
    if (!formats) this.report("writers", diagnostics.all);
    const pages = packages
      .flatMap(({ manuals }) => manuals)
      .flatMap(({ outputs: { html = [] }, folder }) =>
        html.map((file) => ({ ...file, name: posix.join(folder, file.name) })),
      );
    if (preview) this.tell({ type: "pages", pages });
  }

  private get settings(): Settings {
    return { ...this.round.order.settings, ...this.access, rereads: true };
  }

  /** In such a build, a job that is not wanted gives its last result. */
  private running(wanted: Wanted): BuildOptions {
    const { jobs, round } = this;
    round.endIfStale();
    return {
      runnerFor: (diagnostics, { memory }) =>
        new KeptRunner((job) => (wanted(job) ? jobs.update(job, round) : jobs.last(job)), diagnostics, memory),
    };
  }

  private report(...news: Parameters<Findings["set"]>): void {
    this.findings.set(...news);
    this.publish();
  }

  private publish(): void {
    this.tell({ type: "diagnostics", order: this.round.order.number, diagnostics: this.findings.all });
  }
}
