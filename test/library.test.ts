import { expect, test } from "vitest";
import * as library from "../src/index.js";
import { scratch, trayPackage } from "./cli/harness.js";
import { fixedTime } from "./helpers.js";

const { DtxkitError, read, render, unpack } = library;
const text = ({ bytes }) => Buffer.from(bytes).toString();

test("the library exports only what is promised", () => {
  expect(Object.keys(library).sort()).toEqual(["DtxkitError", "read", "render", "unpack"]);
});

test("unpack returns the files, and where each line came from", async () => {
  const sources = trayPackage();
  const {
    files: [style],
    diagnostics,
  } = await unpack("tray.ins", sources);
  const lineOf = (content) => content.split("\n").findIndex((line) => line.includes("newcommand"));
  expect([style.name, diagnostics]).toEqual(["tray.sty", []]);
  expect(style.lineMap()[lineOf(text(style))]).toEqual({ file: "tray.dtx", line: lineOf(sources["tray.dtx"]) + 1 });
});

test("read returns a tree whose places have the caller's names", async () => {
  const { tree } = await read("doc/a.tex", {
    "doc/a.tex": "\\documentclass{article}\\begin{document}\\input{b}\\end{document}",
    "doc/b.tex": "\n\\section{B}",
  });
  expect(tree.file).toBe("doc/a.tex");
  expect(tree.children.find(({ type }) => type === "heading")).toMatchObject({
    number: "1",
    position: { file: "doc/b.tex", start: { line: 2 } },
  });
});

test("render generates the style that a driver loads, and gives the same bytes for the same time", async () => {
  expect(text((await render("tray.dtx", trayPackage(), { to: "html" })).files[0])).toContain("room for plenty");
  const pdf = async () => (await render("tray.dtx", trayPackage(), { to: "pdf", now: fixedTime })).files[0];
  expect(text(await pdf())).toBe(text(await pdf()));
  expect((await pdf()).name).toBe("tray.pdf");
});

test("a transform changes the tree before it is written", async () => {
  const transform = (tree) =>
    void tree.children.push({ type: "paragraph", children: [{ type: "text", value: "Added." }] });
  expect(text((await render("a.md", { "a.md": "Text." }, { to: "md", transform })).files[0])).toMatch(
    /Text\.\s+Added\./,
  );
});

test("an error rejects with its place, and the disk is never read", async () => {
  const error = await render("a.1", { "a.1": `.TH A 1\n.so ${import.meta.filename}\n` }, { to: "html" }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(DtxkitError);
  expect(error.message).toMatch(/^a\.1:2:\d+: /);
  await expect(read("package.json", {})).rejects.toThrow("there is no such file");
});

test("a wrong format is a TypeError", async () => {
  await expect(render("a.md", { "a.md": "Text." }, { to: "docx" })).rejects.toThrow(TypeError);
});

test("packages come from a TeX tree only when one is named", async () => {
  const tree = scratch({ "tex/latex/lid/lid.sty": "\\def\\lid{closed}" });
  const files = { "a.tex": "\\documentclass{article}\\usepackage{lid}\\begin{document}\\lid\\end{document}" };
  const [without, within] = [await read("a.tex", files), await read("a.tex", files, { texmf: [tree.path] })];
  expect(without.diagnostics.map(({ id }) => id)).toContain("unknown-package");
  expect([within.diagnostics, JSON.stringify(within.tree.children).includes("closed")]).toEqual([[], true]);
});
