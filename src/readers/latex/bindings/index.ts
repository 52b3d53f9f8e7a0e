import { words, type Binding, type BindingTable } from "../binding.js";
import { coreBindings } from "./core.js";
import { dialectBindings } from "./dialects/index.js";
import { latex3Bindings } from "./latex3/index.js";
import { packageBindings } from "./packages/index.js";

export const allBindings: BindingTable = [...coreBindings, ...latex3Bindings, ...dialectBindings, ...packageBindings];

let byFile: Map<string, Binding> | undefined;

export function findBinding(file: string): Binding | undefined {
  byFile ??= new Map(
    allBindings.flatMap(([names, binding]) =>
      words(names).map((name): [string, Binding] => [name.includes(".") ? name : `${name}.sty`, binding]),
    ),
  );
  return byFile.get(file);
}
