import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../../cli/harness.js";
import { INS, TRAY, trayWithout } from "./tray.js";

const STY = "tree/tex/latex/tray/tray.sty";
const into = ["--texmfhome", "tree"];

describe("install and uninstall", () => {
  test("put in the package's files, and take out only those", async () => {
    const folder = scratch({ ...TRAY, "tree/tex/latex/other/other.sty": "x" });
    await folder.dtxkit(["install", ...into]);
    expect(folder.list("tree")).toEqual(["dtxkit/tray.json", "tex/latex/other/other.sty", "tex/latex/tray/tray.sty"]);
    folder.write({ "tree/tex/latex/tray/mine.cfg": "x" });
    expect((await folder.dtxkit(["uninstall", ...into])).status).toBe(0);
    expect(folder.list("tree")).toEqual(["tex/latex/other/other.sty", "tex/latex/tray/mine.cfg"]);
  });

  test("--full adds sources and manuals, and uninstall leaves no folder behind", async () => {
    const folder = scratch(TRAY);
    await folder.dtxkit(["install", "--full", ...into]);
    expect(folder.list("tree")).toEqual(
      expect.arrayContaining(["doc/latex/tray/tray.pdf", "source/latex/tray/tray.dtx"]),
    );
    await folder.dtxkit(["uninstall", ...into]);
    expect(readdirSync(folder.at("tree"))).toEqual([]);
  });

  test("man pages go in with their aliases", async () => {
    const folder = scratch({
      ...TRAY,
      "tray.1": '.\\" @lid\n.TH TRAY 1 2024-05-06\n.SH NAME\ntray \\- carry things\n',
    });
    await folder.dtxkit(["install", ...into]);
    expect(folder.list("tree/doc/man")).toEqual(["man1/lid.1", "man1/tray.1"]);
  });

  test("a second install removes what the package no longer has", async () => {
    const folder = scratch(TRAY);
    await folder.dtxkit(["install", ...into]);
    folder.write({ "tray.ins": INS.replace("tray.sty", "tray.cls") });
    await folder.dtxkit(["install", ...into]);
    expect(folder.list("tree/tex")).toEqual(["latex/tray/tray.cls"]);
  });

  test("an edited file is neither replaced nor removed, unless by force", async () => {
    const folder = scratch(TRAY);
    await folder.dtxkit(["install", ...into]);
    folder.write({ [STY]: "mine" });
    expect((await folder.dtxkit(["install", ...into])).status).toBe(1);
    expect((await folder.dtxkit(["uninstall", ...into])).stderr).toContain("edited after it was installed");
    expect(folder.read(STY)).toBe("mine");
    await folder.dtxkit(["install", "--force", ...into]);
    expect(folder.read(STY)).toContain("\\newcommand");
  });

  test("--dry-run lists the files and writes none", async () => {
    const folder = scratch(TRAY);
    expect((await folder.dtxkit(["install", "--dry-run", ...into])).stdout).toBe(`would install ${STY}\n`);
    expect(folder.list(".")).toEqual(Object.keys(TRAY).sort());
  });

  test.each(["{", '{"format":1,"folders":[],"files":{"../tray.dtx":[]}}'])(
    "a damaged record removes nothing: %s",
    async (record) => {
      const folder = scratch({ ...TRAY, "tree/dtxkit/tray.json": record });
      expect((await folder.dtxkit(["uninstall", "--force", ...into])).status).toBe(1);
      expect(folder.list(".")).toContain("tray.dtx");
    },
  );
});

describe("tag on the disk", () => {
  test("--dry-run prints the diff and changes nothing", async () => {
    const folder = scratch(TRAY);
    expect((await folder.dtxkit("tag 1.1 --dry-run")).stdout).toContain(
      "+\\ProvidesPackage{tray}[2026/03/02 v1.1 Trays]",
    );
    expect(folder.read("tray.dtx")).toBe(TRAY["tray.dtx"]);
  });

  test("modes and links stay", async () => {
    const folder = scratch({ ...trayWithout("README.md"), "texts/main.md": "Version 1.0\n" });
    symlinkSync("texts/main.md", folder.at("README.md"));
    chmodSync(folder.at("tray.dtx"), 0o750);
    await folder.dtxkit("tag 1.1");
    expect(folder.read("texts/main.md")).toBe("Version 1.1\n");
    expect(lstatSync(folder.at("README.md")).isSymbolicLink()).toBe(true);
    expect(statSync(folder.at("tray.dtx")).mode & 0o777).toBe(0o750);
  });

  test("a fault in the last file leaves the first as it was", async () => {
    const script =
      'module = "a" tagfiles = {"*.txt"} function update_tag(file) return assert(file == "a.txt") and "new" end';
    const folder = scratch({ "build.lua": script, "a.txt": "old\n", "b.txt": "old\n" });
    expect((await folder.dtxkit("tag 1.1")).status).toBe(1);
    expect(folder.read("a.txt")).toBe("old\n");
  });
});

describe("init", () => {
  test.each(["markdown", "latex"])(
    "starts a package in %s that builds, checks, tags and packs with no warning",
    async (prose) => {
      const folder = scratch();
      await folder.dtxkit(["init", "my-tray2", "--prose", prose, "--author", 'R&D "100%"']);
      expect(folder.list("my-tray2")).toContain(".github/workflows/build.yml");
      for (const words of [["build"], ["check"], ["tag", "1.0"], ["check"], ["ctan"]]) {
        expect(await folder.dtxkit([...words, "my-tray2", "--strict", "--quiet"])).toEqual({
          status: 0,
          stdout: "",
          stderr: "",
        });
      }
      expect(folder.list("out")).toEqual(
        expect.arrayContaining(["my-tray2.sty", "my-tray2.pdf", "my-tray2.html", "my-tray2-ctan.zip"]),
      );
    },
  );

  test("replaces no file, and takes no name that CTAN would not", async () => {
    const folder = scratch({ "tray/README.md": "mine" });
    expect((await folder.dtxkit("init tray")).status).toBe(1);
    expect((await folder.dtxkit("init ../Tray")).status).toBe(2);
    expect(folder.list(".")).toEqual(["tray/README.md"]);
  });

  test("takes the user's templates over its own", async () => {
    const folder = scratch({ "mine/init/common/LICENSE.hbs": "MIT {{year}}" });
    await folder.dtxkit("init tray --templates mine");
    expect(folder.read("tray/LICENSE")).toBe("MIT 2026");
  });
});
