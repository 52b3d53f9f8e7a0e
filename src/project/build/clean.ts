import { join } from "node:path";
import type { Diagnostic } from "../../host/diagnostics.js";
import { disk } from "../../host/disk.js";
import { removeFile } from "../../host/output.js";
import { isWithin } from "../../host/paths.js";
import { STATE_FOLDER } from "./ledger.js";
import { Publisher, removeEmptyFolder } from "./publisher.js";

/** Removes what dtxkit made for a project and has not been edited since, and then the folders that are left empty. */
export async function cleanProject(
  directory: string,
  out: string,
): Promise<{ removed: string[]; diagnostics: Diagnostic[] }> {
  const state = join(out, STATE_FOLDER);
  if (!disk.stat(state)) return { removed: [], diagnostics: [] };
  const publisher = await Publisher.open(out, directory);
  let removed: string[];
  try {
    removed = publisher.removeAll();
  } finally {
    publisher.close();
  }
  if (publisher.isEmpty) {
    for (const name of disk.list(state)) if (/^(made|jobs-[\w-]{8})$/.test(name)) removeFile(join(state, name));
    if (removeEmptyFolder(state) && !isWithin(out, directory)) removeEmptyFolder(out);
  }
  return { removed, diagnostics: publisher.diagnostics.all };
}
