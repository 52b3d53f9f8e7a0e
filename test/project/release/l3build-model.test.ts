import { describe, expect, test } from "vitest";
import { scratch } from "../../cli/harness.js";
import { DTX, INS, TRAY, trayWithout } from "./tray.js";

const lua = (text) => ({ "build.lua": `module = "tray"\n${text}` });
const saying = (text) => DTX.replace("makes a tray.", text);
const STY = "tex/latex/tray/tray.sty";

async function installed(files, flags = "") {
  const folder = scratch(files);
  const { status, stderr } = await folder.dtxkit(`install --texmfhome tree --strict ${flags}`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return folder.list("tree").filter((name) => !name.startsWith("dtxkit/"));
}

async function manualText(files, options) {
  const folder = scratch(files);
  expect(await folder.dtxkit("build --to md --strict", options)).toMatchObject({ status: 0, stderr: "" });
  return folder.read("out/tray.md");
}

describe("l3build's folders", () => {
  test("sources from several folders lie side by side", async () => {
    const files = {
      ...lua('sourcefiles = {"code/*.dtx", "setup/*.ins"}'),
      "code/tray.dtx": DTX,
      "setup/tray.ins": INS,
    };
    expect(await installed(files, "--full")).toEqual([
      "doc/latex/tray/tray.pdf",
      "source/latex/tray/tray.dtx",
      "source/latex/tray/tray.ins",
      STY,
    ]);
  });

  test("a manual gets the generated package, and not an old copy beside it", async () => {
    const files = {
      ...lua('sourcefiles = {"code/*"} typesetfiles = {"tray.tex"}'),
      "code/tray.dtx": DTX,
      "code/tray.ins": INS,
      "tray.sty": "\\newcommand\\tray{Stale}",
      "tray.tex": "\\documentclass{article}\\usepackage{tray}\\begin{document}A \\tray.\\end{document}",
    };
    expect(await manualText(files)).toContain("A Tray.");
  });

  test("only the batch files among the sources run", async () => {
    const files = { ...TRAY, ...lua('sourcefiles = {"tray.*"}'), "debug.ins": INS.replace("tray.sty", "debug.sty") };
    expect(await installed(files)).toEqual([STY]);
  });

  test("a batch file may come from an earlier one", async () => {
    const files = {
      ...lua('unpackfiles = {"tray.ins", "*.ins"}'),
      "tray.dtx": `${DTX}%<*more>\n${INS.replace("tray.sty", "lid.sty")}%</more>\n`,
      "tray.ins": INS.replace("\\generate{", "\\generate{\\file{more.ins}{\\from{tray.dtx}{more}}"),
    };
    expect(await installed(files)).toEqual(["tex/latex/tray/lid.sty", STY]);
  });

  test("a glob may name a folder, or reach into one", async () => {
    const files = { ...TRAY, "data/a.def": "%", "data/x/b.def": "%", "more/c.def": "%", "more/d.txt": "d" };
    const lists = 'sourcefiles = {"tray.*", "data", "more"} installfiles = {"*.sty", "data", "more/*.def"}';
    expect(await installed({ ...files, ...lua(lists) })).toEqual(
      ["c.def", "data/a.def", "data/x/b.def", "tray.sty"].map((name) => `tex/latex/tray/${name}`),
    );
  });

  test("a manual finds docfiles, typesetsuppfiles, and what typesetsourcefiles generate, which is not installed", async () => {
    const files = {
      ...TRAY,
      ...lua(
        'docfiles = {"parts/*.tex"} typesetsuppfiles = {"shared/*"} typesetsourcefiles = {"aid/*"} installfiles = {"*.sty", "*.tex"}',
      ),
      "tray.dtx": saying("\\input{blurb}\\input{legal}\\input{table}"),
      "parts/blurb.tex": "Blurb.",
      "support/shared/legal.tex": "Legal.",
      "aid/table.src": "Table.\n",
      "aid/table.ins":
        "\\input docstrip\n\\nopreamble\\generate{\\file{table.tex}{\\from{table.src}{}}}\n\\endbatchfile\n",
    };
    expect(await manualText(files)).toContain("Blurb. Legal. Table.");
    expect(await installed(files)).toEqual([STY]);
  });
});

test("forcedocepoch dates the manual, unless SOURCE_DATE_EPOCH does, and a new epoch makes it again", async () => {
  const files = { ...TRAY, ...lua('epoch = "2020-05-06" forcedocepoch = true'), "tray.dtx": saying("\\today") };
  expect(await manualText(files)).toContain("March 2, 2026");
  const folder = scratch(files);
  for (const [epoch, date] of [
    ['"2020-05-06"', "May 6, 2020"],
    ["1463734800", "May 20, 2016"],
  ]) {
    folder.write(lua(`epoch = ${epoch} forcedocepoch = true`));
    await folder.dtxkit("build --to md", { environment: { SOURCE_DATE_EPOCH: "" } });
    expect(folder.read("out/tray.md")).toContain(date);
  }
});

describe("what is not honoured", () => {
  const skipped = async (script, call) => {
    const { stderr } = await scratch({ ...TRAY, ...lua(script) }).dtxkit(`${call} --json`);
    const all = stderr
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
    return all.filter(({ id }) => id === "hook-skipped").map(({ line, message }) => `${line} ${message}`);
  };

  test.each([
    ["target_list.ctan.pre = function() end", "target_list.ctan.pre"],
    ["function main() end", "main"],
    ["function tex() end", "tex"],
    ['typesetopts = "-shell-escape"', 'typesetopts = "-shell-escape"'],
    ['typesetexe = "platex"', 'typesetexe = "platex"'],
    ['indexstyle = "tray.ist"', 'indexstyle = "tray.ist"'],
    ['unpackexe = "perl"', 'unpackexe = "perl"'],
    ['specialtypesetting = {["tray.dtx"] = {cmd = "context"}}', "running context on tray.dtx"],
  ])("gets a warning: %s", async (script, name) => {
    expect(await skipped(script, "check")).toEqual([`2 ${name} is skipped`]);
  });

  test("gets none where it changes nothing", async () => {
    const harmless =
      'typesetexe = "lualatex-dev" typesetopts = "--interaction=batchmode -halt-on-error" unpackexe = "luatex"';
    expect(await skipped(`${harmless} target_list.check.pre = function() end`, "check")).toEqual([]);
    expect(await skipped("target_list.ctan.pre = function() end", "build --to md")).toEqual([]);
  });
});

describe("tag", () => {
  test("shows the call to update_tag, and needs no version", async () => {
    const script = "function update_tag(_, text, name) return text .. tostring(name) .. options.date .. #arg end";
    const folder = scratch({ "tray.dtx": "%", ...lua(script) });
    await folder.dtxkit("tag --date 2026-03-04");
    await folder.dtxkit("tag 2.0 --date 2026-03-05");
    expect(folder.read("tray.dtx")).toBe("%\nnil2026-03-041\n2.02026-03-052");
  });

  test("with a date alone keeps the version", async () => {
    const folder = scratch(TRAY);
    expect((await folder.dtxkit("tag")).status).toBe(2);
    await folder.dtxkit("tag --date 2026-03-04");
    expect(folder.read("tray.dtx")).toBe(DTX.replace("[2024/05/06", "[2026/03/04"));
  });
});

describe("a package in a subfolder", () => {
  const within = (folder, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

  test.each(["tray", "texmf/source/latex/tray"])("%s is released with the README above it", async (folder) => {
    const files = { "README.md": "LPPL", "tests/a.dtx": "%", ...within(folder, { "tray.dtx": DTX, "tray.ins": INS }) };
    expect(await installed(files, "--full")).toEqual([
      "doc/latex/tray/README.md",
      "doc/latex/tray/tray.pdf",
      "source/latex/tray/tray.dtx",
      "source/latex/tray/tray.ins",
      STY,
    ]);
  });

  test("keeps its own build.lua", async () => {
    expect(await installed(within("code", { ...TRAY, ...lua('tdsroot = "generic"') }))).toEqual([
      "tex/generic/tray/tray.sty",
    ]);
  });

  test("is not chosen from several", async () => {
    const { status, stderr } = await scratch({ ...within("a", TRAY), ...within("b", trayWithout("LICENSE")) }).dtxkit(
      "build",
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining("several packages")]);
  });
});
