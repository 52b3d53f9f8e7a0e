import { describe, expect, test } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { nodesOf, printed, r, readBody, readDocumented } from "./read-latex.js";

const read = (text, options = {}) =>
  readDocumented(
    text.split(/\n */).map((line) => (line.startsWith("|") ? line.slice(1) : `% ${line}`)),
    { documentClass: "l3doc", ...options },
  );
const code = (...lines) =>
  [r`|%    \begin{macrocode}`, ...lines.map((line) => `|${line}`), r`|%    \end{macrocode}`].join("\n");
const namesIn = (text) => nodesOf(read(text), "described").flatMap(({ names }) => names);
const describing = (keys, names) => namesIn(r`\begin{function}[${keys}]{${names}} Text. \end{function}`);

describe("function", () => {
  test.each([
    ["", r`\a:n, \b:n, \a:o`, r`\a:n \a:o \b:n`],
    ["TF", r`\a:n`, r`\a:nTF`],
    ["noTF", r`\a:n`, r`\a:n \a:nTF`],
    ["pTF", r`\a:N, \a:c`, r`\a_p:N \a_p:c \a:NTF \a:cTF`],
    ["verb", r`\a,\b`, r`\a,\b`],
    ["", "\n\\a, ^^A the first\n\\%,\n{b,c}", r`\a \% b,c`],
  ])("[%s] makes of %s the names %s", (keys, names, expected) => {
    expect(
      describing(keys, names)
        .map(({ name }) => name)
        .join(" "),
    ).toBe(expected);
  });

  test("shows the star that comes last", () => {
    expect(["EXP", "rEXP", "pTF", "pTF, rEXP", "TF"].map((keys) => describing(keys, r`\a:n`)[0].expandable)).toEqual([
      "full",
      "restricted",
      "full",
      "restricted",
      undefined,
    ]);
  });

  test("has dates, and its syntax comes first, line by line", () => {
    const [item] = nodesOf(
      read(r`\begin{function}[added = 2021/02/01, updated = 2022-01-15]{\a:n}
      Does it.
      \begin{syntax}
      \cs{a:n} \Arg{long
      name} \\
      ~~\oarg{b} <c>
      \end{syntax}
      \end{function}`),
      "described",
    );
    expect(item).toMatchObject({ role: "description", layout: "ruled", added: "2021-02-01", updated: "2022-01-15" });
    expect(item.children.map(({ type }) => type)).toEqual(["syntax", "paragraph"]);
    const lines = item.children[0].children.map((node) =>
      node.type === "break" ? "\n" : node.type === "placeholder" ? `<${node.children[0].value}>` : plainText([node]),
    );
    expect(lines.join("")).toBe("\\a:n {<long name>}\n\u00a0\u00a0[<b>] <c>");
  });

  test("leaves a < that nothing closes", () => {
    expect(
      printed(
        read(r`\begin{function}{\a} If a < b.

      Then. \end{function}`),
      ),
    ).toContain("If a < b.");
  });
});

describe("macro", () => {
  const defining = (keys, names) =>
    printed(
      read(r`\begin{function}{\a:n} Text. \end{function}
    \begin{macro}[${keys}]{${names}} \end{macro}`),
    )
      .split("|")
      .at(-1);

  test("joins nested ones, and closes with what they define", () => {
    const result = read(r`\begin{macro}{\__a:n, \__a:o}
      \begin{macro}[TF]{\__b:n} Text.
      \end{macro}
      \end{macro}`);
    expect(nodesOf(result, "described").map(({ names }) => names.length)).toEqual([3]);
    expect(printed(result)).toContain(r`(End definition for \__a:n and \__b:nTF.)`);
  });

  test("points to the description of a public name, or shows that there is none", () => {
    expect(defining("", r`\a:n`)).toContain(r`This function is documented on page \a:n.`);
    expect(defining(r`documented-as = \a:n`, r`\b:n`)).toContain(r`documented on page \a:n.`);
    expect(defining("var", r`\l_a_tl, \l_b_tl`)).toContain("These variables are documented on page ??.");
    expect(defining("int", r`\b:n`)).not.toContain("documented");
  });

  test("is what variable means in the implementation", () => {
    const variable = r`\begin{variable}{\l_a_tl} Text. \end{variable}`;
    const result = read(r`${variable} \begin{implementation} ${variable} \end{implementation}`);
    expect(nodesOf(result, "described").map(({ role }) => role)).toEqual(["description", "definition"]);
    expect(nodesOf(result, "audienceSwitch").map(({ audience }) => audience)).toEqual(["implementer", "user"]);
  });

  test("numbers its arguments", () => {
    const items = nodesOf(read(r`\begin{arguments} \item One \item Two \end{arguments}`), "listItem");
    expect(items.map(({ marker }) => plainText(marker))).toEqual(["#1:", "#2:"]);
  });
});

test("@@ stands for the module in code, names and \\cs, but not in \\tn", () => {
  const result = read(r`${code("%<@@=tray>", r`\@@_a: \l_@@_b @@@@`)}
    \begin{macro}{\@@_a:} \cs{l_@@_b} \cmd{\@@_a:} \tn{@@par} \cs[replace=false]{@@_c} \end{macro}`);
  expect(nodesOf(result, "codeChunk")[0].value).toBe(r`%<@@=tray>${"\n"}\__tray_a: \l__tray_b @@`);
  expect(printed(result)).toContain(r`\l__tray_b \__tray_a: \@@par \@@_c`);
  expect(nodesOf(result, "described")[0].names[0].name).toBe(r`\__tray_a:`);
});

test("names may hold markup, and \\meta has subscripts", () => {
  const result = read(r`\cs{l_\meta{module}_tl} \meta{tl_1} "a|b" |c"d|`);
  expect(nodesOf(result, "inlineCode").map(({ value }) => value)).toEqual([r`\l_`, "_tl", "a|b", 'c"d']);
  expect(
    nodesOf(result, "styled")
      .filter(({ style }) => style.script === "sub")
      .map((node) => plainText([node])),
  ).toEqual(["1"]);
});

describe("a driver", () => {
  const module = (name) => r`% \begin{documentation} Use ${name}.
% \end{documentation}
% \begin{implementation} Inside ${name}.
% \end{implementation}
`;
  const files = { "a.dtx": module("a"), "b.dtx": module("b") };
  const driving = (body, options = {}) => printed(readBody(body, { documentClass: "l3doc", files, ...options }));

  test("reads its files once for each part", () => {
    expect(
      driving(r`\DisableImplementation\DocInput{a.dtx, b.dtx}\EnableImplementation\DisableDocumentation\DocInputAgain`),
    ).toBe("Use a. Use b.|Inside a.|Inside b.");
  });

  test("gives each included file a part", () => {
    const headings = nodesOf(
      readBody(r`\DocInclude{a}\setcounter{part}{26}\DocInclude{b}`, { documentClass: "l3doc", files }),
      "heading",
    );
    expect(headings.map(({ prefix, number }) => `${prefix} ${number}`)).toEqual(["File a", "File aa"]);
  });

  test("may leave out the code", () => {
    const text = r`Before. \StopEventually{Last.} Code. \Finale`;
    expect(printed(read(text))).toBe("Before.|Code.|Last.");
    expect(
      printed(
        read(
          r`Before. \StopEventually{Last.}
      Code.`,
          { preamble: r`\OnlyDescription` },
        ),
      ),
    ).toBe("Before. Last.");
  });
});
