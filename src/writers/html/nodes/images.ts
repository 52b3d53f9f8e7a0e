import { dirname, resolve } from "node:path";
import type { Image } from "../../../document/tree.js";
import { placeOf } from "../../../document/walk.js";
import { setUnbroken } from "../../../layout/text/unbroken-line.js";
import { attribute, escape, rounded } from "../escape.js";
import { dataUrl, imageSource } from "../image-source.js";
import type { State } from "../state.js";
import { layoutJob, svgFigure } from "../svg/figure.js";
import { cssWidth, points } from "./lengths.js";
import { link, schemeOf } from "./links.js";

/** Formats that only a browser shows. Layout knows the others. */
const browserFormats = /\.(gif|webp|avif)$/i;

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
  const source = host.kindOf(path) === "file" || host.isTreeFile(path) ? host.read(path, place) : undefined;
  const missing = `<span class="missing">${escape(alt || url)}</span>`;
  if (!source) {
    // Without `file`, the reader has looked for it and said so already.
    if (node.file) state.report("warning", "missing-image", `cannot find ${url}`, node, "its name is shown.");
    return missing;
  }
  const format = browserFormats.exec(path)?.[1]?.toLowerCase();
  if (format) return state.bounded(element(node, dataUrl(format, source.bytes)), node);

  const job = layoutJob(state.manual);
  const found = { ...node, file: path };
  const picture = job.stock.pictures.of(found);
  if (!picture || (state.manual.pdfPages.has(picture) && !state.manual.pdfPages.get(picture))) return missing;
  if (node.trim || node.angle) {
    return svgFigure(setUnbroken(job, [found], job.body, job.rootTag), node, alt || node.title || "Image", state);
  }
  const isSized = picture.format !== "pdf" || node.width || node.heightPoints;
  const sized = isSized ? node : { ...node, width: { points: picture.width * (node.scale ?? 1) } };
  return state.bounded(element(sized, imageSource(picture, state.manual)), node);
}

function element({ alt, title, width, heightPoints, scale }: Image, source: string): string {
  const size =
    (width && `width:${cssWidth(width)}`) ||
    (heightPoints && `height:${points(heightPoints)}`) ||
    (scale ? `zoom:${rounded(scale)}` : undefined);
  return `<img${attribute("src", source)} alt="${escape(alt ?? "")}"${attribute("title", title)}${attribute("style", size)}>`;
}
