import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { memoryRoot } from "../../../src/host/memory.js";
import { loadConfig } from "../../../src/project/config/index.js";
import { EditableText } from "../../../src/project/tag/editable-text.js";
import { parseTag, planTag } from "../../../src/project/tag/index.js";
import { inMemory } from "../../helpers.js";

const STAMP = "\\ProvidesPackage{tray}[2024/05/06 v1.0 Trays]\n";

async function plan(files) {
  const { host } = inMemory(files);
  return planTag(await loadConfig(memoryRoot, host), parseTag("v2.1", "2026-03-02"), host);
}

/** The new bytes of each file that changes. */
async function tagged(files) {
  return Object.fromEntries(
    (await plan(files)).map((file) => [file.path.slice(memoryRoot.length + 1), Buffer.from(file.bytes())]),
  );
}

describe("tag sets", () => {
  test.each([
    [STAMP, "\\ProvidesPackage{tray}[2026/03/02 v2.1 Trays]\n"],
    ["\\ProvidesClass{tray}%\n  [2024-05-06 1.0a]", "\\ProvidesClass{tray}%\n  [2026-03-02 2.1]"],
    [
      "\\ProvidesExplPackage {tray} {2024-05-06}\n {1.0} {Trays}",
      "\\ProvidesExplPackage {tray} {2026-03-02}\n {2.1} {Trays}",
    ],
    [
      "%<package>\\ProvidesPackage{tray}\n%<*driver>\n\\ProvidesFile{tray.drv}\n%</driver>\n% \\fi\n%  [2024/05/06 v1.0]",
      "%<package>\\ProvidesPackage{tray}\n%<*driver>\n\\ProvidesFile{tray.drv}\n%</driver>\n% \\fi\n%  [2026/03/02 v2.1]",
    ],
    ["\\def\\fileversion{v1.0}\\def\\filedate{2024/05/06}", "\\def\\fileversion{v2.1}\\def\\filedate{2026/03/02}"],
    [
      "\\def\\t@v{1.0}\n\\ProvidesPackage{tray}[2024/05/06 v\\t@v]",
      "\\def\\t@v{2.1}\n\\ProvidesPackage{tray}[2026/03/02 v\\t@v]",
    ],
    ["\\ProvidesPackage{tray}[2024/05/06 v1.0 3D trays]", "\\ProvidesPackage{tray}[2026/03/02 v2.1 3D trays]"],
    ["% ---\n% version: 1.0\n% date: 2024-05-06\n% ---\n", "% ---\n% version: 2.1\n% date: 2026-03-02\n% ---\n"],
  ])("%j", async (before, after) => {
    expect(String((await tagged({ "tray.dtx": before }))["tray.dtx"])).toBe(after);
  });

  test("the present version where a README or a Lua module states it", async () => {
    const files = await tagged({
      "tray.dtx": STAMP,
      "README.md":
        "# tray v1.0\n\nVersion: 1.0 (2024-05-06)\nNeeds other v1.0, 2024-05-06.\n\n## History\n\nv1.0 (2024-05-06)\n",
      "tray.lua": 'version = "1.0",\ndate = "2024/05/06",\nrevision = "7"\n',
    });
    expect(String(files["README.md"])).toBe(
      "# tray v2.1\n\nVersion: 2.1 (2026-03-02)\nNeeds other v1.0, 2024-05-06.\n\n## History\n\nv1.0 (2024-05-06)\n",
    );
    expect(String(files["tray.lua"])).toBe('version = "2.1",\ndate = "2026/03/02",\nrevision = "7"\n');
  });

  test("a heading over a changelog's unreleased entries, once", async () => {
    const after = "## [Unreleased]\n\n## [v2.1] - 2026-03-02\n- New.\n\n## [v1.0] - 2024-05-06\n";
    expect(
      String(
        (await tagged({ "tray.dtx": STAMP, "CHANGELOG.md": "## [Unreleased]\n- New.\n\n## [v1.0] - 2024-05-06\n" }))[
          "CHANGELOG.md"
        ],
      ),
    ).toBe(after);
    expect(await tagged({ "tray.dtx": STAMP, "CHANGELOG.md": after })).not.toHaveProperty(["CHANGELOG.md"]);
  });
});

describe("tag leaves", () => {
  test.each([
    "% \\changes{v1.0}{2024/05/06}{First}",
    "\\RequirePackage{other}[2024/05/06 v1.0]",
    "\\NeedsTeXFormat{LaTeX2e}[2024/05/06]",
    "% \\ProvidesPackage{example}[2024/05/06 v1.0]",
    "%<*dtx>\\ProvidesFile{tray.dtx}\\NeedsTeXFormat{LaTeX2e}[1995/12/01]",
    "% version 1.0 of this license or any later",
    "% Version 1.0 had a fault.",
    "% \\begin{function}[added = 2024-05-06]{\\tray}",
    "\\def\\tray@minversion{1.0}",
    "\\DeclareRelease{v1.0}{2024/05/06}{tray-v1.sty}",
    "\\ProvidesPackage{tray-2020-01-01}[2020/01/01 v0.9]",
  ])("%j", async (line) => {
    expect(String((await tagged({ "tray.dtx": `${STAMP}${line}\n` }))["tray.dtx"]).split("\n")[1]).toBe(line);
  });

  const text = (stamp) => `% é\r\n${stamp.replace("\n", "\r")}mixed\nno end`;
  test.each([
    ["Latin-1", (value) => Buffer.from(value, "latin1")],
    ["UTF-8 with a mark", (value) => Buffer.from(`\ufeff${value}`)],
    ["UTF-16LE", (value) => Buffer.from(`\ufeff${value}`, "utf16le")],
    ["UTF-16BE", (value) => Buffer.from(`\ufeff${value}`, "utf16le").swap16()],
    ["UTF-16 with no mark", (value) => Buffer.from(value, "utf16le")],
  ])("line ends and the encoding: %s", async (_name, encode) => {
    expect((await tagged({ "tray.dtx": encode(text(STAMP)) }))["tray.dtx"]).toEqual(
      encode(text("\\ProvidesPackage{tray}[2026/03/02 v2.1 Trays]\n")),
    );
  });
});

describe("a build.lua's update_tag", () => {
  const script = (body) =>
    `module = "tray" tagfiles = {"*.txt"} function update_tag(file, content, name, date) ${body} end`;

  test("decides alone, sees LF, and the file keeps CRLF", async () => {
    const files = await tagged({
      "build.lua": script('return content:gsub("old\\n", name .. "\\n" .. date .. "\\n")'),
      "a.txt": "é\r\nold\r\nend",
      "tray.dtx": STAMP,
    });
    expect(Object.keys(files)).toEqual(["a.txt"]);
    expect(String(files["a.txt"])).toBe("é\r\nv2.1\r\n2026-03-02\r\nend");
  });

  test("must return the text", async () => {
    await expect(plan({ "build.lua": script(""), "a.txt": "x" })).rejects.toThrow(
      "update_tag returns no text for a.txt",
    );
  });
});

test("the diff shows the changed lines with their neighbours", async () => {
  const [file] = await plan({ "tray.dtx": `a\nb\n${STAMP}\nc\n` });
  expect(file.diff("tray.dtx")).toBe(
    `--- a/tray.dtx\n+++ b/tray.dtx\n@@ -2,3 +2,3 @@\n b\n-${STAMP}+\\ProvidesPackage{tray}[2026/03/02 v2.1 Trays]\n `,
  );
});

test("any edit of a CRLF file comes back as that text with CRLF", () => {
  const lines = fc.array(fc.constantFrom("", "a", "b", "c"), { minLength: 1 });
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const file = new EditableText({ path: "x", bytes: Buffer.from(`${before.join("\r\n")}\r\n`) });
      file.text = `${after.join("\n")}\n`;
      expect(String(file.bytes())).toBe(`${after.join("\r\n")}\r\n`);
    }),
    { seed: 1 },
  );
});

test("a wrong version or date is refused, and so is a project with no version", async () => {
  expect(() => parseTag("1.0]", "2026-03-02")).toThrow("not a version");
  expect(() => parseTag("1.0", "2026-02-30")).toThrow("YYYY-MM-DD");
  await expect(plan({ "tray.dtx": "% nothing" })).rejects.toThrow("states a version");
});
