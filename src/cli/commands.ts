import type { Call } from "./call.js";
import type { FlagTable } from "./flags.js";

export interface Command {
  /** As the help shows them: `[X]` may be left out, and `X...` repeated. Calls are checked against this. */
  operands: string;
  summary: string;
  flags?: FlagTable;
  load(): Promise<{ run(call: Call): void | Promise<void> }>;
}

export const commands = {
  unpack: {
    operands: "FILE...",
    summary: "run a .ins file or a self-extracting .dtx",
    flags: { verbose: { help: "also print the batch file's messages" } },
    load: () => import("./commands/unpack.js"),
  },
  render: {
    operands: "FILE...",
    summary: "typeset documents",
    flags: {
      to: { value: "FORMATS", help: "pdf, html, man, md or json, with commas between (default: pdf)" },
      from: { value: "FORMAT", help: "latex, markdown, markdown-dtx, pod, roff, org, outline, c or json" },
      paper: { value: "SIZE", help: "a4 or letter" },
      split: { help: "write one HTML page for each section" },
      "raw-html": { help: "let HTML in a source through to HTML output" },
    },
    load: () => import("./commands/render.js"),
  },
  tag: {
    operands: "VERSION [DIR]",
    summary: "set the version and date in the sources",
    flags: {
      date: { value: "DATE", help: "the release's date, as YYYY-MM-DD (default: today)" },
      "dry-run": { help: "show what would change, and change nothing" },
    },
    load: () => import("./commands/tag.js"),
  },
} satisfies Record<string, Command>;
