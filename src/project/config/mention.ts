import { startOf, type Place } from "../../host/diagnostics.js";
import { withoutUnicodeMarks } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";
import type { ProjectConfig } from "./config.js";

/** Settings keep no places, so this is the first line that has `word` outside a comment, and not within another word. */
export function mentionIn(word: string, { path, bytes }: Source): Place | undefined {
  const lines = withoutUnicodeMarks(bytes)
    .toString()
    .split(/\r\n?|\n/);
  const has = (line: string): boolean =>
    line
      .split(word)
      .some((after, index, parts) => index > 0 && !/^\w/.test(after) && !/\w$/.test(parts[index - 1] ?? ""));
  const index = lines.findIndex((line) => !/^\s*(--|#)/.test(line) && has(line));
  return index < 0 ? undefined : { file: path, line: index + 1, column: 1 };
}

/** The same for a project's configuration, with its start if no file has the word. */
export function mentionOf(word: string, { origins, directory }: ProjectConfig, host: Host): Place {
  const sources = origins.toReversed().flatMap((path) => host.read(path) ?? []);
  return sources.flatMap((source) => mentionIn(word, source) ?? [])[0] ?? startOf(origins.at(-1) ?? directory);
}
