import { expect, test } from "vitest";
import { scratch } from "../cli/harness.js";
import { BARE } from "./unpack.js";

// The command reads its sources from the disk in parts, of which this fills several.
const code = Array.from({ length: 20_000 }, (_, number) => `line é ${number}\n`).join("");
const twice = String.raw`${BARE}\generate{\file{a.out}{\from{a.dtx}{x}\from{b.dtx}{x}\from{a.dtx}{x}}}`;

test.each([
  ["as it should be", code, code],
  ["with a byte-order mark", `\ufeff${code}`, code],
  ["in UTF-16", Buffer.from(`\ufeff${code}`, "utf16le"), code],
  ["with CRLF only near its end", `${code}one\r\ntwo\r\n${code}`, `${code}one\ntwo\n${code}`],
  ["with no last line end", `${code}end`, `${code}end\n`],
  ["with a very long line", `${code}${"a".repeat(200_000)}\nend\n`, `${code}${"a".repeat(200_000)}\nend\n`],
  ["that is one verbatim block", `%<<END\n${code}%END\n`, code],
  ["that is empty", "", ""],
])("unpack reads a source %s", async (_, source, lines) => {
  const folder = scratch({ "a.ins": twice, "a.dtx": source, "b.dtx": "between\n" });
  expect(await folder.dtxkit("unpack a.ins")).toMatchObject({ status: 0, stderr: "" });
  expect(folder.read("out/a.out") === `${lines}between\n${lines}`).toBe(true);
});

test.each([
  [`%<*a>\n${code}%</b>\n`, "a.dtx:20002:1: error: guard </b> closes <*a>, opened at line 1"],
  ["\0\0\0\0\n", "a.dtx:1:1: error: this is a binary file"],
])("and places a fault in it: %#", async (source, fault) => {
  const folder = scratch({ "a.ins": twice, "a.dtx": source, "b.dtx": "" });
  expect(await folder.dtxkit("unpack a.ins")).toMatchObject({ status: 1, stderr: expect.stringContaining(fault) });
});
