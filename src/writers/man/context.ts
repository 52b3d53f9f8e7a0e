import type { Definition, FootnoteDefinition, Heading, Root } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { loadMathSetter, type MathSetter } from "./math.js";

/** What the text of any page may refer to. */
export interface Lookups {
  links: Map<string, Definition>;
  footnotes: Map<string, FootnoteDefinition>;
  headings: Map<string, Heading>;
  setMath: MathSetter;
}

/** The state of one page while it is written. */
export interface Context extends Lookups {
  /** The number of each footnote that the page has cited so far. */
  cited: Map<FootnoteDefinition, number>;
  /** Such a source has its titles in capitals and its terms in bold already, where it wants them so. */
  fromManPage: boolean;
}

export async function collectLookups(tree: Root): Promise<Lookups> {
  const lookups: Lookups = { links: new Map(), footnotes: new Map(), headings: new Map(), setMath: (latex) => latex };
  let hasMath = false;
  walk(tree, (node) => {
    if (node.type === "definition" && !lookups.links.has(node.identifier)) lookups.links.set(node.identifier, node);
    else if (node.type === "footnoteDefinition") lookups.footnotes.set(node.identifier, node);
    else if (node.type === "heading" && node.id) lookups.headings.set(node.id, node);
    else if (node.type === "math" || node.type === "inlineMath") hasMath = true;
  });
  if (hasMath) lookups.setMath = await loadMathSetter();
  return lookups;
}
