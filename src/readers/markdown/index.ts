import { decodeText } from "../../host/encoding.js";
import type { Reader } from "../reader.js";
import { Context } from "./context.js";
import { convertDocument } from "./document.js";
import { splitFrontMatter } from "./front-matter.js";
import { splitTitleLines } from "./man-page.js";

export const readMarkdown: Reader = (source, host, options) => {
  const text = decodeText(source, host);
  const origin = { file: source.path };
  const { matter, body } = text.startsWith("%") ? splitTitleLines(text) : splitFrontMatter(text, origin, host);
  return convertDocument(body, matter, new Context(host, options, origin));
};
