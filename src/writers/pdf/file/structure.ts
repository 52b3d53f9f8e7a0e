import type { Tag } from "../../../layout/tag.js";
import type { PdfFile } from "./pdfkit.js";
import { references, textString } from "./syntax.js";

/** The structure tree, which grows in the order of drawing. */
export class Structure {
  private readonly id: number;
  private readonly tags: Tag[] = [];
  /** The parent tree: for a page, the element of each piece of marked content; for a link, its element. */
  private readonly parents: string[] = [];

  /** The depths of the headings that the next one may lie under. */
  private readonly headings: number[] = [];
  private readonly roles = new Map<Tag, string>();

  constructor(
    private readonly file: PdfFile,
    readonly root: Tag,
  ) {
    this.id = file.reserve();
    this.attach(root);
  }

  attach(tag: Tag): void {
    if (tag.id !== 0) return;
    tag.id = this.file.reserve();
    this.tags.push(tag);
    if (/^H\d$/.test(tag.role)) this.rankHeading(tag);
    if (!tag.parent) return;
    this.attach(tag.parent);
    tag.parent.kids += `${tag.id} 0 R `;
  }

  /** No level may be skipped, although an author may skip one. */
  private rankHeading(tag: Tag): void {
    const depth = Number(tag.role[1]);
    while ((this.headings.at(-1) ?? 0) >= depth) this.headings.pop();
    this.roles.set(tag, `H${this.headings.push(depth)}`);
  }

  /** Whether every figure and formula has a text in its place. */
  get isDescribed(): boolean {
    return this.tags.every(
      ({ role, attributes }) => !/^(Figure|Formula)$/.test(role) || attributes?.description?.trim(),
    );
  }

  addContent(tag: Tag, page: number, contentId: number): void {
    this.attach(tag);
    tag.page ||= page;
    tag.kids += tag.page === page ? `${contentId} ` : `<</Type/MCR/Pg ${page} 0 R/MCID ${contentId}>>`;
  }

  /** Returns the annotation's key in the parent tree. */
  addAnnotation(tag: Tag, page: number, annotation: number): number {
    this.attach(tag);
    const reference = `<</Type/OBJR/Pg ${page} 0 R/Obj ${annotation} 0 R>>`;
    // The many links in code and in an index leave their text with the line.
    const id = tag.role === "Link" ? tag.id : this.file.add(`<</S/Link/P ${tag.id} 0 R/K${reference}>>`);
    tag.kids += id === tag.id ? reference : `${id} 0 R `;
    return this.parents.push(`${id} 0 R`) - 1;
  }

  /** Returns the page's key in the parent tree. */
  addPage(owners: number[]): number {
    return this.parents.push(references(owners)) - 1;
  }

  /** Returns the number of the tree's root. */
  finish(): number {
    const notes: string[] = [];
    for (const tag of this.tags) {
      const { id, role, parent, page, kids, attributes } = tag;
      const name = role === "Note" ? `(note${String(id).padStart(8, "0")})` : "";
      if (name) notes.push(`${name}${id} 0 R`);
      const onPage = page === 0 ? "" : `/Pg ${page} 0 R`;
      const { description, columnSpan = 1 } = attributes ?? {};
      const cell = (columnSpan > 1 ? `/ColSpan ${columnSpan}` : "") + (role === "TH" ? "/Scope/Column" : "");
      const entries =
        (description ? `/Alt${textString(description)}` : "") +
        (cell && `/A<</O/Table${cell}>>`) +
        (name && `/ID${name}`);
      this.file.add(
        `<</S/${this.roles.get(tag) ?? role}/P ${parent?.id ?? this.id} 0 R${onPage}/K[${kids}]${entries}>>`,
        id,
      );
    }
    const names = notes.length > 0 ? `/IDTree<</Names[${notes.join("")}]>>` : "";
    const parents = this.file.add(`<</Nums[${this.parents.map((value, key) => `${key} ${value}`).join(" ")}]>>`);
    return this.file.add(
      `<</Type/StructTreeRoot/K ${this.root.id} 0 R/ParentTree ${parents} 0 R/ParentTreeNextKey ${this.parents.length}${names}>>`,
      this.id,
    );
  }
}
