import { existsSync, linkSync, mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { disk } from "../../src/host/disk.js";
import { Host } from "../../src/host/host.js";
import { OutputFolder } from "../../src/host/output.js";
import { findRoot } from "../../src/project/settings.js";
import { dtxkit, manPage, scratch } from "../cli/harness.js";

const manual = (body) => `\\documentclass{article}\n\\begin{document}\n${body}\n\\end{document}\n`;
const batch = (name, from = "a.dtx") =>
  `\\input docstrip\n\\generate{\\file{${name}}{\\from{${from}}{x}}}\n\\endbatchfile\n`;

describe("the project's root", () => {
  test.each([
    ["the nearest folder with .git", [".git/HEAD", "a/.git/HEAD", "a/b/build.lua"], "a"],
    ["also where .git is a file, as in a worktree", ["a/.git", "dtxkit.toml"], "a"],
    ["else the topmost with a configuration", ["a/dtxkit.toml", "a/b/build.lua"], "a"],
    ["else the source's own", [], "a/b/c"],
  ])("is %s", (_, names, root) => {
    const folder = scratch(Object.fromEntries([...names, "a/b/c/x.dtx"].map((name) => [name, ""])));
    expect(findRoot(folder.at("a/b/c"), disk)).toBe(folder.at(root));
  });

  test("is never above a hidden folder, where the source could not be read", () => {
    const folder = scratch({ ".git/HEAD": "", ".cache/a/x.dtx": "" });
    expect(findRoot(folder.at(".cache/a"), disk)).toBe(folder.at(".cache/a"));
  });
});

describe("a source reads only within the project", () => {
  function project(files) {
    const folder = scratch({
      "outside.tex": "OUTSIDE\n",
      "project/.hidden.tex": "OUTSIDE\n",
      "project/.hidden/a.tex": "OUTSIDE\n",
      ...files,
    });
    symlinkSync("../outside.tex", folder.at("project/link.tex"));
    symlinkSync("..", folder.at("project/up"));
    symlinkSync(".hidden.tex", folder.at("project/unhidden.tex"));
    return folder;
  }
  const names = [
    "../outside.tex",
    "ABSOLUTE",
    "link.tex",
    "up/outside.tex",
    ".hidden.tex",
    ".hidden/a.tex",
    "unhidden.tex",
  ];
  const sources = [
    ["render project/a.tex --to html", "a.tex:3:", (name) => ({ "project/a.tex": manual(`\\input{${name}}`) })],
    ["unpack project/a.ins", "a.ins:2:", (name) => ({ "project/a.ins": batch("a.sty", name) })],
    ["render project/a.1 --to html", "a.1:2:", (name) => ({ "project/a.1": `.TH A 1\n.so ${name}\n` })],
  ];

  test.each(sources.flatMap((source) => names.map((name) => [source[0], name, ...source.slice(1)])))(
    "%s, of %s",
    async (line, name, place, files) => {
      const folder = project({});
      folder.write(files(name === "ABSOLUTE" ? folder.at("outside.tex") : name));
      const { status, stderr } = await folder.dtxkit(line);
      expect(status).toBe(1);
      expect(stderr).toMatch(new RegExp(`${place}\\d+: error: .*outside the project`));
      expect(stderr).not.toContain("OUTSIDE");
      expect(folder.list()).toEqual([]);
    },
  );

  test.each(["--root .", "--tex-path ."])("%s widens it", async (flag) => {
    const folder = project({ "project/a.tex": manual("\\input{../outside.tex}") });
    expect((await folder.dtxkit(`render project/a.tex --to md ${flag}`)).status).toBe(0);
    expect(folder.read("out/a.md")).toContain("OUTSIDE");
  });

  test("a link within the project is followed", async () => {
    const folder = scratch({ "a.tex": manual("\\input{link}"), "parts/b.tex": "INSIDE\n" });
    symlinkSync("parts/b.tex", folder.at("link.tex"));
    await folder.dtxkit("render a.tex --to md");
    expect(folder.read("out/a.md")).toContain("INSIDE");
  });

  test("a folder outside cannot be listed through a link", () => {
    const folder = project({});
    expect(new Host({ fileSystem: disk, root: folder.at("project") }).list(folder.at("project/up"))).toEqual([]);
  });

  test("a name that is merely missing stays so, wherever else it is looked for", () => {
    const folder = scratch({ "project/sub/a": "", "styles/a": "" });
    const host = new Host({ fileSystem: disk, root: folder.at("project"), texPaths: [folder.at("styles")] });
    expect(host.find("../b.cfg", [folder.at("project/sub")], { file: "", line: 1, column: 1 })).toBeUndefined();
  });

  test("a file above the size limit is not read", async () => {
    const { status, stderr } = await scratch({ "a.md": "x".repeat(101) }).dtxkit("render a.md --limit fileBytes=100");
    expect([status, stderr]).toEqual([1, expect.stringContaining("--limit fileBytes=")]);
  });
});

describe("results stay within --out", () => {
  test.each(["../escaped.sty", "ABSOLUTE", "link/escaped.sty", "file-link.sty", ".git/config"])(
    "%s is refused",
    async (name) => {
      const folder = scratch({ "a.dtx": "code\n", "kept.sty": "kept" });
      mkdirSync(folder.at("out"));
      symlinkSync("../kept.sty", folder.at("out/file-link.sty"));
      mkdirSync(folder.at("elsewhere"));
      symlinkSync("../elsewhere", folder.at("out/link"));
      const target = name === "ABSOLUTE" ? folder.at("escaped.sty") : name;
      folder.write({ "a.ins": batch(target) });
      for (const line of ["unpack a.ins", "build"]) {
        expect(await folder.dtxkit(line)).toMatchObject({
          status: 1,
          stderr: expect.stringMatching(/^a\.ins:\d+:\d+: error/),
        });
      }
      const outputs = ["sound.sty", target].map((each) => ({ name: each, bytes: Buffer.from("x") }));
      expect(() => new OutputFolder(folder.at("out")).write(outputs)).toThrow("outside the output folder");
      expect(
        ["escaped.sty", "elsewhere/escaped.sty", "out/.git"].filter((each) => existsSync(folder.at(each))),
      ).toEqual([]);
      expect(folder.read("kept.sty")).toBe("kept");
    },
  );

  test("a link called out is followed only when it is named", async () => {
    const folder = scratch({ "project/a.1.md": manPage("a", 1), "elsewhere/kept": "" });
    symlinkSync("../elsewhere", folder.at("project/out"));
    expect((await dtxkit(folder.at("project"), "render a.1.md --to man")).status).toBe(1);
    expect(folder.list("elsewhere")).toEqual(["kept"]);
    expect((await dtxkit(folder.at("project"), "render a.1.md --to man --out out")).status).toBe(0);
    expect(folder.list("elsewhere")).toEqual(["a.1", "kept"]);
  });

  test("so does the build's own state", async () => {
    const folder = scratch({ "a.1.md": manPage("a", 1), "out/kept": "", "elsewhere/kept": "" });
    symlinkSync("../elsewhere", folder.at("out/.dtxkit"));
    expect((await folder.dtxkit("build --to man")).status).toBe(1);
    expect(folder.list("elsewhere")).toEqual(["kept"]);
  });

  test("and the size limit holds", async () => {
    const folder = scratch({ "a.1.md": manPage("a", 1) });
    expect((await folder.dtxkit("render a.1.md --to man --limit outputBytes=20")).stderr).toContain("outputBytes");
    expect(folder.list()).toEqual([]);
  });
});

describe("no result replaces an input", () => {
  const roff = ".TH A 1\n.SH NAME\na \\- b\n";

  test.each([
    ["render a.1 --to man --out .", { "a.1": roff }],
    ["render a.md --to md --out .", { "a.md": "Some _words_\n===\n" }],
    ["build --to man --out .", { "a.1": roff }],
    ["unpack a.ins --out .", { "a.ins": batch("a.dtx"), "a.dtx": "% prose\ncode\n" }],
    ["unpack a.ins --out .", { "a.ins": batch("a.ins"), "a.dtx": "code\n" }],
  ])("%s: %#", async (line, files) => {
    const folder = scratch(files);
    expect(await folder.dtxkit(line)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("would replace an input"),
    });
    expect(folder.contents(".")).toEqual(files);
  });

  test("nor changes it through a hard link", async () => {
    const folder = scratch({ "a.1": roff, "out/kept": "" });
    linkSync(folder.at("a.1"), folder.at("out/a.1"));
    await folder.dtxkit("render a.1 --to man");
    expect(folder.read("a.1")).toBe(roff);
  });
});
