import { withoutUnicodeMarks } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";
import { nearest } from "../../host/spelling.js";
import { hasMarkdownProse } from "../../readers/markdown-dtx/detect.js";
import type { ProjectConfig } from "../config/index.js";
import { literateSources } from "./discover.js";

const FENCE = /^%[ \t]*---[ \t]*$/;
const FIELD = /^(%[ \t]?["']?)([\w-]+)["']?[ \t]*:[ \t]*["']?([\w-]*)/;
const NO_OTHER_PROSE = /^(la)?tex$/i;

/**
 * Two keys of a source's front matter decide whether it is built at all. A slip in one must not pass for a source that
 * has nothing to make: its earlier results would be removed.
 */
export function reportFrontMatterSlips(config: ProjectConfig, host: Host): void {
  for (const source of literateSources(config, host).flatMap((path) => host.read(path) ?? [])) {
    const slip = slipIn(source);
    if (!slip) continue;
    const { message, line, hint } = slip;
    host.diagnostics.report("error", "front-matter", message, { file: source.path, line, column: 3 }, { hint });
  }
}

function slipIn(source: Source): { message: string; line: number; hint: string } | undefined {
  const lines = withoutUnicodeMarks(source.bytes.subarray(0, 4096))
    .toString("latin1")
    .split(/\r\n?|\n/);
  const isMarkdown = hasMarkdownProse(source);
  const start = lines.findIndex((line) => FENCE.test(line));
  const declared = lines.findIndex((line) => /^%[ \t]?prose: *markdown/.test(line));
  if (declared >= 0 && (start < 0 || start > declared))
    return {
      message: "the front matter has no opening line",
      line: declared + 1,
      hint: "start it with % and three hyphens.",
    };
  const end = lines.findIndex((line, index) => index > start && (FENCE.test(line) || !line.startsWith("%")));
  const fields = lines.slice(0, end < 0 ? undefined : end).flatMap((line, index) => {
    const [, , key, value = ""] = (index > start && FIELD.exec(line)) || [];
    return key ? [{ key, value, line: index + 1 }] : [];
  });
  const prose = fields.find(({ key }) => key.toLowerCase() === "prose");
  if (start < 0 || fields[0]?.line !== start + 2) return undefined;
  if (!isMarkdown && prose && !NO_OTHER_PROSE.test(prose.value))
    return { message: `prose cannot be "${prose.value}"`, line: prose.line, hint: "write prose: markdown." };
  const wanted = isMarkdown ? "files" : "prose";
  if (fields.some(({ key }) => key === wanted) || (prose && !isMarkdown)) return undefined;
  const slip = fields.find(({ key, value }) =>
    isMarkdown ? value === "" && nearest(key, [wanted]) : /^markdown$/i.test(value),
  );
  if (slip)
    return {
      message: `the front matter's key "${slip.key}" is unknown`,
      line: slip.line,
      hint: `did you mean "${wanted}"?`,
    };
  const files = isMarkdown ? undefined : fields.find(({ key }) => key === "files");
  return (
    files && { message: "front matter with files needs a prose key", line: files.line, hint: "add prose: markdown." }
  );
}
