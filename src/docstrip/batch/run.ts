import { FatalError, InputError } from "../../host/diagnostics.js";
import type { Host, Source } from "../../host/host.js";
import { closeOutputs } from "../../tex/primitives/files.js";
import type { Unpacked } from "../results.js";
import { inputDocstrip } from "./commands.js";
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
  const plain = new Job(batch, host, inputDocstrip);
  try {
    definePlain(plain.engine);
    plain.run();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FatalError) throw error;
    if (!(error instanceof UndefinedCommand)) {
      const latex = generatingUnderLatex(batch, host);
      if (latex) return latex;
      throw error;
    }
    const latex = new Job(batch, host, inputDocstrip);
    defineLatex(latex);
    const isLatexCommand = latex.engine.meaningOf(error.token) !== undefined;
    latex.run();
    if (latex.hasGenerated || (!plain.hasGenerated && (isLatexCommand || latex.engine.stopped))) return latex;
    if (!isLatexCommand) throw error;
    // LaTeX passed over the batch part, so what stopped plain TeX was the start of the driver.
    closeOutputs(plain.engine);
    return plain;
  }
  return (plain.files.size === 0 && generatingUnderLatex(batch, host)) || plain;
}

/** For a batch file that fails or does nothing under plain TeX. If LaTeX does no better, the first fault is the one to tell. */
function generatingUnderLatex(batch: Source, host: Host): Job | undefined {
  const latex = new Job(batch, host, inputDocstrip);
  try {
    defineLatex(latex);
    latex.run();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FatalError) throw error;
    return undefined;
  }
  return latex.files.size > 0 ? latex : undefined;
}

function commit({ files, messages, host }: Job): Unpacked {
  for (const [path, { bytes }] of files) host.writeScratch(path, bytes);
  return { files: [...files.values()], messages };
}
