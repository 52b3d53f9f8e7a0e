/** An example's code and its result, shown as one. */
import type { Block, Division, RootContent } from "../../../document/tree.js";
import type { State } from "../state.js";

/** More blocks than this from one place are a file that was read in, and no example. */
const MOST_BLOCKS = 30;
const RESULTS = new Set([
  "paragraph",
  "list",
  "definitionList",
  "table",
  "math",
  "blockquote",
  "division",
  "verticalSpace",
]);

const isCode = ({ type }: RootContent): boolean => type === "code" || type === "preformatted";
const isResult = (node?: RootContent): boolean =>
  node?.type === "division" && node.role === "example" && !hasCode(node);

export function hasCode({ children }: Division): boolean {
  return children.some(isCode);
}

function samePlace({ position: one }: RootContent, { position: other }: RootContent): boolean {
  if (!one || !other) return false;
  return one.start.line === other.start.line && one.start.column === other.start.column && one.file === other.file;
}

/**
 * Gathers each example into a division. Authors' own environments write their body to a file, show it and read it in,
 * so the result is known by starting at the very place where the code does.
 */
export function withExamples(nodes: readonly RootContent[]): readonly RootContent[] {
  if (nodes.length < 2 || !nodes.some(isCode)) return nodes;
  const gathered: RootContent[] = [];
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at]!;
    if (!isCode(node)) {
      gathered.push(node);
      continue;
    }
    const belongs = (other?: RootContent): boolean =>
      other !== undefined && RESULTS.has(other.type) && samePlace(node, other);
    let [before, after] = [0, 0];
    while (before <= MOST_BLOCKS && belongs(nodes[at - 1 - before])) before++;
    while (after <= MOST_BLOCKS && belongs(nodes[at + 1 + after])) after++;
    const neighbours = [nodes[at - 1 - before], nodes[at + 1 + after]];
    if (before + after > MOST_BLOCKS || neighbours.some((other) => other && samePlace(node, other))) before = after = 0;
    if (before + after === 0 && isResult(nodes[at + 1])) after = 1;
    else if (before + after === 0 && isResult(gathered.at(-1))) before = 1;
    const children = nodes.slice(at - before, at + after + 1) as Block[];
    if (children.every((child) => child === node || child.type === "verticalSpace")) gathered.push(node);
    else {
      gathered.splice(gathered.length - before, before, {
        type: "division",
        role: "example",
        children,
        position: node.position,
      });
      at += after;
    }
  }
  return gathered;
}

export function example({ children }: Division, state: State): string {
  let [html, result] = ["", ""];
  const endResult = (): void => {
    if (result.trim()) html += `<div class="result">${result}</div>\n`;
    result = "";
  };
  for (const child of children) {
    if (isCode(child)) {
      endResult();
      html += state.one(child);
    } else result += child.type === "division" && isResult(child) ? state.all(child.children) : state.one(child);
  }
  endResult();
  return `<div class="division example paired" role="group" aria-label="Example">\n${html}</div>\n`;
}
