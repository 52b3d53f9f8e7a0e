import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dtxkit, scratch } from "../cli/harness.js";

const SOURCE = String.raw`% \iffalse
\documentclass{ltxdoc}
\NewDocElement[macrolike,idxtype=len,idxgroup=Lengths]{Length}{len}
\NewDocElement[toplevel=false]{Option}{option}
\EnableCrossrefs \CodelineIndex \IndexPrologue{START} \setcounter{IndexColumns}{2} \pagestyle{empty}
\newcommand\ff[1]{#1ff}
\newcommand\key[1]{\index{keys\levelchar #1\actualchar\texttt{#1}\encapchar usage}}
\begin{document}\DocInput{tray.dtx}\end{document}
% \fi
% \DoNotIndex{\def}
% \DescribeOption{draft}\DescribeEnv{tray}\DescribeMacro[noprint]{\Hid}\DescribeMacro[noindex]{\Unlisted} Text.
% \index{alpha|textbf}\index{Alpha}\index{al pha}\index{a!=b}\index{a!!b}\index{pct=\verb+a%b+}\index{gamma|ff}
% \key{width}\index{one>two>three}\index{range|(textit}\index{10}\index{9}\index{2nd}\index{*star}\index{pair}
% \newpage Text.\index{range}\index{alpha}\index{gamma}\index{pair}
% \newpage Text.\index{alpha}\index{range|)textit}
% \newpage Text.\index{alpha}
% \begin{len}{\wide}
%    \begin{macrocode}
\def\wide{\a} % \remarked
%    \end{macrocode}
% \end{len}
% \SpecialEscapechar{\/}
%    \begin{macrocode}
/gdef/piped\not
%    \end{macrocode}
% \begin{environment}{tray}
%    \begin{macrocode}
\wide\a
%    \end{macrocode}
% \end{environment}
% \newpage\PrintIndex STOP
`;

test("the index has makeindex's entries and numbers, in its order", async () => {
  const folder = scratch();
  const run = (program, ...words) => execFileSync(program, words, { cwd: folder.path, encoding: "utf8" });
  const indexIn = (pdf) => /START(.*)STOP/s.exec(run("pdftotext", "-raw", pdf, "-"))[1].replace(/[\s.]/g, "");
  writeFileSync(folder.at("tray.dtx"), SOURCE);
  run("pdflatex", "-interaction=batchmode", "tray.dtx");
  run("makeindex", "-q", "-s", "gind.ist", "tray");
  run("pdflatex", "-interaction=batchmode", "tray.dtx");
  expect(await dtxkit(folder.path, ["render", "tray.dtx", "--to", "pdf", "--out", "out"])).toMatchObject({ status: 0 });
  expect(indexIn("tray.pdf")).toContain("range1–3");
  expect(indexIn("out/tray.pdf")).toBe(indexIn("tray.pdf"));
});

test("an index by pages gives the page of the line, in code that runs over several", async () => {
  const lines = ["\\first", ...Array(130).fill("x"), "\\last"];
  const folder = scratch({
    "tray.dtx": String.raw`% \iffalse
\documentclass{ltxdoc}\EnableCrossrefs\PageIndex\CodelineNumbered\begin{document}\DocInput{tray.dtx}\end{document}
% \fi
%    \begin{macrocode}
${lines.join("\n")}
%    \end{macrocode}
% \newpage\PrintIndex
`,
  });
  await folder.dtxkit("render tray.dtx --to pdf");
  const pages = execFileSync("pdftotext", ["-raw", folder.at("out/tray.pdf"), "-"], { encoding: "utf8" }).split("\f");
  const page = pages.findIndex((text) => text.includes("\\last")) + 1;
  expect(page).toBeGreaterThan(2);
  expect(pages.at(-2).replace(/[\s.]/g, "")).toContain(`\\first1L\\last${page}`);
});
