/**
 * A document loads the same packages in every build. So what its preamble did is saved, stretch by stretch, and the next
 * build replays each stretch that still holds. The rest runs, and is recorded for the build after that.
 */
import type { Engine } from "../engine.js";
import type { Tokenizer } from "../tokenizer.js";
import { packStretches, SavedStretches, type SavedStretch } from "./saved-stretches.js";
import { fingerprintOfPending, StretchRecording, type Stretch } from "./stretches.js";

/** To write the entry again pays only for this much that is new. See `Stretch.size`. */
const LEAST_NEW = 30_000;
const MOST_RUNS = 6;
const NO_FILE = "";

/** The stretches that have not been used yet, by the offset in their file or else by the number of pending tokens. */
type Index = Map<number, [SavedStretches, SavedStretch][]>;

/** In `watch`, the same source is read again and again, and to unpack its entry takes longer than to replay it. */
let latest: { key: string; runs: SavedStretches[] } | undefined;

function runsIn(bytes: Uint8Array = new Uint8Array()): SavedStretches[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const runs = [];
  for (let at = 0; at < bytes.length; at += 4 + view.getInt32(at, true))
    runs.push(new SavedStretches(bytes.subarray(at + 4, at + 4 + view.getInt32(at, true))));
  return runs;
}

export class SavedPreamble {
  private readonly engine: Engine;
  private readonly key: string;
  /** What earlier runs recorded, the latest first. */
  private readonly runs: SavedStretches[];
  private readonly used = new Set<SavedStretches>();
  private readonly recorded = new Map<string, Stretch[]>();
  private readonly files = new WeakMap<Tokenizer, { checksum: string; index: Index }>();
  private readonly withoutText: Index;
  /** Between saved stretches that hold, there is nothing more to be recorded. */
  private isNew: boolean;

  constructor(engine: Engine, key: string) {
    this.engine = engine;
    this.key = key;
    this.runs = latest?.key === key ? latest.runs : runsIn(engine.host.cache.read(key));
    latest = engine.host.rereads ? { key, runs: this.runs } : undefined;
    this.withoutText = this.indexOf(NO_FILE);
    this.isNew = this.runs.length === 0;
  }

  /** The main loop is about to read a statement. */
  advance(): void {
    const { engine } = this;
    const { input } = engine;
    const { tokenizer } = input;
    engine.recording?.pause();
    if (!engine.canReplay || tokenizer?.ending || tokenizer?.finished) return;
    const file = tokenizer?.isCode ? (this.files.get(tokenizer) ?? this.open(tokenizer)) : undefined;
    while (
      this.replays(file?.index.get(tokenizer!.offset)) ||
      this.replays(this.withoutText.get(input.top - input.floor))
    );
    if (!this.isNew || engine.recording !== undefined) return;
    engine.recording = new StretchRecording(engine, (stretch) =>
      this.stretchesOf(stretch.text ? file!.checksum : NO_FILE).push(stretch),
    );
  }

  save(): void {
    const { engine, recorded, runs, used } = this;
    engine.disturb();
    if ([...recorded.values()].flat().reduce((sum, { size }) => sum + size, 0) < LEAST_NEW) return;
    const kept = [...runs.filter((run) => used.has(run)), ...runs.filter((run) => !used.has(run))];
    const parts = [packStretches(engine, recorded), ...kept.slice(0, MOST_RUNS - 1).map(({ bytes }) => bytes)];
    const withLengths = parts.flatMap((part) => [new Uint8Array(Int32Array.of(part.length).buffer), part]);
    latest = undefined;
    engine.host.cache.write(this.key, Buffer.concat(withLengths));
  }

  private replays(candidates: [SavedStretches, SavedStretch][] | undefined): boolean {
    if (candidates === undefined) return false;
    const { engine } = this;
    const { input } = engine;
    let fingerprint: number | undefined;
    for (let at = 0; at < candidates.length; at++) {
      const [run, stretch] = candidates[at]!;
      if (stretch.pending[0] !== input.top - input.floor) continue;
      if (stretch.pending[1] !== (fingerprint ??= fingerprintOfPending(input))) continue;
      if ((this.isNew = !run.holds(engine, stretch))) continue;
      engine.disturb();
      candidates.splice(at, 1);
      this.used.add(run);
      run.replay(engine, stretch);
      return true;
    }
    return false;
  }

  private stretchesOf(checksum: string): Stretch[] {
    return this.recorded.get(checksum) ?? this.recorded.set(checksum, []).get(checksum)!;
  }

  private indexOf(checksum: string): Index {
    const index: Index = new Map();
    for (const run of this.runs) {
      for (const stretch of run.files.get(checksum) ?? []) {
        const place = stretch.text?.[0] ?? stretch.pending[0];
        (index.get(place) ?? index.set(place, []).get(place)!).push([run, stretch]);
      }
    }
    return index;
  }

  private open(tokenizer: Tokenizer): { checksum: string; index: Index } {
    const checksum = `${tokenizer.text.length} ${process.getBuiltinModule("node:zlib").crc32(tokenizer.text)}`;
    if (!this.runs.some((run) => run.files.has(checksum))) {
      this.isNew = true;
      this.stretchesOf(checksum);
    }
    const file = { checksum, index: this.indexOf(checksum) };
    this.files.set(tokenizer, file);
    return file;
  }
}
