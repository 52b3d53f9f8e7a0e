import type { DisplayMath, InlineMath } from "../../document/tree.js";
import type { Drawable } from "../canvas.js";
import { Tag } from "../tag.js";
import { fitted } from "../text/graphics.js";
import { glue, infinite, type Inset } from "../text/items.js";
import type { Look } from "../text/look.js";
import type { Composer } from "../text/phrasing.js";
import { MathBox } from "./box.js";
import { formulaOf } from "./formulas.js";
import { atomsOf, joined, type Atom } from "./layout.js";
import type { Outlines } from "./mathjax.js";
import { styleFor } from "./style.js";

const breakPenalties: Record<string, number> = { rel: 500, bin: 700, punct: 900 };

/** Adds a formula to a paragraph. As in TeX, the line may break after a relation or an operator. */
export function addFormula(composer: Composer, node: InlineMath | DisplayMath, look: Look): void {
  const { job, frame } = composer;
  const formula = formulaOf(job, node);
  if (!formula) {
    composer.text(node.value, look.mono);
    return;
  }
  const wrap = formulaInsets(node);
  const add = (box: MathBox): unknown => composer.inset(fitted(wrap(box), frame.width, 0.9 * job.design.height), look);
  if (!Array.isArray(formula)) {
    add(outlinesBox(formula, look));
    return;
  }
  let run: Atom[] = [];
  for (const atom of atomsOf(formula, styleFor(job, look, node.type === "math"))) {
    const previous = run.at(-1);
    if (previous && (atom.before > 0 || atom.endsLine)) {
      add(joined(run));
      run = [];
      const penalty = breakPenalties[previous.class ?? ""] ?? infinite;
      if (atom.before > 0) composer.space(glue(atom.before, atom.before / 3, atom.before / 6, look, penalty));
    }
    if (atom.endsLine) composer.break(look);
    else run.push({ ...atom, before: 0 });
  }
  if (run.length > 0) add(joined(run));
}

/** Makes insets that are all drawn under one Formula element, which has the source as its description. */
export function formulaInsets({ value }: InlineMath | DisplayMath): (box: MathBox) => Inset {
  let tag: Tag | undefined;
  return (box) => ({
    width: box.width,
    ascent: box.ascent,
    depth: box.depth,
    draw(canvas, x, y) {
      canvas.tag &&= tag ??= new Tag("Formula", canvas.tag, { description: value.replace(/\s+/g, " ") });
      box.draw(canvas, x, y);
    },
  });
}

function outlinesBox(outlines: Outlines, look: Look): MathBox {
  const { width, ascent, depth, text } = outlines;
  const scale = look.size / 1000;
  const draw: Drawable["draw"] = (canvas, x, y) =>
    canvas.copiedAs(text, () => {
      // A span needs glyphs to be found by, so a space stands at each end.
      canvas.text(look.face.shape(" "), look.size, look.color, x, y);
      canvas.outlines(outlines, look.size, x, y);
      canvas.text(look.face.shape(" "), look.size, look.color, x + width * scale - look.widthOf(" "), y);
    });
  return MathBox.of({ draw }, width * scale, ascent * scale, depth * scale);
}
