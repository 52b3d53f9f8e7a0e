import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { unpack } from "../docstrip/unpack.js";

const raw = String.raw;

/** What TeX's docstrip writes for `a.ins`. */
function withTex(files, program = "pdftex") {
  const folder = mkdtempSync(join(tmpdir(), "dtxkit-docstrip-"));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    const run = spawnSync(program, ["-no-shell-escape", "-halt-on-error", "a.ins"], {
      cwd: folder,
      encoding: "latin1",
    });
    if (run.error) throw run.error;
    if (run.status !== 0) return "a fault";
    const made = readdirSync(folder).filter((name) => !(name in files) && !/\.(log|pdf|aux)$/.test(name));
    return Object.fromEntries(made.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function withDtxkit(files) {
  try {
    return unpack(files).texts;
  } catch (error) {
    if (error.diagnostic) return "a fault";
    throw error;
  }
}

const joined = (part, separator, size) => fc.array(part, size).map((parts) => parts.join(separator));
const option = fc.constantFrom("a", "b", "c", "ab", "a-b", "a_b", " b", "2");
const text = joined(
  fc.constantFrom(
    "x",
    "\\y",
    " ",
    "\t",
    "%",
    "@@",
    "@",
    "_",
    "{",
    "#",
    "^^M",
    "~",
    "<",
    ">",
    "\xe9",
    "\f",
    "\x01",
    "\v",
  ),
  "",
  { maxLength: 6 },
);
const gap = fc.constantFrom("", "", "", "\t");

const { lines } = fc.letrec((tie) => ({
  guard: fc.oneof(
    { maxDepth: 3 },
    option,
    tie("guard").map((inner) => `!${inner}`),
    tie("guard").map((inner) => `(${inner})`),
    fc.tuple(tie("guard"), fc.constantFrom("&", "|", ",", "|\t"), tie("guard")).map((parts) => parts.join("")),
  ),
  line: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constantFrom("x", " ", "\tx", "%%", "%\t%", "% ", "\t%x"), text).map((parts) => parts.join("")),
    fc.constantFrom("", "", "\n", " ", "\t", "%", "x", "\\endinput%", " \\endinput", "%<@@=m>", "%<@@=n_>", "%<@@=>"),
    fc
      .tuple(gap, gap, fc.constantFrom("", "+", "-"), tie("guard"), text)
      .map(([one, two, sign, guard, rest]) => `%${one}<${two}${sign}${guard}>${rest}`),
    fc
      .tuple(tie("guard"), tie("lines"), text)
      .map(([guard, inner, rest]) => `%<*${guard}>${rest}\n${inner}\n%</${guard}>`),
    joined(fc.oneof(text, fc.constantFrom("\\endinput", "%<a", "")), "\n", {}).map((inner) => `%<<END\n${inner}\n%END`),
  ),
  lines: joined(tie("line"), "\n", { maxLength: 12 }),
}));

const source = fc
  .tuple(lines, fc.constantFrom("", "\n", "\n\n", "\n\\endinput \nx\n", "\n%<*a>\n"), fc.boolean())
  .map(([body, end, crlf]) => Buffer.from((body + end).replaceAll("\n", crlf ? "\r\n" : "\n"), "latin1"));

const noticeLine = fc.constantFrom("", "word", "  two  words ", "\tx", raw`\TeX~\"o \%`, "a % b\nc", raw`\outFileName`);
const notice = joined(noticeLine, "\n", {});
const setting = fc.oneof(
  notice.map((body) => `\\preamble\n${body}\n\\endpreamble`),
  notice.map((body) => `\\postamble ${body}\n\\endpostamble`),
  fc.constantFrom(
    raw`\nopreamble`,
    raw`\nopostamble`,
    raw`\usepreamble\originaldefault`,
    raw`\def\MetaPrefix{--}`,
    raw`\let\MetaPrefix\relax`,
    raw`\let\MetaPrefix\DoubleperCent`,
    raw`\catcode9=12 `,
    raw`\catcode9=10 `,
    raw`\maxoutfiles{2}`,
    raw`\maxoutfiles{16}`,
    raw`\def\putline@do#1#2#3{\StreamPut#1{[\inLine]}}`,
    raw`\def\removeComment{\normalLine c}`,
  ),
);

// Every file takes its sources in the same order, which docstrip demands.
const options = joined(option, ",", { maxLength: 3 });
const from = (name) => options.map((chosen) => `\\from{${name}}{${chosen}}`);
const perhapsFrom = (name) => fc.oneof(from(name), from(name), fc.constant(`\\needed{${name}}`));
const again = fc.constantFrom(raw`\from{p.dtx}{b}`, raw`\from{p.dtx}{}\from{q.dtx}{a}`);
const file = fc.tuple(from("p.dtx"), perhapsFrom("q.dtx"), perhapsFrom("r.dtx"), again).map((parts) => parts.join(""));
// More than 16 files make docstrip read the sources in two rounds.
const group = fc.tuple(
  joined(setting, "\n", { maxLength: 2 }),
  fc.array(file, { minLength: 1, maxLength: 19, size: "max" }),
);
const batch = fc
  .array(group, { minLength: 1, maxLength: 3 })
  .map((groups) =>
    groups
      .map(
        ([settings, files], number) =>
          `${settings}\n\\generate{${files.map((sources, at) => `\\file{f${number}-${at}.out}{${sources}}`).join("\n")}}`,
      )
      .join("\n"),
  );

describe("against TeX's docstrip", () => {
  it("random sources and batch files give the same bytes", () => {
    const { FUZZ_SEED = 1, FUZZ_RUNS = 60 } = process.env;
    let faults = 0;
    const property = fc.property(batch, source, source, source, (commands, p, q, r) => {
      const ins = `\\input docstrip \\keepsilent\n${commands}\n\\endbatchfile\n`;
      const files = { "a.ins": ins, "p.dtx": p, "q.dtx": q, "r.dtx": r };
      const expected = withTex(files);
      if (expected === "a fault") faults++;
      expect(withDtxkit(files)).toEqual(expected);
    });
    fc.assert(property, { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS), endOnFailure: true });
    expect(faults).toBeLessThan(FUZZ_RUNS / 4);
  });

  it("plain TeX's text commands expand alike in a preamble", () => {
    const preamble =
      raw`\TeX\ ~\_\{\}\%\&\#\$\"a\'a\^a\~a\.a\=a\u a\v a\H a` +
      raw`\l\aa\ss\o\i\,\;\-\/\dots\ldots\quad\slash\null{\it a\bf\tt\rm\sl}`;
    const files = {
      "a.ins": `\\input docstrip\n\\preamble\n${preamble}\n\\endpreamble\\generate{\\file{b}{\\from{p.dtx}{}}}\\endbatchfile`,
      "p.dtx": "",
    };
    expect(unpack(files).texts).toEqual(withTex(files));
  });

  it("ydocstrip's variables give the same bytes", () => {
    const files = {
      "a.ins": raw`\input ydocstrip \generate{\file{b}{\from{p.dtx}{x}}}\endbatchfile`,
      "p.dtx":
        "%<=a>1\n%<=+a>2\n%<=+c>\tc\n%<=*b>\n%3\n\n%<=/b>\n%<*x>\n%<!a>\n%<!b>\n%<!c>\n%</x>\n%<@@=m>\n%<-y>@@\n",
    };
    expect(unpack(files).texts).toEqual(withTex(files));
  });

  it("a batch file for LaTeX gives the same bytes", () => {
    const files = {
      "a.ins":
        `\\begin{filecontents*}{p.txt}\n\t\ta\tb  \n\n%<x>é\n\\end{filecontents*}\n` +
        raw`\newcommand\two[2][x]{\file{#2}{\from{p.txt}{#1}}}\input{docstrip}\generate{\two{b}\two[y]{c}}\endbatchfile`,
    };
    expect(unpack(files).texts).toEqual(withTex(files, "pdflatex"));
  });
});
