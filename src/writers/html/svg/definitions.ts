import type { Glyph } from "../../../layout/fonts/face.js";
import { outlinePath } from "../../../layout/fonts/outline.js";
import type { FontProgram } from "../../../layout/fonts/program.js";

/** What the pictures of one page share: each glyph's outline is written once. */
export class SvgDefinitions {
  private readonly glyphs = new Map<FontProgram, Map<number, string>>();
  private readonly paths: string[] = [];
  private count = 0;

  /** An id that no node has. */
  newId(): string {
    return `s.${(this.count++).toString(36)}`;
  }

  /** The id of the glyph's outline, in the font's units. */
  glyph({ sheet: { program }, index }: Glyph): string {
    const known = this.glyphs.get(program) ?? new Map<number, string>();
    this.glyphs.set(program, known);
    let id = known.get(index);
    if (id) return id;
    known.set(index, (id = this.newId()));
    this.paths.push(`<path id="${id}" d="${outlinePath(program.outline(index))}"/>`);
    return id;
  }

  get markup(): string {
    return this.paths.length === 0
      ? ""
      : `<svg class="definitions" aria-hidden="true"><defs>${this.paths.join("\n")}</defs></svg>\n`;
  }
}
