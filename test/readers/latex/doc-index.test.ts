import { describe, expect, test } from "vitest";
import { remarksOf } from "../../../src/document/index-entries.js";
import { resolveDocument } from "../../../src/document/resolve.js";
import { plainText } from "../../../src/document/text.js";
import { parseEntry, PLAIN_MARKS } from "../../../src/readers/latex/kernel/makeindex.js";
import { nodesOf, printed, r, readBody, readDocumented } from "./read-latex.js";

const code = (...lines) => [r`%    \begin{macrocode}`, ...lines, r`%    \end{macrocode}`];
const MARKS = { description: "/", definition: "_", use: "" };

/** One line for each entry. A page is "p"; "/" marks a description and "_" a definition. */
function indexOf(lines, { preamble = "", ...options } = {}) {
  const result = readDocumented([...lines, r`% \PrintIndex`], {
    preamble: r`\EnableCrossrefs\CodelineIndex${preamble}`,
    ...options,
  });
  resolveDocument(result.tree, result.host);
  const shown = (item, above) => {
    const term = above + plainText(item.term);
    const places = item.locators.map(({ role, line }) => MARKS[role] + (line ?? "p"));
    const after = [...places, ...remarksOf(item).map(plainText)];
    return [
      ...(after.length > 0 ? [`${term} ${after.join(" ")}`] : []),
      ...item.items.flatMap((sub) => shown(sub, `${term} > `)),
    ];
  };
  return nodesOf(result, "index")[0].groups.flatMap(({ items }) => items.flatMap((item) => shown(item, "")));
}

test.each([
  ["a!b@B|textbf", { levels: [{ key: "a" }, { key: "b", shown: "B" }], format: "textbf" }],
  ['a"!"@"|""', { levels: [{ key: 'a!@|"' }], format: "" }],
  [r`M\"uller`, { levels: [{ key: r`M\"uller` }], format: "" }],
  ["a|(emph", { levels: [{ key: "a" }], format: "emph", range: "start" }],
  ["a@b@c", { levels: [{ key: "a", shown: "b@c" }], format: "", fault: "an extra @" }],
  ["a!b!c!d", { levels: [{ key: "a" }, { key: "b" }, { key: "c!d" }], format: "", fault: "an extra !" }],
])("makeindex reads %s", (source, entry) => {
  expect(parseEntry(source, PLAIN_MARKS)).toEqual(entry);
});

describe("\\index", () => {
  test("takes its entry as typed, and expands one that a macro writes", () => {
    const preamble = r`\def\entry#1{keys\levelchar#1\actualchar\string\texttt{#1}}\def\key#1{\index{\entry{#1}|usage}}`;
    expect(indexOf([r`% \index{p=\verb+a %b+}\key{width}`], { preamble })).toEqual(["keys > width /p", "a %b p"]);
  });

  test("keeps every see and see also, in the document's words", () => {
    const entries = r`% \index{z|see{a}}\index{z|see{b}}\index{z|see{a}}\index{y|seealso{a}}\index{y}`;
    expect(indexOf([entries])).toEqual(["y p see also a", "z see a, b"]);
    expect(indexOf([r`% \index{z|see{a}}`], { preamble: r`\def\seename{voir}` })).toEqual(["z voir a"]);
  });

  test("tries out an author's format", () => {
    const result = readBody(r`\index{a|nn}`, { preamble: r`\def\nn#1{\textbf{#1}n}` });
    expect(nodesOf(result, "indexEntry")[0].format).toEqual({ bold: true, after: "n" });
  });

  test("says where an entry is faulty, or a range has one end", () => {
    const result = readBody(r`\index{a@b@c}` + "\n" + r`\index{d|(}\printindex`, { preamble: r`\usepackage{makeidx}` });
    resolveDocument(result.tree, result.host);
    expect(result.host.diagnostics.all.map(({ place, message }) => `${place.line}: ${message}`)).toEqual([
      "2: makeindex rejects the entry {a@b@c}, which has an extra @",
      `3: the index's range for "d" has no end`,
    ]);
  });
});

describe("commands in the code", () => {
  test("are left out from \\DoNotIndex on, and within their own definition", () => {
    const lines = [...code(r`\a`), r`% \DoNotIndex{\a}\begin{macro}{\b}`, ...code(r`\a\b`, r`\b`), r`% \end{macro}`];
    expect(indexOf([...lines, ...code(r`\b`)])).toEqual([r`\a 1`, r`\b _2 4`]);
  });

  test("follow the switch for cross-references, which \\EnableCrossrefs locks", () => {
    expect(indexOf([r`% \DisableCrossrefs`, ...code(r`\a`)])).toEqual([r`\a 1`]);
    expect(indexOf([r`% \SetupDoc{noindex}\DescribeMacro\b`, ...code(r`\a`)])).toEqual([]);
  });

  test("have the private letters, and for one chunk another escape character", () => {
    const preamble = r`\def\MakePrivateLetters{\catcode33=11 }`;
    const lines = [r`% \SpecialEscapechar{\/}`, ...code(r`/a!b\c`), ...code(r`/d\e@f`)];
    expect(indexOf(lines, { preamble })).toEqual([r`\a!b 1`, r`\e 2`]);
  });
});

describe("elements", () => {
  const preamble = r`\NewDocElement[macrolike,idxtype=len,idxgroup=Lengths]{Length}{len}`;

  test("give their type to every use", () => {
    const lines = [
      r`% \RecordIndexType\b{Length}`,
      ...code(r`\a\b`),
      r`% \begin{len}{\a}`,
      ...code("x"),
      r`% \end{len}`,
    ];
    expect(indexOf(lines, { preamble })).toEqual([
      r`\a (len) 1 _2`,
      r`\b (len) 1`,
      r`Lengths: > \a 1 _2`,
      r`Lengths: > \b 1`,
    ]);
  });

  test("can be renewed, but not made twice", () => {
    const renewed = r`\RenewDocElement[idxtype=,idxgroup=Places]{Env}{environment}`;
    expect(indexOf([r`% \DescribeEnv{a}`], { preamble: renewed })).toEqual(["a /p", "Places: > a /p"]);
    const macros = r`\RenewDocElement[macrolike,idxtype=cmd,idxgroup=]{Macro}{macro}`;
    expect(indexOf(code(r`\a`), { preamble: macros })).toEqual([r`\a (cmd) 1`]);
    const said = (more) => readDocumented([], { preamble: preamble + more }).said;
    expect(said(r`\NewDocElement{Length}{len}`)).toEqual([expect.stringContaining("doc-element")]);
    expect(said(r`\RenewDocElement{Key}{key}`)).toEqual([expect.stringContaining("doc-element")]);
    expect(said(r`\ProvideDocElement{Length}{len}`)).toEqual([]);
  });

  test("are indexed by the author's hooks", () => {
    const hooks = r`\makeatletter\def\SpecialEnvIndex#1{\index{places>#1|usage}}
      \def\SpecialMainEnvIndex#1{\special@index{places>#1|main}}\makeatother`;
    const lines = [
      r`% \DescribeEnv{a}`,
      ...code("x"),
      r`% \begin{environment}{a}`,
      ...code("y"),
      r`% \end{environment}`,
    ];
    expect(indexOf(lines, { preamble: hooks })).toEqual(["places > a /p _2"]);
  });

  test("with noprint are indexed and not shown", () => {
    const lines = [r`% \begin{macro}[noprint]{\a}\end{macro}\DescribeMacro[noprint]\b\DescribeMacro[noindex]\c`];
    expect(indexOf(lines)).toEqual([r`\a _p`, r`\b /p`]);
    expect(nodesOf(readDocumented(lines), "described")[0].names[0].label).toEqual([]);
  });
});

test("the index has the author's formats and columns", () => {
  const preamble = r`\CodelineIndex\def\main#1{\textbf{#1}}\setcounter{IndexColumns}{2}`;
  expect(nodesOf(readDocumented([r`% \PrintIndex`], { preamble }), "index")).toMatchObject([
    { columns: 2, formats: { definition: { bold: true } } },
  ]);
});

test("l3doc indexes mentions, and variants under their function", () => {
  const mentions = r`% \cs{a_b:cT} \tn{relax} \cs[no-index]{c_d:} \cs[module=m]{e} \cs[index=f_g:]{h} \cs{l_tmpa_tl}`;
  expect(indexOf([mentions, r`% \DescribeOption{x}`], { documentClass: "l3doc" })).toEqual([
    r`a commands: > \a_b:NTF p`,
    r`f commands: > \f_g: p`,
    r`m commands: > \e p`,
    "options: > x /p",
    r`TeX and LaTeX2ε commands: > \relax p`,
    r`tl commands: > \l_tmpa_tl p`,
    "x (option) /p",
  ]);
});

test("changes take macros, sort keys, quotes and the author's subjects", () => {
  const preamble = r`\def\v{v2}\def\generalname{Allgemein}\RecordChanges\makeatletter
    \newenvironment{key}[1]{\def\saved@macroname{#1}}{}\makeatother`;
  const lines = [r`% \changes{\v}{}{a !> b}\begin{key}{k}\changes{03=v3}{}{c}\end{key}\glossary{v4>d}\PrintChanges`];
  const result = readDocumented(lines, { preamble });
  expect(nodesOf(result, "change").map(({ version, subject, text }) => [version, subject, plainText(text)])).toEqual([
    ["v2", undefined, "a > b"],
    ["v3", "k", "c"],
    ["v4", undefined, "d"],
  ]);
  expect(nodesOf(result, "changeHistory")[0].general).toBe("Allgemein");
});

test.each([
  ["fancyvrb", r`\Verb*+a b+`],
  ["fancyvrb", r`\SaveVerb{v}+a b+\UseVerb*{v}`],
  ["fancyvrb", "\\begin{Verbatim*}\na b\n\\end{Verbatim*}"],
  ["fancyvrb", r`\VerbatimInput*{f.txt}`],
  ["verbatim", r`\verbatiminput*{f.txt}`],
  ["listings", r`\lstinline[showspaces=true]+a b+`],
  ["listings", r`\lstinputlisting[showspaces]{f.txt}`],
  ["minted", r`\mintinline[showspaces]{c}{a b}`],
])("%s shows the space in %s", (name, body) => {
  expect(printed(readBody(body, { preamble: `\\usepackage{${name}}`, files: { "f.txt": "a b\n" } }))).toBe("a␣b");
});
