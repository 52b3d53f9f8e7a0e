import type * as AsLatex from "./as-latex.js";

/**
 * The parser, for a reader that finds out midway that it needs it and cannot wait for an `import()`.
 * The bundler resolves this `require`, and runs the module only when it is called.
 */
export const loadAsLatex = (): typeof AsLatex => require("./as-latex.js") as typeof AsLatex;
