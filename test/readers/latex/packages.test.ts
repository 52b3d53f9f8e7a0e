import { expect, test } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { nodesOf, printed, r, readBody, readDocumented, readSource } from "./read-latex.js";

test.each([
  ["ifthen", r`\ifthenelse{\equal{a}{a}\and\not\(1>2\or\isodd{4}\)}{yes}{no}`, "yes"],
  ["etoolbox", r`\newtoggle{t}\toggletrue{t}\ifboolexpr{togl {t} and not test {\ifblank{x}}}{yes}{no}`, "yes"],
  ["etoolbox", r`\listadd\x{a}\listadd\x{b}\def\do#1{(#1)}\dolistloop\x\docsvlist{c, d}`, "(a)(b)(c)(d)"],
  ["etoolbox", r`\def\a#1{x#1}\patchcmd\a{x}{y}{}{}\apptocmd\a{#1}{}{}\a z`, "yzz"],
  ["keyval", r`\makeatletter\define@key{f}{k}[d]{(#1)}\setkeys{f}{k={a,b}, k}`, "(a,b)(d)"],
  ["xargs", r`\newcommandx\a[3][1=p,3=q]{#1#2#3}\a{x} \a[y]{x}[z]`, "pxq yxz"],
  ["suffix", r`\def\a{plain}\WithSuffix\def\a*{starred}\a{} \a*`, "plain starred"],
  ["pgffor", r`\foreach \x in {1,3,...,7}{\x;}\foreach \a/\b in {p/q}{\b\a}`, "1;3;5;7;qp"],
  [
    "pgfkeys",
    r`\pgfkeys{/f/.cd, a/.code={(#1)}, a/.default=d, b/.style={a=#1#1}, c/.initial=i, a, b=x}\pgfkeysvalueof{/f/c}`,
    "(d)(xx)i",
  ],
  ["showexpl", "\\begin{LTXexample}[pos=b]\n\\TeX\n\\end{LTXexample}", r`\TeX|TeX`],
  ["etex", r`\globcount\n \n=3 \eTeX\ \the\n`, "ε-TeX 3"],
  ["ifvtex", r`\iffalse\ifvtexdvi a\fi b\fi c`, "c"],
  ["hyperref", r`\hypertarget{t}{\begin{itemize}\item a}\end{itemize}`, "a"],
  ["shortvrb", r`\MakeShortVerb\|\DeclareMathSymbol{|}{\mathord}{symbols}{106}|\a|`, r`\a`],
  [
    "listings",
    r`\makeatletter\lst@AddToHook{Init}{\xdef\seen{\lstenv@name:\lst@label}}\begin{lstlisting}[caption=c,label=l]` +
      "\nx\n\\end{lstlisting}\\seen",
    "c|x|lstlisting:l",
  ],
  ["xspace", r`\def\a{A\xspace}\a b \a.`, "A b A."],
  ["array", r`\makeatletter\newcolumntype{Y}{l}\def\NC@do#1{(#1)}\the\NC@list`, "(*)(Y)"],
  ["csquotes", r`\enquote{a \enquote{b}}`, "“a ‘b’”"],
  ["hologo", r`\hologo{eTeX}`, "ε-TeX"],
  [
    "listings",
    "\\lstnewenvironment{e}[1][]{\\lstset{gobble=1,#1}}{}\\begin{e}\n x % y\n\\end{e}\\lstinline|{|",
    "x % y|{",
  ],
  ["minted", "\\begin{minted}[autogobble]{c}\n  a;\n\\end{minted}", "a;"],
  ["fancyvrb", "\\begin{Verbatim}[commandchars=+()]\n\\a +emph(b)\n\\end{Verbatim}", r`\a b`],
  ["fancyvrb", r`\makeatletter\def\FV@SV@a{\FV@Gobble\FV@ProcessLine{x.y}}see \BUseVerbatim{a} here`, "see x.y here"],
  ["fvrb-ex", "\\begin{Example}[gobble=2]\n  \\TeX\n\\end{Example}", r`\TeX|TeX`],
  ["glossaries", r`\newacronym{a}{TDS}{tree}\Glspl{a}, \gls{a}, \acrlong{a}`, "Trees (TDSs), TDS, tree"],
  [
    "glossaries",
    r`\newglossaryentry{m}{name=mouse, plural=mice, description={a, b}}\glspl{m} \glsdesc{m}`,
    "mice a, b",
  ],
  ["acronym", r`\acrodef{a}[A]{all}\ac{a} \ac{a} \acresetall\acs{a} \ac{a}`, "all (A) A A all (A)"],
  ["acro", r`\DeclareAcronym{a}{short=A, long=all}\acf{a} \Acl{a}`, "all (A) All"],
  ["algorithm2e", r`\KwIn{n}\eIf{c}{a}{b}`, "Input: n|if c then|a|else|b|end"],
  ["paracol", r`\begin{paracol}{2}a\switchcolumn b\end{paracol}`, "a|b"],
  ["xcolor", r`\makeatletter\definecolor{a}{gray}{0}\@for\x:=a,b,red\do{\@ifundefinedcolor\x{n}{y}}`, "yny"],
  ["tcolorbox", "\\begin{tcblisting}{}\n\\TeX\n\\end{tcblisting}", r`\TeX|TeX`],
  ["verbatim", "a\\begin{comment}\n{\n\\end{comment}b", "ab"],
])("%s: %s", (name, body, expected) => {
  const result = readBody(body, { preamble: `\\usepackage{${name}}` });
  expect([printed(result), result.said]).toEqual([expected, []]);
});

test.each([
  ["cleveref", r`\section{A}\label{a}\cref{a}`, "A|section\u00a01"],
  ["algpseudocode", r`\begin{algorithmic}\While{c}\State a\EndWhile\end{algorithmic}`, "while c do|a|end while"],
])("the stand-in for %s says that it is one", (name, body, expected) => {
  const result = readBody(body, { preamble: `\\usepackage{${name}}` });
  expect([printed(result), result.said]).toEqual([expected, [expect.stringContaining("approximated")]]);
});

test.each([
  ["fancyvrb", r`\UseVerb{a}`, "unknown-verbatim"],
  ["glossaries", r`\gls{a}`, "unknown-term"],
])("%s says that %s has nothing to print", (name, body, id) => {
  expect(readBody(body, { preamble: `\\usepackage{${name}}` }).said.join()).toContain(id);
});

test("\\vadjust keeps its text, and its space ends no paragraph", () => {
  const result = readBody(r`a \vadjust{\vskip 1pt\penalty 0}b \vadjust pre{\hbox{c}} \vadjust\bgroup d\egroup`);
  expect([printed(result), result.said]).toEqual(["a b c d", []]);
});

test("an example is written to a file, then shown as code and typeset", () => {
  const preamble =
    r`\usepackage{fancyvrb}\newenvironment{ex}{\VerbatimEnvironment\begin{VerbatimOut}[gobble=2]{x.tmp}}` +
    r`{\end{VerbatimOut}\VerbatimInput{x.tmp}\input{x.tmp}}`;
  expect(printed(readDocumented([r`% \begin{ex}`, r`% \emph{a}`, r`% \end{ex}`], { preamble }))).toBe(r`\emph{a}|a`);
});

test("kvoptions gives a package its options", () => {
  const files = {
    "own.sty": r`\RequirePackage{kvoptions}\DeclareBoolOption{b}\DeclareStringOption[x]{s}\ProcessKeyvalOptions*\def\a{\ifown@b\own@s\fi}`,
  };
  expect(printed(readBody(r`\a`, { preamble: r`\usepackage[b,s=y]{own}`, files }))).toBe("y");
});

test("enumitem's labels", () => {
  const result = readBody(
    r`\begin{enumerate}[label=\Roman*),start=2]\item a\end{enumerate}\begin{enumerate}[(i)]\item b\end{enumerate}`,
    { preamble: r`\usepackage{enumitem}` },
  );
  expect(nodesOf(result, "listItem").map(({ marker }) => plainText(marker))).toEqual(["II)", "(i)"]);
});

test("a longtable keeps its first head, and its caption", () => {
  const body = r`\begin{longtable}{l}\caption{C}\\\toprule H\\\midrule\endfirsthead again\\\endhead more\\\endfoot a\\\bottomrule\end{longtable}`;
  const result = readBody(body, { preamble: r`\usepackage{longtable,booktabs}` });
  const [table] = nodesOf(result, "table");
  expect([printed(result), table.headRows, table.children.at(-2).ruleBelow]).toEqual(["C|Hamore", 1, "heavy"]);
});

test("colours mix", () => {
  expect(
    nodesOf(readBody(r`\textcolor{red!50!blue}{a}`, { preamble: r`\usepackage{xcolor}` }), "styled")[0].style,
  ).toEqual({ color: "#800080" });
});

test("an image is found without its ending", () => {
  const result = readBody(r`\includegraphics[width=.5\linewidth]{a}`, {
    preamble: r`\usepackage{graphicx}`,
    files: { "a.png": "" },
  });
  expect(nodesOf(result, "image")).toMatchObject([{ url: "a.png", width: { fraction: 0.5 } }]);
});

test("babel sets the language and its words", () => {
  const result = readBody(r`\tableofcontents "a`, { preamble: r`\usepackage[ngerman]{babel}` });
  expect([result.tree.meta.language, printed(result)]).toEqual(["de", "Inhaltsverzeichnis|ä"]);
});

test("listings gobbles nothing of a file", () => {
  const result = readBody(r`\lstinputlisting{a.lua}`, {
    preamble: r`\usepackage{listings}\lstset{gobble=4}`,
    files: { "a.lua": "local a\n" },
  });
  expect(nodesOf(result, "code")[0].value).toBe("local a");
});

test("a package that wraps \\openout finds the end of the .aux file's name", () => {
  const result = readBody(r`\seen`, {
    preamble: r`\let\immediate\relax\def\openout#1#2\relax{\xdef\seen{#2}}`,
  });
  expect([printed(result), result.said]).toEqual(["doc.aux", []]);
});

test("an edition that sets a switch and inputs the source has that source's driver", () => {
  const driver = r`\documentclass{article}\newcommand\word{own}\begin{document}\word\ \edition\end{document}`;
  const result = readSource("\\def\\edition{code}\n\\input{tray.dtx}\n", { files: { "tray.dtx": driver } });
  expect([printed(result), result.said]).toEqual(["own code", []]);
});

test("\\tabularnewline ends a row from within a box of paragraphs", () => {
  const columns = r`>{\begin{minipage}{2cm}}l<{\end{minipage}}`;
  const result = readBody(r`\begin{tabular}{${columns}}a\\b\tabularnewline c\end{tabular}`, {
    preamble: r`\usepackage{array}`,
  });
  expect(nodesOf(result, "tableRow").map((row) => plainText([row]))).toEqual(["a b", "c"]);
});

test("a package may declare the encoding, and a stray byte in a comment is only noted", () => {
  const files = { "polish.sty": r`\RequirePackage[latin2]{inputenc}` };
  const read = (preamble, body) =>
    readSource(
      Buffer.from(r`\documentclass{article}${preamble}\begin{document}${body}` + "\n\\end{document}", "latin1"),
      { files },
    );
  const severities = ({ host }) => host.diagnostics.all.map(({ severity }) => severity);
  const declared = read(r`\usepackage{polish}`, "\xb3");
  expect([printed(declared), severities(declared)]).toEqual(["ł", []]);
  expect([read("", "a % \xb3"), read("", "a \\% \xb3")].map(severities)).toEqual([["note"], ["warning"]]);
});
