import { generateFiles, isBatchFile, runBatchFile, type Unpacked } from "../docstrip/index.js";
import { startOf } from "../host/diagnostics.js";
import { withoutUnicodeMarks } from "../host/encoding.js";
import type { Host, Source } from "../host/host.js";
import { hasMarkdownProse } from "../readers/markdown-dtx/detect.js";
import { checkOutputSize, refuseEmpty } from "./guards.js";

export function isUnpackable(source: Source): boolean {
  return isBatchFile(source) || listsItsFiles(source);
}

function listsItsFiles(source: Source): boolean {
  return (
    hasMarkdownProse(source) &&
    /^%[ \t]*["']?files["']?[ \t]*:/m.test(withoutUnicodeMarks(source.bytes).toString("latin1"))
  );
}

/** Runs a batch file, or generates the files that a source's front matter lists, in memory. */
export async function unpackSource(batch: Source, host: Host): Promise<Unpacked> {
  refuseEmpty(batch);
  const unpacked =
    !isBatchFile(batch) && hasMarkdownProse(batch)
      ? {
          files: generateFiles((await import("../readers/markdown-dtx/files.js")).listedFiles(batch, host), host),
          messages: [],
        }
      : runBatchFile(batch, host);
  checkOutputSize(unpacked.files, batch.path, host);
  if (unpacked.files.length === 0 && !host.diagnostics.failed()) {
    host.diagnostics.report("warning", "nothing-generated", "this file generates nothing", startOf(batch.path), {
      hint: "unpack a .ins file, or a .dtx that loads docstrip or lists its files in front matter.",
    });
  }
  return unpacked;
}
