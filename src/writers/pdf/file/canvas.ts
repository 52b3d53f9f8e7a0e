import type * as SvgLibrary from "../libraries/svg.js";
import type { Matrix, Stroke } from "../../../document/tree.js";
import { hasEffect, type Canvas, type Effect } from "../../../layout/canvas.js";
import { black, type Color } from "../../../layout/color.js";
import { identity, product, transformedArea } from "../../../layout/drawing/geometry.js";
import type { Sheet, Word } from "../../../layout/fonts/face.js";
import type { Picture } from "../../../layout/images/picture.js";
import { loadLibrary } from "../../../layout/libraries/load.js";
import type { Outlines } from "../../../layout/math/mathjax.js";
import { round } from "../../../layout/round.js";
import type { Tag } from "../../../layout/tag.js";
import type { Link } from "../../../layout/targets.js";
import type { Images } from "./images.js";
import type { Navigation } from "./navigation.js";
import { clipOperators, dictionaryOf, matrixOperator, PaintResources, strokeOperators } from "./paths.js";
import { captureOperators, type Entries, type PdfFile } from "./pdfkit.js";
import type { Structure } from "./structure.js";
import { textString } from "./syntax.js";

/** What all pages of a file share. */
export interface Resources {
  file: PdfFile;
  /** The dictionaries of fonts and images. */
  shared: Entries;
  /** The numbers of transparency groups, which join the images. */
  forms: number[];
  sheets: Sheet[];
  images: Images;
  structure: Structure;
  navigation: Navigation;
}

/** One page's content. Callers give absolute positions; runs of text on one baseline are joined here. */
export class PageCanvas implements Canvas {
  tag: Tag | undefined;
  decorative = false;
  /** Is told of the text that is drawn where its coordinates say. */
  onRun: ((sheet: Sheet, codes: string, x: number, y: number, width: number, size: number) => void) | undefined;
  readonly annotations: number[] = [];
  /** The element of each piece of marked content. */
  readonly owners: number[] = [];
  readonly afterwards: (() => void)[] = [];
  readonly paints: PaintResources;
  private matrix = identity;
  private opacity = 1;
  private spans = 0;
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
    /** About the page's top left corner. */
    private readonly scale = 1,
  ) {
    if (scale !== 1)
      this.content = `${scale.toFixed(6)} 0 0 ${scale.toFixed(6)} 0 ${((1 - scale) * height).toFixed(3)} cm\n${this.content}`;
    this.paints = new PaintResources(resources.file);
  }

  text(word: Word, size: number, color: Color, x: number, y: number, spacing: number = 0): void {
    for (let part: Word | undefined = word; part; part = part.next) {
      const width = (part.advance * size) / 1000;
      this.run(part.sheet, part.codes, width, size, color, x, part.rise ? y - (part.rise * size) / 1000 : y, spacing);
      x += width;
    }
  }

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
    if (this.onRun && !this.decorative && this.matrix === identity) this.onRun(sheet, codes, x, y, width, size);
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

  space(): boolean {
    if (!this.inString) return false;
    this.content += " ";
    this.penX += (this.sheet!.spaceWidth * this.size) / 1000 + this.spacing;
    return true;
  }

  copiedAs(text: string, draw: () => void): void {
    this.mark();
    this.endText();
    this.content += `/Span<</ActualText${textString(text)}>>BDC\n`;
    this.spans++;
    draw();
    this.spans--;
    this.endText();
    this.content += "EMC\n";
  }

  include(tag: Tag): void {
    this.resources.structure.attach(tag);
  }

  outlines({ svg, width, ascent, depth }: Outlines, size: number, x: number, y: number): void {
    const scale = (size / 1000).toFixed(6);
    const options = { width, height: ascent + depth, assumePt: true, warningCallback() {} };
    const operators = captureOperators(width, ascent + depth, (document) =>
      loadLibrary<typeof SvgLibrary>("svg").drawSvg(document, svg, 0, 0, options),
    );
    this.graphics(x, y, `${scale} 0 0 ${scale} 0 0 cm\n1 0 0 1 0 ${-ascent} cm\n${operators}`);
  }

  image(picture: Picture, x: number, y: number, width: number, height: number): void {
    this.graphics(x, y, this.resources.images.operators(picture, width, height));
  }

  rectangle(x: number, top: number, width: number, height: number, color: Color): void {
    this.graphics(x, top, `${color} rg 0 0 ${round(width)} ${round(height)} re f`);
  }

  frame(x: number, top: number, width: number, height: number, color: Color): void {
    this.graphics(x, top, `${color} RG .4 w 0 0 ${round(width)} ${round(height)} re S`);
  }

  dots(x: number, y: number, length: number, pitch: number, color: Color): void {
    this.graphics(x, y, `${color} RG .9 w 1 J[0 ${pitch}]0 d 0 0 m ${round(length)} 0 l S`);
  }

  paths(x: number, y: number, strokes: readonly Stroke[], color: Color): void {
    const toPage = product([this.scale, 0, 0, -this.scale, 0, this.height], product(this.matrix, [1, 0, 0, 1, x, y]));
    this.graphics(
      x,
      y,
      strokes.map((stroke) => strokeOperators(stroke, color, this.opacity, this.paints, toPage)).join("\n"),
    );
  }

  isolate(draw: (canvas: Canvas) => void): void {
    const id = this.form(draw, "/I true");
    this.resources.forms.push(id);
    this.mark();
    this.endText();
    this.content += `/X${id} Do\n`;
  }

  /** A transparency group with the page's coordinates. `kind` has more entries for its dictionary. */
  private form(draw: (canvas: Canvas) => void, kind: string): number {
    const inner = new PageCanvas(this.resources, this.page, this.height);
    inner.decorative = true;
    draw(inner);
    return this.resources.file.stream(`0 g 0 Tw ${inner.finish()}`, {
      Subtype: "/Form",
      BBox: "[-5000 -5000 5000 5000]",
      Group: `<</S/Transparency${kind}>>`,
      Resources: dictionaryOf({ ...this.resources.shared, ...inner.paints.entries }),
    });
  }

  /** Runs operators with their origin at a point, and y downward. */
  private graphics(x: number, y: number, operators: string): void {
    this.mark();
    this.endText();
    this.content += `q 1 0 0 -1 ${round(x)} ${round(this.height - y)} cm ${operators} Q\n`;
  }

  group(effect: Effect, draw: () => void): void {
    if (!hasEffect(effect)) return draw();
    const { sheet, size, color, spacing, opacity, matrix } = this;
    const waiting = this.afterwards.length;
    const flip: Matrix = [1, 0, 0, -1, 0, this.height];
    const operators = ["q"];
    if (effect.clip?.clips.length) {
      const { x, y, clips } = effect.clip;
      const [there, back] = [
        [1, 0, 0, -1, x, this.height - y],
        [1, 0, 0, -1, -x, this.height - y],
      ];
      operators.push(matrixOperator(there), ...clips.map(clipOperators), matrixOperator(back));
    }
    if (effect.fading) operators.push(this.paints.fade(this.form(effect.fading, "/CS/DeviceGray")));
    if (effect.blend) operators.push(this.paints.blend(effect.blend));
    if (effect.matrix) {
      operators.push(matrixOperator(product(flip, product(effect.matrix, flip))));
      this.matrix = product(matrix, effect.matrix);
    }
    this.opacity *= effect.opacity ?? 1;
    if (this.opacity !== opacity) operators.push(this.paints.opacity(this.opacity, this.opacity));
    this.betweenMarks(operators.join(" "));
    draw();
    for (const late of this.afterwards.splice(waiting)) late();
    this.betweenMarks("Q");
    Object.assign(this, { sheet, size, color, spacing, opacity, matrix });
  }

  link(link: Link, x: number, top: number, width: number, height: number, tag?: Tag): void {
    if (this.decorative) return;
    if (this.matrix !== identity) {
      const shown = transformedArea({ left: x, top, right: x + width, bottom: top + height }, this.matrix);
      [x, top, width, height] = [shown.left, shown.top, shown.right - shown.left, shown.bottom - shown.top];
    }
    const { scale } = this;
    const upper = Math.ceil(this.height - scale * top);
    const area = `${Math.floor(scale * x)} ${Math.floor(upper - height)} ${Math.ceil(scale * (x + width))} ${upper}`;
    const id = this.resources.navigation.annotate(
      link,
      area,
      this.page,
      tag ?? this.tag ?? this.resources.structure.root,
    );
    if (id) this.annotations.push(id);
  }

  finish(): string {
    this.tag = undefined;
    for (const draw of this.afterwards) draw();
    this.endText();
    return `${this.content}EMC`;
  }

  /** Marked content must not straddle a change of graphics state. Within a span, no element starts or ends. */
  private betweenMarks(operators: string): void {
    this.endText();
    if (this.spans > 0) this.content += `${operators}\n`;
    else {
      this.content += `EMC ${operators}\n/Artifact BMC\n`;
      this.markedAs = undefined;
    }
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
