import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { allBindings } from "../../../src/readers/latex/bindings.js";
import { FONT_PACKAGES } from "../../../src/readers/latex/kernel/design/index.js";
import { words } from "../../../src/tex/words.js";
import { printed, readSource } from "./read-latex.js";

const files = allBindings.flatMap((entry) => words(entry.files));

test("no file has two bindings", () => {
  expect(files.filter((file, index) => files.indexOf(file) !== index)).toEqual([]);
});

test.each(files.filter((file) => !/\.(tex|def)$/.test(file)))("%s loads, and the document goes on", (file) => {
  const start = file.endsWith(".cls")
    ? `\\documentclass{${file.slice(0, -4)}}`
    : `\\documentclass{article}\\usepackage{${file}}`;
  const result = readSource(`${start}\\begin{document}body\\end{document}`);
  const said = words(FONT_PACKAGES).includes(file) ? ["warning substituted-font"] : [];
  expect([printed(result), result.said.map((line) => line.replace(/^\S+ /, ""))]).toEqual([
    expect.stringContaining("body"),
    said,
  ]);
});

test("a binding that defines something has a file under its package's name", () => {
  const unnamed = allBindings.filter(({ files: names, binding }) => {
    const stems = words(names).map((name) => name.replace(/(-pdftex)?\.\w+$/, ""));
    const places = stems.flatMap((stem) =>
      ["classes", "packages", "drivers"].map((folder) => `src/readers/latex/${folder}/${stem}`),
    );
    const isShared = allBindings.filter((other) => other.binding === binding).length > 1;
    return !isShared && !places.some((place) => existsSync(`${place}.ts`) || existsSync(`${place}/index.ts`));
  });
  expect(unnamed.map(({ files: names }) => names)).toEqual([]);
});

const KINDS = {
  structural: ["Structural", "The real file runs if it is at hand, and dtxkit's commands lie over it."],
  alone: [
    "Structural, without the real file",
    "The real file needs another program or engine, or adds nothing. Only the project's own copy runs.",
  ],
  driver: [
    "Drivers",
    "The real file runs, and ends in dtxkit's back end. Without it, a stand-in says what it cannot do.",
  ],
  "stand-in": ["Stand-ins", "The real file runs if it is at hand, and the binding is not used."],
  "no effect": ["No effect on a manual", "They are skipped."],
};

// `npx vitest run test/readers/latex/bindings -u` writes the page anew.
test("the manual lists what is built in", async () => {
  const sections = Object.entries(KINDS).map(([kind, [title, rule]]) => {
    const entries = allBindings.filter((entry) => (entry.alone ? "alone" : entry.kind) === kind);
    const names = entries.flatMap((entry) => words(entry.files)).sort();
    return `## ${title}\n\n${rule}\n\n${names
      .map((name) => `\`${name}\``)
      .join(", ")
      .replace(/(.{1,118})(?: |$)/g, "$1\n")}`;
  });
  const page = `# Built-in classes and packages

This list is generated from the bindings. A name without an ending is a package. Any other class or package runs from the
project or from a [TeX tree](packages.md).

${sections.join("\n")}`;
  await expect(page).toMatchFileSnapshot("../../../docs-src/supported.md");
});
