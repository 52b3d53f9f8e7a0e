import type { Phrasing } from "../../document/tree.js";
import { markManReferences } from "../shared/man-page.js";
import type { Font, Run } from "./runs.js";

const sameFont = (a: Font, b: Font): boolean =>
  a.bold === b.bold && a.italic === b.italic && a.mono === b.mono && a.script === b.script;

/** Joins neighbours that look alike. */
function merged(runs: readonly Run[]): Run[] {
  const result: Run[] = [];
  let afterBreak = true;
  for (const run of runs) {
    const last = result.at(-1);
    const isBreak = run.text === "\n";
    if (last && !afterBreak && !isBreak && last.link === run.link && sameFont(last.font, run.font))
      last.text += run.text;
    else result.push({ ...run });
    afterBreak = isBreak;
  }
  return result;
}

function styled(value: string, { bold, italic, mono, script }: Font): Phrasing {
  let node: Phrasing = { type: mono ? "inlineCode" : "text", value };
  if (italic) node = { type: "emphasis", children: [node] };
  if (bold) node = { type: "strong", children: [node] };
  return script ? { type: "styled", style: { script }, children: [node] } : node;
}

/** Text whose spaces and lines are kept. All of it is set in the typewriter face. */
export function unfilledPhrasing(runs: readonly Run[]): Phrasing[] {
  return merged(runs).map(({ text, font }) =>
    text === "\n" ? { type: "break" } : styled(text, { ...font, mono: false }),
  );
}

/** Running text: spaces are single, and stay outside emphasis and links. */
export function filledPhrasing(runs: readonly Run[]): Phrasing[] {
  const nodes: Phrasing[] = [];
  let into = nodes;
  let link: Run["link"];
  let pending: "" | " " | "\n" = "";
  let indent = 0;
  const add = (node: Phrasing): void => {
    const last = into.at(-1);
    if (node.type === "text" && last?.type === "text") last.value += node.value;
    else into.push(node);
  };
  for (const run of merged(runs)) {
    const words = run.text.replace(/[ \t]+/g, " ").replace(/^ | $/g, "");
    if (run.text === "\n") {
      pending = "\n";
      indent = 0;
      continue;
    }
    if (pending === "\n") indent += run.text.search(/[^ ]|$/);
    if (/^[ \t]/.test(run.text)) pending ||= " ";
    if (!words) continue;
    if (run.link !== link) into = nodes;
    if (pending && nodes.length > 0) add(pending === " " ? { type: "text", value: " " } : { type: "break" });
    if (pending === "\n" && indent > 0) add({ type: "space", em: indent / 2 });
    if (run.link && run.link !== link) nodes.push(run.link.around((into = [])));
    link = run.link;
    add(styled(words, run.font));
    pending = /[ \t]$/.test(run.text) ? " " : "";
  }
  return markManReferences(nodes);
}
