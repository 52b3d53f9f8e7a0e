import { readdirSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { scratch } from "../cli/harness.js";
import { edit, tray } from "./editing.js";

describe("diagnostics", () => {
  test("come and go with the unsaved buffer, and nothing is written", async () => {
    const { client, folder, replace, finding, without, textIn } = await edit();
    await without("unknown-command");
    await replace("puts a thing", "puts \\nonsense{a} thing");
    const found = await finding("unknown-command");
    expect(found).toMatchObject({ severity: 2, source: "dtxkit", message: expect.stringContaining("\\nonsense") });
    expect(textIn(found.range)).toBe("\\nonsense");
    await replace("\\nonsense", "\\emph");
    await without("unknown-command");
    expect(await client.stop()).toBe(0);
    expect(readdirSync(folder.path).sort()).toEqual(Object.keys(tray).sort());
    expect(folder.contents(".")).toEqual(tray);
  });

  test("see a command as soon as the buffer's code defines it", async () => {
    const { replace, finding, without } = await edit();
    await replace("puts a thing", "puts \\cup{} \\saucer{} thing");
    await finding("unknown-command");
    await replace("\\newif", "\\def\\saucer{s}\\newif");
    expect((await without("unknown-command")).map(({ message }) => message).join()).not.toContain("saucer");
  });

  test("with a TeX tree, take no command of its packages for unknown that was in use before", async () => {
    const tree = scratch({ "tex/latex/cups/cups.sty": "\\newcommand\\teacup{cup}\\newcommand\\mug{mug}\n" });
    const text = tray["tray.dtx"]
      .replace("{tray}", "{tray,cups}")
      .replace("a thing", "a \\teacup{} thing")
      .replace("\\newif", "\\newcommand\\hidden{}\n\\newif");
    const { client, replace, finding, without } = await edit(
      { ...tray, "tray.dtx": text },
      { flags: ["--texmf", tree.path] },
    );
    await finding("undocumented-command");
    await replace("puts", "\\putz");
    await finding("unknown-command");
    const said = (await client.diagnostics("tray.dtx")).filter(({ code }) => !/^(ctan|undocumented)-/.test(code));
    expect(said.map(({ message }) => message.split("\n")[0])).toEqual(["the command \\putz is unknown"]);
    await replace("\\putz", "\\mug");
    await without("unknown-command");
  });

  test("include those of check and of the writers", async () => {
    const { replace, finding } = await edit();
    await replace("\\newif", "\\newcommand\\hidden{}\n\\newif");
    expect((await finding("undocumented-command")).message).toContain("\\hidden");
    await replace("puts a thing", "puts a 𓀀 thing");
    expect((await finding("missing-glyph")).range.start.line).toBe(11);
  });

  test("of check follow their line while it has not run again", async () => {
    const { client, replace, finding } = await edit({
      ...tray,
      "tray.dtx": tray["tray.dtx"].replace("\\newif", "\\newcommand\\hidden{}\n\\newif"),
    });
    const { line } = (await finding("undocumented-command")).range.start;
    await replace("% \\section{Use}", "%\n%\n% \\section{Use}");
    const next = (await client.diagnostics("tray.dtx")).find(({ code }) => code === "undocumented-command");
    expect(next.range.start.line).toBe(line + 2);
  });

  test("follow a file that changes on the disk, and are shown in it", async () => {
    const { client, folder, finding, replace } = await edit({ ...tray, "more.tex": "Fine.\n" });
    await replace("% \\subsection", "% \\input{more}\n% \\subsection");
    await client.diagnostics("tray.dtx");
    folder.write({ "more.tex": "Fine.\nNot \\sofine.\n" });
    expect((await finding("unknown-command", "more.tex")).range.start).toEqual({ line: 1, character: 4 });
    await client.close("tray.dtx");
    await client.diagnostics("more.tex", (all) => all.length === 0);
  });

  test("name a broken configuration at its place, and recover with it", async () => {
    const { client, finding, replace } = await edit({ ...tray, "dtxkit.toml": "\nname = [" });
    expect((await client.diagnostics("dtxkit.toml", (all) => all.length > 0))[0].range.start.line).toBe(1);
    await client.open("dtxkit.toml", "");
    await replace("puts", "\\putz");
    await finding("unknown-command");
    await client.diagnostics("dtxkit.toml", (all) => all.length === 0);
  });

  test("leave out what the configuration ignores", async () => {
    const { client, replace, finding } = await edit({
      ...tray,
      "dtxkit.toml": '[check]\nignore = ["unknown-command"]',
    });
    await client.diagnostics("tray.dtx");
    await replace("puts", "\\putz\\ref{none}");
    await finding("dangling-reference");
    expect((await client.diagnostics("tray.dtx")).map(({ code }) => code)).not.toContain("unknown-command");
  });

  test.each(["\n", "\r\n"])("count UTF-16 units, with the line end %j", async (lineEnd) => {
    const text = tray["tray.dtx"].replace("puts a thing", "𝒜𝒜 \\slott{} 𝒜 \\slot{x}").replaceAll("\n", lineEnd);
    const { at, finding, textIn, after, replace } = await edit({ ...tray, "tray.dtx": text });
    expect(textIn((await finding("unknown-command")).range)).toBe("\\slott");
    expect(textIn((await at("hover", "𝒜 \\sl‸ot{x}")).range)).toBe("\\slot");
    expect(after(await at("rename", "𝒜 \\sl‸ot{x}", { newName: "bay" }))["tray.dtx"]).toBe(
      text.replace(/\\slot\b/g, "\\bay").replaceAll("\\cs{slot}", "\\cs{bay}"),
    );
    await replace("%<debug>", "%<𝒜&&debug>");
    expect((await finding("guard-syntax")).range.start).toEqual({ line: 23, character: 5 });
  });
});

describe("quick fixes", () => {
  test.each([
    ["unknown-command", "\\oarg{width}", "\\oarg{width}\\slot{x}", "\\oarg{width}\\slott{x}"],
    ["unknown-command", "\\subsection", "\\subsection", "\\subsectoin"],
    ["unknown-environment", "A row", "\\begin{shelf}{a}\\end{shelf}", "\\begin{shelff}{a}\\end{shelff}"],
    ["dangling-reference", "\\ref{sec:use}", "\\ref{sec:use}", "\\ref{sec:usr}"],
    ["macrocode-end", "%    \\end{macrocode}", "%    \\end{macrocode}", "% \\end{macrocode}"],
    ["environment-unbalanced", "\\end{environment}", "\\end{environment}", "\\end{macro}"],
    ["guard-mismatch", "%</package>", "%</package>", "%</pakage>"],
    ["guard-unselected", "%<debug>", "%<package>", "%<pakage>"],
    ["undefined-command", "\\DescribeMacro{\\slot}", "\\DescribeMacro{\\slot}", "\\DescribeMacro{\\slott}"],
  ])("mend %s after %s", async (id, old, sound, faulty) => {
    const { client, finding, after } = await edit({ ...tray, "tray.dtx": tray["tray.dtx"].replace(old, faulty) });
    const diagnostic = await finding(id);
    const actions = await client.ask("codeAction", "tray.dtx", {
      range: diagnostic.range,
      context: { diagnostics: [diagnostic] },
    });
    expect(actions.map((action) => after(action.edit))).toEqual([{ "tray.dtx": tray["tray.dtx"].replace(old, sound) }]);
  });
});

describe("the server goes on", () => {
  const RUNAWAY = "\\def\\a{\\a}\\a";

  test("after a runaway macro has met its limit", async () => {
    const { replace, finding, without } = await edit(tray, { flags: ["--limit", "expansionSteps=100000"] });
    await replace("puts", RUNAWAY);
    expect((await finding("limit")).range.start.line).toBe(11);
    await replace(RUNAWAY, "puts");
    await without("limit");
  });

  test("while a macro runs for ever, and drops that work at the next edit", async () => {
    const endless = { ...tray, "tray.dtx": tray["tray.dtx"].replace("puts", RUNAWAY) };
    const { at, replace, finding } = await edit(endless, { flags: ["--limit", `expansionSteps=${2 ** 52}`] });
    expect((await at("hover", "%<de‸bug>")).contents.value).toContain("tray-debug.sty");
    // The batch files have run, and the manual comes next.
    await setTimeout(2000);
    expect((await at("hover", "{\\sl‸ot}")).contents.value).toContain("\\slot[#1]{#2}");
    await replace(RUNAWAY, "\\mended");
    expect((await finding("unknown-command")).message).toContain("\\mended");
  });

  test("with every beginning of a source, and reports only on the last", async () => {
    const { client } = await edit();
    const text = tray["tray.dtx"];
    for (let length = 1; length < text.length; length += 7) {
      await client.replace("tray.dtx", client.buffers.get("tray.dtx").text, text.slice(0, length));
      const position = client.position("tray.dtx", `${text.slice(0, length)}‸`);
      for (const method of ["hover", "completion", "documentSymbol", "foldingRange", "semanticTokens/full"])
        await client.ask(method, "tray.dtx", { position });
    }
    await client.replace("tray.dtx", client.buffers.get("tray.dtx").text, text);
    expect((await client.diagnostics("tray.dtx")).filter(({ severity }) => severity === 1)).toEqual([]);
  });

  test("with a buffer that has no file", async () => {
    const { client, at } = await edit();
    const textDocument = { uri: "untitled:1", languageId: "dtx", version: 1, text: "\\a" };
    await client.connection.sendNotification("textDocument/didOpen", { textDocument });
    const position = { line: 0, character: 1 };
    expect(await client.connection.sendRequest("textDocument/hover", { textDocument, position })).toBeNull();
    expect(await at("hover", "{\\sl‸ot}")).not.toBeNull();
  });
});

test("a source can read nothing outside its project, open in the editor or not", async () => {
  const outside = scratch({ "private.sty": "\\def\\privateword{PRIVATE}\n" });
  const folder = scratch(tray);
  symlinkSync(outside.at("private.sty"), folder.at("link.sty"));
  symlinkSync(outside.path, folder.at("linked"));
  const { client, replace, finding } = await edit(tray, { folder });
  expect(await client.connection.sendRequest("workspace/symbol", { query: "private" })).toEqual([]);
  await client.open("linked/private.sty", outside.read("private.sty"));
  await replace("puts", `\\input{${outside.at("private.sty")}}`);
  expect((await finding("outside-project")).range.start.line).toBe(11);
});
