import { Bundles, keepBytecodeIn } from "../host/bundles.js";
import { cacheFolderOf, cacheIn } from "../host/cache.js";
import type * as CommandLine from "./run.js";
import { expectRun, reviewRun } from "./tuning.js";

const words = process.argv.slice(2);
const [command] = words;

/** Loading takes a good part of a short run, so the commonest jobs load only the code that they use. */
function bundleName(): string {
  // Their bundles have no readable names for a stack trace.
  if (process.env.DTXKIT_DEBUG) return "commands";
  if (command === "unpack") return "unpack";
  const onlyPdf = command === "render" && !words.some((word) => /(^|[,=])\s*(html|man|md|json)\s*(,|$)/.test(word));
  return onlyPdf ? "pdf" : "commands";
}

// Node's own modules lose their code cache once a flag is set.
if (command !== "unpack") {
  process.getBuiltinModule("node:zlib");
  process.getBuiltinModule("node:module");
  if (command !== "render") process.getBuiltinModule("node:crypto");
}
const name = bundleName();
const cache = cacheIn(cacheFolderOf(process.env));
// Bytecode is made of what has run, so it is taken only from a command that does a whole job and then ends.
const doesJob =
  ["build", "render", "unpack"].includes(command ?? "") && !words.some((word) => /^-(h|-help)$/.test(word));
keepBytecodeIn(doesJob ? cache : { read: cache.read });
expectRun(name === "unpack" ? "brief" : "short");
const bundles = new Bundles(`${import.meta.dirname}/bundles`, require);
const { runCommandLine } = bundles.load(name) as typeof CommandLine;
if (command === "watch" || command === "lsp") expectRun("endless");

const surroundings = {
  cwd: process.cwd(),
  environment: process.env,
  beforeStep: reviewRun,
  // V8's settings are the whole process's, and must not change under a running thread.
  beforeThreads: () => expectRun("long"),
  beforeLongWork: () => (command === "watch" ? undefined : expectRun("long")),
};
void runCommandLine(words, undefined, surroundings).then((status) => {
  process.exitCode = status;
  // All is written by now, and tearing the heap down in good order would only take time.
  if (process.platform !== "win32" && (command === "unpack" || command === "render")) process.exit();
});
