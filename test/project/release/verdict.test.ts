import { describe, expect, test } from "vitest";
import { reasonsIn } from "../../../src/project/build/verdict.js";
import { programFor } from "../../../src/project/engine/choose.js";
import { scratch } from "../../cli/harness.js";
import { DTX, TRAY } from "./tray.js";

const LACKING = { ...TRAY, "tray.dtx": DTX.replace("{ltxdoc}", "{ltxdoc}\\usepackage{nowhere}\\relax") };
const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

describe("a build", () => {
  test("ends with one line for an incomplete manual, also when nothing had to be made again", async () => {
    const folder = scratch(LACKING);
    for (const { status, stdout } of [await folder.dtxkit("build"), await folder.dtxkit("build")]) {
      expect(status).toBe(0);
      expect(stdout).toMatch(/ s\)\ntray.pdf is incomplete: 1 package is missing\n$/);
    }
  });

  test("tells a flood from one cause once, with its count", async () => {
    const { stdout, stderr } = await scratch({
      ...TRAY,
      "tray.dtx": DTX.replace("makes", "\\nosuch, \\nosuch"),
    }).dtxkit("build");
    expect(stderr.match(/warning: .*/g)).toEqual(["warning: the command \\nosuch is unknown (in 2 places)"]);
    expect(stdout).toContain("tray.pdf is incomplete: 1 command in 2 places is unknown");
  });

  test("has each verdict in its JSON, and says nothing of a faithful manual in words", async () => {
    const folder = scratch({ ...LACKING, "guide.tex": "\\documentclass{article}\\begin{document}Hi.\\end{document}" });
    const { stdout, stderr } = await folder.dtxkit("build --json --to html");
    expect(jsonLines(stderr).filter(({ id }) => id === "verdict")).toMatchObject([
      { file: "tray.dtx", manual: "tray.html", verdict: "incomplete", reasons: ["1 package is missing"] },
      { file: "guide.tex", manual: "guide.html", verdict: "faithful", reasons: [] },
    ]);
    expect(stdout).not.toContain("faithful");
  });
});

describe.each([
  ["ctan", "out/tray-ctan.zip"],
  ["install --full --texmfhome tree", "tree/doc/latex/tray/tray.pdf"],
])("%s", (call, result) => {
  test.each([
    ["a package", LACKING, "1 package is missing"],
    ["a file", { ...TRAY, "tray.dtx": DTX.replace("makes a tray.", "\\input{gone}") }, "1 file is missing"],
    ["a command", { ...TRAY, "tray.dtx": DTX.replace("makes a tray.", "\\nosuchthing") }, "1 command is unknown"],
  ])("refuses a manual that lacks %s, and writes nothing", async (_name, files, reason) => {
    const folder = scratch(files);
    const { status, stderr } = await folder.dtxkit(call);
    expect(status).toBe(1);
    expect(stderr).toContain(`error: tray.pdf is incomplete: ${reason}`);
    expect(stderr).toMatch(/dtxkit fetch.*--engine auto.*--allow-incomplete/);
    expect(folder.list(".")).toEqual(Object.keys(files).sort());
  });

  test("is overridden by --allow-incomplete, and not by switching the warning off", async () => {
    const folder = scratch({ ...LACKING, "dtxkit.toml": '[check]\nignore = ["unknown-package", "incomplete-manual"]' });
    expect((await folder.dtxkit(call)).status).toBe(1);
    const { status, stdout } = await folder.dtxkit(`${call} --allow-incomplete`);
    expect([status, stdout]).toEqual([0, expect.stringContaining("tray.pdf is incomplete")]);
    expect(folder.list(".")).toContain(result);
  });
});

test("a manual that cannot be read has a verdict too, which no flag overrides", async () => {
  const folder = scratch({ ...TRAY, "tray.dtx": DTX.replace("makes a tray.", "\\input{../secret}") });
  expect((await folder.dtxkit("build")).stdout).toContain("tray.pdf is incomplete: an error keeps it from being made");
  expect((await folder.dtxkit("ctan")).stderr).toMatch(/--engine auto\.$/m);
  expect((await folder.dtxkit("ctan --allow-incomplete")).status).toBe(1);
});

test("install --full refuses a package with nothing for TeX to load", async () => {
  const folder = scratch({ ...TRAY, "build.lua": 'module = "tray" unpackfiles = {}' });
  const { status, stderr } = await folder.dtxkit("install --full --texmfhome tree");
  expect([status, stderr, folder.list("tree")]).toEqual([1, expect.stringContaining("nothing for TeX to load"), []]);
});

test("the package files alone are installed whatever the manual lacks", async () => {
  expect((await scratch(LACKING).dtxkit("install --texmfhome tree")).status).toBe(0);
});

test("a warning counts against a manual unless it is known to lose no text", () => {
  const reasons = (...found) => reasonsIn(found.map(([severity, id]) => ({ severity, id })));
  expect(reasons(["warning", "dangling-reference"], ["note", "unknown-key"])).toEqual([]);
  expect(reasons(["warning", "never-seen"], ["unsupported", "stopped-early"])).toEqual([
    "it stops early",
    "1 fault may have changed the text",
  ]);
});

test.each([
  ["\\documentclass{article}", {}, "pdflatex"],
  ["% \\usepackage{fontspec}\n\\begin{document}\n\\usepackage{fontspec}", {}, "pdflatex"],
  ["\\usepackage[no-math]{array, fontspec}", {}, "lualatex"],
  ["\\documentclass{ctexart}", {}, "xelatex"],
  ["% !TeX program = XeLaTeX\n\\usepackage{fontspec}", {}, "xelatex"],
  ["\\usepackage{fontspec}", { program: "xelatex" }, "xelatex"],
  ["", { program: "xelatex", programs: { "a.tex": "lualatex" } }, "lualatex"],
])("--engine auto takes for %j with %j: %s", (text, typesetting, program) => {
  expect(programFor({ path: "/a.tex", bytes: Buffer.from(text) }, typesetting)).toBe(program);
});
