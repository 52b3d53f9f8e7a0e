import { UsageError, type Place } from "../../host/diagnostics.js";

/**
 * What starts the editor that the user named with `--editor`. No shell is involved, and the place fills words that
 * are already split, so neither a page nor a file's name can choose the program or add an argument.
 */
export function editorCommand(template: string, failed: (message: string) => void): (place: Place) => void {
  const [program, ...words] = [...template.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(
    ([word, double, single]) => double ?? single ?? word,
  );
  if (!program || /\{(file|line)\}/.test(program) || !words.some((word) => word.includes("{file}")))
    throw new UsageError('write --editor with a program, {file} and {line}, as in --editor "code -g {file}:{line}"');
  return ({ file, line }) => {
    const filled = words.map((word) =>
      word.replace(/\{(file|line)\}/g, (_, what) => String(what === "file" ? file : line)),
    );
    process
      .getBuiltinModule("node:child_process")
      .spawn(program, filled, { stdio: "ignore", detached: true })
      .on("error", (error: NodeJS.ErrnoException) => failed(`cannot start ${program}: ${error.code}`))
      .unref();
  };
}
