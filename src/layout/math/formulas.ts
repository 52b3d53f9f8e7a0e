import type { DisplayMath, InlineMath } from "../../document/tree.js";
import type { Job } from "../job.js";
import { loadLibrary } from "../libraries/load.js";
import { drawWithMathJax, type Outlines } from "./mathjax.js";
import { isSettable, type MathNode } from "./nodes.js";
import { parseSimple } from "./simple.js";
import { forTemml } from "./source.js";
import type * as Temml from "../libraries/temml.js";

/** A formula that is ready to be set, from the fonts or as a drawing. */
export type Formula = MathNode[] | Outlines;

/** Temml marks a command that it does not know with this colour. */
export const unknownCommandColor = "#b22223";

/** Parses a formula with the cheapest means that can. One that none can is reported. */
export function formulaOf(job: Job, node: InlineMath | DisplayMath): Formula | undefined {
  const key = node.type + node.value;
  let formula = job.stock.formulas.get(key);
  if (!formula) job.stock.formulas.set(key, (formula = parseSimple(node.value) ?? parseHard(node, job)));
  if (!(formula instanceof Error)) return formula;
  const message = `cannot set this formula: ${formula.message}`;
  job.stock.report("unsupported", "unsupported-math", message, "its source is shown in its place.", node);
  return undefined;
}

function parseHard(node: InlineMath | DisplayMath, job: Job): Formula | Error {
  const { temml } = loadLibrary<typeof Temml>("temml");
  // Temml is lenient about environments and tags only in displays.
  const { source, macros } = forTemml(node.value);
  const options = { macros, displayMode: true, throwOnError: false, errorColor: unknownCommandColor };
  let cause = "it is nested too deeply";
  try {
    if (nesting(node.value) > job.stock.host.limits.nesting / 2) return new Error(cause);
    const nodes: unknown = temml.__parse(source, options);
    if (isSettable(nodes, job.stock.host.limits.nesting)) return nodes as MathNode[];
    cause = "it has a construct that dtxkit lacks";
  } catch (error) {
    cause = String(error)
      .replace(/^\w*Error:\s*| at (?:position|end of)[^]*/g, "")
      .trim();
    // A fault in the syntax is one for MathJax too.
    if (!/environment/i.test(cause)) return new Error(cause);
  }
  return drawWithMathJax(source, node.type === "math") ?? new Error(cause);
}

function nesting(source: string): number {
  let depth = 0;
  let deepest = 0;
  for (const character of source) {
    if (character === "{") deepest = Math.max(deepest, ++depth);
    else if (character === "}") depth--;
  }
  return deepest;
}
