import { expect, test } from "vitest";
import { hasMarkdownProse } from "../../../src/readers/markdown-dtx/detect.js";
import { listedFiles } from "../../../src/readers/markdown-dtx/files.js";
import { readMarkdownDtx } from "../../../src/readers/markdown-dtx/index.js";
import { inMemory } from "../../helpers.js";
import { reading } from "../reading.js";

const HEAD = "% ---\n% prose: markdown\n% files:\n%   a.sty: package, x\n%   a.lua: [lua]\n% ---\n";
const readWhole = reading(readMarkdownDtx, "a.dtx");
const read = (text) => readWhole(HEAD + text);
const macrocode = (code) => `%    \\begin{macrocode}\n${code}\n%    \\end{macrocode}\n`;
const chunks = ({ tree }) => tree.children.filter(({ type }) => type === "codeChunk");

test("front matter marks the source, and lists its files", () => {
  const { source, host } = inMemory({ "a.dtx": `% \\iffalse\n% Licence\n% \\fi\n${HEAD}` });
  expect(hasMarkdownProse(source)).toBe(true);
  expect(hasMarkdownProse(inMemory({ "a.dtx": "% ---\n% text" }).source)).toBe(false);
  expect(listedFiles(source, host)).toMatchObject([
    { name: "a.sty", options: ["package", "x"], place: { line: 7, column: 5 } },
    { name: "a.lua", options: ["lua"] },
  ]);
});

test("prose has its place in the file", () => {
  expect(read("% a *b*").tree.children[0].children[1].position.start).toEqual({ line: 7, column: 5 });
});

test("chunks are numbered on, and know their guards and language", () => {
  const result = read(`${macrocode("%<*package>\n\\a")}% b\n${macrocode("\\b\n%</package>")}${macrocode("%<lua>x")}`);
  expect(chunks(result).map(({ firstLine, guards, lang }) => [firstLine, guards, lang])).toEqual([
    [1, [], undefined],
    [3, ["package"], undefined],
    [5, [], "lua"],
  ]);
});

test("what docstrip takes as code is shown as code, with macrocode or without", () => {
  expect(read("%<*package>\n% a\n\\x\n\n\\y\n\n% b\n%</package>").shape).toBe(
    'paragraph("a") codeChunk("\\\\x\\n\\n\\\\y") paragraph("b")',
  );
});

test("\\iffalse hides, but not in an example", () => {
  expect(read("% \\iffalse\n\\x\n% \\fi\n% ```\n% \\iffalse\n% ```").shape).toBe('code("\\\\iffalse")');
});

test("@@ stands for the module", () => {
  expect(chunks(read(macrocode("%<@@=m>\n\\ExplSyntaxOn\\@@_a:")))[0]).toMatchObject({
    value: "%<@@=m>\n\\ExplSyntaxOn\\__m_a:",
    expl3: true,
  });
});

test("\\ProvidesPackage gives what the front matter leaves out", () => {
  const { meta } = read(macrocode("\\ProvidesPackage{a}%\n  [2026/01/02 v1.2 Says hello]")).tree;
  expect(meta).toEqual({ name: "a", date: "2026-01-02", version: "v1.2", summary: "Says hello" });
});

test("a passage with code defines its command, and its section is implementation", () => {
  const { shape } = read(`% # Use\n% ::: macro \\a\n% :::\n% # Code\n% ::: macro \\a\n${macrocode("x")}% :::`);
  expect(shape).toMatch(
    /described:description\(syntax.*\) audienceSwitch:implementer .*described:definition\(codeChunk\("x"\)\) audienceSwitch:user/,
  );
});

test("broken markers are reported", () => {
  expect(read("%    \\begin{macrocode}\nx").said).toEqual(["7:1 warning unclosed-macrocode"]);
  expect(read("%    \\end{macrocode}\n% \\iffalse").said).toEqual([
    "7:1 warning unopened-macrocode",
    "8:1 warning unclosed-conditional",
  ]);
  expect(read("% ```\nx\n% ```").said).toEqual(["8:1 warning code-in-prose"]);
});
