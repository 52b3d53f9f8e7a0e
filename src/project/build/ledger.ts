import { closeSync, constants, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { OutputFolder } from "../../host/output.js";

export const STATE_FOLDER = ".dtxkit";
const LEDGER = `${STATE_FOLDER}/made`;

export interface Entry {
  /** The project that made the file. */
  project: string;
  /** Whether each full build makes it, so that it is stale once one does not. */
  built: boolean;
  /** Of the bytes that dtxkit wrote. There are several after a killed run, which may or may not have replaced the file. */
  hashes: string[];
}

type Line = [name: string, hash: string, project: string, built: boolean];

/**
 * Which files in the output folder are dtxkit's, and with what bytes. A line is appended before each write, so the
 * ledger is right whenever a run is killed. A damaged line costs only its own file's entry.
 */
export class Ledger {
  readonly entries = new Map<string, Entry>();
  private readonly folder: OutputFolder;

  constructor(out: string) {
    this.folder = new OutputFolder(out, { hidden: true });
    for (const text of this.folder.read(LEDGER)?.toString().split("\n") ?? []) {
      const line = parseLine(text);
      if (line) this.enter(line);
    }
  }

  /** Notes files that are about to be written. */
  announce(lines: Line[]): void {
    const fresh = lines.filter(([name, hash]) => !this.entries.get(name)?.hashes.includes(hash));
    for (const line of lines) this.enter(line);
    if (fresh.length === 0) return;
    const path = this.folder.locate({ name: LEDGER });
    try {
      mkdirSync(dirname(path), { recursive: true });
      appendTo(path, `\n${fresh.map((line) => JSON.stringify(line)).join("\n")}\n`);
    } catch (error) {
      throw this.folder.cannotWrite({ name: LEDGER }, error);
    }
  }

  /** Notes that the file has been written. */
  confirm(name: string, hash: string): void {
    const entry = this.entries.get(name);
    if (entry) entry.hashes = [hash];
  }

  save(): void {
    const lines = [...this.entries].flatMap(([name, { hashes, project, built }]) =>
      hashes.map((hash): Line => [name, hash, project, built]),
    );
    this.folder.write([
      {
        name: LEDGER,
        bytes: Buffer.from(
          lines
            .map((line) => `${JSON.stringify(line)}\n`)
            .sort()
            .join(""),
        ),
      },
    ]);
  }

  private enter([name, hash, project, built]: Line): void {
    this.entries.set(name, { project, built, hashes: [...new Set([...(this.entries.get(name)?.hashes ?? []), hash])] });
  }
}

/** Never through a link, which may lead anywhere. */
function appendTo(path: string, text: string): void {
  const file = openSync(path, constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NOFOLLOW);
  try {
    writeFileSync(file, text);
  } finally {
    closeSync(file);
  }
}

function parseLine(text: string): Line | undefined {
  try {
    const line: unknown = JSON.parse(text);
    return Array.isArray(line) && line.map((field) => typeof field).join() === "string,string,string,boolean"
      ? (line as Line)
      : undefined;
  } catch {
    return undefined;
  }
}
