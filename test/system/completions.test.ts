import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { commands } from "../../src/cli/commands.js";
import { scratch } from "../cli/harness.js";

/** Each gives what its shell offers at the end of `$LINE`, with the completions in the file `script`. */
const DRIVERS = {
  bash: `. ./script; read -ra COMP_WORDS <<< "$LINE"; [[ $LINE == *' ' ]] && COMP_WORDS+=('')
    COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _dtxkit; printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: 'function dtxkit; end; source script; complete -C "$LINE"',
  // zsh completes only in a terminal.
  zsh: `zmodload zsh/zpty; zpty shell zsh -fi
    zpty -w shell 'autoload -U compinit; compinit -uD; . ./script
      insertAll() { compstate[insert]=all }; comppostfuncs=(insertAll)
      offer() { zle complete-word; print -rl -- \${(Qz)BUFFER#"\${LINE% *} "} > offered; exit }
      zle -N offer; bindkey "^I" offer; print RE""ADY'
    zpty -r shell said '*READY*'; zpty -wn shell "$LINE"$'\\t'; while zpty -r shell said; do :; done; cat offered`,
};

describe.each(Object.keys(DRIVERS))("%s", (shell) => {
  async function offered(line) {
    const folder = scratch({ "tray.dtx": "", "trees/a": "", offered: "" });
    folder.write({ script: (await folder.dtxkit(`completions ${shell}`)).stdout });
    const env = { PATH: process.env.PATH, HOME: folder.at(".home"), LINE: `dtxkit ${line}`, TERM: "xterm" };
    const text = execFileSync(shell, ["-c", DRIVERS[shell]], {
      cwd: folder.path,
      env,
      encoding: "utf8",
      timeout: 60_000,
    });
    return [...new Set(text.match(/^[^\t\n/]+/gm))].sort();
  }

  test.each([
    ["", Object.keys(commands).sort()],
    ["--out build un", ["uninstall", "unpack"]],
    ["fetch --upd", ["--update"]],
    ["render --stri", ["--strict"]],
    ["render --paper ", ["a4", "letter"]],
    ["render --limit nest", ["nesting="]],
    ["render --to pdf tra", ["tray.dtx"]],
    ["build tr", ["trees"]],
    ["render --texmf tr", ["trees"]],
    ["completions ", ["bash", "fish", "zsh"]],
  ])("completes dtxkit %j", async (line, expected) => {
    expect(await offered(line)).toEqual(expected);
  });
});
