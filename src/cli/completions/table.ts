import { defaultLimits } from "../../host/limits.js";
import { engines } from "../../project/config/config.js";
import { readers } from "../../readers/formats.js";
import { writers } from "../../writers/formats.js";
import { commands, type Command } from "../commands.js";
import { globalFlags, type FlagTable } from "../flags.js";

const SHELLS = ["bash", "fish", "zsh"] as const;

/** What may stand in a place: a path, one of some words, or with an empty list anything. */
export type Candidates = "folders" | "files" | readonly string[];

export interface CompletedFlag {
  name: string;
  help: string;
  /** Absent for a switch, and for a flag whose value may be left out. */
  value?: Candidates;
}

export interface CompletedCommand {
  name: string;
  summary: string;
  operands: Candidates;
  /** Without the global ones. */
  flags: CompletedFlag[];
}

export interface CompletionTable {
  flags: CompletedFlag[];
  commands: CompletedCommand[];
  /** The spellings of all flags that take a value. The word after one of them is not the command. */
  valued: Map<string, Candidates>;
}

const CHOICES: Record<string, readonly string[]> = {
  engine: engines,
  format: ["text", "github"],
  from: Object.keys(readers),
  limit: Object.keys(defaultLimits).map((name) => `${name}=`),
  design: ["author", "dtxkit"],
  paper: ["a4", "letter"],
  prose: ["markdown", "latex"],
  to: Object.keys(writers),
};

function candidatesFor(placeholders: string): Candidates {
  if (placeholders === "SHELL") return SHELLS;
  return placeholders.includes("FILE") ? "files" : placeholders.includes("DIR") ? "folders" : [];
}

function flagsOf(table: FlagTable = {}): CompletedFlag[] {
  return Object.entries(table).map(([name, { help, value, optional }]) => ({
    name,
    help,
    value: value && !optional ? (CHOICES[name] ?? candidatesFor(value)) : undefined,
  }));
}

export function completionTable(): CompletionTable {
  const all = [globalFlags, ...Object.values<Command>(commands).map(({ flags }) => flags)].flatMap((table) =>
    flagsOf(table),
  );
  return {
    valued: new Map([
      ["-o", "folders"],
      ...all.flatMap(({ name, value }) => (value ? [[`--${name}`, value] as const] : [])),
    ]),
    flags: flagsOf(globalFlags),
    commands: Object.entries<Command>(commands).map(([name, { summary, operands, flags }]) => ({
      name,
      summary,
      operands: candidatesFor(operands),
      flags: flagsOf(flags),
    })),
  };
}
