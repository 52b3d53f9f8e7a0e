import { binding, command, tex } from "../reader/binding.js";

export const makeidx = binding(() => ({
  commands: {
    makeindex: command("o", (reader) => reader.runTex(reader.isDefined("if@doc@indexed") ? "\\@doc@indexedtrue" : "")),
  },
  ignored: { m: "indexsetup", "o m": "indexprologue" },
  macros: tex`
    \printindex(o){\@top@heading{\indexname}\@the@index}
    \see#1#2{\emph{\seename} #1}
    \seealso#1#2{\emph{\alsoname} #1}
    \seename{see}
    \alsoname{see also}
  `,
}));
