import { binding } from "../reader/binding.js";
import { report } from "./report.js";

export const memoir = binding(() => ({
  requires: ["array", "booktabs", "verbatim", "shortvrb", "enumitem", "makeidx"],
  parts: [report],
  ignored: {
    m: "chapterstyle setsecnumdepth settocdepth maxtocdepth",
    o: "checkandfixthelayout",
    "m m m": "setlrmarginsandblock setulmarginsandblock",
  },
}));
