/** Markdown as LaTeX source, for the `markdown` package, in whose hybrid mode the text may hold any TeX. */
import type { Nodes } from "../../document/tree.js";
import type { Host } from "../../host/host.js";
import { Context, type Origin } from "./context.js";
import { convertText, type Fragment } from "./fragment.js";

export interface LatexOptions {
  /** The package's options that are switched on. With `hybrid`, TeX's special characters keep their meaning. */
  on: ReadonlySet<string>;
  /** The topmost headings are chapters. */
  chapters: boolean;
}

const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "|": "\\textbar{}",
};
const escaped = (text: string): string =>
  text.replace(/[\\^~|{}$&#_%]/g, (special) => ESCAPES[special] ?? `\\${special}`);
const environment = (name: string, body: string, argument = ""): string =>
  `\\begin{${name}}${argument}\n${body}\n\\end{${name}}\n\n`;
const SECTIONS = ["section", "subsection", "subsubsection", "paragraph", "subparagraph"];

export function markdownAsLatex(text: string, origin: Origin, host: Host, options: LatexOptions): string {
  const data = (options.on.has("jekyllData") && /^---\n(?:.*\n)*?---$/m.exec(text.slice(0, 10_000))) || undefined;
  const head = data?.index === 0 ? data[0] : "";
  const facts = Array.from(head.matchAll(/^(title|author|date)s?: *["'[]?(.*)/gm), ([, key, value = ""]) => {
    const words = value.trim().replace(/["'\]]$/, "");
    return `\\${key}{${options.on.has("hybrid") ? words : escaped(words)}}`;
  });
  return (
    facts.join("") +
    asLatex(convertText(head.replace(/.+/g, "") + text.slice(head.length), new Context(host, {}, origin)), options)
  );
}

/** The package's own additions to running text: `<#label>` and `[@key; @key]`. */
const ADDITION = /<#([\w:.-]+)>|\[(-?@[\w:.-]+(?:; ?-?@[\w:.-]+)*)(?:, ?([^[\]]*))?\]/;

function runningText(value: string, on: ReadonlySet<string>): string {
  // A paragraph is one line here, so a comment would swallow the rest of it.
  const plain = (text: string): string =>
    on.has("hybrid") ? text.replace(/\\[^]|%/g, (match) => (match === "%" ? "\\%" : match)) : escaped(text);
  if (!on.has("relativeReferences") && !on.has("citations")) return plain(value);
  const parts = value.split(ADDITION);
  let latex = "";
  for (let index = 0; index < parts.length; index += 4) {
    const [text = "", label, keys, note] = parts.slice(index, index + 4);
    latex += plain(text);
    if (label) latex += `\\ref{${label}}`;
    if (keys) latex += `\\cite${note ? `[{${plain(note)}}]` : ""}{${keys.replace(/-?@| /g, "").replaceAll(";", ",")}}`;
  }
  return latex;
}

function asLatex({ blocks, footnotes }: Fragment, { on, chapters }: LatexOptions): string {
  const headings = chapters ? ["chapter", ...SECTIONS] : SECTIONS;
  const unwritten = new Map(footnotes.map((footnote) => [footnote.identifier, footnote]));
  const all = (nodes: readonly Nodes[], between = ""): string => nodes.map(one).join(between);
  const one = (node: Nodes): string => {
    const inside = "children" in node && node.type !== "table" ? all(node.children) : "";
    switch (node.type) {
      case "text":
        return runningText(node.value, on);
      case "paragraph":
        return `${inside}\n\n`;
      case "heading": {
        const labels = node.children.filter(({ type }) => type === "anchor");
        const title = node.children.filter(({ type }) => type !== "anchor");
        return `\\${headings[node.depth - 1] ?? headings.at(-1)}{${all(title)}}${all(labels)}\n\n`;
      }
      case "emphasis":
        return `\\emph{${inside}}`;
      case "strong":
        return `\\textbf{${inside}}`;
      case "inlineCode":
        return `\\texttt{${escaped(node.value).replace(/[-'`<>,]/g, "$&{}")}}`;
      case "inlineMath":
        return `\\(${node.value}\\)`;
      case "math":
        return `\\[${node.value}\\]\n\n`;
      case "code":
        return environment("verbatim", node.value.replaceAll("\\end{verbatim}", "\\end {verbatim}"));
      case "break":
        return "\\newline ";
      case "link":
        return `\\href{${node.url.replace(/[%#]/g, "\\$&")}}{${inside}}`;
      case "anchor":
        return `\\label{${node.label}}`;
      case "reference":
        return `\\hyperref[${node.label}]{${inside}}`;
      case "image":
        return `\\includegraphics{${node.url}}`;
      case "footnoteReference": {
        const footnote = unwritten.get(node.identifier);
        unwritten.delete(node.identifier);
        return footnote ? `\\footnote{${all(footnote.children).trim()}}` : "\\footnotemark[\\value{footnote}]";
      }
      case "blockquote":
      case "division":
        return environment("quotation", inside);
      case "list":
        return environment(node.ordered ? "enumerate" : "itemize", inside);
      case "listItem":
        return `\\item\\relax ${inside}`;
      case "definitionList":
        return environment("description", inside);
      case "definitionTerm":
        return `\\item[{${inside}}] `;
      case "thematicBreak":
        return "\\noindent\\rule{\\linewidth}{0.4pt}\n\n";
      case "table": {
        const [head, ...rows] = node.children.map((row) => `${all(row.children, " & ")} \\\\\\relax\n`);
        const columns = node.align?.map((align) => align?.[0] ?? "l").join("");
        return environment(
          "tabular",
          `${head?.replace("\\relax\n", "\\hline\n")}${rows.join("")}`.replace(/\\relax\n$/, ""),
          `{${columns}}`,
        );
      }
      default:
        return "value" in node ? escaped(node.value) : inside;
    }
  };
  return all(blocks);
}
