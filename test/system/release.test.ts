import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../cli/harness.js";
import { DTX, TRAY } from "../project/release/tray.js";

const textOf = (folder, pdf) => execFileSync("pdftotext", ["-layout", folder.at(pdf), "-"], { encoding: "utf8" });

test.each(["markdown", "latex"])(
  "pdflatex uses a new %s package from the tree that it is installed in, until it is uninstalled",
  async (prose) => {
    const folder = scratch({
      "paper/paper.tex":
        "\\documentclass{article}\\usepackage{newtray}\\begin{document}\\newtrayhello{world}\\end{document}",
    });
    const options = { cwd: folder.at("paper"), env: { ...process.env, TEXMFHOME: folder.at("tree") } };
    const pdflatex = () =>
      spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "paper"], options).status;
    await folder.dtxkit(["init", "newtray", "--prose", prose]);
    await folder.dtxkit("install newtray --texmfhome tree");
    expect(pdflatex()).toBe(0);
    expect(textOf(folder, "paper/paper.pdf")).toContain("Hello, world!");
    await folder.dtxkit("uninstall newtray --texmfhome tree");
    expect(pdflatex()).toBe(1);
  },
);

test("unzip finds the archive sound", async () => {
  const folder = scratch(TRAY);
  await folder.dtxkit("ctan --tds");
  expect(execFileSync("unzip", ["-tq", folder.at("out/tray-ctan.zip")], { encoding: "utf8" })).toContain("No errors");
});

test("with a TeX tree, check names a command that is misspelt in the package", async () => {
  const tree = execFileSync("kpsewhich", ["-var-value", "TEXMFDIST"], { encoding: "utf8" }).trim();
  const folder = scratch({ ...TRAY, "tray.dtx": DTX.replace("newcommand", "newcomand") });
  const { stderr } = await folder.dtxkit(["check", "--texmf", tree]);
  expect(stderr).toMatch(/tray.dtx:18:1: warning: tray.sty does not load[^]*did you mean \\newcommand/);
});

describe("--engine", () => {
  const manual = (prose, preamble = "") => ({
    ...TRAY,
    "tray.dtx": DTX.replace("makes a tray.", prose).replace(
      "\\begin{document}",
      `\\usepackage{tray}${preamble}\\begin{document}`,
    ),
  });

  test.each(["pdflatex", "lualatex", "xelatex"])(
    "%s settles references, the index and the changes, and leaves nothing beside the source",
    async (engine) => {
      const files = manual(
        "A \\tray\\ is in section~\\ref{last}.\\tableofcontents\n% \\section{Last}\\label{last}",
        "\\EnableCrossrefs\\CodelineIndex\\RecordChanges",
      );
      files["tray.dtx"] = files["tray.dtx"].replace("StopEventually{}", "StopEventually{\\PrintChanges\\PrintIndex}");
      const folder = scratch(files);
      expect(await folder.dtxkit(["build", "--engine", engine, "--strict"])).toMatchObject({ status: 0, stderr: "" });
      expect(textOf(folder, "out/tray.pdf")).toMatch(
        /A Tray is in section 2[^]*Change History[^]*stacked[^]*Index[^]*\\tray/,
      );
      expect(folder.list(".").filter((name) => !name.startsWith("out/"))).toEqual(Object.keys(files).sort());
      expect(folder.list("out")).toEqual(expect.arrayContaining(["tray.html", "tray.sty"]));
    },
  );

  test("a TikZ picture is drawn, and the PDF goes into the archive", async () => {
    const folder = scratch(manual("\\tikz\\node[draw]{\\pgfmathparse{6*7}\\pgfmathresult};", "\\usepackage{tikz}"));
    expect((await folder.dtxkit("ctan --engine pdflatex")).status).toBe(0);
    execFileSync("unzip", ["-q", "out/tray-ctan.zip", "-d", "unpacked"], { cwd: folder.path });
    expect(textOf(folder, "unpacked/tray/tray.pdf")).toContain("42.0");
  });

  test("auto gives TeX only the incomplete manuals, and runs the program that typesetexe names", async () => {
    const folder = scratch({
      ...manual("\\directlua{tex.print(6*7)} \\numberstringnum{21}", "\\usepackage{fmtcount}"),
      "guide.tex": "\\documentclass{article}\\begin{document}Hello.\\end{document}",
      "build.lua": 'module = "tray" typesetexe = "lualatex" typesetfiles = {"*.dtx", "*.tex"}',
    });
    expect((await folder.dtxkit("ctan")).status).toBe(1);
    expect(await folder.dtxkit("ctan --engine auto --strict --ignore upload-fields")).toMatchObject({
      status: 0,
      stderr: "",
    });
    execFileSync("unzip", ["-q", "out/tray-ctan.zip", "-d", "unpacked"], { cwd: folder.path });
    const producer = (name) =>
      /Producer: +(\w+)/.exec(execFileSync("pdfinfo", [folder.at(`unpacked/tray/${name}`)]))[1];
    expect([producer("tray.pdf"), producer("guide.pdf")]).toEqual(["LuaTeX", "PDFKit"]);
    expect(textOf(folder, "unpacked/tray/tray.pdf")).toContain("42 twenty-one");
  });

  test("when TeX fails too, auto tells both reasons and packs nothing", async () => {
    const folder = scratch(manual("", "\\usepackage{nowhere}"));
    const { status, stderr } = await folder.dtxkit("ctan --engine auto --allow-incomplete");
    expect([status, folder.list()]).toEqual([1, []]);
    expect(stderr).toContain("pdflatex: LaTeX Error: File `nowhere.sty' not found");
    expect(stderr).toMatch(/tray.dtx:4:\d+: .*nowhere/);
  });

  test("Biber runs on a bibliography in a subfolder, under xelatex", async () => {
    const folder = scratch({
      ...manual(
        "\\cite{lids}\\printbibliography",
        "\\usepackage[style=authoryear]{biblatex}\\addbibresource{tray.bib}",
      ),
      "refs/tray.bib": "@book{lids, author = {Écrivain, A.}, title = {On lids}, year = 1999}",
      "build.lua": 'module = "tray" bibfiles = {"refs/*.bib"}',
    });
    expect(await folder.dtxkit("build --engine xelatex --to pdf --strict")).toMatchObject({ status: 0, stderr: "" });
    expect(textOf(folder, "out/tray.pdf").normalize()).toMatch(/Écrivain 1999[^]*On lids/);
  });

  test("makeindex gets indexstyle and glossarystyle", async () => {
    const style = (word, more) => `${more}\npreamble "${word}\\\\begin{itemize}"\npostamble "\\\\end{itemize}"\n`;
    const folder = scratch({
      ...TRAY,
      "guide.tex": String.raw`\documentclass{article}\makeindex\makeglossary\begin{document}a\index{lid}\glossary{rim}
        \InputIfFileExists{guide.ind}{}{}\InputIfFileExists{guide.gls}{}{}\end{document}`,
      "support/words.ist": style("Words", ""),
      "support/terms.ist": style("Terms", 'keyword "\\\\glossaryentry"'),
      "build.lua": 'module = "tray" typesetfiles = {"guide.tex"} indexstyle = "words.ist" glossarystyle = "terms.ist"',
    });
    expect(await folder.dtxkit("build --engine pdflatex --to pdf --strict")).toMatchObject({ status: 0, stderr: "" });
    expect(textOf(folder, "out/guide.pdf")).toMatch(/Words[^]*lid[^]*Terms[^]*rim/);
  });

  test("shell escape is off", async () => {
    const folder = scratch(manual("\\immediate\\write18{touch ran}escape=\\the\\pdfshellescape"));
    await folder.dtxkit("build --engine pdflatex --to pdf");
    expect(textOf(folder, "out/tray.pdf")).toContain("escape=0");
    expect(existsSync(folder.at("ran"))).toBe(false);
  });

  test("TeX's error has its place in the source", async () => {
    const { status, stderr } = await scratch(manual("\\nosuchthing")).dtxkit([
      "build",
      "--engine",
      "pdflatex",
      "--to",
      "pdf",
    ]);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining("tray.dtx:12:1: error: pdflatex: Undefined control sequence."),
    ]);
  });

  test("a missing program is named", async () => {
    const folder = scratch(TRAY);
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv("PATH", folder.path);
    expect((await folder.dtxkit("build --engine xelatex --to pdf")).stderr).toContain("xelatex is not on the PATH");
  });
});
