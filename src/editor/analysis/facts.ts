import type { GeneratedFile } from "../../docstrip/index.js";
import { plainText } from "../../document/text.js";
import type { Root } from "../../document/tree.js";
import { placeOf, walk } from "../../document/walk.js";
import type { PackageBuild } from "../../project/build/index.js";
import { documentedItems } from "../../writers/json/items.js";
import type { Facts, Generated, ManualFacts } from "./messages.js";

/** `told` has the values that the server knows already. */
export async function factsOf(
  packages: readonly PackageBuild[],
  told: WeakSet<object>,
  complete: boolean,
): Promise<Facts> {
  const ifNew = <Value extends object, Facts>(value: Value, describe: (value: Value) => Facts): Facts | undefined => {
    if (told.has(value)) return undefined;
    told.add(value);
    return describe(value);
  };
  const generated = new Map<string, Generated[] | undefined>();
  const manuals = new Map<string, ManualFacts | undefined>();
  for (const batch of packages.flatMap(({ batches }) => batches))
    generated.set(
      batch.source,
      ifNew(await batch.generated(), (files) => files.map(generatedFacts)),
    );
  for (const manual of packages.flatMap((each) => each.manuals))
    manuals.set(`${manual.source} ${manual.folder}`, ifNew(await manual.tree(), manualFacts));
  return { generated, manuals, complete };
}

function generatedFacts(file: GeneratedFile): Generated {
  const origins = file.lineMap();
  const runs = origins.flatMap((origin, index) => {
    const before = origins[index - 1];
    return before?.file === origin.file && before.line === origin.line - 1 ? [] : { ...origin, at: index + 1 };
  });
  return { name: file.name, sources: file.sources, runs };
}

function manualFacts(tree: Root): ManualFacts {
  const headings: ManualFacts["headings"] = [];
  walk(tree, (node) => {
    if (node.type === "heading" && node.position && !node.unlisted)
      headings.push({ ...placeOf(node, tree), depth: node.depth, title: plainText(node.children).trim() });
    if (node.type === "paragraph") return "skip";
  });
  return { items: documentedItems(tree), headings };
}
