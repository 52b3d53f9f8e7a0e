import type { DisplayMath } from "../../../document/tree.js";
import { setCode } from "../blocks/code.js";
import type { Flow, Frame } from "../blocks/flow.js";

export function setDisplay(flow: Flow, node: DisplayMath, frame: Frame): void {
  setCode(flow, { type: "code", value: node.value }, frame);
}
