import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { launcher, scratch } from "../cli/harness.js";
import { tray } from "../editor/editing.js";

test("Neovim's own client gets each feature that it has", async () => {
  const [folder, home] = [scratch({ ...tray, "tray.dtx": tray["tray.dtx"].replaceAll("\n", "\r\n") }), scratch()];
  await folder.dtxkit("unpack tray.ins");
  const env = { ...process.env, HOME: home.path, NODE: process.execPath, LAUNCHER: launcher, RESULTS: home.at("json") };
  const words = ["--headless", "--clean", "-n", "-S", join(import.meta.dirname, "neovim.lua")];
  const { status, stderr } = spawnSync("nvim", words, { cwd: folder.path, env, encoding: "utf8", timeout: 280_000 });
  expect({ status, stderr }).toMatchObject({ status: 0 });
  const version = Number(/v0\.(\d+)/.exec(spawnSync("nvim", ["--version"]).stdout)?.[1] ?? Infinity);
  const ending = (text) => expect.stringMatching(new RegExp(`${text.replace(/\W/g, "\\$&")}$`));

  expect(JSON.parse(home.read("json"))).toEqual({
    misspelt: { marked: "\\slott", line: ending("puts 𝒜 \\slot{} thing on the tray.") },
    codeEnd: { marked: "% \\end{macrocode}", line: "%    \\end{macrocode}" },
    outline: ["Use", "\\slot", "shelf", "Code of \\slot", "Commands", "\\slot", "shelf"].map(ending),
    symbols: [expect.stringContaining("\\iftray@full")],
    hover: expect.stringMatching(/\\slot\[⟨width⟩\]\{⟨thing⟩\}[^]*thing on the tray/),
    guard: expect.stringContaining("tray-debug.sty"),
    definition: expect.stringMatching(/^tray\.dtx: \\newcommand\\slot/),
    references: Array(8).fill(expect.stringContaining("slot")),
    completion: ["\\iftray@full"],
    origin: expect.stringMatching(/^tray\.dtx: \\ProvidesPackage/),
    ...(version >= 9 && { tokens: ["comment", "function", "namespace"] }),
    ...(version >= 11 && { fold: ["%    \\begin{macrocode}", "%    \\end{macrocode}"] }),
  });
  expect(folder.read("tray.dtx").match(/\\bay|\\cs\{bay\}|\\slot/g)).toHaveLength(8);
  expect(folder.read("tray.dtx")).not.toContain("\\slot");
});
