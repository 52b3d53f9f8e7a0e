import { formsOf } from "../../document/names.js";
import { plainText } from "../../document/text.js";
import type {
  DefinitionItem,
  Described,
  FootnoteDefinition,
  GrammarRule,
  Heading,
  Root,
  RootContent,
} from "../../document/tree.js";
import type { EntryKind, SearchEntry, SearchName } from "./browser/search-data.js";
import { isRunIn, oneLine, type Outline } from "./outline.js";

const textHolders = new Set([
  "heading",
  "paragraph",
  "caption",
  "definitionTerm",
  "preformatted",
  "syntax",
  "tableCell",
  "grammarAlternative",
  "code",
  "titlePart",
]);

interface Draft {
  kind: EntryKind;
  names: SearchName[];
  section: string;
  texts: string[];
}

/** One entry for each section, described item and term, with its own prose. The package's code is left out. */
export function searchEntries(tree: Root, outline: Outline): SearchEntry[] {
  const collector = new Collector(outline);
  collector.visit(tree.children);
  collector.addIndexEntries();
  return collector.drafts.map(({ kind, names, section, texts }) => [
    kind,
    names,
    section,
    texts
      .join(" ")
      .replace(/\s{2,}|[^\S ]/g, " ")
      .trim(),
  ]);
}

function titleOf(heading: Heading | undefined): string {
  return [heading?.number, oneLine(heading?.children ?? [])].filter(Boolean).join(" ");
}

class Collector {
  readonly drafts: Draft[] = [];
  private readonly sections = new Map<Heading | undefined, Draft>();
  private section: Draft;
  private sectionTitle = "";

  constructor(private readonly outline: Outline) {
    this.section = this.open("section", [[outline.title, ""]]);
    this.sections.set(undefined, this.section);
  }

  /** Text goes to `owner`, or else to the section that it stands in. */
  visit(nodes: readonly RootContent[], owner?: Draft): void {
    for (const node of nodes) {
      if (node.type === "heading" && !isRunIn(node)) this.openSection(node);
      else if (node.type === "described") this.visitItem(node);
      else if (node.type === "definitionItem" && (!owner || owner.kind === "term")) this.visitTerms(node);
      else if (node.type === "grammarRule") this.visitRule(node);
      else if (node.type === "footnoteDefinition") this.visitFootnote(node);
      else if (textHolders.has(node.type)) (owner ?? this.section).texts.push(plainText([node]));
      else if ("children" in node) this.visit(node.children, owner);
    }
  }

  /** Some manuals describe a command with markup of their own, and only its main index entry tells. */
  addIndexEntries(): void {
    const described = this.drafts.filter(({ kind }) => kind === "description");
    const known = new Set(described.flatMap(({ names }) => names.map(([name]) => name)));
    for (const { role, path, id = "" } of this.outline.indexEntries) {
      const name = role === "description" && oneLine(path.at(-1)?.term ?? []);
      if (!name || known.has(name)) continue;
      known.add(name);
      this.sectionTitle = titleOf(this.outline.headingOver(id));
      this.open("description", [this.named(name, id)]);
    }
  }

  private openSection(heading: Heading): void {
    this.sectionTitle = titleOf(heading);
    this.section = this.open("section", [this.named(this.sectionTitle, heading.id)]);
    this.sections.set(heading, this.section);
  }

  private visitItem({ role, names, children }: Described): void {
    const forms = names.flatMap((name) => formsOf(name).map((form) => this.named(form, name.id)));
    this.visit(children, forms.length > 0 ? this.open(role, forms) : undefined);
  }

  private visitTerms({ children }: DefinitionItem): void {
    const terms = children.filter((child) => child.type === "definitionTerm");
    const names = terms.map((term) => this.named(oneLine([term]), this.outline.terms.get(term)));
    this.visit(children.slice(terms.length), names.length > 0 ? this.open("term", names) : undefined);
  }

  private visitRule({ name, id, children }: GrammarRule): void {
    this.visit(children, this.open("description", [this.named(`⟨${name}⟩`, id)]));
  }

  private visitFootnote({ identifier, children }: FootnoteDefinition): void {
    this.visit(children, this.sections.get(this.outline.headingOverFootnote(identifier)));
  }

  private named(name: string, id = ""): SearchName {
    return [name, this.outline.href(id, this.outline.pages[0])];
  }

  private open(kind: EntryKind, names: SearchName[]): Draft {
    const draft = { kind, names, section: kind === "section" ? "" : this.sectionTitle, texts: [] };
    this.drafts.push(draft);
    return draft;
  }
}
