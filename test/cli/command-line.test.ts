import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { commands } from "../../src/cli/commands.js";
import { globalFlags } from "../../src/cli/flags.js";
import { formatDiagnostic } from "../../src/cli/format-diagnostic.js";
import { defaultLimits } from "../../src/host/limits.js";
import { manPage, repository, scratch } from "./harness.js";

const BROKEN = "---\npaper: a7\n---\nText.\n";
const DOUBTFUL = "---\ntitel: Trays\n---\nText.\n";

describe("a wrong call exits with 2", () => {
  test.each([
    ["", "name a command"],
    ["biuld", "did you mean build?"],
    ["render", "usage: dtxkit render FILE..."],
    ["build a b", "usage: dtxkit build [DIR]"],
    ["build nowhere", "nowhere is not a folder"],
    ["render a.md --stric", "did you mean --strict?"],
    ["render a.md --to", "--to needs a value"],
    ["render a.md --to docx", "use one of pdf, html, man, md, json"],
    ["render a.md --strict=no", "takes no value"],
    ["unpack a.ins --to pdf", "unpack has no flag --to"],
    ["render a.md --limit nestng=3", "did you mean nesting?"],
    ["render a.md --limit nesting=deep", "NAME=NUMBER"],
    ["render a.md --constructor", "unknown flag"],
    ["where tray.sty", "FILE:LINE"],
    ["watch --serve 99999", "not a port"],
  ])("dtxkit %s", async (line, message) => {
    expect(await scratch().dtxkit(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("so does a SOURCE_DATE_EPOCH that is no number", async () => {
    expect((await scratch().dtxkit("build", { environment: { SOURCE_DATE_EPOCH: "today" } })).status).toBe(2);
  });
});

test("flags may stand anywhere, and `--` ends them", async () => {
  const folder = scratch({ "-a.1.md": manPage("a", 1) });
  expect((await folder.dtxkit("--out=there render --to man -q -- -a.1.md")).status).toBe(0);
  expect(folder.list("there")).toHaveLength(1);
});

describe("diagnostics", () => {
  test("give the place, the line and a mark under the fault", async () => {
    const { status, stderr } = await scratch({ "a.md": BROKEN }).dtxkit("render a.md --to man");
    expect(status).toBe(1);
    expect(stderr).toBe("a.md:2:8: error: paper must be a4 or letter\n    2 | paper: a7\n      |        ^\n");
  });

  test("are JSON lines on request", async () => {
    const { stderr } = await scratch({ "a.md": BROKEN }).dtxkit("render a.md --to man --json");
    expect(JSON.parse(stderr)).toMatchObject({
      file: "a.md",
      line: 2,
      column: 8,
      severity: "error",
      id: "front-matter",
    });
  });

  test("a warning fails the run only with --strict, and --quiet shows only what fails it", async () => {
    const folder = scratch({ "a.md": DOUBTFUL });
    expect(await folder.dtxkit("render a.md --to man")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("warning"),
    });
    expect(await folder.dtxkit("render a.md --to man --quiet")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(await folder.dtxkit("render a.md --to man --quiet --strict")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("titel"),
    });
  });

  test("have colour on a terminal, unless NO_COLOR is set", async () => {
    const folder = scratch({ "a.md": BROKEN });
    expect((await folder.dtxkit("render a.md", { interactive: true })).stderr).toContain("\x1b[31merror:");
    expect(
      (await folder.dtxkit("render a.md", { interactive: true, environment: { NO_COLOR: "1" } })).stderr,
    ).not.toContain("\x1b[31m");
  });

  test.each(["", "--json"])("never hold a source's control characters (%s)", async (flag) => {
    const folder = scratch({
      "a\x1b[2J.md": '---\n"x\\e[2J\\x9b": 1\npaper: "\x1b]0;x\x07\u009b\u202e"\n---\nText.\n',
    });
    const { stdout, stderr } = await folder.dtxkit(`render a\x1b[2J.md --to man ${flag}`);
    expect(stderr).toContain("[2J");
    expect(stdout + stderr).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]/);
  });

  test("show only the part of a long line, and of a long trace, that matters", () => {
    const diagnostic = {
      severity: "error",
      message: "m",
      place: { line: 1, column: 5001 },
      length: 5,
      trace: Array(100).fill("\\a"),
    };
    const lines = formatDiagnostic(diagnostic, {
      file: "f",
      line: `${"a".repeat(5000)}FAULT${"b".repeat(5000)}`,
      colour: false,
    }).split("\n");
    expect(lines[1].length).toBeLessThan(130);
    expect(lines[2].indexOf("^^^^^")).toBe(lines[1].indexOf("FAULT"));
    expect(lines.at(-2)).toBe("  in: 92 more");
  });
});

describe("a file that cannot be read gets its cause", () => {
  test.each([
    ["missing.md", {}, "there is no such file"],
    ["folder.md", { "folder.md/a": "" }, "this is a folder"],
    ["a.md", { "a.md": "\ufeff\n" }, "this file is empty"],
    ["a.dtx", { "a.dtx": "" }, "this file is empty"],
    ["a.md", { "a.md": Buffer.from([0x89, 0x50, 0, 0, 0, 1]) }, "binary"],
    ["a.png", { "a.png": Buffer.from([0x89, 0x50, 0, 0, 0, 1]) }, "binary"],
    ["notes.xyz", { "notes.xyz": "Some words.\n" }, "--from"],
  ])("%s: %#", async (name, files, cause) => {
    const folder = scratch(files);
    expect(await folder.dtxkit(`render ${name} --to man`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(cause),
    });
    expect(folder.list()).toEqual([]);
  });
});

test("one broken file does not keep the others from being rendered", async () => {
  const folder = scratch({ "a.md": BROKEN, "b.1.md": manPage("b", 1) });
  expect((await folder.dtxkit("render a.md b.1.md --to man")).status).toBe(1);
  expect(folder.list()).toEqual(["b.1"]);
});

test("two files with one stem are refused, since one result would replace the other", async () => {
  const folder = scratch({ "a/b.1.md": manPage("b", 1), "b.1.md": manPage("b", 1) });
  expect(await folder.dtxkit("render a/b.1.md b.1.md --to man")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("both"),
  });
});

describe("the documentation", () => {
  const page = (name) => readFileSync(join(repository, "docs-src", name), "utf8");

  test("dtxkit(1) names every command and flag", () => {
    const flags = [globalFlags, ...Object.values(commands).map((command) => command.flags ?? {})].flatMap(Object.keys);
    const words = [...Object.keys(commands), ...flags.map((flag) => `--${flag}`)];
    expect(words.filter((word) => !new RegExp(`\`${word}[\` ]`).test(page("dtxkit.1.md")))).toEqual([]);
  });

  test("the table of limits has each default", () => {
    for (const [name, value] of Object.entries(defaultLimits))
      expect(page("safety.md")).toContain(`| \`${name}\` | ${value} |`);
  });
});
