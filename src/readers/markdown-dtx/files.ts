import type { FileRequest } from "../../docstrip/generate-files.js";
import { decodeText } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";
import { splitFrontMatter } from "../markdown/front-matter.js";
import { splitSource } from "./split.js";

/** The files that the front matter lists, as docstrip's `generateFiles` takes them. */
export function listedFiles(source: Source, host: Host): FileRequest[] {
  const { prose, origin } = splitSource(decodeText(source, host), source.path, host);
  const { files = [], preamble } = splitFrontMatter(prose, origin, host).matter;
  return files.map((file) => ({ ...file, source, preamble }));
}
