import type { Grammar, GrammarRule, Railroad } from "../../../document/tree.js";
import {
  layOutRailroad,
  type Diagram,
  type Label,
  type LabelKind,
  type Point,
} from "../../../layout/railroad/index.js";
import { attribute, classes, escape, rounded } from "../escape.js";
import type { State } from "../state.js";

export function grammar({ children }: Grammar, state: State): string {
  const isWide = ({ name, children: alternatives }: GrammarRule): boolean =>
    name.length > (alternatives.some((each) => each.children.some(({ type }) => type === "railroad")) ? 8 : 24);
  return `<div${classes("grammar", children.some(isWide) && "stacked")}>\n${state.all(children)}</div>\n`;
}

export function grammarRule({ id, name, operator = "::=", children }: GrammarRule, state: State): string {
  const alternatives = children.map(
    (alternative, at) => `<span class="operator">${at === 0 ? escape(operator) : "|"}</span> ${state.one(alternative)}`,
  );
  const defined = `<span class="placeholder">⟨<var>${escape(name)}</var>⟩</span>`;
  return `<div class="production"${attribute("id", id)}>${defined} ${alternatives.join("\n")}</div>\n`;
}

const fontSize = 15;

/** The widths of the page's fonts: exact for the typewriter face, and near enough for the other. */
function measure(text: string, kind: LabelKind): number {
  let width = 0;
  for (const character of text) {
    if (character >= "\u2e80") width += 1;
    else if (kind === "terminal") width += 0.6 * 0.92;
    else width += /[ijltfr .,:;'|()-]/.test(character) ? 0.34 : /[mwA-Z]/.test(character) ? 0.74 : 0.52;
  }
  return width * fontSize;
}

export function railroad({ track, ends }: Railroad, state: State): string {
  const diagram = layOutRailroad(track, { ends, fontSize, measure, maxWidth: 590 });
  const [width, height] = [rounded(diagram.width), rounded(diagram.height)];
  const boxes = diagram.boxes.map(
    (box) =>
      `<rect class="${box.kind}" x="${rounded(box.x)}" y="${rounded(box.y)}"` +
      ` width="${rounded(box.width)}" height="${rounded(box.height)}" rx="${rounded(box.radius)}"/>`,
  );
  const arrows = diagram.arrows.map((corners) => `M${corners.map(point).join(" ")}z`);
  // It shrinks a little on a narrow screen, and then scrolls.
  return (
    `<span class="railroad scrolls" style="vertical-align:${rounded(diagram.baseline - height)}px">` +
    `<svg role="group" aria-label="Syntax diagram" width="${width}" height="${height}"` +
    ` viewBox="0 0 ${width} ${height}" font-size="${fontSize}" style="min-width:${rounded(width * 0.55)}px">` +
    `<path class="track" d="${trackPath(diagram)}"/><path d="${arrows.join("")}"/>${boxes.join("")}` +
    `${diagram.labels.map((each) => label(each, state)).join("\n")}</svg></span>`
  );
}

function point([x, y]: Point): string {
  return `${rounded(x)},${rounded(y)}`;
}

function trackPath({ lines, arcs }: Diagram): string {
  return (
    lines.map(({ from, to }) => `M${point(from)}L${point(to)}`).join("") +
    arcs.map(({ from, controls, to }) => `M${point(from)}C${[...controls, to].map(point).join(" ")}`).join("")
  );
}

function label({ kind, text, x, y, width }: Label, state: State): string {
  const element = `<text class="${kind}" x="${rounded(x + width / 2)}" y="${rounded(y)}">${escape(text)}</text>`;
  const rule = kind === "nonterminal" && !state.inLink && state.manual.outline.rules.get(text);
  return rule ? `<a${attribute("href", state.href(rule))}>${element}</a>` : element;
}
