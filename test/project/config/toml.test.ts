import { describe, expect, test } from "vitest";
import { memoryRoot } from "../../../src/host/memory.js";
import { expandGlobs, loadConfig, matchesAny, packagesOf } from "../../../src/project/config/index.js";
import { inMemory } from "../../helpers.js";

const load = (files) => loadConfig(memoryRoot, inMemory(files).host);
const faultOf = (toml) =>
  load({ "dtxkit.toml": toml }).then(
    () => undefined,
    (error) => error.diagnostic,
  );

describe("with no configuration", () => {
  test("the package is named after its only batch file, and its sources are left to discovery", async () => {
    const config = await load({ "tray.ins": "", "a.dtx": "", "b.dtx": "" });
    expect(config).toMatchObject({ name: "tray", origins: [], ctan: { archive: "tray-ctan", tds: false } });
    expect(config.files.typeset).toBeUndefined();
  });

  test("several sources and no batch file leave the folder's name", async () => {
    expect((await load({ "a.dtx": "", "b.dtx": "" })).name).toBe("project");
  });
});

describe("dtxkit.toml", () => {
  test("holds editions, writer options, limits and checks", async () => {
    const config = await load({
      "dtxkit.toml": `
        name = "tray"
        paper = "letter"
        fonts = ["fonts/cjk.ttf"]
        [editions.teacher]
        defines = { answers = true, level = 2 }
        env = { AUDIENCE = "staff" }
        [limits]
        nesting = 500
        [check]
        ignore = ["checksum"]`,
    });
    expect(config).toMatchObject({
      write: { paper: "letter", fonts: [`${memoryRoot}/fonts/cjk.ttf`] },
      editions: [{ name: "teacher", defines: { answers: "true", level: "2" }, environment: { AUDIENCE: "staff" } }],
      limits: { nesting: 500 },
      ignoredChecks: ["checksum"],
    });
  });

  test.each([
    ['name = "a"\nraw-html = true', 2, "did you mean rawHtml?"],
    ['[ctan]\n# tsd = 1\nname = "tsd"\ntsd = true', 4, "did you mean tds?"],
    ['[files]\ninstallfiles = ["*.sty"]', 2, "did you mean install?"],
    ['[check]\npaper = "a4"', 2, "paper belongs above the first [table]."],
    ["[editions.a]\ndefine = {}", 2, "did you mean defines?"],
  ])("a wrong key has its line and a suggestion: %j", async (toml, line, hint) => {
    expect(await faultOf(toml)).toMatchObject({ id: "config-key", place: { line }, hint });
  });

  test.each([
    ['paper = "a5"', 'paper must be one of "a4", "letter", not "a5"'],
    ["[limits]\nnesting = 0", "limits.nesting must be at least 1, not 0"],
    ["texPaths = [1]", "each item of texPaths must be a string, not 1"],
    ['name = "../up"', 'name must be a name of letters, digits, dots and hyphens, not "../up"'],
  ])("a wrong value says what it must be: %j", async (toml, message) => {
    expect(await faultOf(toml)).toMatchObject({ id: "config-value", message });
  });

  test("a backslash in double quotes gets a hint", async () => {
    expect(await faultOf('\ntypesetCommands = "\\OnlyDescription"')).toMatchObject({
      id: "config-syntax",
      place: { line: 2 },
      hint: expect.stringContaining("single quotes"),
    });
  });

  test.each(['texPaths = ["../elsewhere"]', 'templates = ".git"', '[directories]\nsource = "/elsewhere"'])(
    "cannot widen what is read: %j",
    async (toml) => {
      expect((await faultOf(toml)).id).toBe("outside-project");
    },
  );

  test("reads the same with a byte-order mark, as UTF-16 and with CRLF", async () => {
    const text = '\ufeffname = "café"\r\npaper = "a4"';
    for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le")])
      expect((await load({ "dtxkit.toml": bytes })).name).toBe("café");
  });

  test("overrides a build.lua beside it, key by key", async () => {
    const config = await load({
      "build.lua": 'module = "tray" packtdszip = true',
      "dtxkit.toml": '[files]\ninstall = ["*.def"]',
    });
    expect(config).toMatchObject({
      name: "tray",
      ctan: { tds: true },
      files: { install: ["*.def"], unpack: ["*.ins"] },
    });
  });

  test("modules take over their bundle's settings", async () => {
    const config = await load({ "dtxkit.toml": 'name = "kit"\nmodules = ["a"]\npaper = "letter"', "a/one.ins": "" });
    expect(packagesOf(config)).toMatchObject([{ name: "one", bundle: "kit", write: { paper: "letter" } }]);
  });

  test("a bundle cannot hold itself", async () => {
    expect((await faultOf('modules = ["."]')).message).toContain("a module of itself");
  });
});

describe("globs", () => {
  const { host } = inMemory({ "a.dtx": "", "B.DTX": "", "x-2020-01-01.sty": "", "doc/deep/c.dtx": "" });

  test("match within one folder, or through any with **", () => {
    expect(expandGlobs(memoryRoot, ["*.dtx", "*-????-??-??.sty"], host)).toEqual([
      "B.DTX",
      "a.dtx",
      "x-2020-01-01.sty",
    ]);
    expect(expandGlobs(memoryRoot, ["./doc/**/*.dtx"], host)).toEqual(["doc/deep/c.dtx"]);
  });

  test("end on many stars", () => {
    expect(matchesAny("a".repeat(200), [`${"*a".repeat(50)}b`])).toBe(false);
  });
});
