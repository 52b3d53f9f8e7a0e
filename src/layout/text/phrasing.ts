import type { Nodes, Phrasing } from "../../document/tree.js";
import type { Frame } from "../blocks/flow.js";
import { Marks } from "../blocks/row.js";
import { addDrawing } from "../drawing/drawing.js";
import { boundsOf } from "../fonts/program.js";
import { addImage } from "../images/image.js";
import type { Job } from "../job.js";
import { addFormula } from "../math/inline.js";
import { addRailroad } from "../railroad/inset.js";
import { addBox, addMarginNote } from "./boxes.js";
import {
  beyondAscii,
  expandTabs,
  fixedSpaces,
  isIdeographic,
  printable,
  richTokens,
  unusual,
  withoutComments,
} from "./characters.js";
import { addGlyphs } from "./glyphs.js";
import { addRule } from "./graphics.js";
import {
  costlySpace,
  fill,
  glue,
  infinite,
  insetItem,
  kern,
  kinds,
  leaders,
  lineBreak,
  naturalWidth,
  penaltyItem,
  spaceAfter,
  wordItem,
  wordSpace,
  type Inset,
  type Item,
} from "./items.js";
import { linked, linkTo, noteTarget } from "./links.js";
import { addLogo } from "./logos.js";
import type { Look } from "./look.js";

/** Turns phrasing nodes into the items of a paragraph. */
export class Composer {
  readonly items: Item[] = [];
  /** Whether anything has been added that shows. */
  visible = false;
  /** Spaces and line ends are kept as they are. */
  verbatim = false;
  /** What the widths of boxes are multiplied by. */
  boxScale = 1;
  /** Spaces are dropped at the start of a line and after another. */
  private spaced = true;
  private column = 0;

  constructor(
    readonly job: Job,
    readonly frame: Frame,
  ) {}

  add(nodes: readonly Phrasing[], look: Look): this {
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at]!;
      if (node.position) this.job.stock.current = node;
      if (node.type === "text") this.text(node.value, look);
      else this.node(node, look);
    }
    return this;
  }

  /** Keeps a space at the start of the line. */
  keepingSpace(): this {
    this.spaced = false;
    return this;
  }

  /** The items, without the space and line break at their end. */
  finish(): Item[] {
    const { items } = this;
    let end = items.length;
    while (end > 0 && (items[end - 1]!.kind >= kinds.glue || items[end - 1]!.width === 0)) end--;
    if (end === items.length) return items;
    const tail = items.splice(end);
    for (const item of tail) if (item.kind < kinds.glue || item.stretch >= fill) items.push(item);
    return items;
  }

  text(value: string, look: Look): this {
    if (this.verbatim) return this.richText(value, look);
    const isPlain = !unusual.test(value);
    const words = value.replaceAll("\n", " ").split(" ");
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      if (at > 0 && !this.spaced) {
        this.items.push(
          look.exact || look.design.author ? spaceAfter(this.items.at(-1), look) : (look.space ?? wordSpace(look)),
        );
        this.spaced = true;
      }
      if (word === "") continue;
      if (isPlain || !unusual.test(word)) this.push(look.words?.get(word) ?? wordItem(word, look));
      else this.richText(word, look);
    }
    return this;
  }

  /** Code keeps each of its spaces. */
  code(value: string, look: Look): this {
    if (this.verbatim || beyondAscii.test(value) || !value.includes(" ")) return this.text(value, look);
    for (const token of value.match(/ +|[^ ]+/g)!) {
      if (token[0] !== " ") this.push(wordItem(token, look));
      else {
        if (this.spaced) this.push(kern(0, look));
        for (let count = 0; count < token.length; count++) this.items.push(costlySpace(look, 100));
      }
    }
    return this;
  }

  push(item: Item): this {
    this.items.push(item);
    this.visible = true;
    this.spaced = false;
    return this;
  }

  inset(inset: Inset, look: Look): this {
    return this.push(insetItem(inset, look));
  }

  space(item: Item): this {
    if (!this.spaced) this.items.push(item);
    this.spaced = true;
    return this;
  }

  break(look: Look): this {
    if (this.visible || this.verbatim) this.items.push(lineBreak(look));
    this.spaced = true;
    this.column = 0;
    return this;
  }

  /** Adds something that takes no room. It goes before a pending space, so that it stays with the word it follows. */
  mark(look: Look, aside?: Inset["aside"]): Marks {
    const marks = new Marks();
    const item = insetItem({ width: 0, ascent: 0, depth: 0, marks, aside, draw() {} }, look);
    if (this.items.at(-1)?.kind === kinds.glue) this.items.splice(-1, 0, item);
    else this.items.push(item);
    return marks;
  }

  /** The number of the page that `target` is on. */
  pageNumber(target: string, look: Look): this {
    const text = (): string => this.job.stock.pageName(target);
    return this.inset(
      {
        width: look.widthOf("00"),
        ascent: 0.666 * look.size,
        depth: 0,
        finalWidth: () => look.widthOf(text()),
        draw: (canvas, x, y) => canvas.text(look.face.shape(text()), look.size, look.color, x, y),
      },
      look,
    );
  }

  private node(node: Exclude<Phrasing, { type: "text" }>, look: Look): unknown {
    const { job } = this;
    switch (node.type) {
      case "inlineCode":
        return this.code(node.value, look.mono);
      case "emphasis":
        return this.sloped(node.children, look.inShape(look.slopes ? "upright" : "italic"));
      case "strong":
        return this.add(node.children, look.emboldened());
      case "delete":
        return this.add(node.children, look.trimmed({ strike: true }));
      case "styled": {
        const inner = look.styled(node.style, job.design.em);
        if (!node.style.framed && !node.style.background) return this.sloped(node.children, inner);
        return this.padded(inner, () => this.add(node.children, inner));
      }
      case "placeholder":
        return this.placeholder(node.children, linked(look, node.target));
      case "break":
        return this.break(look);
      case "link":
        return this.add(node.children, linked(look, linkTo(node.url)));
      case "linkReference":
      case "manReference":
        return this.add(node.children, look);
      case "imageReference":
        return this.text(node.alt ?? "", look);
      case "reference":
        if (job.stock.quiet && node.show !== "text" && node.children.length === 0) return this.text("??", look);
        if (node.show === "page" && node.target) return this.pageNumber(node.target, linked(look, node.target));
        return this.add(node.children, linked(look, node.target));
      case "anchor":
      case "indexEntry":
      case "change":
        return node.id && this.mark(look).anchors.push(node.id);
      case "footnoteReference":
        this.mark(look).notes.push(node.identifier);
        return this.text(
          node.marker ?? (job.stock.quiet ? "0" : node.identifier),
          linked(look.inShape("upright").scripted("super"), noteTarget(node.identifier)),
        );
      case "html":
        if (/^<br\s*\/?>$/i.test(node.value)) return this.break(look);
        return this.text(withoutComments(node.value), look.mono);
      case "space":
        if (node.leader) return this.push(kern(0, look)).items.push(leaders(look, node.leader), kern(0, look));
        return this.fixedSpace(node.em * look.size, node.fill === true, look);
      case "logo":
        return addLogo(this, node.value, look);
      case "glyphs":
        return addGlyphs(this, node, look);
      case "inlineMath":
        return addFormula(this, node, look);
      case "image":
        return addImage(this, node, look);
      case "rule":
        return addRule(this, node, look);
      case "railroad":
        return addRailroad(this, node, look);
      case "drawing":
        return addDrawing(this, node, look);
      case "drawingLabel":
        return this.add(node.children, look);
      case "box":
        return addBox(this, node, look);
      case "marginNote":
        return addMarginNote(this, node, look);
      default:
        return this.foreign(node, look);
    }
  }

  /** A block that stands where only phrasing should. */
  private foreign(node: Nodes, look: Look): void {
    addBox(this, { type: "box", children: [node as never] }, look);
  }

  placeholder(children: readonly Phrasing[], look: Look): this {
    const upright = look.inFont("serif", false, "upright");
    this.push(wordItem("⟨", upright));
    this.sloped(children, look.inFont("serif", look.bold, "italic"));
    return this.push(wordItem("⟩", upright));
  }

  /** Keeps what `add` adds away from the frame or the edge of the background that `look` has. */
  padded(look: Look, add: () => void): void {
    const { size } = look;
    const padding = insetItem({ width: 0.25 * size, ascent: 0.95 * size, depth: 0.4 * size, draw() {} }, look);
    this.items.push(padding);
    add();
    this.items.push(padding);
  }

  /** Adds the italic correction, so that a sloping last letter clears what follows. */
  private sloped(children: readonly Phrasing[], look: Look): void {
    this.add(children, look);
    const last = this.items.at(-1);
    if (!look.slopes || !last?.word || last.look.face.monospaced) return;
    const { sheet, index, width } = last.look.face.glyph(Array.from(last.text.slice(-2)).at(-1)!.codePointAt(0)!);
    const excess = boundsOf(sheet.program, index).right - width / 1000;
    if (excess > 0.02) this.items.push(kern(Math.min(excess, 0.09) * look.size, look));
  }

  private fixedSpace(width: number, fills: boolean, look: Look): void {
    const { design } = this.job;
    const bounded = design.exact
      ? width
      : width < 0
        ? Math.max(width, -this.leftRoom(look))
        : Math.min(width, 0.8 * Math.min(this.frame.width, design.width));
    if (fills) this.items.push(kern(0, look), glue(bounded, fill, 0, look, infinite));
    else if (this.spaced || bounded < 0.3 * look.size) this.items.push(kern(bounded, look));
    else this.items.push(glue(bounded, 0, 0, look));
    // In TeX, a space after a kern counts.
    if (design.exact) this.spaced = false;
  }

  /** How far a negative space may go back: over what precedes it, and hardly into the margin. */
  private leftRoom(look: Look): number {
    return Math.max(Math.min(naturalWidth(this.items), this.frame.width), 0) + 0.3 * look.size;
  }

  private richText(value: string, look: Look): this {
    const space = wordSpace(look);
    for (const token of printable(value).match(richTokens) ?? []) {
      if (token === "\xad") this.items.push(penaltyItem(50, look, true));
      else if (token === "\u200b") this.items.push(penaltyItem(0, look));
      else if (token === "\xa0") this.push(kern(0, look)).items.push(costlySpace(look, infinite));
      else if (token in fixedSpaces) this.items.push(kern(fixedSpaces[token]! * look.size, look));
      else if (token.trim() !== "") this.word(token, look);
      else if (!this.verbatim) this.space(space);
      else if (token === "\n") this.break(look);
      else this.keptSpace(expandTabs(token, this.column).length, look);
    }
    return this;
  }

  private word(text: string, look: Look): void {
    this.column += text.length;
    if (text < "\u2e80" || !isIdeographic.test(text)) {
      this.push(wordItem(text, look));
      return;
    }
    const between = glue(0, look.size / 8, 0, look);
    between.text = "";
    this.space(between).push(wordItem(text, look));
  }

  private keptSpace(count: number, look: Look): void {
    if (this.column === 0) this.push(kern(0, look));
    this.column += count;
    for (let done = 0; done < count; done++) this.items.push(glue(look.widthOf(" "), 0, 0, look));
  }
}
