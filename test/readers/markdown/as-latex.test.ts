import { expect, test, vi } from "vitest";
import { readLatex } from "../../../src/readers/latex/index.js";
import { reading } from "../reading.js";

// Only the bundler can resolve a `require` of TypeScript.
vi.mock("../../../src/readers/markdown/lazy.js", async () => {
  const module = await import("../../../src/readers/markdown/as-latex.js");
  return { loadAsLatex: () => module };
});

const read = (options, body, files) =>
  reading(readLatex, "a.tex")(
    `\\documentclass{article}\\usepackage[${options}]{markdown}\\begin{document}\n${body}\n\\end{document}`,
    { files },
  );
const within = (text, options = "") => `\\begin{markdown}${options}\n${text}\n\\end{markdown}`;

test("the markdown package's text is typeset with LaTeX's numbers, lists and notes", () => {
  const { shape, said } = read("", within("# A {#a}\n- b[^c]\n\n[^c]: d"));
  expect(said).toEqual([]);
  expect(shape).toMatch(
    /^heading:1:1\("A".*anchor:a.*list\(listItem\(paragraph\("b" footnoteReference.*footnoteDefinition.*"d"/,
  );
});

test("TeX is text, unless the option hybrid is on", () => {
  expect(read("", within("\\TeX{} 5% `a--b`")).shape).toMatch(/^paragraph\("\\\\TeX\{\} 5% " .*"a--b"/);
  expect(read("hybrid", within("\\TeX{} 5%")).shape).toBe('paragraph(logo("TeX") " 5%")');
  expect(read("hybrid", within("\\TeX", "[hybrid=false]")).shape).toBe('paragraph("\\\\TeX")');
});

test("plain TeX's delimiters let the text hold an \\end{markdown}", () => {
  expect(read("", "\\markdownBegin\n    \\end{markdown}\n\\markdownEnd\nb").shape).toMatch(
    /^code\(".*markdown\}"\) paragraph\("b"\)$/,
  );
});

test("the percent signs of a .dtx can be stripped, and <#label> refers", () => {
  expect(read("stripPercentSigns,relativeReferences", within("% See <#a>.")).shape).toMatch(
    /^paragraph\("See " reference:a/,
  );
});

test("\\markdownInput reads a file, and its data give the title", () => {
  expect(read("jekyllData", "\\markdownInput{b.md}\\maketitle", { "b.md": "---\ntitle: B\n---\nc" }).shape).toMatch(
    /^paragraph\("c"\) titleBlock\(titlePart:title\("B"/,
  );
});
