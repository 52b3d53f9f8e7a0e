import { formsOf } from "../../document/names.js";
import { plainText } from "../../document/text.js";
import type { Heading, Root, RootContent } from "../../document/tree.js";
import type { EntryKind, SearchEntry } from "./browser/search-data.js";
import { isRunIn, oneLine, type Outline } from "./outline.js";

const textHolders = new Set([
  "paragraph", "titlePart", "caption", "definitionTerm", "preformatted", "syntax", "tableCell", "grammarAlternative", "code",
]);

const isTerm = ({ type }: RootContent): boolean => type === "definitionTerm";

/** One entry for each section, described item and term, with its own prose. The package's code is left out. */
export function searchEntries(tree: Root, outline: Outline): SearchEntry[] {
  const drafts: { entry: SearchEntry; texts: string[] }[] = [];
  const sections = new Map<Heading | undefined, string[]>();
  const open = (kind: EntryKind, names: string[], id: string | undefined, context: string): string[] => {
    const texts: string[] = [];
    drafts.push({ entry: [kind, names, id ? outline.href(id, outline.pages[0]) : "", context, ""], texts });
    return texts;
  };
  let sectionTitle = "";
  let sectionTexts = open("section", [outline.title], undefined, "");

  const visit = (nodes: readonly RootContent[], itemTexts?: string[], inItem = false): void => {
    for (const node of nodes) {
      if (node.type === "heading" && !isRunIn(node)) {
        sectionTitle = [node.number, oneLine(node.children)].filter(Boolean).join(" ");
        sections.set(node, (sectionTexts = open("section", [sectionTitle], node.id, "")));
      } else if (node.type === "described") {
        visit(node.children, open(node.role, node.names.flatMap(formsOf), node.names[0]?.id, sectionTitle), true);
      } else if (node.type === "footnoteDefinition") {
        visit(node.children, sections.get(outline.headingOverFootnote(node.identifier)) ?? drafts[0]?.texts);
      } else if (node.type === "grammarRule") {
        visit(node.children, open("description", [`⟨${node.name}⟩`], node.id, sectionTitle));
      } else if (node.type === "definitionItem" && !inItem && node.children[0]?.type === "definitionTerm") {
        const names = node.children.filter(isTerm).map((term) => oneLine([term]));
        visit(node.children.filter((child) => !isTerm(child)), open("term", names, outline.terms.get(node.children[0]), sectionTitle));
      } else if (node.type === "heading" || textHolders.has(node.type)) {
        (itemTexts ?? sectionTexts).push(plainText([node]));
      } else if ("children" in node) {
        visit(node.children, itemTexts, inItem);
      }
    }
  };
  visit(tree.children);
  return drafts.map(({ entry, texts }) => entry.with(4, texts.join(" ").replace(/\s{2,}|[^\S ]/g, " ").trim()) as SearchEntry);
}
