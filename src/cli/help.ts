import { commands, type Command } from "./commands.js";
import { globalFlags, type FlagTable } from "./flags.js";

export function generalHelp(): string {
  const rows = Object.entries(commands).map(([name, { operands, summary }]): Row => [`${name} ${operands}`, summary]);
  return [
    "usage: dtxkit COMMAND [FLAGS]",
    section("commands", rows),
    section("flags", flagRows(globalFlags)),
    "dtxkit COMMAND --help shows a command's own flags.",
  ].join("\n\n");
}

export function commandHelp(name: string, { operands, summary, flags }: Command): string {
  return [
    `usage: dtxkit ${name} ${operands} [FLAGS]\n  ${summary}`,
    ...(flags ? [section("flags", flagRows(flags))] : []),
    section("flags of every command", flagRows(globalFlags)),
  ].join("\n\n");
}

type Row = [term: string, description: string];

function flagRows(flags: FlagTable): Row[] {
  return Object.entries(flags).map(([name, { value = "", optional, help }]) => [
    `--${name} ${optional ? `[${value}]` : value}`,
    help,
  ]);
}

function section(title: string, rows: Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${title}:`, ...rows.map(([term, description]) => `  ${term.padEnd(width)}  ${description}`)].join("\n");
}
