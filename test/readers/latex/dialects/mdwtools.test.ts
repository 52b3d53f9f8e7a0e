import { expect, test } from "vitest";
import { plainText } from "../../../../src/document/text.js";
import { nodesOf, printed, r, readBody, readSource } from "../read-latex.js";

const read = (packages, body, options = {}) => readBody(body, { preamble: `\\usepackage{${packages}}`, ...options });
const terminal = (text) => ({ kind: "terminal", text });
const sequence = (...items) => ({ kind: "sequence", items });
const trackOf = (body) => nodesOf(read("syntax", r`\begin{syntdiag}${body}\end{syntdiag}`), "railroad")[0].track;

test.each([
  ["syntax", '\\syntax{"\\\\a{"<b_c>"}" | `%\\\'\'} <d>', r`\a{⟨b_c⟩} | ‘%'’ <d>`],
  ["syntax", r`\footnotesize\underline{\syntax{<a> "b"}}`, "⟨a⟩ b"],
  ["syntax", r`{\shortverb\+ +\a+} +`, r`\a +`],
  ["sverb", "\\begin{listing}\na\tb\n\\end{listing}", "a       b"],
  ["sverb", "\\begin{listing*}{END}\n\\end{listing}\nEND after", r`\end{listing}|after`],
  ["sverb", "\\begin{verbwrite}{x.tmp}\n\\a\n\\end{verbwrite}\\verbinput{x.tmp}", r`\a`],
  ["sverb", "\\ignoreenv{x}a\\begin{x}\n{\n\\end{x}\\unignoreenv{x}\\begin{x}\nb\n\\end{x}", "ab"],
  ["sverb", "\\begin{demo}[w]{Title}\n\\TeX % why\n\\end{demo}", r`TitleTeX\TeX % why`],
  ["at", r`\atdef x#1{(#1)}\atlet y=@x @x a@y{b} @@ @/c/`, "(a)(b) @ c"],
  [
    "mdwlist",
    r`\begin{enumerate*}\item a\suspend{enumerate*}b\resume{enumerate*}\item\theenumi\end{enumerate*}`,
    "a|b|2",
  ],
  ["footnote", r`a\begin{footnote}b\end{footnote}c\footnote{d}`, "ac|b|d"],
  ["cmtt", r`\mtt{\\a\{\_\}}`, r`\a{_}`],
])("%s: %s", (name, body, expected) => {
  const result = read(name, body);
  expect([printed(result), result.said]).toEqual([expected, []]);
});

test("each paragraph of a grammar is a rule, and nonterminals link to their rules", () => {
  const result = read(
    "syntax",
    '\\begin{grammar}\n<a> ::= <b> | "x" \\alt <a>\n\n<b> $\\to$ `y\'\n\nProse.\n\\end{grammar}',
  );
  printed(result);
  expect(
    nodesOf(result, "grammarRule").map(({ name, operator, children }) => [
      name,
      operator,
      children.map((each) => plainText([each])),
    ]),
  ).toEqual([
    ["a", undefined, ["⟨b⟩ | x", "⟨a⟩"]],
    ["b", "→", ["‘y’"]],
  ]);
  expect(nodesOf(result, "placeholder").map(({ target }) => target)).toEqual(
    nodesOf(result, "grammarRule")
      .map(({ id }) => id)
      .reverse(),
  );
  expect(plainText(result.tree.children.slice(-1))).toBe("Prose.");
});

test("an empty row of a stack makes it optional", () => {
  expect(trackOf(r`<a> \begin{stack} "b" \\ \end{stack}`)).toEqual(
    sequence({ kind: "nonterminal", text: "a" }, { kind: "choice", items: [terminal("b"), sequence()] }),
  );
});

test("a loop's way back is written in reverse", () => {
  expect(trackOf(r`\begin{rep} "a" \\ "c" "b" \end{rep}`)).toEqual({
    kind: "repeat",
    item: terminal("a"),
    separator: sequence(terminal("b"), terminal("c")),
  });
});

test("a fragment says how it starts and ends", () => {
  const result = read("syntax", r`\begin{syntdiag*}[\left{...}][2cm] <a> \end{syntdiag*}`);
  expect(nodesOf(result, "railroad")[0].ends).toEqual(["dots", "arrow"]);
});

test("\\tok holds free text", () => {
  expect(trackOf(r`\tok{any <char>}`)).toEqual({ kind: "comment", text: "any ⟨char⟩" });
});

test("an item that is not closed ends with its line", () => {
  const result = read("syntax", "\\synshorts <a\nb");
  expect([printed(result), result.said]).toEqual(["⟨a⟩ b", ["2:13 warning unclosed-verbatim"]]);
});

test("mdwtab's rules and its columns of mathematics", () => {
  const result = read("mdwtab", r`\begin{tabular}[C]{l Mc}\hlx{hv[1]}a&x^2\\\hlx{vh}\end{tabular}`);
  expect(nodesOf(result, "tableRow")).toMatchObject([{ ruleAbove: "light", ruleBelow: "light" }]);
  expect([nodesOf(result, "inlineMath")[0].value, nodesOf(result, "division")[0].role]).toEqual(["x^2", "center"]);
});

test("a file that a binding stands in for can still document itself", () => {
  const source =
    "% Told once.\n% \\endinput\n" + r`\documentclass{ltxdoc}\begin{document}\DocInput{mdwtools.tex}\end{document}`;
  expect(printed(readSource(source, { file: "mdwtools.tex" }))).toBe("Told once.");
});

test("the driver makes the title from what the source describes", () => {
  const source = [
    r`% \begin{meta-comment}`,
    r`%<+a>\ProvidesPackage{a}[2020/03/04 1.2 Things]`,
    "%<*driver>",
    r`\input{mdwtools}\describespackage{a}\describespackage{b}\describesclass{c}\author{Me}\mdwdoc`,
    "%</driver>",
    r`% \end{meta-comment}`,
    r`% \<x> "y" \implementation`,
    "",
  ].join("\n");
  const result = readSource(source, { file: "a.dtx" });
  expect([result.tree.meta.title, result.tree.meta.authors, result.said]).toEqual([
    "The a and b packages and the c document class",
    ["Me"],
    [],
  ]);
  expect(printed(result)).toMatch(/4 March 2020.*⟨x⟩ y.*The a package is currently at version 1.2, dated 4 March 2020/);
});
