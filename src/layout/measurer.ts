import type { Block, LineBreaking, Meta, Phrasing, Root } from "../document/tree.js";
import type { Host } from "../host/host.js";
import { pageFrame, setApart } from "./blocks/blocks.js";
import { Stack } from "./blocks/stack.js";
import type { Canvas } from "./canvas.js";
import { hexOf } from "./color.js";
import { exactDesign } from "./design.js";
import { Job } from "./job.js";
import { Stock } from "./stock.js";
import { Survey } from "./survey.js";
import { setBoxParagraph } from "./text/box-paragraph.js";
import { setUnbroken, type Give } from "./text/unbroken-line.js";

/** In TeX's points. Height and depth are those of the ink, above and below the baseline. */
export interface Size {
  width: number;
  height: number;
  depth: number;
}

/**
 * Tells a reader how large nodes will be as the label of a drawing. Their styles start from plain body text.
 * It loads nothing until it is asked, changes no node and reports nothing.
 */
export class Measurer {
  private started: Job | undefined;
  private typefaces: Meta["typefaces"];

  constructor(
    private readonly host: Host,
    private readonly bodyPoints: number,
    /** The document's, for its language and its fonts. */
    private readonly meta: Meta = {},
  ) {}

  /** The natural size of one unbroken line, with the spaces at its ends. */
  line(nodes: readonly Phrasing[]): Size {
    const { width, height, depth } = this.elasticLine(nodes);
    return { width, height, depth };
  }

  elasticLine(nodes: readonly Phrasing[]): Size & Give {
    const job = this.job();
    const { width, ascent, depth, stretch, shrink } = setUnbroken(job, nodes, job.body, job.rootTag);
    return { width, height: ascent, depth, stretch, shrink };
  }

  /** A paragraph that stands on its last line. `firstHeight` reaches down to its first. */
  paragraph(nodes: readonly Phrasing[], breaking: LineBreaking): Size & { firstHeight: number } {
    const job = this.job();
    const { width, ascent, depth, lastDepth } = setBoxParagraph(job, nodes, breaking, job.body, job.rootTag);
    return { width, height: ascent + depth - lastDepth, depth: lastDepth, firstHeight: ascent };
  }

  /** Where a formula has rules, from the left end of its baseline, by their colours as `#rrggbb`. */
  rulesIn(formula: Phrasing): Map<string, [x: number, y: number]> {
    const job = this.job();
    const places = new Map<string, [number, number]>();
    const heeded: Partial<Canvas> = {
      rectangle: (x, top, _width, _height, color) => void places.set(hexOf(color), [x, top]),
      group: (_effect, draw) => draw(),
      copiedAs: (_text, draw) => draw(),
      tag: undefined,
    };
    const canvas = new Proxy(heeded, { get: (own, key) => (key in own ? own[key as keyof Canvas] : () => {}) });
    setUnbroken(job, [formula], job.body, job.rootTag).draw(canvas as Canvas, 0, 0);
    return places;
  }

  /** Blocks in a box of this width, which stands on its last line. `firstHeight` reaches down to its first. */
  blocks(blocks: readonly Block[], widthPoints: number): Size & { firstHeight: number } {
    const job = this.job();
    const rows = setApart(job, blocks, pageFrame(job), Math.max(widthPoints, 0));
    const { height, firstBaseline } = new Stack(rows);
    const depth = rows.at(-1)?.depth ?? 0;
    return { width: widthPoints, height: height - depth, depth, firstHeight: firstBaseline };
  }

  private job(): Job {
    if (!this.started || this.typefaces !== this.meta.typefaces) {
      this.typefaces = this.meta.typefaces;
      const tree: Root = { type: "root", children: [], meta: this.meta };
      this.started = new Job(new Stock(tree, this.host, new Survey(tree), [], true), exactDesign(this.bodyPoints));
    }
    // The reader may have changed a node since it last asked.
    this.started.extents.clear();
    this.started.cellBlocks.clear();
    return this.started;
  }
}
