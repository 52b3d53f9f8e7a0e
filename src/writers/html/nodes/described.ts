import { formsOf, shownCategory } from "../../../document/names.js";
import { plainText } from "../../../document/text.js";
import type { Described, DescribedName, Syntax } from "../../../document/tree.js";
import { attribute, classes, element, escape } from "../escape.js";
import { sourceAddress } from "../source-lines.js";
import type { State } from "../state.js";
import { printsNothing, splitAt } from "./blocks.js";

const stars = {
  full: '<span class="star" role="img" title="Fully expandable" aria-label="Fully expandable">★</span>',
  restricted: '<span class="star" role="img" title="Restricted expandable" aria-label="Restricted expandable">☆</span>',
};

/** As many characters as the margin holds in one line. */
const marginWidth = 23;

export function described(node: Described, state: State): string {
  const { names, children } = merged(node);
  const before = state.subjects;
  state.subjects = new Set(names.flatMap(formsOf));
  const firstText = children.findIndex((child) => child.type !== "syntax" && !printsNothing(child));
  const leading = node.layout === "margin" ? [] : children.slice(0, firstText < 0 ? undefined : firstText);
  const source = sourceLink(node, state);
  const head =
    node.layout === "synopsis"
      ? synopses(names, leading, state)
      : nameList(names, node.role, state, node.layout === "margin" ? source : "") + state.all(leading);
  const body = state.all(children.slice(leading.length));
  state.subjects = before;
  const dates = [node.added && `New: ${node.added}`, node.updated && `Updated: ${node.updated}`].filter(Boolean);
  const notes = [escape(dates.join(" · ")), node.layout !== "margin" && source].filter(Boolean);
  const dated = notes.length > 0 ? `<p class="dates">${notes.join(" · ")}</p>` : "";
  const look = classes("item", node.layout, node.role);
  return `<div${look}><div class="head">${head}${dated}</div>\n<div class="text">${body}</div></div>\n`;
}

/** A description leads to the definition's line, if the manual has the definition. */
function sourceLink(node: Described, { manual }: State): string {
  const [first] = node.names;
  if (!first || !manual.options.sourceUrl) return "";
  const href = sourceAddress((node.role === "description" && manual.outline.definitionOf(first.name)) || node, manual);
  return href ? element("a", { class: "source", href, "aria-label": `Source of ${first.name}` }) : "";
}

/** Whether a document's names go in the margin. Where many would not fit, all stand above their text. */
export function fitMargin(items: Described[]): boolean {
  const names = items.filter(({ layout }) => layout === "margin").flatMap((item) => item.names);
  return names.length > 0 && names.filter(({ name }) => name.length > marginWidth).length <= names.length / 10;
}

/** Several `macro` environments around one text are one item with several names. */
function merged(node: Described): Pick<Described, "names" | "children"> {
  const first = node.children.findIndex((child) => !printsNothing(child));
  const inner = node.children[first];
  if (inner?.type !== "described" || inner.added || inner.updated) return node;
  if (inner.layout !== "margin" || node.layout !== "margin" || inner.role !== node.role) return node;
  const { names, children } = merged(inner);
  const [before, after] = [node.children.slice(0, first), node.children.slice(first + 1)];
  return { names: [...node.names, ...names], children: [...before, ...children, ...after] };
}

/** Neighbours that differ only in their expl3 signature, such as \a:N and \a:c, are variants of one name. */
export function variantGroups(names: DescribedName[]): [DescribedName, ...DescribedName[]][] {
  const groups: [DescribedName, ...DescribedName[]][] = [];
  const base = ({ name }: DescribedName): string | undefined => /^\\[^:]+(?=:[a-zA-Z]*$)/.exec(name)?.[0];
  for (const name of names) {
    const last = groups.at(-1);
    if (last && base(name) && base(name) === base(last[0])) last.push(name);
    else groups.push([name]);
  }
  return groups;
}

function nameList(names: DescribedName[], role: Described["role"], state: State, source = ""): string {
  const lines = variantGroups(names).map(([first, ...variants], at) => {
    const others = variants.map(
      (name) => ` ${selfLink(name)}${name.expandable === first.expandable ? "" : star(name)}`,
    );
    const remarks = category(first) + counterpart(first, role, state) + (at === 0 && source ? ` ${source}` : "");
    return `<div>${selfLink(first)}${star(first)}${others.join("")}${remarks}</div>`;
  });
  return `<div class="names">${lines.join("\n")}</div>\n`;
}

function selfLink({ id, name, conditional, label }: DescribedName): string {
  if (label?.length === 0) return `<span${attribute("id", id)}></span>`;
  const stem = conditional ? name.replace(/TF$/, "") : name;
  const text =
    escape(label ? plainText(label) : stem) + (stem === name ? "" : '<i title="Also with T or F alone">TF</i>');
  return `<a${attribute("id", id)}${attribute("href", `#${id}`)}><code>${text}</code></a>`;
}

function star({ expandable }: DescribedName): string {
  return expandable ? `\u00a0${stars[expandable]}` : "";
}

function category(name: DescribedName): string {
  const shown = !name.label && shownCategory(name);
  return shown ? ` <span class="category">${escape(name.categoryLabel ? `(${shown})` : shown)}</span>` : "";
}

/** From a description to the code, and back. The style sheet gives the link its text. */
function counterpart({ name, id }: DescribedName, role: Described["role"], state: State): string {
  const { definitions, descriptions } = state.manual.outline;
  const [targets, title] = role === "description" ? [definitions, "Definition"] : [descriptions, "Description"];
  const other = targets.get(name);
  if (!other || other === id || definitions.get(name) === descriptions.get(name)) return "";
  return ` ${element("a", { class: "counterpart", href: state.href(other), title, "aria-label": `${title} of ${name}` })}`;
}

function synopses(names: DescribedName[], leading: Described["children"], state: State): string {
  let shown = 0;
  const lines = leading.map((block) => {
    const name = block.type === "syntax" ? names[shown++] : undefined;
    if (!name) return state.one(block);
    return `<div class="signature"${attribute("id", name.id)}>${state.one(block)}${category(name)}</div>`;
  });
  return lines.join("\n") + (shown < names.length ? nameList(names.slice(shown), "description", state) : "");
}

/** Each line is a block of its own, so that it hangs where it wraps. */
export function syntax({ children }: Syntax, state: State): string {
  const lines = splitAt(children, ({ type }) => type === "break");
  return `<div class="syntax">${lines.map((line) => `<div>${state.all(line)}</div>`).join("\n")}</div>\n`;
}
