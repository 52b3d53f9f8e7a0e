import { isTex, scanCodeLine, type CodeToken } from "../../../document/code-lines.js";
import type { Code, CodeChunk, Unsupported } from "../../../document/tree.js";
import { attribute, element, escape } from "../escape.js";
import type { State } from "../state.js";
import { highlightedLines, type Linker } from "./highlight.js";

export function lineId(line: number): string {
  return `L${line}`;
}

export function codeChunk(node: CodeChunk, state: State): string {
  const { firstLine, lineOffset = 0, lineLabels, lang = "" } = node;
  const source = node.value.split("\n");
  const link = linker(state.manual.outline.definitions, state);
  const lines = isTex(lang) ? texLines(source, node, link) : guardedLines(source, lang, link);
  const attributes =
    attribute("id", node.id) + attribute("data-guards", node.guards.join(" › ")) + ` style="--lines:${source.length}"`;
  if (firstLine === undefined) return listing("chunk", attributes, lines.join("\n"));
  const numbered = lines.map(
    (line, at) =>
      `<span id="${lineId(firstLine + at)}" data-n="${lineLabels ? escape(lineLabels[at] ?? "") : firstLine + at - lineOffset}">${line}\n</span>`,
  );
  return listing("chunk numbered", attributes, numbered.join(""));
}

/** Verbatim text in a LaTeX manual names no language, and is taken for TeX when a line starts with a command. */
export function code({ value, lang, firstLine }: Code, state: State): string {
  const source = value.split("\n");
  const link = linker(state.manual.outline.descriptions, state);
  let lines: string[];
  if (lang ? isTex(lang) : /^[ \t]*\\[a-zA-Z]{2}/m.test(value)) {
    lines = texLines(source, { expl3: /\\[a-z_]+:[NnpcVvoxefwT]|\\[lgc]_/.test(value) }, link);
  } else {
    lines = highlightedLines(source, lang?.toLowerCase() ?? "text", link);
  }
  if (firstLine === undefined) return listing("verbatim", "", lines.join("\n"));
  const numbered = lines.map((line, at) => element("span", { "data-n": firstLine + at }, `${line}\n`));
  return listing("verbatim numbered", "", numbered.join(""));
}

export function unsupported({ what, value }: Unsupported): string {
  const source = listing("verbatim", "", escape(value));
  return `<div class="unsupported"><p>${escape(what)}, shown as its source</p>${source}</div>\n`;
}

function listing(kind: string, attributes: string, content: string): string {
  return `<div class="listing ${kind}"${attributes}><pre class="scrolls"><code>${content}</code></pre></div>\n`;
}

/** The name being described is bold, and any other that the manual has is a link. */
function linker(targets: Map<string, string>, state: State): Linker {
  return (name) => {
    const id = !state.inLink && targets.get(name);
    if (!id) return undefined;
    const text = escape(name);
    if (state.subjects.has(name)) return `<b class="subject">${text}</b>`;
    state.listedNames.add(name);
    return `<a href="${escape(state.href(id))}">${text}</a>`;
  };
}

function texLines(lines: string[], dialect: Pick<CodeChunk, "expl3" | "letters" | "escape">, link: Linker): string[] {
  const token = ({ kind, text }: CodeToken): string => {
    if (kind === "text") return text.includes("#") ? escape(text).replace(/(?<![&#])#+\d/g, "<i>$&</i>") : escape(text);
    if (kind !== "command") return `<span class="${kind}">${escape(text)}</span>`;
    return link(text) ?? `<b>${escape(text)}</b>`;
  };
  return lines.map((line) => scanCodeLine(line, dialect).reduce((html, next) => html + token(next), ""));
}

/** The guards are not the language's own, so its highlighter never sees them. */
function guardedLines(lines: string[], lang: string, link: Linker): string[] {
  const guards = lines.map((line) => scanCodeLine(line, { lang }).find(({ kind }) => kind === "guard")?.text ?? "");
  return highlightedLines(
    lines.map((line, at) => line.slice(guards[at]?.length)),
    lang.toLowerCase(),
    link,
  ).map((line, at) => (guards[at] ? `<span class="guard">${escape(guards[at])}</span>${line}` : line));
}
