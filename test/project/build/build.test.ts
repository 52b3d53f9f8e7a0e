import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { manPage, repository, scratch, trayPackage } from "../../cli/harness.js";

const manual = (body) => `\\documentclass{article}\n\\begin{document}\n${body}\n\\end{document}\n`;
const within = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${prefix}/${name}`, text]));
const ending = (folder, pattern) => folder.list().filter((name) => pattern.test(name));

describe("with no configuration", () => {
  test("a package becomes its files, its manual and a man page", async () => {
    const folder = scratch(trayPackage());
    const { status, stdout, stderr } = await folder.dtxkit("build --strict");
    expect([status, stderr]).toEqual([0, ""]);
    expect(ending(folder, /^tray\.(sty|pdf|html|\d)$/)).toEqual(["tray.7", "tray.html", "tray.pdf", "tray.sty"]);
    expect(stdout).toContain("tray.ins -> out/tray.sty");
    expect(stdout).toMatch(/\d+ files written/);
  });

  test("the driver loads the style that was just generated, and not a stale copy", async () => {
    const folder = scratch({ ...trayPackage(), "tray.sty": "\\def\\trayword{stale}" });
    await folder.dtxkit("build --to html");
    expect(folder.read("out/tray.html")).toContain("room for plenty");
  });

  test("render generates that style too, and writes only the manual", async () => {
    const folder = scratch(trayPackage());
    expect((await folder.dtxkit("render tray.dtx --to md --strict")).status).toBe(0);
    expect(folder.contents()).toEqual({ "tray.md": expect.stringContaining("room for plenty") });
  });

  test("the example builds without a warning", async () => {
    const folder = scratch();
    cpSync(join(repository, "docs-src/example"), folder.path, { recursive: true });
    expect(await folder.dtxkit("build --strict")).toMatchObject({ status: 0, stderr: "" });
    expect(folder.list()).toEqual(
      expect.arrayContaining(["keycap.sty", "keycap-mac.def", "keycap.pdf", "keycap.html"]),
    );
  });

  test("a Markdown source that lists its files needs no batch file", async () => {
    const folder = scratch();
    cpSync(join(repository, "test/cases/manuals/markdown-dtx/greet.dtx"), folder.at("src/greet.dtx"));
    await folder.dtxkit("build --to html");
    expect(ending(folder, /\.(sty|lua|html)$/)).toEqual(["greet.html", "greet.lua", "greet.sty"]);
  });

  test("trial documents, versioned files and pages made from POD are not taken for manuals", async () => {
    const folder = scratch({
      ...trayPackage(),
      "test.tex": manual("A test."),
      "doc/user-guide.tex": manual("A guide."),
      "libtray.so.1": "\0\0",
      "notes-1.2.md": "# Notes\n",
      "man/man8/trayd.8": ".TH TRAYD 8\n.SH NAME\ntrayd \\- serve trays\n",
      "doc/tray.conf.5.pod": "=head1 NAME\n\ntray.conf - settings\n",
      "doc/tray.conf.5": ".TH TRAY.CONF 5\n.SH NAME\ntray.conf \\- stale\n",
    });
    expect(await folder.dtxkit("build --to pdf,man")).toMatchObject({ status: 0, stderr: "" });
    expect(ending(folder, /\.pdf$/)).toEqual(["tray.conf.5.pdf", "tray.pdf", "trayd.8.pdf", "user-guide.pdf"]);
    expect(folder.read("out/tray.conf.5")).toContain("settings");
  });

  test("a folder with nothing to build is an error", async () => {
    expect(await scratch({ "notes.txt": "" }).dtxkit("build")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("nothing to build"),
    });
  });

  test("a broken source costs only its own results", async () => {
    const folder = scratch({ "a.1.md": "---\npaper: a7\n---\n", "b.1.md": manPage("b", 1) });
    expect((await folder.dtxkit("build --to man")).status).toBe(1);
    expect(folder.list()).toEqual(["b.1"]);
  });

  test("doc leaves the package files out", async () => {
    const folder = scratch(trayPackage());
    await folder.dtxkit("doc");
    expect(ending(folder, /\.(sty|pdf)$/)).toEqual(["tray.pdf"]);
  });

  test("a terminal gets a progress line, which is cleared again", async () => {
    const { stderr } = await scratch(trayPackage()).dtxkit("build --to man", { interactive: true });
    expect(stderr).toContain("\r\x1b[Kunpacking tray.ins");
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
  });
});

describe("several documents", () => {
  const pages = {
    "relay.8.md": manPage("relay", 8, "See relay.conf(5) and ls(1)."),
    "relay.conf.5.md": manPage("relay.conf", 5),
  };

  test.each(["build", "render relay.8.md relay.conf.5.md"])("%s links man pages to each other", async (line) => {
    const folder = scratch(pages);
    await folder.dtxkit(`${line} --to html,pdf`);
    expect(folder.read("out/relay.8.html")).toContain('href="relay.conf.5.html"');
    expect(folder.read("out/relay.8.html")).not.toContain("ls.1.html");
  });

  test("--bind makes one document with contents, in which mentions are references", async () => {
    const folder = scratch(pages);
    expect((await folder.dtxkit("render relay.8.md relay.conf.5.md --bind all --to json,pdf --strict")).status).toBe(0);
    expect(folder.list()).toEqual(["all.json", "all.pdf"]);
    const nodes = [];
    JSON.parse(folder.read("out/all.json"), (_, value) => (value?.type && nodes.push(value), value));
    const { entries } = nodes.find(({ type }) => type === "contents");
    expect(entries.map(({ title }) => title[0].value)).toEqual(["relay(8)", "relay.conf(5)"]);
    expect(nodes.find(({ type }) => type === "reference").target).toBe(entries[1].target);
  });

  const docs = {
    "docs-src/one.md": "# One\n\nSee [two](two.md#use).[^n]\n\n[^n]: First note.\n\n## Use\n",
    "docs-src/two.md": "# Two\n\n## Use\n\nText.[^n]\n\n[^n]: Second note.\n",
  };

  test("pages in docs-src link to each other's HTML", async () => {
    const folder = scratch(docs);
    await folder.dtxkit("build --to html");
    expect(folder.read("out/one.html")).toContain('href="two.html#use"');
  });

  test("an index binds them, and keeps their headings and notes apart", async () => {
    const folder = scratch({
      ...docs,
      "dtxkit.toml": 'name = "book"',
      "docs-src/index.md": "# Book\n\n[One](one.md), [two](two.md).\n",
    });
    expect(await folder.dtxkit("build --to html --strict")).toMatchObject({ status: 0, stderr: "" });
    expect(ending(folder, /\.html$/)).toEqual(["book.html"]);
    expect(folder.read("out/book.html")).toMatch(/href="#use-1"[^>]*>two<[^]*First note[^]*Second note/);
  });

  test("a bundle's modules get folders of their own, and a front page", async () => {
    const folder = scratch({
      "dtxkit.toml": 'name = "both"\nmodules = ["a", "b"]',
      ...within("a", trayPackage()),
      "b/guide.tex": manual("Text."),
    });
    expect((await folder.dtxkit("build --to html")).status).toBe(0);
    expect(ending(folder, /\.(sty|html)$/)).toEqual(["a/tray.html", "a/tray.sty", "b/guide.html", "index.html"]);
    expect(folder.read("out/index.html")).toContain('href="a/tray.html"');
    expect(folder.read("out/b/guide.html")).toContain('href="../index.html"');
  });

  test("a manual reads what a package that it depends on generates", async () => {
    const folder = scratch({
      ".git/HEAD": "",
      ...within("a", trayPackage()),
      "b/dtxkit.toml": 'dependencies = ["../a"]',
      "b/guide.tex": "\\documentclass{article}\\usepackage{tray}\\begin{document}We have \\trayword.\\end{document}",
    });
    await folder.dtxkit("build b --to html");
    expect(folder.read("out/guide.html")).toContain("We have plenty");
    expect(folder.list()).not.toContain("tray.sty");
  });

  test("two sources that make one file differently are warned of", async () => {
    const files = trayPackage();
    const folder = scratch({ ...files, "zzz.ins": files["tray.ins"].replace("{package}", "{driver}") });
    expect((await folder.dtxkit("build --to man")).stderr).toContain("tray.sty is also made from tray.ins");
  });
});

describe("editions", () => {
  const course = {
    "dtxkit.toml": '[editions.student]\n[editions.teacher]\ndefines = { answers = "yes" }\n',
    "course.tex": manual("\\ifdefined\\answers\\section{Solutions}Forty-two.\\fi\\section{Questions}What is it?"),
  };

  test("are all made by one build, and nothing of one shows in another", async () => {
    const folder = scratch(course);
    expect((await folder.dtxkit("build --to html")).status).toBe(0);
    expect(folder.read("out/teacher/course.html")).toContain("Forty-two");
    expect(Object.values(folder.contents("out/student")).join()).toContain("What is it");
    expect(Object.values(folder.contents("out/student")).join()).not.toMatch(/forty|solutions/i);
  });

  test("--edition makes one, and leaves the others' files", async () => {
    const folder = scratch(course);
    await folder.dtxkit("build --edition student");
    expect(ending(folder, /\.pdf$/)).toEqual(["student/course.pdf"]);
    await folder.dtxkit("build --edition teacher");
    expect(ending(folder, /\.pdf$/)).toEqual(["student/course.pdf", "teacher/course.pdf"]);
    expect(await folder.dtxkit("build --edition parent")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("student, teacher"),
    });
  });

  test("render knows them too", async () => {
    const folder = scratch(course);
    await folder.dtxkit("render course.tex --edition teacher --to md");
    expect(folder.read("out/course.md")).toContain("Forty-two");
  });
});

describe("where", () => {
  test("prints the source of a generated line, wherever the file is now", async () => {
    const folder = scratch(trayPackage());
    await folder.dtxkit("unpack tray.ins");
    const lineOf = (name) =>
      folder
        .read(name)
        .split("\n")
        .findIndex((line) => line.includes("newcommand")) + 1;
    for (const name of ["tray.sty", "out/tray.sty", "texmf/tex/latex/tray/tray.sty"]) {
      expect((await folder.dtxkit(`where ${name}:${lineOf("out/tray.sty")}`)).stdout).toBe(
        `tray.dtx:${lineOf("tray.dtx")}\n`,
      );
    }
  });

  test.each([
    ["trey.sty:1", "did you mean tray.sty?"],
    ["tray.sty:999", "has only"],
  ])("%s is an error", async (place, message) => {
    expect(await scratch(trayPackage()).dtxkit(`where ${place}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("clean", () => {
  test("removes what was made, and nothing else", async () => {
    const folder = scratch({ ...trayPackage(), "out/notes.txt": "mine" });
    await folder.dtxkit("build");
    folder.write({ "out/tray.sty": "edited" });
    expect((await folder.dtxkit("clean")).stderr).toContain("tray.sty was edited by hand");
    expect(folder.contents()).toEqual({ "notes.txt": "mine", "tray.sty": "edited" });
  });

  test("leaves only the sources after a build among them", async () => {
    const folder = scratch(trayPackage());
    expect((await folder.dtxkit("build --out . --strict")).status).toBe(0);
    expect((await folder.dtxkit("build --out . --strict")).stdout).toContain("0 files written");
    await folder.dtxkit("clean --out .");
    expect(folder.contents(".")).toEqual(trayPackage());
  });
});
