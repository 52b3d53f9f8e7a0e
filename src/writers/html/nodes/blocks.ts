import type * as Tree from "../../../document/tree.js";
import { attribute, classes, escape } from "../escape.js";
import { isRunIn } from "../outline.js";
import type { State } from "../state.js";
import { groundRules, isColor, readableColor } from "./colors.js";
import { example, hasCode } from "./examples.js";
import { points } from "./lengths.js";
import { mark } from "./phrasing.js";

const invisible = new Set(["anchor", "indexEntry", "change", "space", "break"]);

export function printsNothing(node: Tree.RootContent): boolean {
  if (node.type === "paragraph" || node.type === "styled") return node.children.every(printsNothing);
  return node.type === "text" ? !node.value.trim() : invisible.has(node.type);
}

/** The places to link to among nodes that print nothing. */
function marks(nodes: Tree.RootContent[], state: State): string {
  return nodes
    .map((node) => {
      if ("children" in node) return marks(node.children, state);
      return "id" in node ? state.one(node) : "";
    })
    .join("");
}

/** A paragraph, or a `div` if its text holds a block. */
function textBlock(state: State, className: string | undefined, text: () => string): string {
  const before = state.blocksInLines;
  const content = text();
  if (state.blocksInLines === before) return `<p${className ? classes(className) : ""}>${content}</p>\n`;
  return `<div${classes("paragraph", className)}>${content}</div>\n`;
}

export function paragraph({ children }: Tree.Paragraph, state: State): string {
  if (children.every(printsNothing)) return marks(children, state);
  if (children.every((child) => child.type === "box" || printsNothing(child))) {
    const boxes = children.map((child) => (child.type === "box" ? state.one(child) : marks([child], state)));
    return `<div class="paragraph boxes">${boxes.join("")}</div>\n`;
  }
  const isSpread = children.some(isFill) && !children.some(({ type }) => type === "break");
  if (children.some((child) => child.type === "space" && child.leader))
    return textBlock(state, "led", () => state.all(children));
  if (!isSpread) return textBlock(state, undefined, () => state.all(children));
  const parts = splitAt(children, isFill);
  return textBlock(state, "spread", () => parts.map((part) => `<span>${state.all(part)}</span>`).join(" "));
}

function isFill(node: Tree.Phrasing): boolean {
  return node.type === "space" && node.fill === true && !node.leader;
}

export function splitAt(nodes: Tree.Phrasing[], isDivider: (node: Tree.Phrasing) => boolean): Tree.Phrasing[][] {
  const parts: Tree.Phrasing[][] = [[]];
  for (const node of nodes) {
    if (isDivider(node)) parts.push([]);
    else parts.at(-1)?.push(node);
  }
  return parts;
}

export function heading(node: Tree.Heading, state: State, next?: Tree.RootContent): string {
  const { headingDepths: depths, page } = state;
  if (!node.number && node.children.every(printsNothing)) return mark(node) + marks(node.children, state);
  while ((depths.at(-1) ?? 0) >= node.depth) depths.pop();
  depths.push(node.depth);
  const level = node === page.heading ? 1 : Math.min(Math.max(depths.length + (page.heading ? 0 : 1), 2), 6);
  const label = [node.prefix, node.number].filter(Boolean).join(" ");
  const number = label && `<span${classes("number", node.prefix && "prefixed")}>${escape(label)}</span> `;
  const minor = isRunIn(node);
  const look = classes(
    minor && "minor",
    minor && next?.type === "paragraph" && "run-in",
    node.level === "part" && "part",
  );
  const title = state.allWith("inHeading", true, node.children);
  return `<h${level}${attribute("id", node.id)}${look}>${number}${title}</h${level}>\n`;
}

/** Only the first title is the page's own: a driver may gather many files, each with one. */
export function titleBlock(node: Tree.TitleBlock, state: State): string {
  const main = node === state.manual.outline.titleBlock && mainTitle(node);
  const parts = node.children.map((part) => {
    if (part === main) return `<h1>${state.allWith("inHeading", true, part.children)}</h1>\n`;
    return part.children.every(printsNothing) ? marks(part.children, state) : titlePart(part, state);
  });
  return `<div class="title-block">${parts.join("")}</div>\n`;
}

export function mainTitle(block: Tree.TitleBlock | undefined): Tree.TitlePart | undefined {
  return block?.children.find(({ role, children }) => role === "title" && !children.every(printsNothing));
}

export function titlePart({ role, children }: Tree.TitlePart, state: State): string {
  return textBlock(state, role, () => state.all(children));
}

export function division(node: Tree.Division, state: State): string {
  const { role, columns, children } = node;
  if (role === "example" && hasCode(node)) return example(node, state);
  if (role === "frame" && (node.color || node.background || node.thickness !== undefined))
    return coloredFrame(node, state);
  const name = role.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  const style = role === "columns" && `column-count:${Number(columns ?? 2)}`;
  return `<div${classes("division", name)}${attribute("style", style)}>\n${state.all(children)}</div>\n`;
}

function coloredFrame({ color, background, thickness, joined, children }: Tree.Division, state: State): string {
  const ground = isColor(background) ? background : undefined;
  const rules = [
    isColor(color) && `border-color:${ground ? color : readableColor(color)}`,
    thickness !== undefined && `border-width:${thickness > 0 ? `max(1px,${points(thickness)})` : 0}`,
    ground && `${groundRules(ground)};color:var(--ink)`,
  ];
  const content = state.allWith("background", ground ?? state.background, children);
  return `<div${classes("division", "frame", joined && "joined")}${attribute("style", rules.filter(Boolean).join(";"))}>\n${content}</div>\n`;
}

export function caption({ id, label, children }: Tree.Caption, state: State): string {
  const lead = label ? `<b>${escape(label)}:</b> ` : "";
  return `<div class="caption"${attribute("id", id)}>${lead}${state.all(children)}</div>\n`;
}

export function list({ ordered, start, spread, children }: Tree.List, state: State): string {
  const tag = ordered ? "ol" : "ul";
  const tight = spread === false && !children.some((item) => item.spread);
  const first = ordered && start !== 1 && start;
  return `<${tag}${classes(tight && "tight")}${attribute("start", first)}>\n${state.all(children)}</${tag}>\n`;
}

export function listItem({ marker, checked, children }: Tree.ListItem, state: State): string {
  const box =
    typeof checked === "boolean" &&
    `<input type="checkbox" disabled${checked ? ' checked aria-label="Done"' : ' aria-label="To do"'}>`;
  const own = box || (marker && state.all(marker));
  if (own === undefined) return `<li>${state.all(children)}</li>\n`;
  return `<li class="marked"><span class="marker">${own} </span>${state.all(children)}</li>\n`;
}

export function definitionItem({ children }: Tree.DefinitionItem, state: State): string {
  const terms = state.all(children.filter((child) => child.type === "definitionTerm"));
  return `${terms || "<dt></dt>"}<dd>${state.all(children.filter((child) => child.type !== "definitionTerm"))}</dd>\n`;
}

export function definitionTerm(node: Tree.DefinitionTerm, state: State): string {
  return `<dt${attribute("id", state.manual.outline.terms.get(node))}>${state.all(node.children)}</dt>\n`;
}
