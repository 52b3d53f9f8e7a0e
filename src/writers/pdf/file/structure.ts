import type { Tag } from "../../../layout/tag.js";
import type { PdfFile } from "./pdfkit.js";
import { references, textString } from "./syntax.js";

/** The structure tree, which grows in the order of drawing. */
export class Structure {
  private readonly id: number;
  private readonly tags: Tag[] = [];
  /** The parent tree: for a page, the element of each piece of marked content; for a link, its element. */
  private readonly parents: string[] = [];

  constructor(
    private readonly file: PdfFile,
    private readonly root: Tag,
  ) {
    this.id = file.reserve();
    this.attach(root);
  }

  attach(tag: Tag): void {
    if (tag.id !== 0) return;
    tag.id = this.file.reserve();
    this.tags.push(tag);
    if (!tag.parent) return;
    this.attach(tag.parent);
    tag.parent.kids += `${tag.id} 0 R `;
  }

  addContent(tag: Tag, page: number, contentId: number): void {
    this.attach(tag);
    tag.page ||= page;
    tag.kids += tag.page === page ? `${contentId} ` : `<</Type/MCR/Pg ${page} 0 R/MCID ${contentId}>>`;
  }

  /** Returns the annotation's key in the parent tree. */
  addAnnotation(tag: Tag, page: number, annotation: number): number {
    this.attach(tag);
    tag.kids += `<</Type/OBJR/Pg ${page} 0 R/Obj ${annotation} 0 R>>`;
    return this.parents.push(`${tag.id} 0 R`) - 1;
  }

  /** Returns the page's key in the parent tree. */
  addPage(owners: number[]): number {
    return this.parents.push(references(owners)) - 1;
  }

  /** Returns the number of the tree's root. */
  finish(): number {
    for (const { id, role, parent, page, kids, attributes } of this.tags) {
      const onPage = page === 0 ? "" : `/Pg ${page} 0 R`;
      const { description, columnSpan = 1 } = attributes ?? {};
      const entries =
        (description === undefined ? "" : `/Alt${textString(description)}`) +
        (columnSpan > 1 ? `/A<</O/Table/ColSpan ${columnSpan}>>` : "");
      this.file.add(`<</S/${role}/P ${parent?.id ?? this.id} 0 R${onPage}/K[${kids}]${entries}>>`, id);
    }
    const parents = this.file.add(`<</Nums[${this.parents.map((value, key) => `${key} ${value}`).join(" ")}]>>`);
    return this.file.add(
      `<</Type/StructTreeRoot/K ${this.root.id} 0 R/ParentTree ${parents} 0 R/ParentTreeNextKey ${this.parents.length}>>`,
      this.id,
    );
  }
}
