import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { Bundles, bytecodeFile } from "../../src/host/bundles.js";
import { launcher, manPage, repository, scratch, trayPackage } from "./harness.js";

const require = createRequire(import.meta.url);
const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);

test("a bundle whose cache is not for this Node is compiled as usual", () => {
  const folder = scratch({
    "a.js": '(function (module, exports, require) { exports.sum = require("bundle:b") + 1; })',
    [bytecodeFile("a")]: "not bytecode",
    "b.js": "(function (module) { module.exports = 2; })",
  });
  expect(new Bundles(folder.path, require).load("a")).toEqual({ sum: 3 });
});

const spy = `const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(code, options) { super(code, options); console.log("rejected:", this.cachedDataRejected); }
  };`;

test.skipIf(process.version.startsWith("v20."))("a Node that did not build dtxkit keeps bytecode of its own", () => {
  const [folder, installed] = [scratch({ ...trayPackage(), ".spy.cjs": spy }), scratch()];
  for (const name of ["package.json", "templates", "out/dist"])
    cpSync(join(repository, name), installed.at(name), { recursive: true, filter: (path) => !path.endsWith(".cache") });
  const words = ["--require", "./.spy.cjs", installed.at("out/dist/dtxkit.cjs"), "render", "tray.dtx"];
  const options = { cwd: folder.path, encoding: "utf8", env: { XDG_CACHE_HOME: installed.at("cache") } };
  const verdicts = () => new Set(spawnSync(process.execPath, words, options).stdout.match(/rejected: \w+/g));
  expect(verdicts()).toEqual(new Set(["rejected: undefined"]));
  expect(verdicts()).toEqual(new Set(["rejected: false"]));
});

test.each(["unpack tray.ins", "render tray.dtx", "build"])("V8 accepts every cache that dtxkit %s loads", (line) => {
  const folder = scratch({ ...trayPackage(), "a.1.md": manPage("a", 1), ".spy.cjs": spy });
  const words = ["--require", "./.spy.cjs", launcher, ...line.split(" ")];
  const { stdout } = spawnSync(process.execPath, words, { cwd: folder.path, encoding: "utf8" });
  expect(new Set(stdout.match(/rejected: \w+/g))).toEqual(new Set(["rejected: false"]));
});

test.each([
  ["unpack", "guard-mismatch", ["tableofcontents", "StructTreeRoot"]],
  ["pdf", "StructTreeRoot", ["aria-label", "tds.zip"]],
])("the bundle for %s has only what that job needs", (name, needed, foreign) => {
  const [own, whole] = [name, "commands"].map((each) => readFileSync(join(dirname(launcher), `bundles/${each}.js`)));
  expect(own.includes(needed)).toBe(true);
  expect(foreign.filter((text) => whole.includes(text) && !own.includes(text))).toEqual(foreign);
});

test.each([[], ["--throw-deprecation", "--pending-deprecation"]].map((flags) => [flags]))(
  "tuning V8 says nothing, with the flags %j",
  (flags) => {
    const run = spawnSync(process.execPath, [...flags, launcher, "--version"], { encoding: "utf8" });
    expect(run).toMatchObject({ status: 0, stderr: "" });
  },
);

test("every library works from the bundles, with no node_modules around", () => {
  const folder = scratch({
    ...trayPackage(),
    "build.lua": 'module = "tray"',
    "dtxkit.toml": 'fonts = ["own.ttf"]',
    "own.ttf": readFileSync(require.resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")),
    "templates/man/page.hbs": ".TH OWN 1\n{{body}}\n",
    "docs-src/pixel.png": PIXEL,
    "docs-src/page.md":
      "---\ntitle: All\n---\n![A pixel](pixel.png) ⠿\n\n$$\\overbrace{a+b}^n \\xrightarrow{f} \\cancel{c}$$\n",
  });
  const installed = scratch();
  for (const name of ["package.json", "templates", "out/dist"])
    cpSync(join(repository, name), installed.at(name), { recursive: true });
  const run = spawnSync(process.execPath, [installed.at("out/dist/dtxkit.cjs"), "build", "--strict"], {
    cwd: folder.path,
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stderr: "" });
  expect(folder.read("out/page.pdf")).toMatch(/\/Subtype ?\/Image/);
  expect(folder.read("out/tray.7")).toContain(".TH OWN");
});
