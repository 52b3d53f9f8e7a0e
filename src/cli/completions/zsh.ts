import type { Candidates, CompletedFlag, CompletionTable } from "./table.js";

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

function action(candidates: Candidates): string {
  if (typeof candidates === "string") return candidates === "files" ? "_files" : "_files -/";
  if (candidates[0]?.endsWith("=")) return `{compadd -S "" ${candidates.join(" ")}}`;
  return candidates.length > 0 ? `(${candidates.join(" ")})` : " ";
}

function specifications(flags: CompletedFlag[]): string[] {
  return flags.map(({ name, help, value }) => {
    const described = `[${help.replace(/[[\]:\\]/g, "\\$&")}]`;
    return quoted(value ? `*--${name}=${described}:${name}:${action(value)}` : `--${name}${described}`);
  });
}

/** It works both as `_dtxkit` on `fpath` and when it is sourced. */
export function zshCompletions({ flags, commands, valued }: CompletionTable): string {
  const cases = commands.map((each) => {
    const own = [...specifications(each.flags), quoted(`*:operand:${action(each.operands)}`)];
    return `    ${each.name}) flags+=(\n      ${own.join("\n      ")}\n    ) ;;`;
  });
  return `#compdef dtxkit
_dtxkit() {
  local at=2
  local -a flags=(
    ${specifications(flags).join("\n    ")}
  ) names=(
    ${commands.map(({ name, summary }) => quoted(`${name}:${summary}`)).join("\n    ")}
  )
  while (( at < CURRENT )) && [[ $words[at] == -* ]]; do
    [[ $words[at] == (${[...valued.keys()].join("|")}) ]] && (( at++ ))
    (( at++ ))
  done
  (( at < CURRENT )) && case $words[at] in
${cases.join("\n")}
  esac
  _arguments $flags '1:command:{_describe command names}'
}
if [[ $funcstack[1] == _dtxkit ]]; then _dtxkit "$@"; else compdef _dtxkit dtxkit; fi`;
}
