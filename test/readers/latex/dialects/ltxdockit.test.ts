import { expect, test } from "vitest";
import { plainText } from "../../../../src/document/text.js";
import { nodesOf, printed, r, readBody } from "../read-latex.js";

const read = (body, preamble = "") => readBody(body, { documentClass: "ltxdockit", preamble });
const synopses = (result) => nodesOf(result, "syntax").map(({ children }) => plainText(children));

test.each([
  [r`\cmditem{a}*[b]{c}(d)<e>|=f|`, r`\a*[⟨b⟩]{⟨c⟩}(⟨d⟩)⟨e⟩=f`],
  [r`\cmditem{a}{}`, r`\a{}`],
  [r`\csitem{a}`, r`\a`],
  [r`\envitem{a}[b]`, r`\begin{a}[⟨b⟩] \end{a}`],
  [r`\cntitem{a}`, "a"],
])("%s, even where < and | are active", (item, expected) => {
  const preamble = r`\usepackage{csquotes,shortvrb}\MakeAutoQuote*{<}{>}\MakeShortVerb\|`;
  const result = read(`\\begin{ltxsyntax}${item}\n\nText\\end{ltxsyntax}`, preamble);
  expect([synopses(result), result.said]).toEqual([[expected], []]);
});

test("items with no text between them share a description, and a starred one is not indexed", () => {
  const result = read(r`\begin{ltxsyntax}\csitem{a}\csitem*{b} One \lenitem{c} Two\end{ltxsyntax}`);
  expect(nodesOf(result, "described").map(({ names }) => names)).toEqual([
    [
      { name: r`\a`, category: "macro" },
      { name: r`\b`, category: "macro", unindexed: true },
    ],
    [{ name: r`\c`, category: "length" }],
  ]);
});

test("options show their values and their default", () => {
  const items = r`\boolitem[true]{a} x \choitem{b}{p,q}[Old] x \intitem[1]{c} x \valitem{d}{file} x \legitem{e} x`;
  expect(synopses(read(r`\begin{optionlist}${items}\end{optionlist}`))).toEqual([
    "a=true, false default:\u00a0true",
    "b=p, q (Old)",
    "c=⟨integer⟩ default:\u00a01",
    "d=⟨file⟩",
    "e",
  ]);
});

test("a mention links to the description", () => {
  const result = read(r`\cmd{a}\begin{ltxsyntax}\csitem{a} x\end{ltxsyntax}`);
  printed(result);
  expect(nodesOf(result, "reference")[0].target).toBe("cmd.a");
});

test("a list of labels is worded by its length", () => {
  const body = r`\section{}\label{a}\section{}\label{b}\secref{a}; \secref{a,b}; \tabref{a,b,a}`;
  expect(printed(read(body))).toBe("§\u00a01; §§\u00a01 and 2; tables\u00a01, 2, 1");
});

test("code loses the marks of its highlights, and may escape to LaTeX", () => {
  expect(printed(read("\\begin{ltxcode}[escapechar=\\%]\n\\a{<<\\b c>>}%\\prm{d}%\n\\end{ltxcode}"))).toBe(
    r`\a{\b c}⟨d⟩`,
  );
});

test("the title page takes its facts from an RCS line", () => {
  const preamble = r`\rcsid{$Id: a.tex,v 1.7 2020/03/04 10:00:00 me stable $}\titlepage{title=T,revision=\rcsrevision,date=\rcstoday}`;
  const result = read(r`\printtitlepage`, preamble);
  expect([printed(result), result.tree.meta.version]).toEqual(["TVersion 1.7 March 4, 2020", "1.7"]);
});

test("btxdockit's fields and entry types", () => {
  const body = r`\begin{fieldlist}\listitem{author}{name} x\end{fieldlist}\begin{typelist}\typeitem{book} y\reqitem{author, year}\end{typelist}`;
  expect(printed(read(body, r`\usepackage{btxdockit}`))).toBe(
    "author list (name)x|@bookyRequired fields: author, year",
  );
});
