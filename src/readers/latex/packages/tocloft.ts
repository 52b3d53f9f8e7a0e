import { binding } from "../reader/binding.js";

export const tocloft = binding(() => ({
  lengths:
    "cftbeforesecskip cftsecindent cftsecnumwidth cftsubsecindent cftsubsecnumwidth cftsubsubsecindent cftsubsubsecnumwidth",
  ignored: { "": "cftdotsep" },
}));
