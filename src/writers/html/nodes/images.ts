import { dirname, extname, resolve } from "node:path";
import type { Image } from "../../../document/tree.js";
import { placeOf } from "../../../document/walk.js";
import { asBuffer } from "../../../host/encoding.js";
import type { Picture } from "../../../layout/images/picture.js";
import { attribute, escape, rounded } from "../escape.js";
import type { State } from "../state.js";
import { cssWidth, points } from "./lengths.js";
import { link, schemeOf } from "./links.js";

const mediaTypes = new Map([
  [".png", "png"],
  [".jpg", "jpeg"],
  [".jpeg", "jpeg"],
  [".gif", "gif"],
  [".webp", "webp"],
  [".avif", "avif"],
  [".svg", "svg+xml"],
]);

/** A file of the project is embedded. A remote image becomes a link, because the page opens no connection. */
export function image(node: Image, state: State): string {
  const { url, alt } = node;
  if (/^data:image\//i.test(url)) return element(node, url);
  if (!node.file && (schemeOf(url) || url.startsWith("//"))) {
    return link({ ...node, type: "link", children: [{ type: "text", value: alt || url }] }, state);
  }

  const { host, tree } = state.manual;
  const place = placeOf(node, tree);
  const path = node.file ?? resolve(dirname(place.file), url);
  const type = mediaTypes.get(extname(path).toLowerCase());
  const source = host.kindOf(path) === "file" ? host.read(path, place) : undefined;
  if (!source || !type) {
    // Without `file`, the reader has looked for it and said so already.
    if (source)
      state.report("unsupported", "image-format", `a browser cannot show ${url}`, node, "use PNG, JPEG or SVG.");
    else if (node.file) state.report("warning", "missing-image", `cannot find ${url}`, node, "its name is shown.");
    return `<span class="missing">${escape(alt || url)}</span>`;
  }
  return state.bounded(element(node, `data:image/${type};base64,${asBuffer(source.bytes).toString("base64")}`), node);
}

function element({ alt, title, width, heightPoints, scale }: Image, source: string): string {
  const size =
    (width && `width:${cssWidth(width)}`) ||
    (heightPoints && `height:${points(heightPoints)}`) ||
    (scale ? `zoom:${rounded(scale)}` : undefined);
  return `<img${attribute("src", source)} alt="${escape(alt ?? "")}"${attribute("title", title)}${attribute("style", size)}>`;
}

export function imageSource(_picture: Picture, _state: State): string {
  return "";
}
