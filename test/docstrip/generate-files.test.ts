import { describe, expect, it } from "vitest";
import { generateFiles } from "../../src/docstrip/index.js";
import { inMemory } from "../helpers.js";

function generate(text, request) {
  const { host, source } = inMemory({ "a.dtx": text });
  const [file] = generateFiles([{ name: "a.sty", source, options: ["x"], ...request }], host);
  return { text: Buffer.from(file.bytes).toString(), file, host };
}

describe("generating with no batch file", () => {
  it("gives a Lua file Lua comments, and no \\endinput", () => {
    expect(generate("%% note\n%<x>return 1\n", { name: "a.lua", preamble: "Mine." }).text).toBe(
      [
        "--",
        "-- This is file `a.lua',",
        "-- generated with the docstrip utility.",
        "--",
        "-- The original source files were:",
        "--",
        "-- a.dtx  (with options: `x')",
        "-- Mine.",
        "-- note",
        "return 1",
        "--",
        "-- End of file `a.lua'.",
        "",
      ].join("\n"),
    );
  });

  it("maps lines, and leaves the file where a manual can load it", () => {
    const { file, host } = generate("% prose\none\n\n\ntwo\n%<y>no\n%<x>three\n", { preamble: false });
    expect(file.lineMap().map(({ line }) => line)).toEqual([2, 3, 5, 7]);
    expect(host.read("/project/a.sty").bytes).toBe(file.bytes);
  });

  it("copes with a million lines, and with a line of a million spaces", () => {
    const text = `${"% c\n".repeat(5e5)}${"x\n".repeat(5e5)}${" ".repeat(1e6)}y \n`;
    expect(generate(text, { preamble: false }).text).toHaveLength(2e6 + 2);
  });

  it.each(["../a.sty", "/a.sty", "b/../../a.sty", "C:\\a.sty", ".git/config"])("refuses the name %s", (name) => {
    expect(() => generate("", { name })).toThrow(/outside|hidden/);
  });
});
