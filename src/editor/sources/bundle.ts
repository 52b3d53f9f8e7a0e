import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Host, type HostOptions } from "../../host/host.js";
import { isWithin } from "../../host/paths.js";
import { signatureOf } from "../../host/snapshot.js";
import { readText } from "../../project/watch/jumps.js";
import type { Occurrence } from "./occurrences.js";
import { headingsOf, type Heading } from "./regions.js";
import { isTexFile, Source } from "./source.js";

/** What is kept of every file. Uses are too many, and are looked for when they are asked for. */
export interface Summary {
  path: string;
  declarations: Occurrence[];
  /** Their names as one text, which is searched sooner. */
  declared: string;
  /** The declarations that bring further names with them. */
  founders: Occurrence[];
  headings: Heading[];
  /** The names that it uses, by kind. */
  used: Record<Occurrence["kind"], Set<string>>;
}

/** Results of dtxkit, l3build and npm. */
const SKIPPED_FOLDERS = new Set(["out", "build", "node_modules"]);
/** An editor may be opened on a home folder. */
const MOST_ENTRIES = 20_000;

export const hasGeneratedNotice = ({ text }: Source): boolean =>
  /^\W{0,4} ?generated (with the docstrip utility|by dtxkit)/im.test(text.slice(0, 500));

/** The sources below one folder, with the editor's buffers in the place of their files. It reads as a build does. */
export class Bundle {
  private readonly files = new Map<string, { signature?: string; summary?: Summary }>();
  private readonly summarised = new WeakMap<Source, Summary>();
  private readonly surveys = new Map<string, Promise<void>>();

  constructor(
    readonly folder: string,
    private readonly access: HostOptions,
    private readonly buffers: ReadonlyMap<string, Source>,
  ) {}

  source(path: string): Source | undefined {
    return this.buffers.get(path) ?? readSource(path, this.access);
  }

  /** Resolves once `folder` has been looked at. */
  ready(folder: string): Promise<void> {
    return this.surveys.get(folder) ?? this.survey(folder);
  }

  /** Catches up with the disk. It yields after each file, so that requests are answered meanwhile. */
  survey(folder = this.folder): Promise<void> {
    const run = async (): Promise<void> => {
      const gone = new Set([...this.files.keys()].filter((path) => isWithin(folder, path)));
      for await (const path of this.pathsBelow(folder)) {
        gone.delete(path);
        const signature = signatureOf(path);
        if (signature && signature === this.files.get(path)?.signature) continue;
        const source = this.buffers.has(path) ? undefined : this.source(path);
        this.files.set(path, source ? { signature, summary: this.summaryOf(source) } : {});
        await setImmediate();
      }
      for (const path of gone) this.files.delete(path);
    };
    // A file may go while it is looked at, in a checkout for one. The next survey sees what came of it.
    const done = run().catch((error: NodeJS.ErrnoException) => (error.syscall ? undefined : Promise.reject(error)));
    if (!this.surveys.has(folder)) this.surveys.set(folder, done);
    return done;
  }

  /** Of the files that authors write. Generated ones have none. */
  summaries(): Summary[] {
    const open = [...this.buffers.keys()].filter(
      (path) => isWithin(this.folder, path) && isTexFile(path) && !isWithin(join(this.folder, "out"), path),
    );
    return [...new Set([...open, ...this.files.keys()])].flatMap((path) => {
      const buffer = this.buffers.get(path);
      return (buffer ? this.summaryOf(buffer) : this.files.get(path)?.summary) ?? [];
    });
  }

  private summaryOf(source: Source): Summary | undefined {
    if (hasGeneratedNotice(source)) return undefined;
    const summary = this.summarised.get(source) ?? summarise(source);
    this.summarised.set(source, summary);
    return summary;
  }

  private async *pathsBelow(top: string): AsyncGenerator<string> {
    const host = new Host(this.access);
    const folders = new Set([top]);
    let entries = 0;
    for (const folder of folders) {
      for (const name of host.list(folder)) {
        if (++entries > MOST_ENTRIES) return;
        const path = join(folder, name);
        const kind = host.kindOf(path);
        // A link would show its files twice, or lead in a circle.
        if (!kind || ((kind === "directory" || isTexFile(path)) && this.access.fileSystem.realPath(path) !== path))
          continue;
        if (kind === "directory" && !SKIPPED_FOLDERS.has(name)) folders.add(path);
        if (kind === "file" && isTexFile(path)) yield path;
      }
      await setImmediate();
    }
  }
}

export function readSource(path: string, access: HostOptions): Source | undefined {
  const text = readText(path, access);
  return text === undefined ? undefined : new Source(path, text);
}

function summarise(source: Source): Summary {
  const { path, occurrences } = source;
  const used: Summary["used"] = { command: new Set(), environment: new Set(), label: new Set(), guard: new Set() };
  for (const { kind, name } of occurrences) used[kind].add(name);
  const declarations = occurrences.filter(({ role }) => role !== "use");
  const founders = declarations.filter(({ kind, definer }) => kind === "environment" || definer === "newif");
  const declared = declarations.map(({ name }) => name).join("\n");
  return { path, declarations, founders, declared, headings: headingsOf(source), used };
}
