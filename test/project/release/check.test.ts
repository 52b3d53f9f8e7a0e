import { describe, expect, test } from "vitest";
import { scratch } from "../../cli/harness.js";
import { DTX, INS, TRAY } from "./tray.js";

/** Each finding as `file:line severity id`. */
async function findings(changes, ...flags) {
  const files = Object.entries({ ...TRAY, ...changes }).filter(([, content]) => content !== undefined);
  const { stderr } = await scratch(Object.fromEntries(files)).dtxkit(["check", "--json", ...flags]);
  const all = stderr
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  expect(all.filter(({ hint }) => !hint)).toEqual([]);
  return all.map(({ file, line, severity, id }) => `${file}:${line} ${severity} ${id}`);
}

const edited = (from, to) => ({ "tray.dtx": DTX.replace(from, to) });
const CODE = "\\newcommand\\tray{Tray}\n";
const END = "%    \\end{macrocode}\n";
const chunk = (code) => `%    \\begin{macrocode}\n${code}\n${END}`;

test("a healthy package has no finding, and check writes nothing", async () => {
  const folder = scratch(TRAY);
  expect(await folder.dtxkit("check --strict")).toEqual({ status: 0, stdout: "0 errors, 0 warnings\n", stderr: "" });
  expect(folder.list(".")).toEqual(Object.keys(TRAY).sort());
});

describe("check finds", () => {
  test.each([
    ["a guard that closes another", edited("%</package>", "%</pakage>"), "tray.dtx:19 error guard-mismatch"],
    ["a guard left open", edited("%</package>\n", ""), "tray.dtx:16 warning guard-unclosed"],
    ["a guard that nothing selects", edited(CODE, `${CODE}%<pakage>\\relax\n`), "tray.dtx:19 warning guard-unselected"],
    [
      "a block that nothing selects",
      edited(CODE, `${CODE}%<*lid>\n\\relax\n%</lid>\n`),
      "tray.dtx:19 warning guard-unselected",
    ],
    ["a macro environment left open", edited("% \\end{macro}\n", ""), "tray.dtx:14 error environment-unbalanced"],
    ["one ended twice", edited("% \\Finale", "% \\end{macro}"), "tray.dtx:22 error environment-unbalanced"],
    ["code after \\endinput", edited(CODE, `${CODE}\\endinput\n\\relax\n`), "tray.dtx:19 error code-after-endinput"],
    [
      "a wrong indent that TeX cannot get past",
      edited(END, "%   \\end{macrocode}\n"),
      "tray.dtx:20 error macrocode-end",
    ],
    ["one that it can", edited(END, `%   \\end{macrocode}\n${chunk("")}`), "tray.dtx:20 warning macrocode-end"],
    ["a wrong checksum", edited("% \\section", "% \\CheckSum{4}\n% \\section"), "tray.dtx:11 error checksum"],
    ["a dangling reference", edited("makes a tray", "see \\ref{lid}"), "tray.dtx:12 warning dangling-reference"],
    [
      "a described command that is not there",
      edited("makes a tray", "\\DescribeMacro{\\lid}"),
      "tray.dtx:12 warning undefined-command",
    ],
    [
      "a public command that is not described",
      edited(CODE, `${CODE}\\newcommand*{\\lid}{}\n`),
      "tray.dtx:19 warning undocumented-command",
    ],
    ["a README of another version", { "README.md": "# tray\n\nVersion 0.9\n" }, "README.md:3 warning version-mismatch"],
    [
      "a changelog of another date",
      { "CHANGELOG.md": "## [Unreleased]\n## [1.0] - 2024-05-07\n" },
      "CHANGELOG.md:2 warning version-mismatch",
    ],
    ["a change for a later version", edited("{v0.9}", "{v1.1}"), "tray.dtx:9 warning version-mismatch"],
    [
      "two stamps that disagree",
      edited("\\documentclass", "\\ProvidesFile{tray.dtx}[2024/05/06 v0.9]\\documentclass"),
      "tray.dtx:3 warning version-mismatch",
    ],
    ["no README", { "README.md": undefined }, "tray.dtx:1 error ctan-readme"],
    ["no licence", { LICENSE: undefined }, "tray.dtx:1 warning ctan-licence"],
    ["no manual", { "dtxkit.toml": "[files]\ntypeset = []" }, "dtxkit.toml:1 warning ctan-pdf"],
    ["a name that CTAN does not take", { "dtxkit.toml": '[ctan]\nname = "Tray"' }, "dtxkit.toml:1 warning ctan-name"],
    ["a space in a file's name", { "my notes.txt": "x" }, "my notes.txt:1 warning ctan-name"],
    [
      "a hidden file in a list",
      { "dtxkit.toml": '[files]\ndocs = [".latexmkrc"]' },
      "dtxkit.toml:1 warning ctan-hidden",
    ],
    ["an empty file", { "notes.txt": "" }, "notes.txt:1 warning ctan-empty"],
    ["CRLF", { "notes.txt": "x\r\n" }, "notes.txt:1 warning ctan-line-ends"],
    [
      "a generated file among the sources",
      { "build.lua": 'module = "tray" sourcefiles = {"*.dtx", "*.ins", "*.sty"}', "tray.sty": "%" },
      "tray.sty:1 warning ctan-generated",
    ],
    [
      "a hidden folder in the tree",
      { "dtxkit.toml": '[ctan]\ntdsLocations = ["tex/.tray/*.sty"]' },
      "tray.ins:1 warning ctan-hidden",
    ],
  ])("%s", async (_name, changes, expected) => {
    expect(await findings(changes)).toContain(expected);
  });

  test("names that differ only in case", async () => {
    const ins = INS.replace("\\generate{", "\\generate{\\file{Tray.sty}{\\from{tray.dtx}{package}}");
    expect(await findings({ "tray.ins": ins })).toContain("tray.ins:1 error ctan-clash");
  });
});

describe("check accepts", () => {
  test.each([
    ["the right checksum", edited("% \\section", "% \\CheckSum{3}\n% \\section")],
    [
      "markup that is only shown",
      edited(
        "makes a tray.",
        "|\\begin{macro}| ^^A \\end{macro}\n% \\begin{verbatim}\n% \\begin{macro}\n% \\end{verbatim}",
      ),
    ],
    ["markup that is skipped", edited("makes a tray.", "\n% \\iffalse\n% \\begin{macro}\n% \\fi")],
    ["a guard for debugging", edited(CODE, `${CODE}%<debug>\\relax\n`)],
    ["a guard with another way in", edited(CODE, `${CODE}%<package|plain>\\relax\n`)],
    ["\\endinput at the end", { "tray.dtx": `${DTX}\\endinput\nNotes.\n` }],
    [
      "a command whose name is built",
      {
        "tray.dtx": DTX.replace("makes", "\\DescribeMacro{\\traybig}").replace(
          CODE,
          `${CODE}\\def\\t@#1{\\@namedef{tray#1}{}}\n`,
        ),
      },
    ],
    [
      "the licence's version in the README",
      { "README.md": "# tray\n\nUnder the LaTeX Project Public License,\nversion 1.3c or later.\n" },
    ],
    [
      "a guard for a batch file that only users run",
      {
        ...edited(CODE, `${CODE}%<lid>\\relax\n`),
        "lid.ins": INS.replace("{package}", "{lid}"),
        "dtxkit.toml": '[files]\nunpack = ["tray.ins"]',
      },
    ],
    ["a changelog of dated commits", { "CHANGELOG.md": "2024-06-01 Fix\n\nv0.1 was the first.\n" }],
    ["an internal command", edited(CODE, `${CODE}\\newcommand\\tray@lid{}\n`)],
    ["a copy of the generated file beside the source", { "tray.sty": "% old\n" }],
  ])("%s", async (_name, changes) => {
    expect(await findings(changes)).toEqual([]);
  });

  test("with a warning, a fault in a part that no manual prints", async () => {
    const dtx = DTX.replace("% \\end{macro}\n", "").replace("\\begin{document}", "\\OnlyDescription\\begin{document}");
    expect(await findings({ "tray.dtx": dtx })).toEqual(["tray.dtx:14 warning environment-unbalanced"]);
  });
});

test("a finding is switched off by a flag, the configuration or a comment", async () => {
  const faulty = edited("% \\section", "% \\CheckSum{4}\n% \\section");
  expect(await findings(faulty, "--ignore", "checksum")).toEqual([]);
  expect(await findings({ ...faulty, "dtxkit.toml": '[check]\nignore = ["checksum"]' })).toEqual([]);
  expect(await findings(edited("% \\section", "% ^^A dtxkit-ignore checksum\n% \\CheckSum{4}\n% \\section"))).toEqual(
    [],
  );
});

test("what follows from a package that dtxkit lacks is one note, and a true dangling reference stays", async () => {
  const dtx = DTX.replace("{ltxdoc}", "{ltxdoc}\\usepackage{nowhere}\\relax").replace(
    "makes a tray.",
    "\\nowhere\\ref{lid}",
  );
  expect(await findings({ "tray.dtx": dtx })).toEqual([
    "tray.dtx:3 note partly-checked",
    "tray.dtx:12 warning dangling-reference",
  ]);
});

test("an error of the build stays", async () => {
  expect(await findings(edited("%</package>", "%</pakage>"), "--ignore", "guard-mismatch")).toEqual([
    "tray.dtx:19 error guard-mismatch",
  ]);
});

test("text shows the id, and GitHub gets annotations", async () => {
  const { status, stdout, stderr } = await scratch({ ...TRAY, "a,b.txt": "" }).dtxkit("check --format github");
  expect(status).toBe(0);
  expect(stderr).toContain("a,b.txt:1:1: warning: a,b.txt is empty [ctan-empty]");
  expect(stdout).toContain("::warning file=a%2Cb.txt,line=1,col=1,title=ctan-empty::a,b.txt is empty%0Ahint: ");
});
