import { binding, tex } from "../reader/binding.js";

export const attachfile = binding(() => ({
  requires: ["hyperref"],
  ignored: { m: "attachfilesetup", "o m": "attachfile", o: "noattachfile" },
  macros: tex`
    \textattachfile(o m m){#3}
  `,
}));
