import { readDtx, type LineKind } from "../../project/check/dtx-lines.js";

export interface SourceLine {
  text: string;
  /** "comment" is a line that reaches neither a generated file nor the manual's prose. */
  zone: "prose" | "code" | "comment";
  /** The text with comments and verbatim examples blanked or cut off, so that columns stay. */
  live: string;
  /** What `@@` stands for here. */
  module: string;
  /** For the two lines around a `macrocode`. */
  fence?: "open" | "close";
}

const UP_TO_COMMENT = /^(?:%<[^>]*>)?(?:[^\\%]+|\\.?)*/;
const LATE_COMMENT = /(?<=[^\s\\%] {0,80})%.*/;
const VERB = /\\verb\*?([^a-zA-Z\s]).{0,200}?\1/g;

function withoutComment(text: string): string {
  return text.includes("%") ? (UP_TO_COMMENT.exec(text)?.[0] ?? "") : text;
}

export function linesOf(path: string, content: string): SourceLine[] {
  if (/\.(tex|ltx|drv)$/i.test(path)) return documentLines(content);
  if (!/\.(dtx|fdd)$/i.test(path))
    return content.split("\n").map((text) => ({ text, zone: "code", live: withoutComment(text), module: "" }));
  let module: string | undefined;
  // The description comes before the code, and may use its abbreviation already.
  const firstModule = /^%<@@=([^>\n]*)>/m.exec(content)?.[1];
  // The last line counts even when it is empty: the cursor can be there.
  return readDtx(path, `${content}\n`).lines.map(({ kind, text, markup, opensCode }) => {
    if (text.startsWith("%<@@=")) module = /=([^>]*)/.exec(text)?.[1] ?? "";
    const zone = zoneOf(kind, text);
    const live =
      zone === "code" ? withoutComment(text) : markup.lastIndexOf("%") > 0 ? markup.replace(LATE_COMMENT, "") : markup;
    return {
      text,
      zone,
      live,
      module: module ?? (zone === "prose" ? firstModule : undefined) ?? "",
      fence: opensCode ? "open" : kind === "end" ? "close" : undefined,
    };
  });
}

function zoneOf(kind: LineKind, text: string): SourceLine["zone"] {
  if (kind === "code" || !/^ *%(?!<)/.test(text)) return "code";
  return kind === "hidden" ? "comment" : "prose";
}

function documentLines(content: string): SourceLine[] {
  let verbatimEnd: string | undefined;
  return content.split("\n").map((text) => {
    if (verbatimEnd && text.includes(verbatimEnd)) verbatimEnd = undefined;
    const live = verbatimEnd ? "" : withoutComment(text.replace(VERB, (found) => " ".repeat(found.length)));
    const verbatim = /\\begin(\{\w*(?:verbatim|listing|minted|comment)\*?\})/i.exec(live)?.[1];
    if (verbatim) verbatimEnd = `\\end${verbatim}`;
    return { text, zone: "prose", live, module: "" };
  });
}
