import type { LatexReader } from "./reader.js";

const ASKS_FOR_VARIABLE = /^\|\s*kpsewhich\s+--?(?:var-value[\s=]+|expand-var[\s=]+'?\\?\$\{?)([\w.-]+)\}?'?$/;

/** What a file name such as `"|kpsewhich --var-value NAME"` reads as. No program is run. */
export function pipeOutput(reader: LatexReader, name: string): string {
  const pipe = name.replaceAll('"', "").trim();
  const variable = ASKS_FOR_VARIABLE.exec(pipe)?.[1];
  const { environment = {} } = reader.options;
  if (variable === undefined) {
    reader.report("warning", "shell-escape", `a pipe runs nothing: ${pipe}`, { hint: "it reads as empty." });
    return "\n";
  }
  if (Object.hasOwn(environment, variable)) return `${environment[variable]}\n`;
  reader.warnOnce(
    "hidden-variable",
    `the variable ${variable} reads as empty`,
    `to let the document read it, pass --env ${variable}.`,
  );
  return "\n";
}
