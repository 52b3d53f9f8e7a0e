import { PdfReference, PdfStream, type PdfDictionary, type PdfValue } from "../../../layout/images/pdf-objects.js";
import type { PdfPage, PdfSource } from "../../../layout/images/pdf-source.js";
import { fine } from "../../../layout/round.js";
import type { Entries, PdfFile } from "./pdfkit.js";

/** A stream's entries that mean nothing in another file, or that would make a viewer read a further one. */
const leftOut = new Set(["Length", "F", "Ref", "OPI", "StructParent", "StructParents", "Metadata", "PieceInfo"]);

/** Copies what pages of another file draw, without their links and actions. What they share is copied once. */
export class PageCopier {
  private readonly ids = new Map<number, number>();
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly source: PdfSource,
    private readonly file: PdfFile,
  ) {}

  /** Returns the number of a form that draws the page in its own coordinates. */
  copy({ dictionary, content, box }: PdfPage): number {
    const entries = {
      ...this.entries(content.dictionary),
      ...this.entries(new Map([...dictionary].filter(([key]) => key === "Resources" || key === "Group"))),
      Type: "/XObject",
      Subtype: "/Form",
      BBox: `[${box.map(fine).join(" ")}]`,
    };
    const { id, fill } = this.file.reserveStream();
    fill(content.data, entries);
    for (let next; (next = this.waiting.pop());) next();
    return id;
  }

  private entries(dictionary: PdfDictionary): Entries {
    const kept = [...dictionary].filter(([key]) => !leftOut.has(key));
    return Object.fromEntries(kept.map(([key, value]) => [key, this.written(value)]));
  }

  private written(value: PdfValue): string {
    if (typeof value === "string") return value;
    if (value instanceof PdfReference) return `${this.idOf(value)} 0 R`;
    if (Array.isArray(value)) return `[${value.map((item) => this.written(item)).join(" ")}]`;
    if (value instanceof PdfStream) return "null";

    return `<<${[...value].map(([key, item]) => `/${key} ${this.written(item)}`).join("")}>>`;
  }

  private idOf(reference: PdfReference): number {
    let id = this.ids.get(reference.id);
    if (id) return id;
    const value = this.source.resolve(reference) ?? "null";
    if (value instanceof PdfStream) {
      const stream = this.file.reserveStream();

      this.waiting.push(() => stream.fill(value.data, this.entries(value.dictionary)));
      id = stream.id;
    } else {
      const reserved = (id = this.file.reserve());
      const leadsOut =
        value instanceof Map &&
        (/^\/(Pages?|Catalog|Annot|Action)$/.test(String(value.get("Type"))) || value.has("JS"));
      this.waiting.push(() => this.file.add(leadsOut ? "null" : this.written(value), reserved));
    }
    this.ids.set(reference.id, id);
    return id;
  }
}
