import { runCommandLine } from "./run.js";
import { standardStreams } from "./terminal.js";

void runCommandLine(process.argv.slice(2), standardStreams, { cwd: process.cwd(), environment: process.env }).then((status) => {
  process.exitCode = status;
});
