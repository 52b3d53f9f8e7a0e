import { chmodSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { cacheFolderOf, cacheIn } from "../../src/host/cache.js";
import { disk } from "../../src/host/disk.js";
import { Host } from "../../src/host/host.js";
import { scratch } from "../cli/harness.js";
import { manual } from "../project/fetch/needy-reader.js";

vi.mock("../../src/project/render.js", async (original) => ({
  ...(await original()),
  readDocument: (await import("../project/fetch/needy-reader.js")).readDocument,
}));

const hostWith = (options) => new Host({ fileSystem: disk, root: scratch().path, ...options });
const PATHS =
  `tex/context/a.tex tex/generic/x/a.tex tex/latex/y/a.tex tex/context/b.tex tex/generic/x/b.tex tex/plain/c.tex
  tex/latex-dev/d.sty doc/latex/e.sty source/latex/e.sty fonts/tfm/public/f.tfm tex/latex/f.tfm bibtex/bst/g.bst
  tex/latex/.hidden/h.sty tex/latex/é/é.sty tex/latex/z.sty/inner.tex`.split(/\s+/);
const fillers = Array.from({ length: 900 }, (_, number) => `filler-${number}.sty`);

function listingOf(paths) {
  const parts = paths.map((path) => path.replace(/(.*)\/(.*)/, "./$1:\n$2\n"));
  return `% ls-R\n./:\nls-R\n\n./tex/latex:\nz.sty\ngone.sty\n${fillers.join("\n")}\n\n${parts.join("\n")}`;
}

describe.each([
  ["a tree that is walked", {}],
  ["a tree with ls-R", { "ls-R": listingOf(PATHS) }],
  ["a tree with ls-R from Windows", { "ls-R": listingOf(PATHS).replaceAll("\n", "\r\n") }],
])("in %s", (_, more) => {
  test.each([
    ["a.tex", "tex/latex/y/a.tex"],
    ["x/a.tex", "tex/generic/x/a.tex"],
    ["b.tex", "tex/generic/x/b.tex"],
    ["c.tex", "tex/plain/c.tex"],
    ["f.tfm", "fonts/tfm/public/f.tfm"],
    ["g.bst", "bibtex/bst/g.bst"],
    ["é.sty", "tex/latex/é/é.sty"],
    ...["a", "ic/x/a.tex", "../a.tex", "d.sty", "e.sty", "h.sty", "z.sty", "gone.sty", ""].map((name) => [
      name,
      undefined,
    ]),
  ])("%j is %s", (name, expected) => {
    const tree = scratch({ ...Object.fromEntries(PATHS.map((path) => [path, path])), ...more });
    const source = hostWith({ texmf: [tree.path], cacheFolder: scratch().path }).findInTrees(name);
    expect(source?.bytes.toString()).toBe(expected);
  });
});

test("tex/latex of any tree comes before tex/generic, and otherwise the first tree wins", () => {
  const first = scratch({ "tex/generic/a.sty": "", "tex/latex/b.sty": "" });
  const second = scratch({ "tex/latex/a.sty": "", "tex/latex/b.sty": "" });
  symlinkSync(first.at("tex"), first.at("tex/generic/ring"), "junction");
  const host = hostWith({ texmf: [first.path, second.path] });
  expect(host.inTrees("b.sty")).toBe(first.at("tex/latex/b.sty"));
  expect(hostWith({ texmf: [scratch({ "tex/generic/a.sty": "" }).path, second.path] }).inTrees("a.sty")).toBe(
    second.at("tex/latex/a.sty"),
  );
});

test("a tree opens only its folders for TeX to a source", () => {
  const tree = scratch({ "tex/a.sty": "a", "web2c/texmf.cnf": "", "tex/.secret": "" });
  const host = hostWith({ texmf: [tree.path] });
  expect(host.read(tree.at("tex/a.sty")).bytes.toString()).toBe("a");
  for (const name of ["web2c/texmf.cnf", "tex/.secret"])
    expect(() => host.read(tree.at(name))).toThrow(/outside the project/);
  expect(() => hostWith({}).read(tree.at("tex/a.sty"))).toThrow(/outside the project/);
});

test("a build does again what a change of trees touches, and only that", async () => {
  const tree = scratch({ "tex/generic/a.sty": "one" });
  const folder = scratch({ "a.tex": manual("try a.sty", "end") });
  const build = async (texmf = tree.path) => {
    const { stderr } = await folder.dtxkit(`build --to md --texmf ${texmf}`, { interactive: true });
    return [folder.read("out/a.md").trim(), stderr.includes("reading")];
  };
  expect(await build()).toEqual(["one end", true]);
  tree.write({ "tex/generic/other.sty": "" });
  expect(await build()).toEqual(["one end", false]);
  tree.write({ "tex/generic/a.sty": "edited" });
  expect(await build()).toEqual(["edited end", true]);
  tree.write({ "tex/latex/a.sty": "nearer" });
  expect(await build()).toEqual(["nearer end", true]);
  expect(await build("none")).toEqual(["end", true]);
});

test("a folder that is no tree is refused", async () => {
  const folder = scratch({ "a.tex": manual(), "styles/a.sty": "" });
  expect(await folder.dtxkit("build --texmf styles")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--tex-path"),
  });
});

describe.skipIf(process.platform === "win32")("an installed TeX", () => {
  function installation() {
    const tex = scratch({
      "home/tex/a.sty": "",
      "home/ls-R": "% stale",
      "dist/tex/a.sty": "",
      "dist/tex/b.sty": "",
      "texmf.cnf": "",
    });
    const answer = `echo '${tex.at("home")}:!!${tex.at("dist")}'; echo '${tex.at("texmf.cnf")}'`;
    tex.write({ "bin/kpsewhich": `#!/bin/sh\necho run >> '${tex.at("runs")}'; ${answer}\n`, runs: "" });
    chmodSync(tex.at("bin/kpsewhich"), 0o755);
    const options = { installation: { PATH: tex.at("bin") }, cacheFolder: tex.at("cache") };
    return { ...tex, options, runs: () => tex.read("runs").length / 4 };
  }

  test("is asked when a file is first looked for, and again only when its settings change", () => {
    const tex = installation();
    const host = hostWith(tex.options);
    expect([host.isTreeFile(join(host.root, "a.sty")), tex.runs()]).toEqual([false, 0]);
    expect([host.inTrees("a.sty"), hostWith(tex.options).inTrees("b.sty"), tex.runs()]).toEqual([
      tex.at("home/tex/a.sty"),
      tex.at("dist/tex/b.sty"),
      1,
    ]);
    tex.write({ "texmf.cnf": "changed" });
    hostWith(tex.options).inTrees("a.sty");
    expect(tex.runs()).toBe(2);
  });

  test("gives way to --texmf and to a lock file, and is not found through a relative PATH", () => {
    const tex = installation();
    const { path: root } = scratch({ "dtxkit.lock": "version 1\n" });
    const others = [{ texmf: [] }, { root, lockFrom: root }, { installation: { PATH: relative(".", tex.at("bin")) } }];
    for (const other of others) expect(hostWith({ ...tex.options, ...other }).inTrees("a.sty")).toBeUndefined();
    expect(tex.runs()).toBe(0);
  });
});

describe("the cache", () => {
  const bytes = Uint8Array.from({ length: 100 }, (_, index) => index);

  test("keeps bytes for the next run, aligned", () => {
    const { path } = scratch();
    cacheIn(path).write("odd key", bytes);
    const read = cacheIn(path).read("odd key");
    expect([[...read], read.byteOffset % 8, cacheIn(path).read("other")]).toEqual([[...bytes], 0, undefined]);
  });

  test("takes an entry with any byte changed, or cut short, for absent", () => {
    const folder = scratch();
    const cache = cacheIn(folder.path);
    cache.write("key", bytes);
    const file = join(folder.at("entries"), readdirSync(folder.at("entries"))[0]);
    const whole = readFileSync(file);
    for (let at = 0; at < whole.length; at++) {
      for (const damaged of [whole.subarray(0, at), whole.map((byte, index) => (index === at ? byte ^ 1 : byte))]) {
        writeFileSync(file, damaged);
        expect(cache.read("key")).toBeUndefined();
      }
    }
  });

  test("falls back on memory", () => {
    for (const folder of [undefined, scratch({ file: "" }).at("file")]) {
      cacheIn(folder).write("key", bytes);
      expect(cacheIn(folder).read("key")).toEqual(bytes);
    }
  });

  test.each([
    ["linux", { HOME: "/h", XDG_CACHE_HOME: "relative" }, "/h/.cache/dtxkit"],
    ["linux", {}, undefined],
    ["darwin", { HOME: "/h" }, "/h/Library/Caches/dtxkit"],
    ["darwin", { HOME: "/h", XDG_CACHE_HOME: "/x" }, "/x/dtxkit"],
    ["win32", { HOME: "/h", LOCALAPPDATA: "C:\\L" }, "C:\\L\\dtxkit\\Cache"],
  ])("on %s with %j lies in %s", (platform, environment, expected) => {
    expect(cacheFolderOf(environment, platform)).toBe(expected);
  });
});
