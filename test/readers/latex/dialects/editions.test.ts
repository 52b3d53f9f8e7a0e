import { expect, test } from "vitest";
import { printed, r, readBody } from "../read-latex.js";

const read = (packages, body, options = {}) => readBody(body, { preamble: `\\usepackage{${packages}}`, ...options });

test.each([
  ["environ", r`\NewEnviron{e}[2][d]{#1#2(\BODY)}[.#2]\begin{e}{x} a\begin{e}[y]{z}b\end{e} \end{e}`, "dx(ayz(b).z).x"],
  ["environ", r`\environbodyname\body\NewEnviron{e}{\body\body}\begin{e}a\end{e}`, "aa"],
  ["environ", r`\makeatletter\newenvironment{e}{\Collect@Body\@gobble}{}a\begin{e}b\end{e}c`, "ac"],
  ["comment", "\\excludecomment{x}a\n\\begin{x}\n{ % \\end{x}\nsecret\n\\end{x}\nb", "a b"],
  ["comment", "\\includecomment{x}\\begin{x}\n\\def\\a{kept}\n\\end{x}\n\\a", "kept"],
  ["comment", "\\specialcomment{x}{(}{)}\\begin{x}\na%\n\\end{x}", "(a)"],
  [
    "versions",
    r`\includeversion{a}\excludeversion{b}\processifversion{a}{A}\processifversion{b}{B}\begin{b}C\end{b}`,
    "A",
  ],
  ["xstring", r`\def\a{ab}\IfSubStr{cab}\a YN\IfSubStr[2]{cab}\a YN\IfSubStr{c{ab}}\a YN\IfSubStr{a}{}YN`, "YNNN"],
  [
    "xstring",
    r`\IfBeginWith{abc}{ab}YN\IfEndWith{abc}{ab}YN\IfEq{1.0}{+1}YN\IfStrEq{1.0}{1}YN\IfInteger{-3}YN`,
    "YNYNY",
  ],
  ["xstring", r`\IfStrEq{\jobname}{doc}YN\IfStrEq*{\jobname}{doc}YN`, "NY"],
  ["xstring", r`\IfStrEqCase{b}{{a}{1} {b}{2}}[3]\IfEqCase{7}{{1}{1}}[3]`, "23"],
  [
    "xstring",
    r`\StrBefore[2]{a.b.c}. \StrBehind{a.b.c}. \StrBetween[1,2]{a.b.c}.. \StrMid{abcd}23 \StrRight{abc}9`,
    "a.b b.c b bc abc",
  ],
  [
    "xstring",
    r`\StrSubstitute{aXaX}X{yy}[\s]\s, \StrDel[1]{aXaX}X, \StrLen{a{bc}}, \StrCut{a=b}=\l\r\r\l`,
    "ayyayy, aaX, 2, ba",
  ],
  ["xstring", r`\def\a{\b}\def\b{x}\expandarg\IfStrEq\a{x}YN\noexpandarg\IfStrEq\a\a YN`, "NY"],
  ["pdftexcmds", r`\makeatletter\ifnum\pdf@strcmp{a}{a}=0 same\fi`, "same"],
])("%s: %s", (name, body, expected) => {
  const result = read(name, body);
  expect([printed(result), result.said]).toEqual([expected, []]);
});

test("a project's own version.sty is run", () => {
  expect(printed(read("version", r`\release`, { files: { "version.sty": r`\def\release{1.2}` } }))).toBe("1.2");
});

test("catchfile reads a file with the categories that it is told", () => {
  expect(
    printed(
      read("catchfile", r`\CatchFileDef\a{v.txt}{\catcode37=12 \endlinechar=-1 }(\a)`, { files: { "v.txt": "5%\n" } }),
    ),
  ).toBe("(5%)");
});

const asking = (pipe, environment) =>
  read("catchfile", r`\CatchFileEdef\a{${pipe}}{\endlinechar=-1 }(\a)`, { environment });

test.each([`"|kpsewhich --var-value WHO"`, `|"kpsewhich -var-value=WHO"`])(
  "%s reads a variable that was named",
  (pipe) => {
    const result = asking(pipe, { WHO: "staff" });
    expect([printed(result), result.said]).toEqual(["(staff)", []]);
  },
);

test.each([
  [`"|kpsewhich --var-value PATH"`, "hidden-variable"],
  [`"|kpsewhich --var-value constructor"`, "hidden-variable"],
  [`"|date"`, "shell-escape"],
])("%s reads as empty, with a warning", (pipe, warning) => {
  const result = asking(pipe, { WHO: "staff" });
  expect([printed(result), result.said]).toEqual(["()", [expect.stringContaining(warning)]]);
});
