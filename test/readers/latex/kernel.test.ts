import { describe, expect, test } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { nodesOf, printed, r, readBody, readSource } from "./read-latex.js";

describe("text", () => {
  test.each([
    ["dashes and quotes are ligatures", "a--b---c ``d'' e-{}-f", "a–b—c “d” e--f"],
    ["the typewriter face has none", r`\texttt{--a''}`, "--a''"],
    ["accents compose", r`caf\'e \"{o} \c c \'\i \~{}`, "café ö ç í~"],
    ["spaces collapse, and a command swallows those after it", r`a   b\relax  c\ d`, "a bc d"],
    ["case changes leave formulas alone", r`\MakeUppercase{straße $x$}`, "STRASSE x"],
    ["a box may be kept and used twice", r`\newsavebox\b\sbox\b{in}\usebox\b\usebox\b`, "inin"],
    ["lengths take calc's arithmetic", r`\newlength\l\setlength\l{(1pt+2pt)*3}\the\l`, "9.0pt"],
    [
      "counters reset those within them",
      r`\newcounter{a}\newcounter{b}[a]\setcounter{b}{4}\Roman{b}\stepcounter{a}\theb`,
      "IV0",
    ],
  ])("%s", (_rule, body, expected) => {
    const result = readBody(body);
    expect([printed(result), result.said]).toEqual([expected, []]);
  });

  test("fonts become mdast's own nodes where they can", () => {
    expect(readBody(r`\emph{a \textbf{b} \emph{c}} {\ttfamily d}`).shape).toBe(
      'paragraph(emphasis("a ") strong(emphasis("b")) emphasis(" ") "c " inlineCode("d"))',
    );
  });

  test("every node has its place", () => {
    const { tree } = readBody("one\n\n\\section{Two}");
    expect(tree.children.map(({ position }) => position.start.line)).toEqual([2, 4]);
  });
});

describe("the author's macros", () => {
  test.each([
    ["an optional argument has a default", r`\newcommand\a[2][x]{(#1#2)}\a b \a[y]c`, "(xb) (yc)"],
    ["environments take arguments", r`\newenvironment{e}[1]{#1:}{.}\begin{e}{a}b\end{e}`, "a:b."],
    [
      "a signature may have any kind of argument",
      r`\NewDocumentCommand\a{s D(){#3} m e{^}}{\IfBooleanT{#1}{*}#2#3\IfValueT{#4}{#4}}\a*x \a(y)z^w`,
      "*xx yzw",
    ],
    [
      "arguments may be processed",
      r`\NewDocumentCommand\a{>{\SplitList;}m}{\ProcessList{#1}\b}\def\b#1{[#1]}\a{x; y}`,
      "[x][y]",
    ],
    ["an environment's end sees its arguments", r`\NewDocumentEnvironment{e}{m}{}{#1}\begin{e}{z}y\end{e}`, "yz"],
    ["the kernel's loops run", r`\makeatletter\@for\x:=a,b\do{(\x)}\@tfor\x:=c{de}\do{[\x]}`, "(a)(b)[c][de]"],
    [
      "code can be added to a built-in command",
      r`\makeatletter\g@addto@macro\endquote{after}\begin{quote}in\end{quote}`,
      "in|after",
    ],
    ["a built-in command can be wrapped", r`\let\old\textbf\renewcommand\textbf[1]{<\old{#1}>}\textbf{a}`, "<a>"],
    ["hooks run", r`\AddToHook{env/quote/begin}{(}\AtEndDocument{end}\begin{quote}a\end{quote}`, "(|a|end"],
    [
      "a file can be written and read back",
      r`\newwrite\o\immediate\openout\o=x.tmp \immediate\write\o{\noexpand\TeX}\closeout\o\input{x.tmp}`,
      "TeX",
    ],
  ])("%s", (_rule, body, expected) => {
    const result = readBody(body);
    expect([printed(result), result.said]).toEqual([expected, []]);
  });

  test("a document may gather others, each in a group", () => {
    const gather = r`{\renewenvironment{document}{\def\a{in}}{}\begin{document}\a\end{document}\a}`;
    expect(printed(readBody(r`\def\a{out}${gather}`))).toBe("inout");
  });

  test("a package beside the source runs, with its options", () => {
    const files = {
      "own.sty": r`\DeclareOption{loud}{\def\w@rd{HI}}\def\w@rd{hi}\ProcessOptions\newcommand\greet{\w@rd}`,
    };
    expect(printed(readBody(r`\greet`, { preamble: r`\usepackage[loud]{own}`, files }))).toBe("HI");
  });

  test("a package that fails in part has each fault reported, and keeps what it defined", () => {
    const files = { "own.sty": "\\def\\a{A}\n\\nosuch \\norsuch\n\\def\\b{B}" };
    const result = readBody(r`\a\b`, { preamble: r`\usepackage{own}`, files });
    expect([printed(result), result.said]).toEqual([
      "AB",
      ["2:7 unsupported package-failed", "2:16 unsupported package-failed"],
    ]);
  });

  test("--define sets a macro before the document starts", () => {
    expect(printed(readBody(r`\providecommand\who{guest}\who`, { defines: { who: "admin" } }))).toBe("admin");
  });
});

describe("structure", () => {
  test("headings are numbered, and references find them", () => {
    const result = readBody(r`\section{A}\subsection{B}\label{b}\section*{C}\appendix\section{D}See \ref{b}.`);
    expect(nodesOf(result, "heading").map(({ depth, number }) => [depth, number])).toEqual([
      [1, "1"],
      [2, "1.1"],
      [1, undefined],
      [1, "A"],
    ]);
    expect(printed(result)).toContain("See 1.1.");
  });

  test("chapters number what lies within them", () => {
    const result = readBody(r`\chapter{A}\section{B}\begin{table}\caption{T}\end{table}`, { documentClass: "report" });
    expect([nodesOf(result, "heading")[1].number, nodesOf(result, "caption")[0].label]).toEqual(["1.1", "Table 1.1"]);
  });

  test("the title gives the document's facts", () => {
    const { tree } = readBody(r`\title{Tray\\Holds things}\author{A\thanks{x}\\place \and B}\date{}\maketitle`);
    expect(tree.meta).toMatchObject({ title: "Tray: Holds things", authors: ["A", "B"] });
  });

  test("each \\author of amsart adds one", () => {
    const { tree } = readBody(r`\title{T}\author{A}\address{here}\author{B}\maketitle`, { documentClass: "amsart" });
    expect(tree.meta.authors).toEqual(["A", "B"]);
  });

  test("lists nest, and keep their labels", () => {
    const result = readBody(r`\begin{enumerate}\item a\begin{enumerate}\item b\end{enumerate}\end{enumerate}`);
    expect(nodesOf(result, "listItem").map(({ marker }) => marker && plainText(marker))).toEqual([undefined, "(a)"]);
    expect(readBody(r`\begin{description}\item[x]\item[y] z\end{description}`).shape).toBe(
      'definitionList(definitionItem(definitionTerm("x") definitionTerm("y") paragraph("z")))',
    );
  });

  test("a table has its columns, rules and spans", () => {
    const [table] = nodesOf(
      readBody(r`\begin{tabular}{|>{\bfseries}lp{2cm}}\hline a&b\\\hline\multicolumn2c{c}\\\hline\end{tabular}`),
      "table",
    );
    expect(table).toMatchObject({
      headRows: 1,
      columns: [{ ruleBefore: true }, { width: { points: expect.closeTo(56.9, 1) } }],
    });
    expect(table.children).toMatchObject([
      { ruleAbove: "light", children: [{ children: [{ type: "strong" }] }, { children: [{ value: "b" }] }] },
      { ruleBelow: "light", children: [{ columnSpan: 2, align: "center" }] },
    ]);
  });

  test("\\halign repeats its templates after &&", () => {
    expect(printed(readBody(r`\halign{#&&(#)\cr a&b&c\cr}`))).toBe("a(b)(c)");
  });

  test("a picture becomes a drawing", () => {
    const body = r`\setlength\unitlength{2pt}\begin{picture}(20,10)(5,0)\put(5,0){\line(2,1){20}}\put(5,0){\makebox(20,10)[t]{a}}\end{picture}`;
    expect(nodesOf(readBody(body), "drawing")).toMatchObject([
      {
        widthPoints: 40,
        heightPoints: 20,
        strokes: [{ path: "M0 20L40 0" }],
        children: [{ x: 20, y: 0, horizontal: "center", vertical: "top", children: [{ value: "a" }] }],
      },
    ]);
  });

  test("verbatim text may stand in a footnote", () => {
    expect(readBody(r`a\footnote{\verb|% \x|}`).shape).toContain(
      r`footnoteDefinition:1(paragraph(inlineCode("% \\x")))`,
    );
  });

  test("citations come from a .bib file", () => {
    const files = {
      "refs.bib":
        '@string{j = "Journal"}\n@article{k, author = {Roe, J. and A. Doe}, title = "On {T}rays", journal = j, year = 1999}\n@book{unused, title={No}}',
    };
    expect(printed(readBody(r`\cite[p.~2]{k}\bibliography{refs}`, { files }))).toBe(
      "[1, p.\u00a02]|References|J. Roe and A. Doe. On Trays. Journal, 1999.",
    );
  });
});

describe("mathematics", () => {
  const formulas = (body) =>
    nodesOf(readBody(body, { preamble: r`\usepackage{amsmath}` }), body.startsWith("$") ? "inlineMath" : "math").map(
      ({ value }) => value,
    );

  test.each([
    ["the author's macros are expanded", r`$\def\v{ab}\frac\v{\alpha}^2$`, r`\frac{ab}{\alpha }^2`],
    ["text stays text", r`$x_{\text{a b}}$`, r`x_{{\text{a b}}}`],
    [
      "rows are numbered unless they decline",
      r`\begin{align}a&=b\\c&=d\notag\\e&=f\end{align}`,
      r`\begin{align*}a&=b\tag{1}\\{}c&=d\\{}e&=f\tag{2}\end{align*}`,
    ],
  ])("%s", (_rule, body, expected) => expect(formulas(body)).toEqual([expected]));

  test("a table within a display stays a table", () => {
    expect(nodesOf(readBody(r`\[\begin{tabular}{l}a\end{tabular}\]`), "table")).toHaveLength(1);
  });
});

describe("faults", () => {
  test.each([
    [
      "an unknown command is reported once, and its argument stays",
      r`\nosuch{a} \nosuch{b}`,
      "a b",
      "2:7 warning unknown-command",
    ],
    ["an unknown environment keeps its body", r`\begin{nosuch}a\end{nosuch}`, "a", "2:14 warning unknown-environment"],
    ["an unknown switch keeps its \\fi", r`\ifnosuch a\else b\fi`, "a", "2:9 warning unknown-command"],
    ["a stray brace is passed over", "a}b", "ab", "2:2 warning unbalanced-group"],
    ["a formula ends with its paragraph", "$a\n\nb", "a|b", "3:1 warning unclosed-math"],
    [
      "an environment is ended by the one round it",
      r`\begin{quote}\begin{center}a\end{quote}b`,
      "a|b",
      "2:27 warning unclosed-environment",
    ],
    ["a missing file is named", r`a\input{nosuch}b`, "ab", "2:15 warning missing-file"],
    [
      "a TikZ picture leaves its source",
      r`\usepackage{tikz}\tikz\draw (0,0);`,
      r`\tikz \draw(0,0);`,
      "2:34 unsupported not-typeset",
    ],
  ])("%s", (_rule, body, expected, said) => {
    const result = readBody(body);
    expect([printed(result), result.said]).toEqual([expected, [said]]);
  });

  test.each([
    [r`\def\a{\a}\a`, "expansionSteps"],
    [r`\def\a{text \a}\a`, "expansionSteps"],
    [r`\def\a#1{\a{#1#1}}\a x`, "tokenMemory"],
    [r`\input{doc}`, "includeDepth"],
    [r`\emph{`.repeat(100_000), "nesting"],
    [r`\def\a{\section{\a}}\a`, "nesting"],
  ])("endless input meets a limit (%#)", (body, limit) => {
    expect(() => readSource(body, { limits: { expansionSteps: 1_000_000, tokenMemory: 100_000 } })).toThrow(limit);
  });

  test("a loop that a missing package may have caused is broken off", () => {
    const result = readBody(r`a\def\a{\a}\a{} b`, {
      preamble: r`\usepackage{nosuch}`,
      limits: { expansionSteps: 200_000 },
    });
    expect([printed(result), result.said.at(-1)]).toEqual(["a b", expect.stringContaining("endless-macro")]);
  });

  test("so is one that follows an unknown internal command", () => {
    const result = readBody(r`\makeatletter\@nosuch a\def\a{\a}\a{} b`, { limits: { expansionSteps: 200_000 } });
    expect([printed(result), result.said.at(-1)]).toEqual(["a b", expect.stringContaining("endless-macro")]);
  });

  test("a file outside the project is never read or written", () => {
    expect(() => readBody(r`\openout1=../x `)).toThrow("outside the project");
    expect(() => readBody(r`\input{../secret}`)).toThrow("outside the project");
    expect(printed(readBody(r`\IfFileExists{/dev/null}{yes}{no}`))).toBe("no");
  });

  test("inputenc names the encoding", () => {
    const source = Buffer.from(
      r`\documentclass{article}\usepackage[latin2]{inputenc}\begin{document}` + "\xb3\\end{document}",
      "latin1",
    );
    expect(printed(readSource(source))).toBe("ł");
  });
});

test("an author's own \\@starttoc still gives the contents", () => {
  const preamble = r`\makeatletter\def\@starttoc#1{\@input{\jobname.#1}}\makeatother`;
  expect(nodesOf(readBody(r`\tableofcontents`, { preamble }), "contents")).toMatchObject([{ of: "section" }]);
});
