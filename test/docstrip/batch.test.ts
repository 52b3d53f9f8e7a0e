import { describe, expect, it } from "vitest";
import { isBatchFile } from "../../src/docstrip/index.js";
import { BARE, faultOf, strip, unpack } from "./unpack.js";

const raw = String.raw;
const GENERATE = raw`\generate{\file{a.out}{\from{a.dtx}{x}}}`;
const run = (batch, files = {}, options = {}) => unpack({ "a.ins": batch, "a.dtx": "%<x>code\n", ...files }, options);

describe("a batch file that is written for latex", () => {
  const batch = (start) => `${start}\n\\input docstrip \\nopreamble\\nopostamble ${GENERATE}\\endbatchfile`;

  it.each([raw`\errmessage{use latex}`, raw`\expandafter\endinput`])("runs although plain TeX meets %s", (stop) => {
    expect(run(batch(raw`\ifx\documentclass\undefined ${stop}\fi`)).texts).toEqual({ "a.out": "code\n" });
  });

  it("keeps its first fault if LaTeX has one too", () => {
    expect(() => run(batch(raw`\errmessage{under \fmtname}`))).toThrow("under plain");
  });
});

describe("files as people save them", () => {
  const forms = {
    "a byte-order mark": (text) => `\ufeff${text}`,
    CRLF: (text) => text.replaceAll("\n", "\r\n"),
    CR: (text) => text.replaceAll("\n", "\r"),
    "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "no last line end": (text) => text.trimEnd(),
  };
  const source = `% \\iffalse\n%<*batch>\n\\input docstrip\n\\preamble\nÉ\n\\endpreamble\n${GENERATE}\\endbatchfile\n%</batch>\n%<x>é\n`;

  it.each(Object.keys(forms))("give the same result with %s", (name) => {
    const saved = Buffer.from(forms[name](source));
    expect(isBatchFile({ path: "a.dtx", bytes: saved })).toBe(true);
    expect(unpack({ "a.dtx": saved }).texts).toEqual(unpack({ "a.dtx": source }).texts);
  });

  it("may have spaces, accents and capitals in their names", () => {
    const batch = raw`${BARE}\generate{\file{\jobname.sty}{\from{\jobname.dtx}{}}}`;
    expect(unpack({ "mon été.INS": batch, "mon été.DTX": "a\n" }).texts).toEqual({ "mon été.sty": "a\n" });
  });

  it("must not be binary, unless only their presence is asked for", () => {
    expect(faultOf(() => strip("\0\0\0\0"))).toBe("a.dtx:1 binary-file: this is a binary file, not text");
    expect(run(raw`\openin1=a.pdf \ifeof1 \else\message{there}\fi`, { "a.pdf": "\0\0" }).messages).toEqual(["there"]);
  });
});

describe("a long source", () => {
  const numbered = (count, line) => Array.from({ length: count }, (_, number) => line(number)).join("");

  it("keeps every line of long runs of code, comments and guarded lines", () => {
    const code = numbered(5000, (number) => `code ${number}\n\n`);
    const source = `${"% comment\n".repeat(5000)}${code.replaceAll("\n\n", "\n\n\n")}${"%<x>own\n".repeat(5000)}`;
    expect(strip(source)).toBe(code + "own\n".repeat(5000));
  });

  it("may grow many times over by its module's name", () => {
    const name = "module".repeat(20);
    expect(strip(`%<@@=${name}>\n${"@@\n".repeat(999)}`)).toBe(`__${name}\n`.repeat(999));
  });

  it("is mapped line by line, however large the result", () => {
    const block = `%<*x>\n${"a".repeat(99_999)}\n%</x>\n`;
    const [file] = run(BARE + GENERATE, { "a.dtx": block.repeat(200) }).files;
    expect(file.bytes.length).toBe(20_000_000);
    expect(file.lineMap().map(({ line }) => line)).toEqual(Array.from({ length: 200 }, (_, at) => 3 * at + 2));
  });

  it("counts against the limit on output without its comments", () => {
    const files = { "a.dtx": `a\n${"% comment\n".repeat(99)}b\n` };
    expect(run(BARE + GENERATE, files, { limits: { outputBytes: 4 } }).texts).toEqual({ "a.out": "a\nb\n" });
  });
});

describe("a fault", () => {
  it.each([
    ["%<*a>\n%</b>\n", "a.dtx:2 guard-mismatch: guard </b> closes <*a>, opened at line 1"],
    ["\n%</b>\n", "a.dtx:2 guard-unopened: guard </b> closes no block"],
    ["%<*no>\n%<a|>\n", "a.dtx:2 guard-syntax: in the guard <a|>, an option is missing at the end"],
    ["%<a\n", "a.dtx:1 guard-syntax: this guard has no >"],
    ["%<<END\nx\n", "a.dtx:1 verbatim-unclosed: the source ends inside this verbatim block"],
  ])("in the source %j has its line", (source, fault) => {
    expect(faultOf(() => strip(source))).toBe(fault);
  });

  it.each([
    [raw`\generate{\file{b}{\from{gone.dtx}{}}}`, "missing-source: the source gone.dtx is not there"],
    ["\\generate{\\file{b}{\\from{gone.dtx}{}\n\\from{a.dtx}{}}\n}", "missing-source"],
    ["\\preamble\ntext\n \\endpreamble", "unclosed-preamble: this preamble never ends"],
    [raw`\genrate{}`, raw`undefined-command: \genrate is not defined`],
    [raw`\from{a.dtx}{}`, raw`misplaced-command: \from belongs in the argument of \file`],
    [raw`\batchinput{gone.ins}`, "missing-file: the batch file gone.ins is not there"],
    [raw`\generate{\file{../b.sty}{\from{a.dtx}{}}}`, "outside-output: the output name ../b.sty leads outside"],
    [raw`\immediate\openout1=/b.sty`, "outside-output: the output name /b.sty leads outside"],
    [
      raw`\BaseDirectory{..}\UseTDS\usedir{tex}${GENERATE}`,
      "outside-output: the output name ../tex/a.out leads outside",
    ],
    [raw`\generate{\file{b}{\from{../a.dtx}{}}}`, "outside-project"],
    [raw`\generate{\file{b}{\from{a.dtx}{}\from{a.ins}{}}\file{c}{\from{a.ins}{}\from{a.dtx}{}}}`, "source-order"],
  ])("in %s has its line", (line, fault) => {
    expect(faultOf(() => run(`${BARE}${line}\n`))).toContain(`a.ins:2 ${fault}`);
  });

  it.each([
    [raw`\loop${GENERATE}\iftrue\repeat`, { expansionSteps: 1e5 }],
    [raw`\batchinput{a.ins}`, { includeDepth: 10 }],
    [GENERATE, { outputBytes: 3 }],
  ])("ends %s at a limit", (line, limits) => {
    expect(faultOf(() => run(BARE + line, {}, { limits }))).toContain(`the limit ${Object.keys(limits)}`);
  });
});

describe("a batch file", () => {
  it("maps each generated line to its source, and a preamble to the batch file", () => {
    const batch = `\\input docstrip \\def\\head{one^^Jtwo}\\usepreamble\\head\\nopostamble\n${GENERATE}`;
    const [file] = run(batch, { "a.dtx": "% c\na\nb\n%<<E\n%v\n%E\n%%m\n" }).files;
    expect(
      file
        .lineMap()
        .map(({ file: path, line }) => `${path.slice(-3)}:${line}`)
        .join(" "),
    ).toBe("ins:2 ins:2 dtx:2 dtx:3 dtx:5 dtx:7");
    expect(file.sources).toEqual([{ path: "/project/a.dtx", options: ["x"] }]);
  });

  it("uses directories only once it has a base directory", () => {
    const [flat] = run(raw`${BARE}\usedir{tex/a}${GENERATE}`).files;
    expect(flat).toMatchObject({ name: "a.out", directoryLabel: "tex/a" });
    const setup = raw`\BaseDirectory{t}\DeclareDir{a}{b}\DeclareDir*{c}{d}\UseTDS`;
    const batch = raw`${BARE}\usedir{a}${GENERATE}\usedir{c}${GENERATE}\usedir{e/f}${GENERATE}`;
    expect(Object.keys(run(batch, { "docstrip.cfg": setup }).texts)).toEqual(["t/b/a.out", "d/a.out", "t/e/f/a.out"]);
  });

  it("hears yes to every question, and runs no program", () => {
    const { messages, host } = run(raw`${BARE}\Ask\answer{Go?}\ifx\answer\y\Msg{going \unknown}\fi\write18{rm x}`);
    expect(messages).toEqual(["Go? y", "going \\unknown "]);
    expect(host.diagnostics.all.map(({ id }) => id)).toEqual(["shell-escape"]);
  });

  it("dates its files on request", () => {
    const { texts } = run(`\\input docstrip \\AddGenerationDate\\preamble\n\\endpreamble${GENERATE}`);
    expect(texts["a.out"]).toContain("%% This is file `a.out', generated on <2026/3/2> \n");
  });

  it("can read what it has just generated", () => {
    expect(run(raw`${BARE}${GENERATE}\generate{\file{b}{\from{a.out}{}}}`).texts["b.tex"]).toBe("code\n");
  });

  it("finds LaTeX's texsys.cfg installed", () => {
    expect(run(raw`\openin1=texsys.cfg \ifeof1 \message{missing}\fi`).messages).toEqual([]);
  });

  it("may be written for LaTeX", () => {
    const batch = raw`\NeedsTeXFormat{LaTeX2e}\documentclass[a4paper]{article}\makeatletter
      \newcommand*\one[2][out]{\generate{\file{#2.#1}{\from{a.dtx}{x}}}}
      \input{docstrip}\nopreamble\nopostamble
      \@for\stem:=b,c\do{\one{\stem}}\IfFileExists{a.dtx}{\one[sty]{d}}{}\endbatchfile`;
    expect(Object.keys(run(batch).texts)).toEqual(["b.out", "c.out", "d.sty"]);
  });
});

describe("a self-extracting source", () => {
  const body = "\\documentclass{ltxdoc}\\unknown\n%</d>\n%<x>code\n";

  it.each([
    ["unpacks under any format", raw`\begingroup${BARE}${GENERATE}\endgroup`],
    ["declares itself first", raw`\ProvidesFile{a.dtx}[v1]\begingroup${BARE}${GENERATE}\endgroup`],
    ["unpacks only under plain TeX", raw`\ifx\plainoutput\undefined\else${BARE}${GENERATE}\fi\makeatletter`],
  ])("ends at its driver when it %s", (_, batch) => {
    expect(unpack({ "a.dtx": `%<*d>\n${batch}\n${body}` }).texts).toEqual({ "a.out": "code\n" });
  });

  it("may write its batch file with filecontents", () => {
    const batch = `${BARE}${GENERATE}\n`;
    const { texts } = unpack({ "a.dtx": `%<*d>\n\\begin{filecontents}{a.ins}\n${batch}\\end{filecontents}\n${body}` });
    expect(texts).toEqual({
      "a.ins": `%% LaTeX2e file \`a.ins'\n%% generated by the \`filecontents' environment\n%% from source \`a' on 2026/03/02.\n%%\n${batch}`,
      "a.out": "code\n",
    });
  });
});

describe("docstrip's internals", () => {
  it("get each line once they are redefined", () => {
    const setup = raw`\def\normalLine#1\endLine{\edef\inLine{\the\processedLines:#1}\let\do\putline@do\activefiles}`;
    expect(strip("% c\na\n%<*y>\nb\n%</y>\n%<x>c\n", setup)).toBe("2:a\nc\n");
  });

  it("may wrap the stock ones", () => {
    expect(strip("%<@@=m>\n%note @@\n", raw`\def\removeComment{\normalLine--}`)).toBe("--note __m\n");
  });

  it("blame the source line for a fault in a macro", () => {
    expect(faultOf(() => strip("%\nb\n", raw`\def\normalLine#1\endLine{\oops}`))).toContain(
      "a.dtx:2 undefined-command",
    );
  });

  it("are refused by name where dtxkit works in another way", () => {
    expect(faultOf(() => strip("", raw`\def\readsource(#1){}`))).toContain(raw`the batch file redefines \readsource`);
    expect(faultOf(() => strip("a|b\n", raw`\catcode124=0`))).toContain("a.dtx:1 docstrip-unsupported");
  });

  it("have ydocstrip's variables", () => {
    const source = "%<=a>1\n%<=+a>2\n%<=*b>\n%3\n%<=/b>\n%<*x>\n%<!a>\n%<!b>\n%</x>\n";
    const batch = raw`\input ydocstrip \nopreamble\nopostamble${GENERATE}`;
    expect(run(batch, { "a.dtx": source }).texts["a.out"]).toBe("1\n2\n%3\n");
  });

  it("have ctxdocstrip's revision stamp", () => {
    const files = { "a.dtx": "%<+x>\\GetIdInfo$Id$\n", "a.id": "$Id: a 7$\n" };
    const { texts } = run(raw`\input ctxdocstrip \nopreamble\usepostamble\emptypostamble${GENERATE}`, files);
    expect(texts["a.out"]).toBe("\\GetIdInfo$Id: a 7$\n%% \n%%\n%% End of file `a.out'.\n");
  });
});
