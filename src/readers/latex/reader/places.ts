import type { Place } from "../../../host/diagnostics.js";
import type { Engine } from "../../../tex/engine.js";
import type { Tokenizer } from "../../../tex/tokenizer.js";

const treeFiles = new WeakMap<Tokenizer, boolean>();

export function isInTree({ host }: Engine, file: Tokenizer | undefined): boolean {
  if (!file) return false;
  if (!treeFiles.has(file)) treeFiles.set(file, host.isTreeFile(file.file));
  return treeFiles.get(file)!;
}

/** Where the reading is in the author's own files. What goes on within a tree's packages, or in a file that the document wrote, is placed at their use. */
export function placeInProject(engine: Engine): Place {
  const isAuthors = (file: Tokenizer | undefined): boolean => !file?.isMade && !isInTree(engine, file);
  if (isAuthors(engine.input.file)) return engine.place;
  return engine.input.files.find(isAuthors)?.place ?? engine.place;
}
