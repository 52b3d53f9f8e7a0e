import { binding, ignore, tex } from "../reader/binding.js";

/** A source is decoded before it is read. */
export const inputenc = binding(() => ({
  commands: { inputencoding: ignore("m") },
  macros: tex`
    \inputencodingname{utf8}
  `,
  setup: ({ files }, options) => files.declareEncoding(options),
}));
