import { expect, test } from "vitest";
import { plainText } from "../../../../src/document/text.js";
import { nodesOf, printed, r, readBody, readDocumented } from "../read-latex.js";

const names = (result) =>
  nodesOf(result, "described").map((item) => item.names.map(({ name, category }) => `${category} ${name}`));

test.each([
  ["ydoc", r`\Macro\a*[<b>=c]{<d>}(<e>','<f>)<<<g>>>'\h'!\emph{i}! then`, r`\a*[⟨b⟩=c]{⟨d⟩}(⟨e⟩,⟨f⟩)<⟨g⟩>\hi then`],
  ["ydoc", r`\Macro\a@b is "\c"`, r`\a@b is “\c”`],
  ["ydoc", "\\MakeShortMacroArgs*\\`\\relax `\\a{<b>}`.", r`\a{⟨b⟩}.`],
  ["ydoc", "\\begin{examplecode}\n\\TeX\n\\end{examplecode}", r`TeX\TeX`],
  ["skdoc", "\\cs*{a} \\Notice{b}\\begin{MacroCode}{package}\n\\def\\c{}\n\\end{MacroCode}", r`\a (Note: b)|\def\c{}`],
  ["nlctdoc", r`\sty{a} \pkgopt[c]{b} \csmeta{d}{e}{f} \qt{g}`, r`a b=c \d⟨e⟩f “g”`],
])("%s: %s", (documentClass, body, expected) => {
  const result = readBody(body, { documentClass });
  expect([printed(result), result.said]).toEqual([expected, []]);
});

test("a ydoc description reaches to the next", () => {
  const body = "\\DescribeMacro\\a{<x>}\n\\DescribeMacro\\b\nOne.\n\n\\DescribeEnv[<body>]{e}[<y>]\nTwo.";
  const result = readBody(body, { documentClass: "ydoc" });
  expect(names(result)).toEqual([[r`macro \a`, r`macro \b`], ["environment e"]]);
  expect(printed(result)).toBe(r`\a{⟨x⟩}\bOne.|\begin{e}[⟨y⟩]  ⟨body⟩ \end{e}Two.`);
});

test("a ydoc definition names its arguments", () => {
  const result = readDocumented([r`% \begin{macro}{\a}[2]{key}{value}`, "% Text", r`% \end{macro}`], {
    documentClass: "ydoc",
  });
  expect(nodesOf(result, "described")[0].children.map((block) => plainText([block]))).toEqual([
    "#1: key",
    "#2: value",
    "Text",
  ]);
});

test("cnltx-doc's lists show how commands and options are used", () => {
  const body = r`\begin{commands}\command{a}[\oarg{b}] x\end{commands}\begin{options}\keybool{c}\Default{true} y\end{options}`;
  const result = readBody(body, { documentClass: "cnltx-doc" });
  expect(names(result)).toEqual([[r`macro \a`], ["option c"]]);
  expect([printed(result), result.said]).toEqual([r`\a[⟨b⟩]x|c = true|false Default: truey`, []]);
});

test("dox adds a kind of item", () => {
  const preamble = r`\usepackage{dox}\doxitem{Option}{option}{options}`;
  expect(names(readDocumented([r`% \DescribeOption{a} x`, r`% \begin{option}{b}y\end{option}`], { preamble }))).toEqual(
    [["option a"], ["option b"]],
  );
});
