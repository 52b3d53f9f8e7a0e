import type { Box, InlineCode, Logo, Placeholder, Rule, Space, Styled } from "../../../document/tree.js";
import { attribute, classes, escape, rounded } from "../escape.js";
import type { State } from "../state.js";
import { groundRules, isColor, readableColor } from "./colors.js";
import { cssWidth, points } from "./lengths.js";

/** A command that the manual describes links to its description. */
export function inlineCode({ value }: InlineCode, state: State): string {
  const code = `<code>${escape(value.replaceAll("\n", " "))}</code>`;
  const id =
    value.startsWith("\\") && !state.inLink && !state.inHeading && state.manual.outline.descriptions.get(value);
  return id && !state.subjects.has(value) ? `<a class="name"${attribute("href", state.href(id))}>${code}</a>` : code;
}

export function styled({ style, children }: Styled, state: State): string {
  const background = isColor(style.background) ? style.background : undefined;
  const color = isColor(style.color) ? style.color : background && "#000000";
  const rules = [
    style.size && `font-size:${rounded(Math.min(Math.max(style.size, 0.75), 2.5))}rem`,
    color && `color:${readableColor(color, background ?? state.background)}`,
    background && groundRules(background),
    style.raise && !style.script && `vertical-align:${points(style.raise)}`,
    style.raise && style.script && `position:relative;bottom:${points(style.raise)}`,
  ];
  const shape = style.shape === "smallCaps" ? "small-caps" : style.shape;
  const attributes =
    classes(
      style.family,
      style.weight,
      shape,
      style.underline && "underline",
      style.framed && "framed",
      background && "filled",
    ) + attribute("style", rules.filter(Boolean).join(";"));
  const content = state.allWith("background", background ?? state.background, children);
  const tag = style.script === "super" ? "sup" : style.script === "sub" ? "sub" : "span";
  return `<${tag}${attributes}>${content}</${tag}>`;
}

export function placeholder({ target, children }: Placeholder, state: State): string {
  return `<span class="placeholder">⟨<var>${state.link(target && state.href(target), children)}</var>⟩</span>`;
}

/** The letters stay as they are spelled, for search and for copying; the style sheet moves them. */
export function logo({ value }: Logo): string {
  const letters = escape(value).replace(
    /(La)?TeX(2ε)?/g,
    (_, la?: string, version?: string) =>
      (la ? 'L<span class="a">a</span>' : "") +
      'T<span class="e">e</span>X' +
      (version ? '<span class="v">2<i>ε</i></span>' : ""),
  );
  return `<span class="logo">${letters}</span>`;
}

export function space({ em, fill, leader }: Space): string {
  if (leader) return `<span${classes("leader", leader === "dots" && "dotted")}> </span>`;
  if (fill) return '<span class="fill"> </span>';
  if (em < 0.25) return `<span style="margin-left:${rounded(Math.max(em, -40))}em"></span>`;
  return `<span class="space" style="width:${rounded(em)}em"> </span>`;
}

export function box({ width, children }: Box, state: State): string {
  state.blocksInLines++;
  return `<div class="box"${attribute("style", width && `width:${cssWidth(width)}`)}>${state.all(children)}</div>`;
}

export function rule({ width, heightPoints }: Rule): string {
  return `<span class="rule" style="width:${cssWidth(width)};height:max(1px,${points(heightPoints)})"></span>`;
}

/** A place to link to, which prints nothing. */
export function mark({ id }: { id?: string }): string {
  return id ? `<span${attribute("id", id)}></span>` : "";
}
