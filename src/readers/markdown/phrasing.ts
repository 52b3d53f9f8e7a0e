import { dirname, resolve } from "node:path";
import type { Position } from "unist";
import { plainText } from "../../document/text.js";
import type { Html, Image, Phrasing } from "../../document/tree.js";
import { locatedImage } from "../shared/images.js";
import { splitManReferences } from "../shared/man-references.js";
import { slugOf, type Context } from "./context.js";

/** A fresh copy of the parser's phrasing, in the document's terms. */
export function convertPhrasing(nodes: readonly Phrasing[], context: Context, inLink = false): Phrasing[] {
  const result: Phrasing[] = [];
  let closesAnchor = false;
  for (const node of nodes) {
    if (closesAnchor && node.type === "html" && node.value === "</a>") continue;
    const converted = context.nested(node, () => convertOne(node, context, inLink));
    closesAnchor = converted[0]?.type === "anchor";
    for (const one of converted) {
      const last = result.at(-1);
      if (one.type === "text" && last?.type === "text") {
        last.value += one.value;
        if (last.position && one.position) last.position = { ...last.position, end: one.position.end };
      } else if (one.type === "text" && last?.type === "break") result.push({ ...one, value: one.value.trimStart() });
      else result.push(one);
    }
  }
  return inLink ? result : splitManReferences(result);
}

function convertOne(node: Phrasing, context: Context, inLink: boolean): Phrasing[] {
  const position = context.positionOf(node);
  switch (node.type) {
    case "text":
      return convertText(node.value.replaceAll("\n", " "), position, context);
    case "emphasis":
    case "strong":
    case "delete":
      return [{ type: node.type, children: convertPhrasing(node.children, context, inLink), position }];
    case "inlineCode":
      return [{ type: "inlineCode", value: node.value.replaceAll("\n", " "), position }];
    case "inlineMath":
      return [{ type: "inlineMath", value: node.value.replace(/^`([^]+)`$/, "$1"), position }];
    case "link":
    case "linkReference": {
      const children = convertPhrasing(node.children, context, true);
      // Without a definition, it is ronn's link to a section.
      const { url, title } =
        node.type === "link" ? node : (context.links.get(node.identifier) ?? sectionLink(node.identifier));
      if (url.length > 1 && url.startsWith("#")) {
        return [{ type: "reference", label: decode(url.slice(1)), show: "text", children, position }];
      }
      return [{ type: "link", url, ...(title ? { title } : {}), children, position }];
    }
    case "image":
    case "imageReference": {
      const { url, title } =
        node.type === "image" ? node : (context.links.get(node.identifier) ?? sectionLink(node.identifier));
      return [locate({ type: "image", url, alt: node.alt, ...(title ? { title } : {}), position }, context)];
    }
    case "html":
      return convertHtml(node, position, context);
    default:
      return [{ ...node, position }];
  }
}

const sectionLink = (identifier: string): { url: string; title?: string } => ({ url: `#${slugOf(identifier)}` });

function decode(component: string): string {
  try {
    return decodeURIComponent(component);
  } catch {
    return component;
  }
}

function locate(image: Image, context: Context): Image {
  if (/^([a-z][a-z\d+.-]+:|\/\/|$)/i.test(image.url)) return image;
  const path = decode(image.url.replace(/[?#].*/s, ""));
  // As on GitHub, a leading slash stands for the project's root.
  const file = path.startsWith("/")
    ? resolve(context.host.root, `.${path}`)
    : resolve(dirname(context.origin.file), path);
  return locatedImage(image, file, context.placeAt(image.position), context.host);
}

const placeholder = (name: string, position: Position | undefined): Phrasing => ({
  type: "placeholder",
  children: [{ type: "text", value: name, position }],
  position,
});

function convertText(value: string, position: Position | undefined, context: Context): Phrasing[] {
  if (!context.manPage || !value.includes("<")) return value ? [{ type: "text", value, position }] : [];
  return value
    .split(/<([\p{L}_][\p{L}\d_.:/-]*)>/u)
    .flatMap((part, index) =>
      index % 2 ? [placeholder(part, position)] : part ? [{ type: "text", value: part, position }] : [],
    );
}

export function withoutComments(html: string): string {
  let text = "";
  for (let start = 0; ;) {
    const open = html.indexOf("<!--", start);
    const close = open < 0 ? -1 : html.indexOf("-->", open + 2);
    if (close < 0) return text + html.slice(start);
    text += html.slice(start, open);
    start = close + 3;
  }
}

function convertHtml({ value }: Html, position: Position | undefined, context: Context): Phrasing[] {
  if (value.startsWith("<!--")) return [];
  if (/^<br ?\/?>$/i.test(value)) return [{ type: "break", position }];
  const label = /^<a (?:id|name)="([^"]+)" ?\/?>$/.exec(value)?.[1];
  if (label) return [{ type: "anchor", label, position }];
  if (context.manPage && /^<[\w\s.:-]+>$/.test(value))
    return [placeholder(value.slice(1, -1).replace(/\s+/g, " "), position)];
  return [
    context.options.rawHtml
      ? { type: "html", value, position }
      : { type: "text", value: value.replaceAll("\n", " "), position },
  ];
}

/** Takes pandoc's `{#label}` off the end of a heading, and gives the heading its anchors. */
export function withAnchors(children: Phrasing[], position: Position | undefined, context: Context): Phrasing[] {
  const last = children.at(-1);
  const own = last?.type === "text" ? /\{#([\w.:-]+)\}$/.exec(last.value) : null;
  if (own && last?.type === "text") last.value = last.value.slice(0, own.index).trimEnd();
  const label = own?.[1] ?? context.unique(slugOf(plainText(children)));
  return label ? [...children, { type: "anchor", label, position }] : children;
}
