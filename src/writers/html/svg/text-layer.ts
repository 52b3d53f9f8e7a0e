import type { Area } from "../../../layout/drawing/geometry.js";
import { rectanglePath } from "../../../layout/drawing/path.js";
import { attribute, element, escape, rounded } from "../escape.js";

interface Span {
  text: string;
  /** Where each character starts. */
  lefts: number[];
  y: number;
  size: number;
}

/** Unseen text over the glyphs' outlines, for selecting, finding and following links. */
export class TextLayer {
  /** All the text so far. */
  words = "";
  hasLinks = false;
  private spans: Span[] = [];
  private links: { href: string; area: Area }[] = [];
  private right = 0;

  /** `pieces` are a glyph's text each, with its left edge and its width. */
  add(pieces: readonly (readonly [text: string, x: number, width: number])[], y: number, size: number): void {
    const span: Span = { text: "", lefts: [], y, size };
    for (const [text, x, width] of pieces) {
      const characters = Array.from(text);
      span.text += text;
      characters.forEach((_, at) => span.lefts.push(rounded(x + (width * at) / characters.length)));
      this.right = x + width;
    }
    if (span.text !== "") this.spans.push(span);
    this.words += span.text;
  }

  space(): boolean {
    const last = this.spans.at(-1);
    this.words += " ";
    if (!last) return false;
    last.text += " ";
    last.lefts.push(rounded(this.right));
    return true;
  }

  link(href: string, area: Area): void {
    this.links.push({ href, area });
    this.hasLinks = true;
  }

  /** The markup of what has been added since the last call. */
  take(): string {
    const { spans, links } = this;
    [this.spans, this.links] = [[], []];
    const bare = new Set(links);
    const parts = spans.map(({ text, lefts, y, size }) => {
      const x = lefts[0]! + 0.1;
      const link = links.find(({ area }) => area.left <= x && x < area.right && area.top < y && y <= area.bottom);
      const span = `<tspan x="${lefts.join(" ")}" y="${rounded(y)}" font-size="${rounded(size)}">${escape(text)}</tspan>`;
      if (!link || text.trim() === "") return span;
      bare.delete(link);
      return `<a${attribute("href", link.href)}>${span}</a>`;
    });
    const areas = [...bare].map(({ href, area: { left, top, right, bottom } }) =>
      element(
        "a",
        { href, "aria-label": href },
        `<path fill="transparent" d="${rectanglePath(left, top, right - left, bottom - top)}"/>`,
      ),
    );
    return (parts.length > 0 ? `<text>${parts.join("")}</text>` : "") + areas.join("");
  }
}
