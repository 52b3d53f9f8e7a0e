import { dirname, resolve } from "node:path";
import type { Position } from "unist";
import type { FootnoteDefinition } from "../../document/tree.js";
import type { Severity } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { ReadOptions } from "../reader.js";
import { linesOf, placeIn, spanOf, type Line } from "../shared/lines.js";
import { propertyIn, type Entry } from "./headlines.js";
import { Settings, type Keywords } from "./settings.js";

export const FOOTNOTE = /^\[fn:([\p{L}\d_-]+)\]/u;
/** What a file, and each of its lines, counts for besides its characters. */
const [FILE_COST, LINE_COST] = [200, 20];

/** The state of one reading. */
export class Context {
  readonly footnotes = new Map<string, FootnoteDefinition>();
  /** The definitions in text that is not exported. Each is read only if exported text refers to it. */
  readonly spareFootnotes = new Map<string, { lines: Line[]; start: number }>();
  /** They hold wherever they stand. */
  keywords: Keywords = new Map();
  settings = new Settings(this.keywords);
  /** How many characters macros and other files have added. */
  private expanded = 0;
  private entry: Entry | undefined;
  private readonly properties = new Map<string, string>();
  /** The labels that each included file defines. They are that file's own. */
  private readonly ownLabels = new Map<string, { prefix: number; labels: Set<string> }>();
  private readonly opened = new Set<string>();
  private depth = 0;
  private readonly tables = new Map<string, Map<string, string>>();

  constructor(
    readonly file: string,
    readonly host: Host,
    readonly options: ReadOptions,
  ) {}

  use(keywords: Keywords): void {
    this.keywords = keywords;
    this.settings = new Settings(keywords);
  }

  enter(entry: Entry): void {
    this.entry = entry;
    this.properties.clear();
  }

  /** An inherited property of the entry that is being read. */
  property(name: string): string {
    if (!this.properties.has(name)) this.properties.set(name, propertyIn(this.entry, name, this.values("property")));
    return this.properties.get(name) ?? "";
  }

  /** The lines of the file that the keyword `at` names. */
  open(name: string, at: Line, depth: number, encoding?: string): { path: string; lines: Line[] } | undefined {
    const { host } = this;
    const position = spanOf([at]);
    const place = placeIn(this.file, position);
    const path = resolve(dirname(place.file), name);
    if (depth > host.limits.includeDepth) throw limitExceeded(host.limits, "includeDepth", place);
    const source = host.kindOf(path) === "file" && host.read(path, place);
    if (!source) {
      const hint = "its text and its settings are left out. Only files within the project are read.";
      return void this.report("warning", "missing-file", `cannot find ${name}`, position, hint);
    }
    const lines = linesOf(decodeText(source, host, encoding?.replace(/^latin-/, "latin")));
    // Only repeats can grow without bound.
    if (this.opened.has(path)) this.spend(FILE_COST + source.bytes.length / 4 + LINE_COST * lines.length, position);
    this.opened.add(path);
    return { path, lines: path === this.file ? lines : lines.map((line) => ({ ...line, file: path })) };
  }

  spend(characters: number, position: Position): void {
    if ((this.expanded += characters) > this.host.limits.tokenMemory)
      throw limitExceeded(this.host.limits, "tokenMemory", placeIn(this.file, position));
  }

  includeFootnotes(file: string, lines: Line[]): void {
    if (this.ownLabels.has(file)) return;
    const labels = lines.flatMap(({ text }) => [...text.matchAll(/^\[fn:([^\]:[]+)\]|\[fn:([^\]:[]+):/g)]);
    const prefix = this.ownLabels.size + 1;
    this.ownLabels.set(file, { prefix, labels: new Set(labels.map(([, label, inline]) => label ?? inline ?? "")) });
    this.keepFootnotes(lines);
  }

  keepFootnotes(lines: Line[]): void {
    for (const [start, { indent, text, file }] of lines.entries()) {
      const label = indent === 0 && FOOTNOTE.exec(text)?.[1];
      if (label) this.spareFootnotes.set(this.footnoteName(label, file), { lines, start });
    }
  }

  footnoteName(label: string, file = ""): string {
    const own = this.ownLabels.get(file);
    return own?.labels.has(label) ? `${own.prefix}.${label}` : label;
  }

  values(key: string): string[] {
    return this.keywords.get(key)?.map(({ text }) => text) ?? [];
  }

  /** What a line such as `#+LINK: name value` says for `name`. */
  named(key: string, name: string): string | undefined {
    let table = this.tables.get(key);
    if (!table) {
      table = new Map(
        this.values(key)
          .map((value) => /^(\S*)\s*(.*)/s.exec(value) ?? [])
          .map(([, word = "", rest = ""]) => [word.toLowerCase(), rest]),
      );
      this.tables.set(key, table);
    }
    return table.get(name.toLowerCase());
  }

  report(severity: Severity, id: string, message: string, position: Position, hint?: string): void {
    this.host.diagnostics.report(severity, id, message, placeIn(this.file, position), { hint });
  }

  nested<Result>(position: Position, read: () => Result): Result {
    if (++this.depth > this.host.limits.nesting)
      throw limitExceeded(this.host.limits, "nesting", placeIn(this.file, position));
    const result = read();
    this.depth--;
    return result;
  }
}
