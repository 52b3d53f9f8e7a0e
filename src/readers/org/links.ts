import { basename, dirname, isAbsolute, resolve } from "node:path";
import type { Position } from "unist";
import type { Phrasing } from "../../document/tree.js";
import { portableName } from "../../host/paths.js";
import { locatedImage } from "../shared/images.js";
import { placeIn } from "../shared/lines.js";
import type { Context } from "./context.js";

/** The node for `[[target]]` or `[[target][description]]`. */
export function linkNode(
  written: string,
  description: Phrasing[] | undefined,
  position: Position,
  context: Context,
): Phrasing {
  const target = expanded(written.replace(/\s+/g, " ").replace(/\\([[\]\\])/g, "$1"), context);
  const words = (value: string): Phrasing[] => description ?? [{ type: "text", value, position }];
  const [, page, section] = /^man:([^()]+)\((\w+)\)$/.exec(target) ?? [];
  if (page && section)
    return { type: "manReference", name: page, section, children: words(`${page}(${section})`), position };
  const isFile = /^(file:|\.{0,2}\/|~\/)/.test(target);
  if (!isFile && !/^(?!id:)[a-z][a-z\d+.-]*:\S/.test(target)) {
    const label = target.replace(/^(\*\s*|#|id:)/, "");
    return { type: "reference", label, show: description ? "text" : "title", children: description ?? [], position };
  }
  const url = isFile ? fromMainFile(target.replace(/^file:|::.*/g, ""), position, context) : target;
  if (description || !/\.(png|jpe?g|gif|svg)$/i.test(url)) return { type: "link", url, children: words(url), position };
  const image = { type: "image", url, alt: basename(url), position } as const;
  return isFile
    ? locatedImage(image, resolve(dirname(context.file), url), placeIn(context.file, position), context.host)
    : image;
}

/** A path in an included file counts from that file. */
function fromMainFile(path: string, { file }: Position, context: Context): string {
  if (!file || isAbsolute(path) || path.startsWith("~")) return path;
  return portableName(dirname(context.file), resolve(dirname(file), path));
}

/** Applies an abbreviation from `#+LINK`. */
function expanded(target: string, context: Context): string {
  const [, name = "", tag = ""] = /^([^:]*)(?:::?(.*))?$/s.exec(target) ?? [];
  const pattern = context.named("link", name);
  if (pattern === undefined) return target;
  return /%[sh]/.test(pattern)
    ? pattern.replace(/%[sh]/, (mark) => (mark === "%s" ? tag : encodeURIComponent(Buffer.from(tag).toString())))
    : pattern + tag;
}
