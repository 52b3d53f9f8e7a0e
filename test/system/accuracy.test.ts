import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratch, trayPackage } from "../cli/harness.js";

const r = String.raw;
const page = (body) => r`\documentclass{article}\pagestyle{empty}\begin{document}${body}\end{document}`;

function accuracy(folder, ...words) {
  const { INIT_CWD: _, ...env } = process.env;
  const script = join(repository, "test/accuracy/accuracy.js");
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...words], {
    cwd: folder.path,
    env,
    encoding: "utf8",
  });
  return { status, said: stdout + stderr, figure: stdout.trim().split("\n").at(-1) };
}

test.each(["unpack", "manuals"])("%s scores a package, and leaves out what TeX cannot process", (kind) => {
  const broken = { "broken/b.ins": r`\unknown`, "broken/b.dtx": page(r`\unknown`) };
  const folder = scratch({ ...trayPackage(), ...broken });
  expect(accuracy(folder, kind, ".").figure).toBe(
    "1 of 1 pass (100.0%); 1 pass with no complaint; 0 fail with no complaint; 1 left out",
  );
  expect(folder.list(".")).toEqual(["broken/b.dtx", "broken/b.ins", "tray.dtx", "tray.ins"]);
});

test("published tells a clean manual from one with a complaint, and from one that lacks text", () => {
  const text = "A tray holds many things in one place.";
  const folder = scratch({
    "clean.tex": page(text),
    "warned.tex": page(text),
    "short.tex": page(`${text} It has a rim.`),
  });
  for (const name of folder.list(".")) execFileSync("pdflatex", ["-interaction=batchmode", name], { cwd: folder.path });
  folder.write({ "warned.tex": page(r`\unknown ${text}`), "short.tex": page(text) });
  const { status, said, figure } = accuracy(folder, "published", ".", "--need", "70");
  expect(figure).toBe("2 of 3 pass (66.7%); 1 pass with no complaint; 1 fail with no complaint; 0 left out");
  expect([status, /^FAILED .*short\.tex/m.test(said)]).toEqual([1, true]);
});

test.each(["examples", "pictures"])("%s fails a page that differs", (kind) => {
  const folder = scratch({
    "same.tex": page(r`\rule{20pt}{10pt}${kind === "examples" ? "tray" : ""}`),
    "needs-tree.tex": page(r`\lipsum[1]`).replace(r`\begin`, r`\usepackage{lipsum}\begin`),
  });
  const { said, figure } = accuracy(folder, kind, ".", "--alone");
  expect([figure.split(";")[0], /^FAILED +needs-tree/m.test(said)]).toEqual(["1 of 2 pass (50.0%)", true]);
});

test("man scores roff and POD", () => {
  const cases = ["roff", "pod", "mdoc"].map((name) => join(repository, "test/cases/manuals", name));
  expect(accuracy(scratch(), "man", ...cases).figure).toMatch(/^3 of 3 pass/);
});

test("a wrong call is refused, and a folder with nothing to score fails", () => {
  const folder = scratch({ "list.txt": "one two\n" });
  const calls = [
    ["nothing", "."],
    ["man", "gone"],
    ["man", ".", "--every", "0"],
    ["examples", "list.txt"],
    ["man", "."],
  ];
  expect(calls.map((words) => accuracy(folder, ...words).status)).toEqual([2, 2, 2, 2, 1]);
});
