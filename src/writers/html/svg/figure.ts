import type { Nodes } from "../../../document/tree.js";
import { exactDesign } from "../../../layout/design.js";
import { grown, isEmpty, nowhere, union } from "../../../layout/drawing/geometry.js";
import { rectanglePath } from "../../../layout/drawing/path.js";
import { Job } from "../../../layout/job.js";
import { Stock } from "../../../layout/stock.js";
import { Survey } from "../../../layout/survey.js";
import type { Link } from "../../../layout/targets.js";
import type { Inset } from "../../../layout/text/items.js";
import { noteTarget } from "../../../layout/text/links.js";
import { element, rounded } from "../escape.js";
import { imageSource } from "../image-source.js";
import { mentionNote } from "../nodes/footnotes.js";
import { mark } from "../nodes/phrasing.js";
import type { Manual, State } from "../state.js";
import { SvgCanvas } from "./canvas.js";

/** In points. A narrower picture fits any screen, and is never scaled. */
const narrow = 150;
/** A longer text is read out as it stands, and not as a name. */
const longestName = 120;

/** The job that sets what HTML cannot, as the PDF has it. */
export function layoutJob(manual: Manual): Job {
  if (manual.job) return manual.job;
  const { tree, host, outline } = manual;
  const stock = new Stock(tree, host, new Survey(tree), []);
  stock.pageName = (target) => `§${outline.headingOver(String(target))?.number ?? ""}`;
  return (manual.job = new Job(stock, exactDesign(tree.meta?.fontSize ?? 10)));
}

/** Inline SVG that takes the room of the figure's box, on the text's baseline. `name` is for one with no words. */
export function svgFigure(figure: Inset, node: Nodes, name: string, state: State): string {
  const addresses = new Map(figure.marks?.notes.map((note) => [noteTarget(note), mentionNote(note, state)]));
  const addressOf = (link: Link): string | undefined => {
    if (state.inLink || typeof link === "number") return undefined;
    return typeof link === "object" ? link.url : (addresses.get(link)?.href ?? state.href(link));
  };
  const canvas = new SvgCanvas(state.definitions, addressOf, (picture) => imageSource(picture, state.manual));
  figure.draw(canvas, 0, 0);
  const content = canvas.finish();
  const ids = [...(figure.marks?.anchors ?? []), ...[...addresses.values()].map(({ id }) => id)];
  const anchors = [...new Set(ids)].map((id) => (typeof id === "string" ? mark({ id }) : "")).join("");

  const box = { left: 0, top: -figure.ascent, right: figure.width, bottom: figure.depth };
  // A browser rounds the element's size to pixels, which would distort a tiny one.
  const view = union(union({ left: 0, top: -10, right: 10, bottom: 0 }, box), figure.ink ?? nowhere);
  const [width, height] = [view.right - view.left, view.bottom - view.top];
  const scales = width > narrow;
  const overhangs = [box.top - view.top, view.right - box.right, view.bottom - box.bottom, box.left - view.left];
  const margins = overhangs.map((overhang) => -(scales ? Math.min(overhang, 10) : overhang));
  const length = (size: number): string => `${Math.round((size * 1e4) / layoutJob(state.manual).design.em) / 1e4}rem`;
  const style = `width:${length(width)};margin:${margins.map(length).join(" ")};vertical-align:${length(-view.bottom - margins[2]!)}`;

  const words = canvas.layer.words.replace(/\s+/g, " ").trim();
  const isRead = canvas.layer.hasLinks || words.length > longestName;
  const naming =
    content === ""
      ? { "aria-hidden": "true" }
      : { role: isRead ? "group" : "img", "aria-label": (!isRead && words) || name };
  const ink = grown(figure.ink && !isEmpty(figure.ink) ? figure.ink : box, 1.5);
  const ground = `<path class="ground" d="${rectanglePath(ink.left, ink.top, ink.right - ink.left, ink.bottom - ink.top)}"/>`;
  const painted = canvas.needsPaper ? `${state.background ? "" : ground}<g class="on-paper">${content}</g>` : content;
  const viewBox = [view.left, view.top, width, height].map(rounded).join(" ");
  return (
    anchors +
    state.bounded(
      element("svg", { class: scales ? "drawing wide" : "drawing", ...naming, viewBox, style }, painted),
      node,
    )
  );
}
