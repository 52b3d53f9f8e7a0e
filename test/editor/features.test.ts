import { describe, expect, test } from "vitest";
import { scratch } from "../cli/harness.js";
import { eventually } from "../cli/watching.js";
import { edit, tray } from "./editing.js";

const stack = {
  "stack.ins": "\\input docstrip\n\\generate{\\file{stack.sty}{\\from{stack.dtx}{package}}}\n\\endbatchfile\n",
  "stack.dtx": String.raw`% \begin{function}[TF]
%   {
%     \stack_if_empty:n,
%     \stack_if_empty:V
%   }
% Tests the stack, with \cs{@@_size:n}.
% \end{function}
%    \begin{macrocode}
%<*package>
%<@@=stack>
\tl_new:N \l_@@_top_tl
\cs_new:Npn \@@_size:n #1 { \tl_count:n { #1 \l_@@_top_tl } }
\prg_new_conditional:Npnn \stack_if_empty:n #1 { p, TF } { \use:c { @@_size:n } {#1} }
\cs_generate_variant:Nn \stack_if_empty:nTF { V }
\NewDocumentCommand \Push { s O{top} m r() } { \stack_if_empty:VTF \l_@@_top_tl { } { \stack_if_empty_p:n {} } }
%<@@=>
\def\outside{\__stack_size:n}
%</package>
%    \end{macrocode}
`,
};

const greet = {
  "greet.dtx": String.raw`% ---
% prose: markdown
% files:
%   greet.sty: package
%   greet.lua: lua
% ---
%
% # Use
%
% ::: macro \greet{<name>}
% Says *hello*.
% :::
%
% ## Code
%<package>\newcommand\greet[1]{Hello, #1!}
%<lua>return {}
`,
};

const inStack = () => edit(stack, { open: ["stack.dtx"] });
const names = (symbols) => symbols.map(({ name, children }) => (children?.length ? [name, names(children)] : name));

describe("structure", () => {
  test("the outline has the sections, and the names in each", async () => {
    const { client } = await edit();
    expect(names(await client.ask("documentSymbol", "tray.dtx"))).toEqual([
      ["Use", ["\\slot", "shelf"]],
      ["Code of \\slot", [["Commands", ["\\slot", "shelf"]]]],
    ]);
  });

  test("Markdown prose has an outline, hovers and guards too", async () => {
    const { client, at } = await edit(greet, { open: ["greet.dtx"] });
    expect(names(await client.ask("documentSymbol", "greet.dtx"))).toEqual([["Use", ["\\greet", "Code"]]]);
    expect((await at("hover", "%<l‸ua>")).contents.value).toBe("This line goes into `greet.lua`.");
    await eventually(async () =>
      expect((await at("hover", "\\gr‸eet[1]")).contents.value).toContain("\\greet{⟨name⟩}"),
    );
  });

  test("sections that the author's own macros make are in the outline once the manual is read", async () => {
    const text =
      "\\documentclass{article}\\let\\topic\\section\\begin{document}\n\\topic{One}\n\\topic{Two}\n\\end{document}";
    const { client } = await edit({ "a.tex": text }, { open: ["a.tex"] });
    await eventually(async () => expect(names(await client.ask("documentSymbol", "a.tex"))).toEqual(["One", "Two"]));
  });

  test("workspace symbols cover a bundle, with no file open and without its generated files", async () => {
    const within = (folder, files) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
    const folder = scratch(Object.fromEntries([...within("tray", tray), ...within("stack", stack)]));
    await folder.dtxkit("unpack stack/stack.ins --out stack");
    const { client, lineAt } = await edit({}, { folder, open: [] });
    const find = async (query) =>
      (await client.connection.sendRequest("workspace/symbol", { query })).map(({ location }) => lineAt(location));
    expect(await find("stack_top")).toEqual(["stack/stack.dtx: \\tl_new:N \\l_@@_top_tl"]);
    expect(await find("commands")).toEqual(["tray/tray.dtx: % \\subsection{Commands}"]);
  });

  test("macro, macrocode and guards fold", async () => {
    const { client } = await edit();
    const folds = (await client.ask("foldingRange", "tray.dtx")).map(
      ({ startLine, endLine }) => `${startLine}-${endLine}`,
    );
    expect(folds).toEqual(expect.arrayContaining(["1-7", "9-15", "20-34", "26-32", "28-31"]));
    const inner = await edit({
      "tray.dtx": "% \\begin{macro}{\\a}\n%    \\begin{macrocode}\n\\a\n%    \\end{macrocode}\n% \\end{macro}\n",
    });
    expect(await inner.client.ask("foldingRange", "tray.dtx")).toEqual([
      { startLine: 0, endLine: 4 },
      { startLine: 1, endLine: 3 },
    ]);
  });

  test("semantic tokens tell prose, code and guards apart", async () => {
    const { client } = await edit();
    const { tokenTypes } = client.server.capabilities.semanticTokensProvider.legend;
    const { data } = await client.ask("semanticTokens/full", "tray.dtx");
    const lines = tray["tray.dtx"].split("\n");
    const tokens = lines.map(() => []);
    for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
      [line, column] = [line + data[at], (data[at] ? 0 : column) + data[at + 1]];
      tokens[line].push(
        `${tokenTypes[data[at + 3]]}${data[at + 4] ? ".documentation" : ""} ${lines[line].substr(column, data[at + 2])}`,
      );
    }
    expect(tokens[17]).toEqual([
      "comment %",
      "comment.documentation  ",
      "keyword.documentation \\subsection",
      "comment.documentation {Commands}",
    ]);
    expect(tokens[22]).toEqual(["function \\newcommand", "function \\slot", "parameter #2", "comment % a remark"]);
    expect(tokens[23]).toEqual(["namespace %<debug>", "function \\typeout"]);
  });
});

describe("hover", () => {
  test("gives a command's arguments and description", async () => {
    const { at } = await edit();
    await eventually(async () =>
      expect((await at("hover", "\\sl‸ot{#1}")).contents.value).toMatch(
        /^```tex\n\\slot\[⟨width⟩\]\{⟨thing⟩\}\n```\n\nThe command .* puts a thing on the tray\.\n\nDefined in tray\.dtx, line 23\.$/,
      ),
    );
    expect(await at("hover", "\\type‸out")).toBeNull();
  });

  test("works from the source alone where there is no manual", async () => {
    const { at } = await inStack();
    expect((await at("hover", "\\Pu‸sh")).contents.value).toContain("\\Push*[#2]{#3}(#4)");
    expect((await at("hover", "\\stack_if_‸empty:VTF")).contents.value).toContain(
      "\\stack_if_empty:VTF #1{⟨true code⟩}{⟨false code⟩}",
    );
  });

  test("on a guard says which files get its lines", async () => {
    const { client, at } = await edit(tray, { open: ["tray.dtx", "tray.ins"] });
    const said = async (marked) => (await at("hover", marked)).contents.value;
    expect(await said("%<*pack‸age>")).toBe("These lines go into `tray.sty`, `tray-debug.sty`.");
    expect(await said("%<de‸bug>")).toBe("This line goes into `tray-debug.sty`.\n\nWithin `<*package>`.");
    expect(await said("%</dri‸ver>")).toBe("These lines go into no generated file.");
    await client.replace("tray.ins", "{package,debug}", "{debug}");
    await eventually(async () => expect(await said("%<de‸bug>")).toContain("no generated file"));
  });
});

describe("definition", () => {
  test("of a command, an environment, a switch, a label and a guard", async () => {
    const { at, lineAt } = await edit();
    const found = async (marked) => (await at("definition", marked)).map(lineAt);
    expect(await found("\\cs{sl‸ot}")).toEqual([expect.stringContaining("\\newcommand\\slot")]);
    expect(await found("\\DescribeEnv{‸shelf}")).toEqual([expect.stringContaining("\\newenvironment")]);
    expect(await found("\\tray@full‸true")).toEqual(["tray.dtx: \\newif\\iftray@full"]);
    expect(await found("\\ref{sec‸:use}")).toEqual([expect.stringContaining("\\label{sec:use}")]);
    expect(await found("%<de‸bug>")).toEqual([expect.stringMatching(/^tray\.ins: .*debug/)]);
    expect(await found("\\type‸out")).toEqual([]);
  });

  test("through @@, variants and conditionals", async () => {
    const { at, lineAt } = await inStack();
    const found = async (marked) => (await at("definition", marked)).map(lineAt).join();
    expect(await found("\\__stack_si‸ze:n")).toContain("\\cs_new:Npn \\@@_size:n");
    expect(await found("{ @@_si‸ze:n }")).toContain("\\cs_new:Npn \\@@_size:n");
    expect(await found("\\stack_if‸_empty:VTF")).toContain("\\prg_new_conditional");
  });

  test.each(["out", "."])("from a file generated into %s, also when the source has moved on", async (out) => {
    const folder = scratch(stack);
    await folder.dtxkit(`unpack stack.ins --out ${out}`);
    const sty = `${out}/stack.sty`.replace("./", "");
    const { client, at, lineAt } = await edit(stack, { folder, open: [sty] });
    const found = async (marked) => (await at("definition", marked)).map(lineAt);
    expect(await found("\\cs_gen‸erate_variant")).toEqual([
      expect.stringMatching(/^stack\.dtx: \\cs_generate_variant/),
    ]);
    expect(await found("#1 \\l__stack_‸top_tl")).toEqual(["stack.dtx: \\tl_new:N \\l_@@_top_tl"]);
    await client.open("stack.dtx", stack["stack.dtx"].replace("\\tl_new", "\\relax\n\\relax\n\\tl_new"));
    await client.diagnostics("stack.dtx");
    expect(await found("\\cs_new:Npn \\__stack_‸size")).toEqual([
      expect.stringMatching(/^stack\.dtx: \\cs_new:Npn \\@@_size/),
    ]);
  });
});

describe("references and rename", () => {
  const withUser = { ...tray, "guide.tex": "Use \\slot{a}, not \\slots or \\\\slot.\n\\begin{shelf}\\end{shelf}\n" };

  test("references are found in prose, code and other files", async () => {
    const { at, lineAt } = await edit(withUser);
    const find = async (includeDeclaration) =>
      (await at("references", "\\sl‸ot[2]", { context: { includeDeclaration } })).map(lineAt);
    expect(await find(true)).toHaveLength(8);
    expect(await find(false)).toHaveLength(7);
    expect((await find(false)).filter((line) => line.startsWith("guide.tex"))).toHaveLength(1);
  });

  test("a command is renamed in code and prose together, but not in a generated file", async () => {
    const folder = scratch(withUser);
    await folder.dtxkit("unpack tray.ins --out .");
    const { at, after } = await edit(withUser, { folder });
    expect(after(await at("rename", "\\cs{sl‸ot}", { newName: "\\bay" }))).toEqual({
      "tray.dtx": tray["tray.dtx"].replaceAll("\\slot", "\\bay").replaceAll("\\cs{slot}", "\\cs{bay}"),
      "guide.tex": withUser["guide.tex"].replace("\\slot{a}", "\\bay{a}"),
    });
  });

  test.each([
    ["\\newenvironment{sh‸elf}", "rack", /\{shelf\}/g, "{rack}"],
    ["\\tray@fu‸lltrue", "\\tray@heavytrue", /tray@full/g, "tray@heavy"],
    ["\\label{sec‸:use}", "sec:how", /sec:use/g, "sec:how"],
    ["%<de‸bug>", "trace", /(?<=[<,])debug/g, "trace"],
  ])("%s becomes %s everywhere", async (marked, newName, old, text) => {
    const { at, after } = await edit(withUser);
    const expected = Object.entries(withUser).map(([name, content]) => [name, content.replace(old, text)]);
    expect({ ...withUser, ...after(await at("rename", marked, { newName })) }).toEqual(Object.fromEntries(expected));
  });

  test.each([
    ["\\@@_si‸ze:n #1", "\\@@_depth:n", "_size", "_depth"],
    ["\\__stack_si‸ze:n", "__stack_depth", "_size", "_depth"],
    ["\\l_@@_t‸op_tl", "\\l_@@_head_tl", "_top_", "_head_"],
    ["\\stack_if_em‸pty:VTF", "\\stack_if_bare:VTF", "if_empty", "if_bare"],
  ])("%s becomes %s in each of its spellings", async (marked, newName, old, text) => {
    const { at, after } = await inStack();
    expect(after(await at("rename", marked, { newName }))).toEqual({
      "stack.dtx": stack["stack.dtx"].replaceAll(old, text),
    });
  });

  test.each([
    ["\\sec‸tion", "part", "\\section is not defined in this project"],
    ["puts a th‸ing", "x", "There is no command"],
    ["\\sl‸ot", "slot2", "\\slot2 cannot be the name"],
    ["\\sl‸ot", "iftray@full", "already defined in tray.dtx, line 30"],
    ["\\iftray@‸full", "\\full", "the form \\ifNAME"],
  ])("%s cannot become %s", async (marked, newName, reason) => {
    const { at } = await edit();
    await expect(at("rename", marked, { newName })).rejects.toThrow(reason);
  });
});

describe("completion", () => {
  async function offers({ at, replace, after, client }, old, marked, name = "tray.dtx") {
    await replace(old, marked.replace("‸", ""));
    const { items } = await at("completion", marked);
    const { line } = client.position(name, marked);
    const applied = ({ textEdit }) => after({ changes: { [client.uri(name)]: [textEdit] } })[name].split("\n");
    return items.map((item) =>
      applied(item)
        .slice(line, line + item.textEdit.newText.split("\n").length)
        .join("\n"),
    );
  }

  test.each([
    ["% A row of slots.", "% 𝒜 \\slo‸", ["% 𝒜 \\\\slot{${1:thing}}"]],
    ["% A row of slots.", "% See \\cs{sl‸}", ["% See \\cs{slot}"]],
    ["% A row of slots.", "% \\begin{sh‸}", ["% \\begin{shelf}{${1:#1}}\n%   $0\n% \\\\end{shelf}"]],
    ["% A row of slots.", "% See \\ref{‸}", ["% See \\ref{sec:use}"]],
    ["%<debug>\\typeout{slot}", "%<package&!d‸", ["%<package&!debug", "%<package&!driver"]],
    ["% A row of slots.", "% A row‸ of", []],
  ])("in %s, typed as %s", async (old, marked, expected) => {
    const editor = await edit();
    await eventually(async () => expect((await editor.at("hover", "{\\sl‸ot}")).contents.value).toContain("⟨thing⟩"));
    expect(await offers(editor, old, marked)).toEqual(expected);
  });

  test("writes @@ within a module, and takes expl3's arguments from the name", async () => {
    expect(await offers(await inStack(), "%<@@=>", "\\@@_s‸\n%<@@=>", "stack.dtx")).toEqual(["\\\\@@_size:n{${1:#1}}"]);
  });

  test("gives plain text to an editor that has no snippets", async () => {
    expect(await offers(await edit(tray, { capabilities: {} }), "% A row of slots.", "% \\slo‸ x")).toEqual([
      "% \\slot x",
    ]);
  });
});
