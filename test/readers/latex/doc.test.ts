import { expect, test } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { nodesOf, printed, r, readDocumented, readSource } from "./read-latex.js";

const code = (...lines) => [r`%    \begin{macrocode}`, ...lines, r`%    \end{macrocode}`];

test("code is taken as it is, numbered, with the guards that are open", () => {
  const result = readDocumented([
    ...code("%<*package>", r`\def\a{% {`),
    "% Prose.",
    ...code(r`\end{macrocode}`, "%</package>"),
  ]);
  expect(nodesOf(result, "codeChunk")).toMatchObject([
    { value: "%<*package>\n\\def\\a{% {", firstLine: 1, guards: [], position: { start: { line: 5 } } },
    { value: "\\end{macrocode}\n%</package>", firstLine: 3, guards: ["package"] },
  ]);
});

test("macro environments that open together share their text", () => {
  const result = readDocumented([r`% \begin{macro}{\a@b}\begin{macro}{\c,\d}`, "% Text.", r`% \end{macro}\end{macro}`]);
  expect(nodesOf(result, "described").map(({ names }) => names.map(({ name }) => name))).toEqual([
    [r`\a@b`, r`\c`, r`\d`],
  ]);
});

test("a description reaches to the next one", () => {
  const result = readDocumented([r`% \DescribeMacro\a One.`, "%", "% Two.", "%", r`% \DescribeEnv{b} Three.`]);
  expect(
    nodesOf(result, "described").map(({ names: [{ category }], children }) => [category, children.length]),
  ).toEqual([
    ["macro", 2],
    ["environment", 1],
  ]);
});

test("new elements have their own category", () => {
  const result = readDocumented([r`% \DescribeOption{draft} Text.`], { preamble: r`\NewDocElement{Option}{option}` });
  expect(nodesOf(result, "described")[0].names).toMatchObject([{ name: "draft", category: "option" }]);
});

test("short verbatim, ^^A and the argument commands", () => {
  expect(printed(readDocumented([r`% |a  %b| \cs{x}\oarg{y}\marg{z} ^^A hidden`]))).toBe(r`a  %b \x[⟨y⟩]{⟨z⟩}`);
});

test("a change may hold any character, and belongs to its macro", () => {
  const result = readDocumented([r`% \begin{macro}{\a}\changes{v1}{2020/01/01}{a_b = #1 & $ > !}\end{macro}`]);
  const [change] = nodesOf(result, "change");
  expect([change.subject, plainText(change.text), result.said]).toEqual([r`\a`, "a_b = #1 & $ > !", []]);
});

test("\\OnlyDescription stops at \\StopEventually", () => {
  const lines = [r`% User.\StopEventually{ End.}`, "% Code.", r`% \Finale`];
  expect(printed(readDocumented(lines, { preamble: r`\OnlyDescription` }))).toBe("User. End.");
  expect(printed(readDocumented(lines))).toBe("User.|Code.|End.");
});

test("the version comes from the code, also where the package is never loaded", () => {
  const result = readDocumented([
    r`% \GetFileInfo{doc.sty}\fileversion`,
    ...code(r`\ProvidesPackage{doc}%`, "  [2026/01/02 v1.2 Does things]"),
  ]);
  expect(result.tree.meta).toMatchObject({ version: "v1.2", date: "2026-01-02", summary: "Does things" });
  expect(printed(result)).toMatch(/^v1\.2\|/);
});

test("a source without a driver gets one, even if it holds a sample document", () => {
  const result = readSource(["% Prose.", ...code(r`\documentclass{article}`), ""].join("\n"), { file: "doc.dtx" });
  expect(printed(result)).toBe(r`Prose.|\documentclass{article}`);
});

test("a class that loads ltxdoc goes on with @ as a letter", () => {
  const files = {
    "own.cls": r`\LoadClass{ltxdoc}\def\own@word{yes}\def\word{\own@word}`,
    "ltxdoc.cfg": r`\AtEndOfClass{\def\more{!}}`,
  };
  expect(printed(readDocumented([r`% \word\more`], { documentClass: "own", files }))).toBe("yes!");
});

test("a source finds itself in upper case, and with a warning under another name", () => {
  const read = (file) => readDocumented(["% Text."], { file });
  expect([printed(read("DOC.DTX")), read("DOC.DTX").said]).toEqual(["Text.", []]);
  expect([printed(read("copy.dtx")), read("copy.dtx").said]).toEqual([
    "Text.",
    [expect.stringContaining("missing-file")],
  ]);
});

test("the batch part of a self-extracting source is passed over", () => {
  const batch =
    "\\begingroup\\input docstrip\n\\preamble\nA & {\n\\endpreamble\n\\generate{\\file{x}{}}\\endgroup\\write18{x}\n";
  const result = readSource(`${batch}\\documentclass{ltxdoc}\\begin{document}Text.\\end{document}`, {
    file: "doc.dtx",
  });
  expect([printed(result), result.said]).toEqual(["Text.", []]);
});
