import { decodeText } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import type { Reader, ReadOptions } from "../reader.js";
import { Context, type Origin } from "./context.js";
import { convertDocument } from "./document.js";
import { convertText, type Fragment } from "./fragment.js";
import { splitFrontMatter } from "./front-matter.js";
import { splitTitleLines } from "./man-page.js";

export { asLatex } from "./as-latex.js";

export const readMarkdown: Reader = (source, host, options) => {
  const text = decodeText(source, host);
  const origin = { file: source.path };
  const { matter, body } = text.startsWith("%") ? splitTitleLines(text) : splitFrontMatter(text, origin, host);
  return convertDocument(body, matter, new Context(host, options, origin));
};

/** Markdown that stands within another kind of source. Its headings keep their written depth. */
export function readMarkdownFragment(text: string, origin: Origin, host: Host, options: ReadOptions = {}): Fragment {
  return convertText(text, new Context(host, options, origin));
}
