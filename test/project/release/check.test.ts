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
const lua = (text) => ({ "build.lua": `module = "tray" ${text}` });
const form = (text) => ({ "dtxkit.toml": `[ctan.upload]\n${text}` });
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
    ["a README under another name", { "README.md": undefined, "Readme.md": "x" }, "Readme.md:1 warning ctan-readme"],
    ["a README in Latin-1", { "README.md": Buffer.from("caf\xe9", "latin1") }, "README.md:1 warning ctan-readme"],
    ["a byte-order mark", { "notes.txt": "\ufeffx" }, "notes.txt:1 warning ctan-byte-order-mark"],
    ["two files with one content", { "a.txt": "x", "b.txt": "x" }, "b.txt:1 warning ctan-duplicate"],
    [
      "two files with one name",
      { ...lua('docfiles = {"ex"}'), "ex/a/x.tex": "a", "ex/b/x.tex": "b" },
      "ex/b/x.tex:1 warning ctan-duplicate",
    ],
    ["an executable that is no program", lua('exefiles = {"*.ins"}'), "tray.ins:1 warning ctan-permissions"],
    [
      "an archive in the archive",
      { ...lua('docfiles = {"*.zip"}'), "old.zip": "PK" },
      "old.zip:1 warning ctan-archive",
    ],
    ["a batch file that no list reaches", lua('unpackfiles = {"trays.ins"}'), "build.lua:1 error ctan-no-runtime"],
    ["a listed file that is not there", lua('\ndocfiles = {"notes.tex"}'), "build.lua:2 warning ctan-unmatched"],
    [
      "one that a skipped hook may make",
      lua('scriptmanfiles = {"tray.1"} function docinit_hook() end'),
      "build.lua:1 error ctan-unmatched",
    ],
    [
      "one that a skipped program may make",
      lua('docfiles = {"data"} os.execute("make")'),
      "build.lua:1 error ctan-unmatched",
    ],
    [
      "a package that is all comment",
      { "tray.ins": INS.replace("{package}", "{pakage}") },
      "tray.ins:3 error ctan-no-runtime",
    ],
    [
      "an announcement that is too long",
      { ...lua('uploadconfig = {announcement_file = "news"}'), news: "x".repeat(9000) },
      "build.lua:1 warning upload-form",
    ],
    ["a package that no list installs", lua('installfiles = {"*.cls"}'), "build.lua:1 error ctan-no-runtime"],
    [
      "a source that is not shipped",
      lua('sourcefiles = {"*.ins"} typesetfiles = {}'),
      "tray.dtx:1 error ctan-unshipped",
    ],
    [
      "a part of the manual that is not shipped",
      { ...lua(""), ...edited("makes a tray.", "\\input{intro}"), "intro.tex": "Hi." },
      "intro.tex:1 warning ctan-unshipped",
    ],
    [
      "a file that the package loads and that is not installed",
      { ...lua("packtdszip = true"), ...edited(CODE, `${CODE}\\input{lid.def}\n`), "lid.def": "\\relax" },
      "tray.dtx:19 error ctan-uninstalled",
    ],
    ["a field that is too long", form(`summary = "${"long ".repeat(30)}"`), "dtxkit.toml:2 warning upload-form"],
    ["a licence that CTAN has no key for", form('license = "LPPL 1.3"'), "dtxkit.toml:2 warning upload-form"],
    [
      "a form with an uploader and no summary",
      form('uploader = "A"\nemail = "a@example.org"'),
      "dtxkit.toml:1 warning upload-form",
    ],
    ["a misspelt field", lua('uploadconfig = {\nlicence = "mit"}'), "build.lua:2 warning upload-form"],
    ["a missing announcement", lua('uploadconfig = {announcement_file = "news"}'), "build.lua:1 warning upload-form"],
    ["a command that nothing defines", edited("\\section", "\\sectoin"), "tray.dtx:11 error unknown-command"],
    [
      "one that a package might define, of which dtxkit has only a binding",
      { "tray.dtx": DTX.replace("\\section", "\\sectoin").replace("{ltxdoc}", "{ltxdoc}\\usepackage{xcolor}\\relax") },
      "tray.dtx:11 warning unknown-command",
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

describe("the generated package", () => {
  const withCode = async (code) =>
    (await findings(edited(CODE, `${code}\n${CODE}`))).filter((each) => /package-|loaded/.test(each));
  const LACKS = "\\RequirePackage{nowhere}\\relax";

  test.each([
    ["an open brace", "\\def\\a@{\n\\b{x}"],
    ["an open brace behind a missing package", `${LACKS}\\def\\a@{`],
    ["an extra brace", "\\def\\a@{}}"],
    ["an unfinished conditional", "\\ifx\\a@\\b@\n\\relax"],
    ["one that skips the rest", "\\ifnum1>2\n\\relax"],
    ["prose", "This makes a tray."],
  ])("is an error at its line with %s", async (_name, code) => {
    expect(await withCode(code)).toEqual(["tray.dtx:18 error package-broken"]);
  });

  test("is an error with prose that has lost its %, also behind a missing package", async () => {
    const middle = `${LACKS}\n${END}% Now comes\nthe command that makes a tray.\n%    \\begin{macrocode}\n`;
    expect(await findings(edited(CODE, middle + CODE))).toContain("tray.dtx:21 error package-broken");
  });

  test.each([
    ["escaped braces", "\\def\\a@{\\{} % {"],
    [
      "braces that change their meaning",
      "\\begingroup\\catcode`\\{=12 \\catcode`\\[=1 \\catcode`\\]=2 \\gdef\\a@[{]\\endgroup",
    ],
    ["a skipped comment", "\\iffalse\nThis is only a remark {\n\\fi"],
    ["notes after its end", "\\relax\\endinput\nThese are notes {"],
    ["arguments that a binding lets through as text", "\\RequirePackage{doc}\\relax\\DoNotIndex{\\def,\\let}"],
    ["a switch", "\\newif\\ifa@\\let\\ifb@\\iftrue"],
  ])("passes with %s", async (_name, code) => {
    expect(await withCode(code)).toEqual([]);
  });

  test("gets a note where it cannot be judged", async () => {
    expect(await withCode(`${LACKS}\\nowhereSetup{some plain words}`)).toEqual(["tray.dtx:18 note partly-loaded"]);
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
