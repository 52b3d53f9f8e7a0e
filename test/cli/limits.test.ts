import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { launcher, scratch } from "./harness.js";

const PROBE = 'data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))';
const manual = (body) => `\\documentclass{article}\n\\begin{document}\n${body}\n\\end{document}\n`;

// Processor time stands in for the clock, which a busy machine would spoil.
test.each([
  ["a macro that calls itself", "render a.tex", manual(String.raw`\def\a{\a}\a`)],
  ["a macro that doubles its argument", "render a.tex", manual(String.raw`\def\a#1{\a{#1#1}}\a x`)],
  ["a macro that prints for ever", "render a.tex", manual(String.raw`\def\a{word \par\a}\a`)],
  ["a file that inputs itself", "render a.tex", manual(String.raw`\input{a}`)],
  ["100,000 nested commands", "render a.tex", manual("\\emph{".repeat(100_000))],
  ["a batch file that loops", "unpack a.ins", "\\input docstrip\n\\def\\a{\\a}\\a\n"],
  ["a batch file that runs itself", "unpack a.ins", "\\input docstrip\n\\batchinput{a.ins}\n"],
  ["a roff macro that calls itself", "render a.1", ".TH A 1\n.de X\n.X\n..\n.X\n"],
  ["a page that expands without end", "render a.1.gz", gzipSync(Buffer.alloc(100 * 2 ** 20, "x"), { level: 1 })],
  ["100,000 nested quotations", "render a.md", `${">".repeat(100_000)} x\n`],
  ["100,000 emphases in a paragraph", "render a.md", "*a* ".repeat(100_000)],
  ["a build.lua that loops", "build", "while true do end"],
])("%s ends with a place, within 10 s and 512 MB", (_, line, text) => {
  const name = line.split(" ")[1] ?? "build.lua";
  const folder = scratch({ [name]: text });
  const words = ["--import", PROBE, launcher, ...line.split(" "), "--quiet"];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder.path, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^${name}:\\d+:\\d+: error: the limit`));
  expect(stderr).not.toMatch(/^\s+at /m);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout);
  expect((userCPUTime + systemCPUTime) / 1e6).toBeLessThan(10);
  expect(maxRSS / 1024).toBeLessThan(512);
  expect(folder.list()).toEqual([]);
});
