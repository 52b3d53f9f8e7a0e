/** What authors and packages make of the structural commands, against pdflatex. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";

const r = String.raw;
const scratch = mkdtempSync(join(tmpdir(), "dtxkit-customised-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** In any order, since floats and line numbers are not read in pdflatex's. */
function lettersOf(cwd, pdf) {
  const text = execFileSync("pdftotext", [pdf, "-"], { cwd, encoding: "utf8" });
  return text
    .normalize("NFKC")
    .match(/[a-z\d]/gi)
    .sort()
    .join("");
}

test.each([
  [
    "a column that gathers its cells",
    r`\documentclass{article}\usepackage{collcell}`,
    r`\newcolumntype{U}{>{\collectcell\MakeUppercase}l<{\endcollectcell}}\begin{tabular}{lU}a&b\\c&d\\\end{tabular}`,
  ],
  [
    "enumitem's inline list",
    r`\documentclass{article}\usepackage[inline]{enumitem}`,
    r`\begin{enumerate*}[label=\Alph*),itemjoin={{; }},itemjoin*={{ and }}]\item one\item two\item three\end{enumerate*}`,
  ],
  [
    "paralist's inline list",
    r`\documentclass{article}\usepackage{paralist}`,
    r`\begin{inparaenum}[(a)]\item one\item two\end{inparaenum}\begin{compactitem}\item three\end{compactitem}`,
  ],
  [
    "a float's own label",
    r`\documentclass{article}\usepackage[linesnumbered]{algorithm2e}`,
    r`\begin{algorithm}[H]\KwIn{list}\For{each x}{\eIf{x}{yes\;}{no\;}}\caption{Demo}\end{algorithm}`,
  ],
  [
    "numbered lines with commands",
    r`\documentclass{article}\usepackage{fancyvrb}`,
    r`\begin{Verbatim}[numbers=left,commandchars=\\\{\},gobble=1]
 a \textbf{b}
 c
\end{Verbatim}`,
  ],
  [
    "a listing's replacements",
    r`\documentclass{article}\usepackage{listings}`,
    r`\begin{lstlisting}[caption=Cap,escapechar=|,literate={->}{to}2]
a -> |\textit{b}|
\end{lstlisting}`,
  ],
  [
    "references to a subfigure",
    r`\documentclass{article}\usepackage{subcaption}`,
    r`\begin{figure}[h]\subcaptionbox{One\label{o}}{aaaaaaaa}\caption{Both}\end{figure}\ref{o} \subref{o}`,
  ],
  [
    "a label within a subfloat",
    r`\documentclass{article}\usepackage{subfig}`,
    r`\begin{figure}[h]\subfloat[One]{aa}\subfloat[Two]{bb\label{t}}\caption{Both}\end{figure}\ref{t}`,
  ],
  [
    "a supertabular's head",
    r`\documentclass{article}\usepackage{supertabular}`,
    r`\tablehead{H&I\\}\begin{supertabular}{ll}a&b\\c&d\\\end{supertabular}`,
  ],
  [
    "an appendix's name",
    r`\documentclass{article}\usepackage[title]{appendix}`,
    r`\begin{appendices}\section{A}x\end{appendices}`,
  ],
  [
    "code in an array's columns",
    r`\documentclass{article}\usepackage{array}`,
    r`\begin{tabular}{>{$}c<{$}!{vs}w{r}{1cm}*{2}{m{1cm}@{,}}}x^2&b&c&d\\\firsthline\multicolumn{2}{r@{!}}{e}&f&g\end{tabular}$\begin{array}{c@{plus}>{2}c}a&b\end{array}$`,
  ],
  [
    "\\@biblabel",
    r`\documentclass{article}\usepackage{fp}\makeatletter\renewcommand\@biblabel[1]{No#1}\makeatother`,
    r`\begin{thebibliography}{9}\bibitem{a}One\bibitem[Key]{b}Two\end{thebibliography}`,
  ],
  [
    "caption's names",
    r`\documentclass{article}\usepackage{caption}\captionsetup{labelsep=endash,figurename=Fig.}`,
    r`\begin{figure}[h]x\caption{One}\end{figure}\captionsetup[table]{name=Tab}\begin{table}[h]\caption{Two}y\end{table}`,
  ],
  [
    "a caption with no label",
    r`\documentclass{article}\usepackage[labelformat=empty]{caption}`,
    r`\begin{figure}[h]x\caption{One}\end{figure}`,
  ],
  [
    "\\@makecaption",
    r`\documentclass{article}\usepackage{fp}\makeatletter\renewcommand\@makecaption[2]{#2 (see #1)}\makeatother`,
    r`\begin{figure}[h]x\caption{One}\end{figure}`,
  ],
  [
    "\\tagform@",
    r`\documentclass{article}\usepackage{amsmath}\makeatletter\def\tagform@#1{\maketag@@@{Eq #1}}\makeatother`,
    r`\begin{equation}a\end{equation}`,
  ],
  [
    "a float numbered by sections",
    r`\documentclass{article}\usepackage{float}\floatstyle{ruled}\newfloat{prog}{h}{lop}[section]\floatname{prog}{Program}`,
    r`\section{S}\begin{prog}x\caption{P}\end{prog}`,
  ],
  [
    "a titled frame",
    r`\documentclass{article}\usepackage{framed,xcolor}`,
    r`\colorlet{shadecolor}{gray}\colorlet{TFFrameColor}{gray}\colorlet{TFTitleColor}{white}\begin{titled-frame}{Title}x\end{titled-frame}\begin{leftbar}y\end{leftbar}`,
  ],
  [
    "glossaries' styles",
    r`\documentclass{article}\usepackage[acronym]{glossaries}\setacronymstyle{short-long}\newacronym{x}{XML}{ext markup}\newglossaryentry{g}{name=goose,plural=geese,description=bird,symbol=G,first=first goose}`,
    r`\gls{x} \acrlong{x} \acrfull{x} \gls{g} \glspl{g} \GLS{g} \glsdesc{g} \glssymbol{g} \glsreset{x}\gls{x}[s] \glsdisp{g}{shown}`,
  ],
  [
    "\\labelitemi",
    r`\documentclass{article}\usepackage{fp}`,
    r`\renewcommand\labelitemi{o}\renewcommand\descriptionlabel[1]{#1 is}\begin{itemize}\item a\end{itemize}\begin{description}\item[k]v\end{description}\begin{list}{L\arabic{enumi}}{\usecounter{enumi}}\item z\end{list}`,
  ],
  [
    "KOMA-Script's title",
    r`\documentclass{scrartcl}\usepackage{fp}\title{T}\subtitle{S}\subject{J}\author{A}\date{D}\publishers{P}\titlehead{H}\dedication{E}`,
    r`\maketitle\thispagestyle{empty}\minisec{M}\begin{labeling}[ is]{xx}\item[k]v\end{labeling}\dictum[W]{Q}\addsec{N}\begin{addmargin}{1em}z\end{addmargin}`,
  ],
  [
    "line numbers that go on",
    r`\documentclass{article}\usepackage{listings}\lstnewenvironment{own}[1][]{before\lstset{#1}}{after}\lstdefinestyle{s}{numbers=left,firstnumber=7}`,
    r`\begin{own}[style=s]
a
b
\end{own}
\begin{lstlisting}[numbers=left,firstnumber=last]
c
\end{lstlisting}\lstMakeShortInline|x |y|`,
  ],
  [
    "a longtable's foot",
    r`\documentclass{article}\usepackage{longtable}`,
    r`\begin{longtable}{ll}\caption{Cap}\\H&I\\\endfirsthead J&K\\\endhead F&G\\\endfoot a&b\\\end{longtable}`,
  ],
  [
    "\\usetagform",
    r`\documentclass{article}\usepackage{mathtools}`,
    r`\newtagform{br}{[}{x]}\usetagform{br}\begin{equation}a\label{a}\end{equation}\eqref{a} \refeq{a}`,
  ],
  [
    "newfloat's keys",
    r`\documentclass{article}\usepackage{newfloat}\DeclareFloatingEnvironment[name=Scheme,within=section]{scheme}`,
    r`\section{S}\begin{scheme}[h]x\caption{P}\end{scheme}`,
  ],
  [
    "\\@seccntformat",
    r`\documentclass{article}\usepackage{fp}\makeatletter\renewcommand\@seccntformat[1]{Unit \csname the#1\endcsname. }\makeatother`,
    r`\section{Name}Text`,
  ],
  [
    "captions that are kept in a box",
    r`\documentclass{article}\usepackage{sidecap,floatrow}`,
    r`\begin{figure}[h]\begin{floatrow}\ffigbox{x}{\caption{One}}\ffigbox{y}{\caption{Two}}\end{floatrow}\end{figure}`,
  ],
  [
    "a threeparttable's caption",
    r`\documentclass{article}\usepackage{threeparttable,booktabs}`,
    r`\begin{threeparttable}\caption{C}\begin{tabular}{ll}\toprule a\tnote{1}&b\\\cmidrule(lr){1-2}\addlinespace c&d\\\bottomrule\end{tabular}\begin{tablenotes}\item[1]note\end{tablenotes}\end{threeparttable}`,
  ],
])("%s prints pdflatex's letters", (_name, preamble, body) => {
  const cwd = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(cwd, "job.tex"), `${preamble}\\pagestyle{empty}\\begin{document}\n${body}\n\\end{document}\n`);
  const { DTXKIT_TEXMF: _, ...env } = process.env;
  const words = [resolve("out/dist/dtxkit.cjs"), "render", "job.tex", "--strict"];
  expect(spawnSync(process.execPath, words, { cwd, env, encoding: "utf8" })).toMatchObject({ status: 0 });
  for (let pass = 0; pass < 2; pass++) execFileSync("pdflatex", ["-halt-on-error", "job"], { cwd });
  expect(lettersOf(cwd, "out/job.pdf")).toBe(lettersOf(cwd, "job.pdf"));
});
