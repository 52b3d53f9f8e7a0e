import type { DisplayMath, InlineMath } from "../../../document/tree.js";
import type { Job } from "../job.js";
import { drawWithMathJax, type Outlines } from "./mathjax.js";
import { isSettable, type MathNode } from "./nodes.js";
import { parseSimple } from "./simple.js";

/** A formula that is ready to be set, from the fonts or as a drawing. */
export type Formula = MathNode[] | Outlines;

/** Temml marks a command that it does not know with this colour. */
export const unknownCommandColor = "#b22223";

/** Parses each formula with the cheapest means that can. Those that none can are reported, and left out. */
export async function parseFormulas(job: Job): Promise<void> {
  const known = new Map<string, Formula | Error>();
  for (const node of job.survey.formulas) {
    const key = node.type + node.value;
    const formula = known.get(key) ?? parseSimple(node.value) ?? (await parseHard(node, job));
    known.set(key, formula);
    if (!(formula instanceof Error)) job.formulas.set(node, formula);
    else
      job.report(
        "unsupported",
        "unsupported-math",
        `cannot set this formula: ${formula.message}`,
        "its source is shown in its place.",
        node,
      );
  }
}

async function parseHard(node: InlineMath | DisplayMath, job: Job): Promise<Formula | Error> {
  const { default: temml } = await import("temml");
  // Temml is lenient about environments and tags only in displays.
  const options = { displayMode: true, throwOnError: false, errorColor: unknownCommandColor };
  let cause = "it is nested too deeply";
  try {
    if (nesting(node.value) > job.host.limits.nesting / 2) return new Error(cause);
    const nodes: unknown = temml.__parse(node.value, options);
    if (isSettable(nodes, job.host.limits.nesting)) return nodes as MathNode[];
    cause = "it has a construct that dtxkit lacks";
  } catch (error) {
    cause = String(error)
      .replace(/^\w*Error:\s*| at (?:position|end of)[^]*/g, "")
      .trim();
    // A fault in the syntax is one for MathJax too.
    if (!/environment/i.test(cause)) return new Error(cause);
  }
  return drawWithMathJax(node.value, node.type === "math") ?? new Error(cause);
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
