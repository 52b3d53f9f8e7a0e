import { decodeText } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import type { Reader, ReadOptions } from "../reader.js";
import { Context, type Origin } from "./context.js";
import { convertDocument } from "./document.js";
import { convertText, type Fragment } from "./fragment.js";

export const readMarkdown: Reader = (source, host, options) =>
  convertDocument(decodeText(source, host), new Context(host, options, { file: source.path }));

/** Markdown that stands within another kind of source. Its headings keep their written depth. */
export function readMarkdownFragment(text: string, origin: Origin, host: Host, options: ReadOptions = {}): Fragment {
  return convertText(text, new Context(host, options, origin));
}
