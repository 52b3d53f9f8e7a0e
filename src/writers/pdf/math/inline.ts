import type { InlineMath } from "../../../document/tree.js";
import type { Look } from "../text/look.js";
import type { Composer } from "../text/phrasing.js";

export function addFormula(composer: Composer, node: InlineMath, look: Look): void {
  composer.text(node.value, look.inShape("italic"));
}
