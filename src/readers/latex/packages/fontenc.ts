import { stringTokens } from "../../../tex/tokens.js";
import { binding, tex } from "../reader/binding.js";

export const fontenc = binding(() => ({
  setup(reader, options) {
    const encoding = stringTokens(options.at(-1) ?? "OT1");
    for (const name of ["encodingdefault", "f@encoding", "cf@encoding"]) reader.setMacro(name, encoding, true);
    if (reader.realKernel)
      for (const option of options)
        reader.runTex(tex`\@ifundefined{T@#1}{\lowercase{\InputIfFileExists{#1enc.def}{}{}}}{}`, stringTokens(option));
  },
}));
