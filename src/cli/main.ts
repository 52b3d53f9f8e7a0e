import { Bundles, type CommandLineBundle } from "./bundles.js";

const words = process.argv.slice(2);
// Unpacking a small file takes less time than loading the rest of dtxkit would.
const bundle = words[0] === "unpack" ? "unpack.cjs" : "commands.cjs";
const { runCommandLine } = new Bundles(import.meta.dirname, require).load(bundle) as CommandLineBundle;

void runCommandLine(words).then((status) => {
  process.exitCode = status;
});
