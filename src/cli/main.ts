import { Bundles } from "../host/bundles.js";
import type * as CommandLine from "./run.js";
import { expectEndlessRun, expectRun } from "./tuning.js";

const words = process.argv.slice(2);
const [command] = words;

/** Loading takes a good part of a short run, so the commonest jobs load only the code that they use. */
function load(bundles: Bundles): unknown {
  if (command === "unpack") return bundles.load("unpack");
  // Node's own modules lose their code cache once a flag is set.
  process.getBuiltinModule("node:zlib");
  process.getBuiltinModule("node:module");
  if (command !== "render") process.getBuiltinModule("node:crypto");
  expectRun("short");
  const onlyPdf = command === "render" && !words.some((word) => /(^|[,=])(html|man|md|json)(,|$)/.test(word));
  return bundles.load("commands", onlyPdf ? "pdf" : "commands");
}

const { runCommandLine } = load(new Bundles(`${import.meta.dirname}/bundles`, require)) as typeof CommandLine;
if (command === "watch") expectEndlessRun();

void runCommandLine(words).then((status) => {
  process.exitCode = status;
  // All is written by now, and tearing the heap down in good order would only take time.
  if (process.platform !== "win32" && (command === "unpack" || command === "render")) process.exit();
});
