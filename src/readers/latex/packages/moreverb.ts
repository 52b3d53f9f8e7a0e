import { verbatimEnvironment, verbatimLines } from "../kernel/verbatim-commands.js";
import { binding, environment, tex } from "../reader/binding.js";

export const moreverb = binding(() => ({
  requires: ["verbatim"],
  environments: {
    verbatimtab: verbatimEnvironment("verbatimtab"),
    boxedverbatim: verbatimEnvironment("boxedverbatim"),
    verbatimwrite: environment("m", (reader, name) =>
      reader.files.write(name.name, `${verbatimLines(reader, "verbatimwrite").join("\n")}\n`),
    ),
  },
  macros: tex`
    \verbatimtabinput(o m){\verbatiminput{#2}}
    \listinginput(o m m){\verbatiminput{#3}}
  `,
}));
