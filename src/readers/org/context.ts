import type { Position } from "unist";
import type { FootnoteDefinition } from "../../document/tree.js";
import type { Severity } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { ReadOptions } from "../reader.js";
import { placeIn, type Line } from "../shared/lines.js";

export const KEYWORD = /^#\+([\w-]+)(?:\[[^\]]*\])?:\s*(.*)$/s;

/** The state of one reading. */
export class Context {
  readonly footnotes = new Map<string, FootnoteDefinition>();
  /** The lines `#+KEY: value` outside blocks, by the key in lower case. They hold wherever they stand. */
  readonly keywords = new Map<string, Line[]>();
  /** How many characters macros have made. */
  expanded = 0;
  private depth = 0;
  private readonly tables = new Map<string, Map<string, string>>();

  constructor(
    readonly file: string,
    readonly host: Host,
    readonly options: ReadOptions,
  ) {}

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
