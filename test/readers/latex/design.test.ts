/** Without a tree. `test/system/design.test.ts` has the rest. */
import { expect, test } from "vitest";
import { nodesOf, printed, r, readBody } from "./read-latex.js";

const ids = ({ host }) => host.diagnostics.all.map(({ severity, id }) => `${severity} ${id}`);

test.each([
  ["article", "", []],
  ["ltxdoc", r`\usepackage[T1]{fontenc}`, []],
  ["l3doc", "", []],
  ["scrartcl", "", ["note design-set-aside"]],
  ["ltxdoc", r`\addtolength\textwidth{1cm}`, ["note design-set-aside"]],
  ["article", r`\linespread{1.2}`, ["note design-set-aside"]],
  ["article", r`\usepackage{lmodern}`, ["note design-set-aside"]],
  ["article", r`\usepackage{mathpazo}`, ["warning substituted-font", "note design-set-aside"]],
  ["article", r`\renewcommand\rmdefault{ppl}`, ["warning substituted-font", "note design-set-aside"]],
])("%s with %s says what it cannot follow", (documentClass, preamble, said) => {
  expect(ids(readBody("Text", { documentClass, preamble }))).toEqual(said);
});

test("with dtxkit's design, nothing is missed", () => {
  expect(ids(readBody("Text", { preamble: r`\usepackage{mathpazo,geometry}`, design: "dtxkit" }))).toEqual([]);
});

test.each([
  ["british", 2, "2nd March 2026 Figure"],
  ["british", 11, "11th March 2026 Figure"],
  ["british", 23, "23rd March 2026 Figure"],
  ["ngerman", 2, "2. März 2026 Abbildung"],
  ["french", 1, "1er mars 2026 Figure"],
  ["spanish", 2, "2 de marzo de 2026 Figura"],
  ["english", 2, "March 2, 2026 Figure"],
])("babel's %s has its date and its names", (language, day, expected) => {
  const body = r`\year=2026 \month=3 \day=${day} \today\ \figurename`;
  expect(printed(readBody(body, { preamble: r`\usepackage[${language}]{babel}` }))).toBe(expected);
});

test("polyglossia's other language holds within its command", () => {
  const preamble = r`\usepackage{polyglossia}\setmainlanguage{german}\setotherlanguage{english}`;
  expect(printed(readBody(r`\tablename\ \textenglish{\tablename} \tablename`, { preamble }))).toBe(
    "Tabelle Table Tabelle",
  );
});

test("a float keeps its placement, and a minipage its alignment", () => {
  const body = r`\begin{figure}a\end{figure}\begin{table}[h!]b\end{table}\begin{figure}[H]c\end{figure}
    x\parbox[t]{1cm}{d}\parbox{1cm}{e}\begin{minipage}[b]{1cm}f\end{minipage}`;
  const result = readBody(body);
  expect(nodesOf(result, "division").map(({ placement }) => placement)).toEqual(["tbp", "h!", undefined]);
  expect(nodesOf(result, "box").map(({ baseline }) => baseline)).toEqual([undefined, "middle", "bottom"]);
});
