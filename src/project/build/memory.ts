import { InputError } from "../../host/diagnostics.js";
import { OutputFolder } from "../../host/output.js";
import { buildIdentity } from "../../host/version.js";
import type { OutputFile } from "../../writers/writer.js";
import { hashOf } from "./hash.js";
import type { JobMemory, JobRecord } from "./jobs.js";
import { STATE_FOLDER } from "./ledger.js";

/** The jobs of the last build. Their files are not stored twice: they are taken from the output folder, if unchanged. */
export class BuildMemory implements JobMemory {
  private readonly folder: OutputFolder;
  private readonly name: string;
  private readonly era: string;
  private readonly earlier: Map<string, JobRecord>;
  private readonly records = new Map<string, JobRecord>();
  private readonly bytes: Map<string, Uint8Array> | undefined;
  private earlierBytes: Map<string, Uint8Array> | undefined;

  /** Results are good for one `era`. `last` is the memory of this process's previous build, if there was one. */
  constructor(out: string, project: string, era: string, keepBytes: boolean, last?: BuildMemory) {
    this.folder = new OutputFolder(out, { hidden: true });
    this.name = `${STATE_FOLDER}/jobs-${hashOf(project).slice(0, 8)}`;
    this.era = `${buildIdentity()} ${era}`;
    this.earlier = last?.era === this.era ? last.records : this.load();
    this.bytes = keepBytes ? new Map() : undefined;
    this.earlierBytes = last?.bytes;
  }

  recall(id: string): JobRecord | undefined {
    return this.earlier.get(id);
  }

  bytesOf(name: string, hash: string): Uint8Array | undefined {
    const bytes = this.earlierBytes?.get(hash) ?? this.folder.read(name);
    return bytes && hashOf(bytes) === hash ? bytes : undefined;
  }

  remember(id: string, record: JobRecord, files: OutputFile[]): void {
    this.records.set(id, record);
    for (const { bytes } of files) this.bytes?.set(hashOf(bytes), bytes);
  }

  /** After a build that left jobs out, or in which some failed, their earlier records are still of use. */
  save(complete: boolean): void {
    if (!complete) for (const [id, record] of this.earlier) if (!this.records.has(id)) this.records.set(id, record);
    this.earlierBytes = undefined;
    const json = JSON.stringify([...this.records]);
    try {
      this.folder.write([{ name: this.name, bytes: Buffer.from(`${hashOf(this.era + json)}\n${json}`) }]);
    } catch (error) {
      // The next build is then a full one.
      if (!(error instanceof InputError)) throw error;
    }
  }

  /** The first line is a hash of the era and the rest, so one test finds both old and damaged state. */
  private load(): Map<string, JobRecord> {
    const [hash, json = ""] = this.folder.read(this.name)?.toString().split("\n") ?? [];
    return new Map(hash === hashOf(this.era + json) ? (JSON.parse(json) as [string, JobRecord][]) : []);
  }
}
