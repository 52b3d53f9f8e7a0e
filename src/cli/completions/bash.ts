import type { Candidates, CompletedFlag, CompletionTable } from "./table.js";

const names = (flags: CompletedFlag[]): string => flags.map(({ name }) => `--${name}`).join(" ");

function offer(candidates: Candidates): string {
  return typeof candidates === "string"
    ? `how=(-${candidates === "files" ? "f" : "d"})`
    : `how=(-W "${candidates.join(" ")}")`;
}

/** It also runs in bash 3.2, which macOS has. */
export function bashCompletions({ flags, commands, valued }: CompletionTable): string {
  return `_dtxkit() {
  local word=\${COMP_WORDS[COMP_CWORD]} previous='' command='' flags="${names(flags)}" at line how
  for ((at = 1; at < COMP_CWORD; at++)); do
    case $previous in
      ${[...valued.keys()].join("|")}) [[ \${COMP_WORDS[at]} == = ]] || previous='' ;;
      *) previous=\${COMP_WORDS[at]}; [[ $command || $previous == -* ]] || command=$previous ;;
    esac
  done
  [[ $word == = ]] && word=''
  case $command in
${commands.map((each) => `    ${each.name}) flags+=" ${names(each.flags)}"; ${offer(each.operands)} ;;`).join("\n")}
    *) ${offer(commands.map(({ name }) => name))} ;;
  esac
  [[ $word == -* ]] && how=(-W "$flags")
  case $previous in
${[...valued].map(([name, value]) => `    ${name}) ${offer(value)} ;;`).join("\n")}
  esac
  COMPREPLY=()
  while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen "\${how[@]}" -- "$word")
  [[ \${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  return 0
}
complete -o filenames -F _dtxkit dtxkit`;
}
