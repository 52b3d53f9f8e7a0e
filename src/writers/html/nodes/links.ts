import { dirname, join } from "node:path";
import type { Link, ManReference, Reference, RootContent } from "../../../document/tree.js";
import { addressOf, attribute } from "../escape.js";
import type { State } from "../state.js";

const safeSchemes = new Set(
  "http https ftp ftps sftp mailto tel news nntp irc ircs xmpp git ssh gopher doi urn".split(" "),
);

/** Browsers pass over control characters and spaces when they look for the scheme. */
export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\0- ]/g, ""))?.[1]?.toLowerCase();
}

export function link(node: Link, state: State): string {
  const scheme = schemeOf(node.url);
  if (scheme && !safeSchemes.has(scheme)) {
    // Such links open something on the reader's own machine. They are common in manuals written for PDF, and no fault.
    const severity = scheme === "file" || scheme === "run" ? "note" : "warning";
    state.report(severity, "unsafe-link", `HTML gets no link to a ${scheme}: address`, node, "only its text is shown.");
    return state.all(node.children);
  }
  const children = node.children.length > 0 ? node.children : [{ type: "text" as const, value: node.url }];
  return state.link(scheme ? node.url : localAddress(node.url, state), children, attribute("title", node.title));
}

/** A link to a Markdown or Org file beside the source leads to the page that is made from it. */
function localAddress(url: string, state: State): string {
  if (url.startsWith("#")) return state.href(url.slice(1));
  const { host, tree } = state.manual;
  const [, stem, ending, fragment = ""] = /^(?:\.\/)?([^/?#]+)(\.(?:md|markdown|org))(#.*)?$/.exec(url) ?? [];
  const exists = stem && tree.file && host.kindOf(join(dirname(tree.file), `${stem}${ending}`)) === "file";
  return exists ? `./${stem}.html${fragment}` : url;
}

/** A name needs no link in its own description. There are no pages, so a page reference gives the section. */
export function reference({ target, label, show, children }: Reference, state: State): string {
  const isOwn = show === "text" && state.subjects.has(label) && target === state.manual.outline.descriptions.get(label);
  const section = show === "page" && target && state.manual.outline.headingOver(target)?.number;
  const shown = section ? [{ type: "text" as const, value: `§${section}` }] : children;
  return state.link(target && !isOwn ? state.href(target) : undefined, shown);
}

/** "on page §2" would be nonsense. */
export function beforeReference(text: string, next: RootContent | undefined): string {
  return next?.type === "reference" && next.show === "page" && next.target
    ? text.replace(/\bon page(\s)$/, "in$1")
    : text;
}

export function manReference({ name, section, children }: ManReference, state: State): string {
  const stem = state.manual.options.manPages?.[`${name}(${section})`];
  return state.link(stem && stem !== state.manual.options.stem ? addressOf(`${stem}.html`) : undefined, children);
}
