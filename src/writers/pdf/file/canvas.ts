import type { Sheet, Word } from "../fonts/face.js";
import type { Navigation, Link } from "./navigation.js";
import { round, textString } from "./syntax.js";
import type { Structure, Tag } from "./structure.js";

/** Red, green and blue from 0 to 1, as PDF writes them. */
export type Color = string;
export const black: Color = "0 0 0";

export function colorOf(hex: string): Color {
  const value = Number.parseInt(hex.slice(1), 16) || 0;
  return [16, 8, 0].map((shift) => round(((value >> shift) & 255) / 255)).join(" ");
}

/** What all pages of a file share. */
export interface Resources {
  sheets: Sheet[];
  /** The numbers of the image objects that were drawn. */
  images: Set<number>;
  structure: Structure;
  navigation: Navigation;
}

/** Anything that can be put on a page. `y` is its baseline, measured from the top. */
export interface Drawing {
  draw(canvas: Canvas, x: number, y: number): void;
}

/** One page's content. Callers give absolute positions; runs of text on one baseline are joined here. */
export class Canvas {
  /** The element that what is drawn next belongs to. With none, it is an artifact. */
  tag: Tag | undefined;
  /** While set, all is an artifact and nothing is a link: for a repeated table head, say. */
  decorative = false;
  readonly annotations: number[] = [];
  /** The element of each piece of marked content. */
  readonly owners: number[] = [];
  /** Drawn after the text, so that a selection does not take them in. */
  readonly afterwards: (() => void)[] = [];
  private content = "/Artifact BMC\n";
  private markedAs: Tag | undefined;
  private inText = false;
  private inString = false;
  private sheet: Sheet | undefined;
  private size = 0;
  private spacing = 0;
  private color = black;
  private lineX = 0;
  private lineY = 0;
  private penX = 0;
  private penY = Number.NaN;

  constructor(
    readonly resources: Resources,
    private readonly page: number,
    private readonly height: number,
  ) {}

  /** `spacing` widens each space character. */
  text(word: Word, size: number, color: Color, x: number, y: number, spacing: number = 0): void {
    for (let part: Word | undefined = word; part; part = part.next) {
      const width = (part.advance * size) / 1000;
      this.run(part.sheet, part.codes, width, size, color, x, y, spacing);
      x += width;
    }
  }

  /** Draws codes as a `Word` has them. `width` includes their spacing. */
  run(
    sheet: Sheet,
    codes: string,
    width: number,
    size: number,
    color: Color,
    x: number,
    y: number,
    spacing: number,
  ): void {
    if (this.tag !== this.markedAs) this.mark();
    if (color !== this.color) this.setColor(color);
    if (y !== this.penY) this.moveTo(x, y);
    if (sheet !== this.sheet || size !== this.size) this.setFont(sheet, size);
    if (spacing !== this.spacing) this.setSpacing(spacing);
    const gap = Math.round(((this.penX - x) * 1000) / size);
    if (this.inString) this.content += gap === 0 ? codes : ")" + gap + "(" + codes;
    else this.content += gap === 0 ? "[(" + codes : "[" + gap + "(" + codes;
    this.inString = true;
    this.penX += width - (gap * size) / 1000;
  }

  /** A space character after the last text, for those who read the file as text. False if it cannot follow any. */
  space(): boolean {
    if (!this.inString) return false;
    this.content += " ";
    this.penX += (this.sheet!.spaceWidth * this.size) / 1000 + this.spacing;
    return true;
  }

  /** Whatever `draw` draws is copied as `text`. */
  copiedAs(text: string, draw: () => void): void {
    this.mark();
    this.endText();
    this.content += `/Span<</ActualText${textString(text)}>>BDC\n`;
    draw();
    this.endText();
    this.content += "EMC\n";
  }

  rectangle(x: number, top: number, width: number, height: number, color: Color): void {
    this.graphics(x, top, `${color} rg 0 0 ${round(width)} ${round(height)} re f`);
  }

  frame(x: number, top: number, width: number, height: number, color: Color): void {
    this.graphics(x, top, `${color} RG .4 w 0 0 ${round(width)} ${round(height)} re S`);
  }

  /** Runs operators with their origin at a point, and y downward. */
  graphics(x: number, y: number, operators: string): void {
    this.mark();
    this.endText();
    this.content += `q 1 0 0 -1 ${round(x)} ${round(this.height - y)} cm ${operators} Q\n`;
  }

  /** Draws with everything scaled about a point. Links within are not scaled. */
  scaled(x: number, y: number, scaleX: number, scaleY: number, draw: () => void): void {
    this.mark();
    this.endText();
    const { sheet, size, color, spacing } = this;
    const [a, d] = [Number(scaleX.toFixed(5)), Number(scaleY.toFixed(5))];
    this.content += `q ${a} 0 0 ${d} ${round(x * (1 - a))} ${round((this.height - y) * (1 - d))} cm\n`;
    draw();
    this.endText();
    this.content += "Q\n";
    Object.assign(this, { sheet, size, color, spacing });
  }

  link(link: Link, x: number, top: number, width: number, height: number, tag?: Tag): void {
    if (this.decorative) return;
    const upper = Math.ceil(this.height - top);
    const area = `${Math.floor(x)} ${Math.floor(upper - height)} ${Math.ceil(x + width)} ${upper}`;
    const id = this.resources.navigation.annotate(link, area, this.page, tag);
    if (id) this.annotations.push(id);
  }

  finish(): string {
    this.tag = undefined;
    for (const draw of this.afterwards) draw();
    this.endText();
    return `${this.content}EMC`;
  }

  private mark(): void {
    const tag = this.decorative ? undefined : this.tag;
    if (tag === this.markedAs) return;
    this.endText();
    this.markedAs = tag;
    if (!tag) {
      this.content += "EMC/Artifact BMC\n";
      return;
    }
    this.content += `EMC/${tag.role}<</MCID ${this.owners.length}>>BDC\n`;
    this.resources.structure.addContent(tag, this.page, this.owners.length);
    this.owners.push(tag.id);
  }

  private moveTo(x: number, y: number): void {
    this.endString();
    if (!this.inText) {
      this.content += "BT ";
      this.inText = true;
      this.lineX = this.lineY = 0;
    }
    const hundredthsX = Math.round(x * 100);
    const hundredthsY = Math.round((this.height - y) * 100);
    this.content += `${(hundredthsX - this.lineX) / 100} ${(hundredthsY - this.lineY) / 100} Td`;
    this.lineX = hundredthsX;
    this.lineY = hundredthsY;
    this.penX = x;
    this.penY = y;
  }

  private setFont(sheet: Sheet, size: number): void {
    this.endString();
    sheet.number ||= this.resources.sheets.push(sheet);
    this.content += `/F${sheet.number} ${Math.round(size * 1000) / 1000} Tf`;
    this.sheet = sheet;
    this.size = size;
  }

  private setSpacing(spacing: number): void {
    this.endString();
    this.content += ` ${spacing} Tw`;
    this.spacing = spacing;
  }

  private setColor(color: Color): void {
    this.endString();
    this.content += ` ${color} rg `;
    this.color = color;
  }

  private endString(): void {
    if (this.inString) this.content += ")]TJ\n";
    this.inString = false;
  }

  private endText(): void {
    if (!this.inText) return;
    this.endString();
    this.content += " ET\n";
    this.inText = false;
    this.penY = Number.NaN;
  }
}
