import { mathCommand } from "../kernel/mathematics.js";
import { binding, each } from "../reader/binding.js";

export const unicodeMath = binding(() => ({
  requires: ["fontspec", "amsmath", "amssymb"],
  commands: each("symrm symup symbf symit symsf symtt symcal symbb symfrak symscr", (name) =>
    mathCommand("m", name.replace("sym", "math").replace("up", "rm")),
  ),
}));
