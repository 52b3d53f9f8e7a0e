import type { Candidates, CompletedFlag, CompletionTable } from "./table.js";

const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

function offer(candidates: Candidates): string {
  if (candidates === "files") return "-F";
  return `-f -a ${quoted(candidates === "folders" ? "(__fish_complete_directories)" : candidates.join(" "))}`;
}

function flagLine({ name, help, value }: CompletedFlag): string {
  return `-l ${name}${value ? ` -r ${offer(value)}` : ""} -d ${quoted(help)}`;
}

export function fishCompletions({ flags, commands, valued }: CompletionTable): string {
  const lines = commands.flatMap(({ name, summary, operands, flags: own }) => [
    `-n __dtxkit_command_is -f -a ${name} -d ${quoted(summary)}`,
    ...[offer(operands), ...own.map(flagLine)].map((line) => `-n '__dtxkit_command_is ${name}' ${line}`),
  ]);
  return `function __dtxkit_command_is
  set -l words (commandline -opc)[2..]
  while string match -q -- '-*' "$words[1]"
    contains -- $words[1] ${[...valued.keys()].join(" ")}; and set -e words[1]
    set -e words[1]
  end
  test "$words[1]" = "$argv[1]"
end
${[...flags.map(flagLine), ...lines].map((line) => `complete -c dtxkit ${line}`).join("\n")}`;
}
