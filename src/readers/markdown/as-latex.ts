/** Markdown as LaTeX source, for the `markdown` package, in whose hybrid mode the text may hold any TeX. */
import type { Nodes } from "../../document/tree.js";
import type { Fragment } from "./fragment.js";

export interface LatexOptions {
  /** TeX's special characters keep their meaning. */
  hybrid?: boolean;
  /** The command for each depth of heading, without its backslash. */
  headings?: string[];
}

const ESCAPES: Record<string, string> = { "\\": "\\textbackslash{}", "^": "\\textasciicircum{}", "~": "\\textasciitilde{}", "|": "\\textbar{}" };
const escaped = (text: string): string => text.replace(/[\\^~|{}$&#_%]/g, (special) => ESCAPES[special] ?? `\\${special}`);
const environment = (name: string, body: string, argument = ""): string => `\\begin{${name}}${argument}\n${body}\n\\end{${name}}\n\n`;
const SECTIONS = ["section", "subsection", "subsubsection", "paragraph", "subparagraph"];

export function asLatex({ blocks, footnotes }: Fragment, { hybrid, headings = SECTIONS }: LatexOptions): string {
  const unwritten = new Map(footnotes.map((footnote) => [footnote.identifier, footnote]));
  const all = (nodes: readonly Nodes[], between = ""): string => nodes.map(one).join(between);
  const one = (node: Nodes): string => {
    const inside = "children" in node && node.type !== "table" ? all(node.children) : "";
    switch (node.type) {
      case "text":
        // A paragraph is one line here, so a comment would swallow the rest of it.
        return hybrid ? node.value.replace(/\\[^]|%/g, (match) => (match === "%" ? "\\%" : match)) : escaped(node.value);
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
        return environment("tabular", `${head?.replace("\\relax\n", "\\hline\n")}${rows.join("")}`.replace(/\\relax\n$/, ""), `{${columns}}`);
      }
      default:
        return "value" in node ? escaped(node.value) : inside;
    }
  };
  return all(blocks);
}
