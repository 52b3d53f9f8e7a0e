import { expect, test } from "vitest";
import { asLatex, readMarkdownFragment } from "../../../src/readers/markdown/index.js";
import { inMemory } from "../../helpers.js";

const fragment = (text, origin = {}) => readMarkdownFragment(text, { file: "/a.tex", ...origin }, inMemory({}).host);

test("a fragment has its place in the file that holds it", () => {
  expect(fragment("\na", { line: 10, included: true }).blocks[0].position).toMatchObject({ start: { line: 11 }, file: "/a.tex" });
});

test("TeX is text, unless the mode is hybrid", () => {
  expect(asLatex(fragment("*\\TeX{}* 5%"), {})).toBe("\\emph{\\textbackslash{}TeX\\{\\}} 5\\%\n\n");
  expect(asLatex(fragment("*\\TeX{}* `\\a`"), { hybrid: true })).toBe("\\emph{\\TeX{}} \\texttt{\\textbackslash{}a}\n\n");
});

test("headings, lists and notes become LaTeX's", () => {
  expect(asLatex(fragment("## A {#a}\n- b[^c]\n\n[^c]: d"), {}).replace(/\s+/g, " ")).toBe(
    "\\subsection{A}\\label{a} \\begin{itemize} \\item\\relax b\\footnote{d} \\end{itemize} ",
  );
});
