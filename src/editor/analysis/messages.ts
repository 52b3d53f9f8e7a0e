/** What the server and a project's thread tell each other. */
import type { LineOrigin } from "../../docstrip/index.js";
import type { Diagnostic } from "../../host/diagnostics.js";
import type { Settings } from "../../project/settings.js";
import type { Item } from "../../writers/json/items.js";
import type { OutputFile } from "../../writers/writer.js";

export interface ThreadData {
  role: "analysis";
  directory: string;
  /** The number of the latest order. It is shared, since a thread at work receives no messages. */
  latest: Int32Array;
}

export interface Order {
  number: number;
  settings: Omit<Settings, "fileSystem">;
  /** The text of each open file. */
  buffers: Map<string, string>;
  preview: boolean;
}

export interface Generated {
  name: string;
  sources: { path: string; options: string[] }[];
  /** From line `at` on, its lines follow those of a source one by one. */
  runs: (LineOrigin & { at: number })[];
}

/** What only a reading of a manual can tell. */
export interface ManualFacts {
  items: Item[];
  headings: (LineOrigin & { depth: number; title: string })[];
}

/** By batch file and by manual. One with no value is as it was. */
export interface Facts {
  generated: Map<string, Generated[] | undefined>;
  manuals: Map<string, ManualFacts | undefined>;
  /** Whether those that are not named are gone. Otherwise they may only be broken for the moment. */
  complete: boolean;
}

export type News =
  | { type: "started"; order: number }
  | { type: "diagnostics"; order: number; diagnostics: Diagnostic[] }
  | ({ type: "facts" } & Facts)
  | { type: "pages"; pages: OutputFile[] }
  | { type: "disk-changed" };
