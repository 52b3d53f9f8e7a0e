import { win32 } from "node:path";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { Host } from "../../src/host/host.js";
import { OutputFolder } from "../../src/host/output.js";
import { isVisibleWithin, portableName } from "../../src/host/paths.js";
import { installedTrees } from "../../src/host/trees/installation.js";
import { cacheIn } from "../../src/host/cache.js";
import { disk } from "../../src/host/disk.js";
import { render, unpack } from "../../src/index.js";
import { findRoot } from "../../src/project/settings.js";

// In this file, paths are Windows's, and the drive C: is in memory and ignores case, as the disks of Windows and macOS do.
const drive = vi.hoisted(() => ({ files: new Map(), busy: 0 }));
vi.mock("node:path", async (original) => ({ ...(await original()).win32 }));
vi.mock("node:fs", async (original) => {
  const [real, { win32: paths }] = [await original(), await vi.importActual("node:path")];
  const { files } = drive;
  const key = (path) => paths.resolve(path).toLowerCase();
  const below = (path) => [...files].filter(([other]) => other.startsWith(paths.join(key(path), "\\")));
  const onDrive =
    (name, act) =>
    (path, ...rest) =>
      /^[cd]:/i.test(path) ? act(path, ...rest) : real[name](path.replaceAll("\\", "/"), ...rest);
  const statSync = onDrive("statSync", (path, options) => {
    const file = files.get(key(path));
    if (!file && below(path).length === 0) return undefined;
    const size = (options?.bigint ? BigInt : Number)(file?.bytes.length ?? 0);
    return { isFile: () => !!file, isDirectory: () => !file, size, ino: key(path), mtimeMs: below(path).length };
  });
  const namesIn = (path) => [...new Set(below(path).map(([, file]) => paths.relative(path, file.path).split("\\")[0]))];
  return {
    ...real,
    statSync,
    existsSync: onDrive("existsSync", (path) => !!statSync(path)),
    readFileSync: onDrive("readFileSync", (path) => files.get(key(path)).bytes),
    readdirSync: onDrive("readdirSync", (path, options) =>
      namesIn(path).map((name) =>
        options?.withFileTypes ? { name, isSymbolicLink: () => false, ...statSync(paths.join(path, name)) } : name,
      ),
    ),
    realpathSync: { native: (path) => files.get(key(path))?.path ?? path },
    writeFileSync: (path, data) => files.set(key(path), { path, bytes: Buffer.from(data) }),
    mkdirSync() {},
    chmodSync() {},
    unlinkSync: (path) => files.delete(key(path)),
    renameSync(from, to) {
      if (drive.busy-- > 0) throw Object.assign(new Error("in use"), { code: "EPERM" });
      files.set(key(to), { ...files.get(key(from)), path: to });
      files.delete(key(from));
    },
  };
});

const put = (...paths) =>
  paths.forEach((path) => drive.files.set(path.toLowerCase(), { path, bytes: Buffer.from("old") }));
const contents = () => Object.fromEntries([...drive.files.values()].map(({ path, bytes }) => [path, bytes.toString()]));
const write = (names, inputs) =>
  new OutputFolder("C:\\p\\out").write(
    names.map((name) => ({ name, bytes: Buffer.from("new") })),
    inputs,
  );

beforeEach(() => {
  drive.files.clear();
  drive.busy = 0;
});

test.each([
  ["C:\\p\\a\\b.tex", true],
  ["c:\\P\\b.tex", true],
  ["C:\\p2\\b.tex", false],
  ["D:\\p\\b.tex", false],
  ["\\\\server\\p\\b.tex", false],
  ["C:\\p\\.git\\config", false],
  ["c:\\p\\a\\.env", false],
])("whether a source in C:\\p may read %s: %s", (path, expected) => {
  expect(isVisibleWithin("C:\\p", path)).toBe(expected);
});

test("names are stored with slashes, and a root is found up to the drive's", () => {
  put("C:\\.git\\HEAD", "C:\\p\\a.dtx");
  expect([portableName("C:\\p", "C:\\p\\a\\b.sty"), findRoot("C:\\p", disk)]).toEqual(["a/b.sty", "C:\\"]);
  expect(new Host({ fileSystem: disk, root: "c:\\" }).findLock("C:\\p")).toBeUndefined();
});

test("a source may use either separator, but cannot leave the project with one or by a drive", () => {
  put("C:\\p\\sub\\A.tex", "C:\\secret.tex", "D:\\secret.tex");
  const host = new Host({ fileSystem: disk, root: "C:\\p" });
  const find = (name) => host.find(name, ["C:\\p"], { file: "C:\\p\\a.dtx", line: 1, column: 1 });
  expect([find("sub/a.tex").path, find("SUB\\a.tex").path]).toEqual(["C:\\p\\sub\\a.tex", "C:\\p\\SUB\\a.tex"]);
  for (const name of ["..\\secret.tex", "D:secret.tex", "D:/secret.tex", "\\secret.tex"])
    expect(() => find(name)).toThrow(/outside/);
});

test("a tree is searched, and TeX is looked for on a PATH with semicolons", () => {
  put("D:\\texmf\\tex\\latex\\tray\\tray.sty");
  const host = new Host({ fileSystem: disk, root: "C:\\p", texmf: ["D:\\texmf"] });
  expect(host.findInTrees("tray/tray.sty").path).toBe("D:\\texmf\\tex\\latex\\tray\\tray.sty");

  put("C:\\tl\\bin\\kpsewhich.exe");
  const stdout = "C:/Users/me/texmf;!!C:/tl/texmf-dist\r\nC:/tl/texmf.cnf\r\n";
  const spawn = vi.spyOn(process.getBuiltinModule("node:child_process"), "spawnSync").mockReturnValueOnce({ stdout });
  expect(installedTrees({ Path: '.;C:\\other;"C:\\tl\\bin"' }, cacheIn(undefined))).toEqual([
    { root: "C:\\Users\\me\\texmf", listed: false },
    { root: "C:\\tl\\texmf-dist", listed: true },
  ]);
  expect(spawn.mock.calls[0][0]).toBe("C:\\tl\\bin\\kpsewhich.exe");
});

test("the library unpacks and renders across folders", async () => {
  const files = {
    "a.ins": "\\input docstrip\n\\generate{\\file{a.sty}{\\from{src/a.dtx}{}}}\n\\endbatchfile\n",
    "src/a.dtx": "code\n",
    "a.org": '#+INCLUDE: "src/b.org"',
    "src/b.org": "[[./c.txt][c]]",
  };
  expect((await unpack("a.ins", files)).files[0].lineMap()).toContainEqual({ file: "src/a.dtx", line: 1 });
  expect(Buffer.from((await render("a.org", files, { to: "md" })).files[0].bytes).toString()).toContain(
    "[c](src/c.txt)",
  );
});

describe("results", () => {
  test.each([
    ["aux.tex", /name aux for a device/],
    ["sub/COM1", /device/],
    ["a.sty:stream", /no : in/],
    ["a.", /ends in a dot/],
    ["..\\a.sty", /outside/],
    ["D:a.sty", /outside/],
  ])("%s is refused, and nothing is written", (name, message) => {
    expect(() => write(["fine.sty", name])).toThrow(message);
    expect(contents()).toEqual({});
  });

  test("two names that differ in case do not overwrite each other, nor an input", () => {
    put("C:\\p\\out\\Tray.dtx");
    expect(() => write(["a.sty", "A.sty"])).toThrow(/A.sty are one file/);
    expect(() => write(["tray.dtx"], [win32.join("C:\\p\\out", "Tray.dtx")])).toThrow(/replace an input/);
    expect(contents()).toEqual({ "C:\\p\\out\\Tray.dtx": "old" });
  });

  test("a file that is open is replaced once it is closed, or else named with the cause", () => {
    put("C:\\p\\out\\a.pdf");
    drive.busy = Infinity;
    expect(() => write(["a.pdf"])).toThrow(/a.pdf: another program has it open/);
    expect(contents()).toEqual({ "C:\\p\\out\\a.pdf": "old" });
    drive.busy = 3;
    write(["a.pdf", "console.sty"]);
    expect(contents()).toEqual({ "C:\\p\\out\\a.pdf": "new", "C:\\p\\out\\console.sty": "new" });
  });
});
