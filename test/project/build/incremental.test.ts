import { readdirSync, statSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { disk } from "../../../src/host/disk.js";
import { Builder } from "../../../src/project/build/builder.js";
import { manPage, scratch, trayPackage } from "../../cli/harness.js";
import { fixedTime } from "../../helpers.js";

const settingsOf = (folder, out = "out") => ({
  fileSystem: disk,
  root: folder.path,
  out: folder.at(out),
  now: fixedTime,
  read: {},
});

/** Builds as a new process would, and returns the jobs that had to run. */
async function jobsRun(folder, changes = {}) {
  const jobs = [];
  const progress = (activity, source) => jobs.push(`${activity} ${source.slice(folder.path.length + 1)}`);
  await new Builder(folder.path, { fixedTime: true, progress }).build({ ...settingsOf(folder), ...changes });
  return jobs.filter((job) => !/front page|listing/.test(job));
}

async function built(more = {}) {
  const folder = scratch({ ...trayPackage(), "tool.1.md": manPage("tool", 1), ...more });
  await jobsRun(folder);
  return folder;
}

const MANUAL = [
  "reading tray.dtx",
  "making html from tray.dtx",
  "making pdf from tray.dtx",
  "making man from tray.dtx",
];

describe("a second build", () => {
  test("does nothing if only the times have changed", async () => {
    const folder = await built();
    utimesSync(folder.at("tray.dtx"), new Date(), new Date(0));
    expect(await jobsRun(folder)).toEqual([]);
  });

  test("makes only what a change affects, and touches only what differs", async () => {
    const folder = await built();
    const { ino } = statSync(folder.at("out/tray.sty"));
    folder.write(trayPackage({ prose: "Other words." }));
    expect(await jobsRun(folder)).toEqual(["unpacking tray.ins", ...MANUAL]);
    expect(statSync(folder.at("out/tray.sty")).ino).toBe(ino);
  });

  test("notices a file that was missed and is now there", async () => {
    const folder = await built();
    folder.write({ "extra.tex": "More." });
    expect(await jobsRun(folder)).toEqual(MANUAL);
  });

  test("makes only the man pages again for a new man template", async () => {
    const folder = await built();
    folder.write({ "templates/man/page.hbs": ".TH {{title}} {{section}}\n{{body}}\n" });
    expect((await jobsRun(folder)).filter((job) => job.startsWith("making"))).toEqual([
      "making man from tray.dtx",
      "making man from tool.1.md",
    ]);
  });

  test("notices other options, and a result that is gone", async () => {
    const folder = await built();
    folder.remove("out/tool.1.pdf");
    expect(await jobsRun(folder)).toEqual(["making pdf from tool.1.md"]);
    expect(await jobsRun(folder, { read: { defines: { draft: "1" } } })).toContain("reading tray.dtx");
  });

  test("repeats the warnings", async () => {
    const folder = scratch({ "a.1.md": `---\ntitel: x\n---\n${manPage("a", 1)}` });
    const first = await folder.dtxkit("build --strict");
    expect(await folder.dtxkit("build --strict")).toMatchObject({ status: 1, stderr: first.stderr });
  });

  test("removes what is no longer made, but keeps the last good results of a broken source", async () => {
    const folder = await built();
    const before = folder.contents();
    folder.write({
      "tray.dtx": trayPackage()["tray.dtx"].replace("</package>", "</pakage>"),
      "tool.1.md": "---\npaper: a7\n---\n",
    });
    await jobsRun(folder);
    const results = (contents) => Object.entries(contents).filter(([name]) => !name.startsWith("index."));
    expect(results(folder.contents())).toEqual(results(before));
    folder.write(trayPackage());
    folder.remove("tool.1.md");
    await jobsRun(folder);
    expect(folder.list().filter((name) => name.startsWith("tool"))).toEqual([]);
  });

  test.each([
    ["cut short", (text) => text.slice(0, text.length / 2)],
    ["altered", (text) => text.replaceAll("a", "b")],
    ["empty", () => ""],
  ])("is a full one if the state is %s", async (_, damage) => {
    const folder = await built();
    const before = folder.contents();
    for (const name of readdirSync(folder.at("out/.dtxkit")))
      folder.write({ [`out/.dtxkit/${name}`]: damage(folder.read(`out/.dtxkit/${name}`)) });
    expect(await jobsRun(folder)).toEqual(expect.arrayContaining(MANUAL));
    expect(folder.contents()).toEqual(before);
  });
});

describe("a generated file that was edited by hand", () => {
  test("is saved aside and named in a warning, each time", async () => {
    const folder = scratch(trayPackage());
    await folder.dtxkit("build --to man");
    const generated = folder.read("out/tray.sty");
    for (const [edit, aside] of [
      ["first", "tray.sty.edited"],
      ["second", "tray.sty.edited-2"],
    ]) {
      folder.write({ "out/tray.sty": edit });
      expect((await folder.dtxkit("build --to man")).stderr).toContain(
        `warning: tray.sty was edited by hand, and is saved as ${aside}`,
      );
    }
    expect(folder.contents()).toMatchObject({
      "tray.sty": generated,
      "tray.sty.edited": "first",
      "tray.sty.edited-2": "second",
    });
  });

  test("is saved even if the state is lost", async () => {
    const folder = scratch({ ...trayPackage(), "out/tray.sty": "mine" });
    await folder.dtxkit("build --to man");
    expect(folder.read("out/tray.sty.edited")).toBe("mine");
  });

  test("is not confused with one that unpack wrote", async () => {
    const folder = scratch(trayPackage());
    for (const [word, line] of [
      ["a", "build --to man"],
      ["b", "unpack tray.ins"],
      ["c", "build --to man"],
    ]) {
      folder.write(trayPackage({ code: `\\def\\trayword{${word}}` }));
      expect((await folder.dtxkit(line)).stderr).toBe("");
    }
  });
});

test("after any edits, the incremental result equals a clean build", async () => {
  const word = fc.constantFrom("alpha", "beta", "gamma");
  const orGone = (name, text) => fc.option(word, { freq: 3 }).map((chosen) => ({ [name]: chosen && text(chosen) }));
  const edit = fc.oneof(
    fc.tuple(word, word).map(([prose, code]) => trayPackage({ prose, code: `\\def\\trayword{${code}}` })),
    fc.constant({ "tray.dtx": trayPackage()["tray.dtx"].replace("</package>", "</pakage>") }),
    orGone("extra.tex", (chosen) => `\\section{${chosen}}`),
    orGone("more.ins", (chosen) => trayPackage()["tray.ins"].replace("tray.sty", `${chosen}.def`)),
    orGone("tool.1.md", (chosen) => manPage("tool", 1, `${chosen} other(5)`)),
    orGone("man/other.5.md", (chosen) => manPage("other", 5, chosen)),
    orGone("docs-src/page.md", (chosen) => `# Page\n\n${chosen}\n`),
    orGone("docs-src/index.md", (chosen) => `# Book\n\n[${chosen}](page.md)\n`),
    orGone("templates/man/page.hbs", (chosen) => `.TH ${chosen} 1\n{{body}}\n`),
    orGone(
      "dtxkit.toml",
      (chosen) => ({ alpha: 'paper = "a4"', beta: "[editions.a]\n[editions.b]", gamma: 'formats = ["html"]' })[chosen],
    ),
  );
  const folder = scratch(trayPackage());
  const lasting = new Builder(folder.path, { fixedTime: true, lasting: true });
  let compared = 0;
  for (const change of fc.sample(edit, { seed: 7, numRuns: 40 })) {
    for (const [name, text] of Object.entries(change)) {
      if (text === null) folder.remove(name);
      else folder.write({ [name]: text });
    }
    folder.remove("clean");
    const clean = await new Builder(folder.path, { fixedTime: true }).build(settingsOf(folder, "clean"));
    const watched = await lasting.build(settingsOf(folder, "watched"));
    const rebuilt = await new Builder(folder.path, { fixedTime: true }).build(settingsOf(folder));
    expect([watched.diagnostics, rebuilt.diagnostics]).toEqual([clean.diagnostics, clean.diagnostics]);
    if (clean.diagnostics.some(({ severity }) => severity === "error")) continue;
    expect([folder.contents("watched"), folder.contents()]).toEqual([
      folder.contents("clean"),
      folder.contents("clean"),
    ]);
    compared++;
  }
  expect(compared).toBeGreaterThan(15);
}, 180_000);
