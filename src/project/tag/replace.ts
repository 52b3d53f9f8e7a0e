import { accessSync, constants } from "node:fs";
import { InputError, startOf } from "../../host/diagnostics.js";
import { physicalPath } from "../../host/disk.js";
import type { OutputFolder } from "../../host/output.js";
import { portableName } from "../../host/paths.js";
import type { EditableText } from "./editable-text.js";

/** Writes all the files or none. A link stays a link, and its target changes. */
export function replaceFiles(files: readonly EditableText[], root: OutputFolder): void {
  const outputs = files.map((file) => ({
    name: portableName(root.path, physicalPath(file.path)),
    bytes: file.bytes(),
    origin: file.path,
  }));
  const originals = outputs.map((output) => ({ ...output, bytes: root.read(output.name) ?? output.bytes }));
  for (const { path } of files) {
    try {
      accessSync(path, constants.W_OK);
    } catch {
      throw new InputError("unwritable-file", "this file is read-only", startOf(path), {
        hint: "no file was changed.",
      });
    }
  }
  try {
    root.write(outputs);
  } catch (error) {
    root.write(originals);
    throw error;
  }
}
