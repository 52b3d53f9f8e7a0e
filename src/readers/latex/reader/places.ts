import type { Place } from "../../../host/diagnostics.js";
import type { Engine } from "../../../tex/engine.js";
import type { Tokenizer } from "../../../tex/tokenizer.js";

const treeFiles = new WeakMap<Tokenizer, boolean>();

export function isInTree({ host }: Engine, file: Tokenizer | undefined): boolean {
  if (!file) return false;
  if (!treeFiles.has(file)) treeFiles.set(file, host.isTreeFile(file.file));
  return treeFiles.get(file)!;
}

/** Where the reading is in the author's own files. What goes on within a tree's packages is placed at their use. */
export function placeInProject(engine: Engine): Place {
  if (!isInTree(engine, engine.input.file)) return engine.place;
  return engine.input.files.find((file) => !isInTree(engine, file))?.place ?? engine.place;
}
