import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { scratch } from "../cli/harness.js";

const FILLER = "% A paragraph that makes the manual long.\n%\n".repeat(120);

/** Each word in capitals is written once, and printed once. */
const files = {
  "tray.dtx": String.raw`% \iffalse
%<*driver>
\documentclass{ltxdoc}\CodelineIndex
\begin{document}\DocInput{tray.dtx}\end{document}
%</driver>
% \fi
% \section{HEADING}
% The OPENING of a paragraph that goes on for long enough to fill
% several rows, \index{which the index interrupts}with \emph{STRESS} in
% the middle, \LaTeX\ and $x^2$ besides, a note\footnote{At
% the FOOT.} and at last
% its CLOSING, which is on the fifth line.
${FILLER}% \begin{itemize}
%   \item ITEM
% \end{itemize}
% \begin{tabular}{ll}
%   one & two \\
%   three & CELL
% \end{tabular}
%
% \input{more}
%    \begin{macrocode}
\def\a{ FIRST

  }
  }
  LAST
  ${"wrapped ".repeat(20)}
AFTER
%    \end{macrocode}
`,
  "more.tex": "\n\nA word from\nELSEWHERE too.\n\n",
};

const written = Object.entries(files).flatMap(([name, text]) =>
  text
    .split("\n")
    .flatMap((line, index) => (line.match(/\b[A-Z]{4,}\b/g) ?? []).map((word) => ({ word, name, line: index + 1 }))),
);

async function typeset(line) {
  const folder = scratch(files);
  expect(await folder.dtxkit(line)).toMatchObject({ status: 0 });
  const run = (program, ...words) => execFileSync(program, words, { cwd: folder.path, encoding: "utf8" });
  const pages = run("pdftotext", "-bbox", "out/tray.pdf", "-").split("<page ").slice(1);
  /** The middle of a word, as poppler sees it. */
  const placeOf = (word) => {
    const page = pages.findIndex((text) => text.includes(`>${word}`));
    const [left, top, right, bottom] = new RegExp(`<word ([^>]*)>${word}`)
      .exec(pages[page])[1]
      .match(/[\d.]+/g)
      .map(Number);
    return { page: page + 1, x: (left + right) / 2, y: (top + bottom) / 2 };
  };
  const synctex = (...words) =>
    run("synctex", ...words)
      .split("Output:")
      .slice(1)
      .map((result) => Object.fromEntries(result.split("\n").map((field) => field.split(/:(.*)/))));
  return { folder, placeOf, synctex };
}

describe.each(["render tray.dtx --synctex", "doc --to pdf --synctex"])("after dtxkit %s, synctex", (line) => {
  test("leads from each word on the page to its line", async () => {
    const { folder, placeOf, synctex } = await typeset(line);
    expect(placeOf("AFTER").page).toBeGreaterThan(2);
    const found = written.map(({ word }) => {
      const { page, x, y } = placeOf(word);
      const [{ Input, Line }] = synctex("edit", "-o", `${page}:${x}:${y}:out/tray.pdf`);
      return { word, name: Input, line: Number(Line) };
    });
    expect(found).toEqual(written.map((each) => ({ ...each, name: folder.at(each.name) })));
  });

  test("leads from each line to a box around its word", async () => {
    const { folder, placeOf, synctex } = await typeset(line);
    const missed = written.filter(({ word, name, line: number }) => {
      const { page, x, y } = placeOf(word);
      const boxes = synctex("view", "-i", `${number}:0:${folder.at(name)}`, "-o", "out/tray.pdf");
      return !boxes.some(
        ({ Page, h, v, W, H }) => +Page === page && +h < x && x < +h + +W && v - H < y && y < +v && +H < 20,
      );
    });
    expect(missed).toEqual([]);
  });
});

test("--synctex leaves the PDF as it is, and a build without it removes the file", async () => {
  const { folder } = await typeset("build --synctex");
  const { "tray.pdf": pdf, "tray.synctex.gz": synctex } = folder.contents();
  expect(synctex).toBeDefined();
  await folder.dtxkit("build");
  expect(folder.contents()["tray.pdf"] === pdf).toBe(true);
  expect(folder.list()).not.toContain("tray.synctex.gz");
});
