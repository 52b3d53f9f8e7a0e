import type { Host } from "../../host/host.js";
import { lineOf, linesOf, type Line } from "../shared/lines.js";

/** A comment that documents: the file's first, a banner, or one with a title between `---` marks. */
export interface Comment {
  kind: "header" | "banner" | "titled";
  title: Line;
  /** Without the stars down their left side. */
  body: Line[];
}

export type Part = Comment | { kind: "code"; lines: Line[] };

export function scan(text: string, file: string, host: Host): Part[] {
  const parts: Part[] = [];
  let [done, line] = [0, 1];
  const take = (end: number): [string, number] => {
    const taken: [string, number] = [text.slice(done, end), line];
    line += taken[0].split("\n").length - 1;
    done = end;
    return taken;
  };
  const takeCode = (end: number): void => {
    const all = linesOf(...take(end));
    const lines = all.slice(
      all.findIndex((one) => one.text),
      all.findLastIndex((one) => one.text) + 1,
    );
    if (lines.length > 0) parts.push({ kind: "code", lines });
  };
  const opener = /\/\*|\/\/|["']/g;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const start = match.index;
    if (match[0] !== "/*") {
      opener.lastIndex = endOfLiteral(text, opener.lastIndex, match[0] === "//" ? "\n" : match[0]);
      continue;
    }
    const close = text.indexOf("*/", start + 2);
    opener.lastIndex = close < 0 ? text.length : close + 2;
    if (close < 0) {
      const before = text.slice(0, start).split("\n");
      const place = { file, line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
      host.diagnostics.report("warning", "unclosed-comment", "this comment is never closed", place, {
        hint: "the rest of the file is listed as code.",
      });
      break;
    }
    const inside = text.slice(start + 2, close);
    const isFirst = done === 0 && start < 200 && text.slice(0, start).trim() === "";
    const kind = /^-{4,} +[^\s-]/.test(inside)
      ? "banner"
      : /^ --- +\S/.test(inside)
        ? "titled"
        : isFirst
          ? "header"
          : undefined;
    if (!kind || (start > 0 && text[start - 1] !== "\n")) continue;
    takeCode(start);
    parts.push(comment(kind, inside, take(close + 2)[1]));
  }
  takeCode(text.length);
  return parts;
}

/** No literal goes past the end of its line, but for a backslash. */
function endOfLiteral(text: string, start: number, closer: string): number {
  let at = start;
  while (at < text.length && text[at] !== closer && text[at] !== "\n") at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

function comment(kind: Comment["kind"], inside: string, number: number): Comment {
  const [first = "", ...others] = inside.split("\n");
  const body = others.map((raw, index) =>
    lineOf(
      raw.replace(/^ ?\*+(?=\s|$|-{4})/, (star) => " ".repeat(star.length)),
      number + index + 1,
    ),
  );
  for (const line of body) if (/^[-*]{8,}$/.test(line.text)) line.text = "";
  if (kind === "header") {
    const opening = first.replace(/^\*+|-\*-.{1,200}-\*-/g, "");
    return { kind, title: lineOf("", number), body: [{ ...lineOf(opening, number), indent: 3 }, ...body] };
  }
  const title = first.replace(/^ ?-+ +/, "").split(/(?<! ) +(?:-{3}|-+\*?$)/, 1)[0] ?? "";
  return { kind, title: lineOf(title, number), body };
}
