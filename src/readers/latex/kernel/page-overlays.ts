/** Watermarks and blocks at fixed places are added as a page is shipped out, which does not happen here. */
import { plainText } from "../../../document/text.js";
import { walk } from "../../../document/walk.js";
import { tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { rehearse } from "./design/probe.js";

/** Runs the hooks on an empty page, and reports what they would have shown. */
export function reportPageOverlays(reader: LatexReader): void {
  if (!reader.realKernel || !reader.isDefined("ShipoutBox")) return;
  const blocks = rehearse(
    reader,
    tex`\let\write\@gobbletwo\let\immediate\relax\setbox\ShipoutBox\vbox{}\UseHook{shipout/before}\box\ShipoutBox
      \begin{picture}(0,0)\UseHook{shipout/background}\UseHook{shipout/foreground}\end{picture}`,
  );
  let paints = false;
  for (const block of blocks)
    walk(
      block,
      (node) => void (paints ||= node.type === "image" || (node.type === "drawing" && node.strokes.length > 0)),
    );
  const words = plainText(blocks).replace(/\s+/g, " ").trim().slice(0, 60);
  if (!words && !paints) return;
  const message = `what is laid over or under the pages is left out${words && `: ${words}`}`;
  reader.report("unsupported", "not-typeset", message, { hint: "for TeX's own result, use --engine auto." });
}
