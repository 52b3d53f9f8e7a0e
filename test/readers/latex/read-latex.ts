import { plainText } from "../../../src/document/text.js";
import { resolveDocument } from "../../../src/document/resolve.js";
import { walk } from "../../../src/document/walk.js";
import { readLatex } from "../../../src/readers/latex/index.js";
import { reading } from "../reading.js";

export const r = String.raw;
export const readSource = reading(readLatex, "doc.tex");

/** Reads `body` as an article's. */
export function readBody(body, { preamble = "", documentClass = "article", ...options } = {}) {
  return readSource(
    `\\documentclass{${documentClass}}${preamble}\\begin{document}\n${body}\n\\end{document}\n`,
    options,
  );
}

/** Reads `lines` as the documentation of a `.dtx` with a driver of its own. */
export function readDocumented(lines, { preamble = "", documentClass = "ltxdoc", ...options } = {}) {
  const driver = `% \\iffalse\n\\documentclass{${documentClass}}${preamble}\\begin{document}\\DocInput{doc.dtx}\\end{document}\n% \\fi\n`;
  return readSource(`${driver + lines.join("\n")}\n`, { file: "doc.dtx", ...options });
}

/** What a document prints, with its references filled in and a `|` between its blocks. */
export function printed({ tree, host }) {
  resolveDocument(tree, host);
  return tree.children
    .map((block) => plainText([block]).trim())
    .filter(Boolean)
    .join("|");
}

export function nodesOf({ tree }, type) {
  const found = [];
  walk(tree, (node) => void (node.type === type && found.push(node)));
  return found;
}
