import type { Host, Source } from "../../host/host.js";
import type { Unpacked } from "../results.js";
import { loadDocstrip } from "./commands.js";
import { Job, UndefinedCommand } from "./job.js";
import { defineLatex } from "./latex.js";
import { definePlain } from "./plain.js";

/** Runs a batch file. Its results also go into the host's scratch layer, beside the batch file. */
export function runBatchFile(batch: Source, host: Host): Unpacked {
  const job = runInEitherFormat(batch, host);
  const unpacked = commit(job);
  if (job.hasGenerated) return unpacked;
  // The source has only written its batch file, most often with filecontents.
  for (const [path, { bytes }] of job.files) {
    if (!/\.ins$/i.test(path)) continue;
    const { files, messages } = commit(runInEitherFormat({ path, bytes }, host));
    const kept = unpacked.files.filter(({ name }) => !files.some((file) => file.name === name));
    unpacked.files = [...kept, ...files];
    unpacked.messages = [...unpacked.messages, ...messages];
  }
  return unpacked;
}

/** Many batch files ask which format runs them, and unpack only under plain TeX. So LaTeX comes second. */
function runInEitherFormat(batch: Source, host: Host): Job {
  let plainFault: UndefinedCommand;
  try {
    return runJob(batch, host, false);
  } catch (error) {
    if (!(error instanceof UndefinedCommand)) throw error;
    plainFault = error;
  }
  const job = runJob(batch, host, true);
  if (job.files.size === 0 && !job.engine.stopped) throw plainFault;
  return job;
}

function runJob(batch: Source, host: Host, withLatex: boolean): Job {
  const job = new Job(batch, host, loadDocstrip);
  definePlain(job.engine);
  if (withLatex) defineLatex(job);
  job.run();
  return job;
}

function commit({ files, messages, host }: Job): Unpacked {
  for (const [path, { bytes }] of files) host.writeScratch(path, bytes);
  return { files: [...files.values()], messages };
}
