import { describe, expect, test } from "vitest";
import { memoryRoot } from "../../../src/host/memory.js";
import { loadConfig, packagesOf, reportSkippedHooks } from "../../../src/project/config/index.js";
import { inMemory } from "../../helpers.js";

async function run(script, files = {}, options = {}) {
  const { host } = inMemory({ "build.lua": script, ...files });
  return { host, config: await loadConfig(memoryRoot, host, options) };
}
const faultOf = (...call) =>
  run(...call).then(
    () => undefined,
    (error) => error.diagnostic,
  );

describe("build.lua", () => {
  test("gets l3build's defaults, and may end by loading l3build", async () => {
    const { config } = await run(
      '#!/usr/bin/env texlua\nmodule = "tray"\nkpse.set_program_name("kpsewhich")\ndofile(kpse.lookup("l3build.lua"))',
    );
    expect(config).toMatchObject({
      name: "tray",
      files: { install: ["*.sty", "*.cls"], typeset: ["*.dtx"] },
      ctan: { archive: "tray-ctan", tds: false },
    });
  });

  test("sets folders, lists and the archive", async () => {
    const { config } = await run(String.raw`
      module = "tray"; ctanpkg = "latex-tray"; docfiledir = "./doc"; packtdszip = true; flatten = false
      tdslocations = {"tex/generic/tray/*.tex"}
      typesetcmds = [[\\AtBeginDocument{\OnlyDescription}]]
      uploadconfig = {topic = {"a", "b"}, update = true}`);
    expect(config).toMatchObject({
      directories: { doc: `${memoryRoot}/doc` },
      typesetCommands: "\\AtBeginDocument{\\OnlyDescription}",
      ctan: {
        archive: "latex-tray-ctan",
        tds: true,
        flatten: false,
        tdsLocations: ["tex/generic/tray/*.tex"],
        upload: { topic: ["a", "b"], update: true },
      },
    });
  });

  test("reads the project's files, the build's date and the variables that it is given", async () => {
    const script = `
      local names = require("names")
      module = io.open("NAME"):read("l") .. names.suffix .. os.date("%Y") .. os.getenv("GIVEN") .. (os.getenv("PATH") or "")`;
    const { config } = await run(
      script,
      { NAME: "tray\r\nmore", "names.lua": 'return {suffix = "-"}' },
      { environment: { GIVEN: "x" } },
    );
    expect(config.name).toBe("tray-2026x");
  });

  test.each([
    ['tonumber("202612231200") + 1', "202612231201"],
    ['os.date("%j %U %a %x", 86400 * 40)', "041 06 Tue 02/10/70"],
    ['os.date("*t", os.time({year = 2024, month = 3, day = 1})).yday', "61"],
    [
      'lfs.currentdir() .. " " .. (lfs.chdir("doc") and abspath(".")) .. io.open("a.tex"):read("a")',
      `${memoryRoot} ${memoryRoot}/docA`,
    ],
    ['locate({".", "doc"}, {"a.tex"}) .. " " .. tree(".", "*/*.tex")[1].src', "doc/a.tex ./doc/a.tex"],
    ['md5.sumhexa("a"):sub(1, 8) .. unicode.utf8.upper(unicode.utf8.sub("café!", 3, -2))', "0cc175b9FÉ"],
    ['table.concat(("a,,b"):explode(","), "+") .. #(" a  b "):explode()', "a++b2"],
    ["coroutine.wrap(function() coroutine.yield(options.target) end)()", "doc"],
  ])("has texlua's %s", async (expression, value) => {
    const { config } = await run(`module = "a" uploadconfig = {note = tostring(${expression})}`, { "doc/a.tex": "A" });
    expect(config.ctan.upload.note).toBe(value);
  });

  test.each([
    ["", "pdflatex"],
    ['typesetexe = "lualatex-dev"', "lualatex"],
    ['typesetexe = "latexmk -xelatex"', "xelatex"],
    ["function typeset() end", undefined],
  ])("with %j, names the program %s", async (script, program) => {
    expect((await run(`module = "a" ${script}`)).config.typesetting.program).toBe(program);
  });

  test("reads the same with a byte-order mark, as UTF-16 and with CR", async () => {
    const text = '\ufeff#!/usr/bin/env texlua\r-- note\rmodule = "café"';
    for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le")])
      expect((await run(bytes)).config.name).toBe("café");
  });

  test("a bundle finds its modules, which may share a file", async () => {
    const module = (name) => `module = "${name}" maindir = ".." dofile(maindir .. "/shared.lua")`;
    const { config } = await run('bundle = "kit"', {
      "shared.lua": 'bundle = "kit"',
      "a/build.lua": module("one"),
      "b/build.lua": module("two"),
      "c/x": "",
    });
    expect(packagesOf(config).map(({ bundle, name }) => `${bundle}/${name}`)).toEqual(["kit/one", "kit/two"]);
  });

  test("a main function of its own names projects that are released alone", async () => {
    const { config } = await run('bundle = "All" function main(target) call({"b"}, target) end', {
      "a/build.lua": 'module = "a"',
      "b/build.lua": 'module = "b"',
    });
    expect(config).toMatchObject({ bundle: undefined, modules: [{ name: "b" }] });
  });

  test("programs, writes and build hooks are skipped with a warning at their line", async () => {
    const { config, host } = await run(
      'module = "a"\nos.execute("make")\nio.open("x", "w"):write("y")\nfunction docinit_hook() end\nfunction checkinit_hook() end',
    );
    reportSkippedHooks(config, host);
    expect(host.diagnostics.all.map(({ place, message }) => `${place.line} ${message}`)).toEqual([
      "2 running make is skipped",
      "3 writing x is skipped",
      "4 docinit_hook is skipped",
    ]);
  });

  test("an error has its file and line", async () => {
    expect(await faultOf("\nmodule = = 1")).toMatchObject({ id: "lua-syntax", place: { line: 2 } });
    expect(await faultOf('dofile("more.lua")', { "more.lua": "\n\nnothing()" })).toMatchObject({
      id: "lua-error",
      place: { file: `${memoryRoot}/more.lua`, line: 3 },
    });
    expect((await faultOf('module = "a" sourcefiles = "*.dtx"')).message).toMatch(/^sourcefiles must be a table/);
    expect((await faultOf('module = "../a"')).message).toMatch(/^module must be a name/);
  });
});

describe("the sandbox", () => {
  test.each(['io.open("../secret")', 'pcall(dofile, ".git/config")'])(
    "ends a script that reads outside the project: %s",
    async (script) => {
      expect((await faultOf(script)).id).toBe("outside-project");
    },
  );

  test("has no way to JavaScript, the debug library or bytecode", async () => {
    const { config } = await run(
      'module = table.concat({tostring(debug), tostring((pcall(require, "js"))), tostring((load(string.dump(function() end))))}, "-")',
    );
    expect(config.name).toBe("nil-false-nil");
  });

  test.each([
    "while true do end",
    "while true do pcall(function() while true do end end) end",
    "while true do xpcall(error, function() while true do end end) end",
    "while true do coroutine.resume(coroutine.create(function() while true do end end)) end",
    'local s = "x" while true do s = s .. s end',
    'local s = ("x"):rep(2^30)',
  ])("stops at the limit: %s", async (script) => {
    expect(await faultOf(`\n${script}`, {}, { limits: { luaInstructions: 200_000 } })).toMatchObject({
      id: "limit",
      place: { line: 2 },
    });
  });

  test("endless recursion is an error at its line", async () => {
    expect(await faultOf("\nlocal function f() return 1 + f() end f()")).toMatchObject({ place: { line: 2 } });
  });
});
