import { Bundles } from "../host/bundles.js";
import type * as CommandLine from "./run.js";

const words = process.argv.slice(2);

// Loading takes a good part of a short run, so the commonest jobs load only the code that they use.
const bundle = words[0] === "unpack" ? "unpack" : "commands";
const onlyPdf = words[0] === "render" && !words.some((word) => /(^|[,=])(html|man|md|json)(,|$)/.test(word));
const { runCommandLine } = new Bundles(`${import.meta.dirname}/bundles`, require).load(
  bundle,
  onlyPdf ? "pdf" : bundle,
) as typeof CommandLine;

void runCommandLine(words).then((status) => {
  process.exitCode = status;
});
