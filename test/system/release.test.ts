import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../cli/harness.js";
import { DTX, TRAY } from "../project/release/tray.js";

const textOf = (folder, pdf) => execFileSync("pdftotext", ["-layout", folder.at(pdf), "-"], { encoding: "utf8" });
const listing = (folder, archive) =>
  execFileSync("unzip", ["-Z1", folder.at(archive)], { encoding: "utf8" })
    .trim()
    .split("\n")
    .sort();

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

test("the archive lists what l3build's does, and unzip finds it sound", async () => {
  const folder = scratch({
    ...TRAY,
    "build.lua": 'module = "tray" packtdszip = true typesetruns = 1 textfiles = {"README.md", "LICENSE"}',
  });
  await folder.dtxkit("ctan");
  execFileSync("unzip", ["-tq", folder.at("out/tray-ctan.zip")]);
  execFileSync("l3build", ["ctan"], { cwd: folder.path, stdio: "ignore" });
  expect(listing(folder, "out/tray-ctan.zip")).toEqual(listing(folder, "tray-ctan.zip"));
  expect(listing(folder, "out/tray.tds.zip")).toEqual(listing(folder, "build/distrib/tds/tray.tds.zip"));
});

describe("--engine", () => {
  const manual = (prose, preamble = "") => ({
    ...TRAY,
    "tray.dtx": DTX.replace("makes a tray.", prose).replace(
      "\\begin{document}",
      `\\usepackage{tray}${preamble}\\begin{document}`,
    ),
  });

  test.each(["pdflatex", "lualatex"])(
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
