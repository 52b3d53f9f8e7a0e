import type * as Temml from "../../../layout/libraries/temml.js";
import type { DisplayMath, InlineMath } from "../../../document/tree.js";
import { loadLibrary } from "../../../layout/libraries/load.js";
import { forTemml } from "../../../layout/math/source.js";
import { escape } from "../escape.js";
import type { State } from "../state.js";
import { groundRules, readableColor } from "./colors.js";

export function inlineMath(node: InlineMath, state: State): string {
  return mathMl(node, state) ?? `<code class="missing">${escape(node.value)}</code>`;
}

export function displayMath(node: DisplayMath, state: State): string {
  const math = mathMl(node, state);
  return math ? `<div class="display scrolls">${math}</div>\n` : `<pre class="missing">${escape(node.value)}</pre>\n`;
}

function mathMl(node: InlineMath | DisplayMath, state: State): string | undefined {
  const key = `${node.type} ${node.value}`;
  const known = state.manual.formulas.get(key);
  if (known) return known;
  // Many manuals have no formula but $n$ or $10$, and loading Temml takes longer than writing them.
  const simple = node.type === "inlineMath" && /^(?:\d+|([a-zA-Z]))$/.exec(node.value);
  if (simple) return simple[1] ? `<math><mi>${node.value}</mi></math>` : `<math><mn>${node.value}</mn></math>`;
  const { temml } = loadLibrary<typeof Temml>("temml");
  try {
    const displayMode = node.type === "math";
    const { source, macros } = forTemml(node.value);
    const math = themed(temml.renderToString(source, { macros, displayMode, throwOnError: true, maxSize: [50, 500] }));
    state.manual.formulas.set(key, math);
    return math;
  } catch (error) {
    const message = error instanceof temml.ParseError ? String(error) : "";
    const cause = message.replace(/^\w*Error:\s*| at (?:position|end of)[^]*/g, "");
    state.report(
      "unsupported",
      "unsupported-math",
      `cannot set this formula as MathML${cause && `: ${cause.trim()}`}`,
      node,
      "its source is shown in its place.",
    );
    return undefined;
  }
}

/** Temml's colours are for white paper. */
function themed(math: string): string {
  return math
    .replace(/style="color:(#[\da-f]{6})/gi, (_, color: string) => `style="color:${readableColor(color)}`)
    .replace(
      /mathbackground="(#[\da-f]{6})" style="/gi,
      (_, color: string) => `style="${groundRules(color)};color:var(--ink);`,
    )
    .replaceAll('mathbackground="black"', 'style="background:currentColor"');
}
