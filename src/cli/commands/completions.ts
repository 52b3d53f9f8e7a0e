import type { Call } from "../call.js";
import { bashCompletions } from "../completions/bash.js";
import { fishCompletions } from "../completions/fish.js";
import { completionTable } from "../completions/table.js";
import { zshCompletions } from "../completions/zsh.js";
import { oneOf } from "../flags.js";

const shells = { bash: bashCompletions, fish: fishCompletions, zsh: zshCompletions };

export function run({ operands: [shell = ""], reporter }: Call): void {
  reporter.print(shells[oneOf("shell", shell, shells)](completionTable()));
}
