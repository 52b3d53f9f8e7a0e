import { expect, test } from "vitest";
import { scratch } from "../../cli/harness.js";

const GREET = "% ---\n% prose: markdown\n% files:\n%   greet.sty: package\n% ---\n% Hello.\n%<package>\\relax\n";

test.each([
  ["prose: markdown", "prose: markdwn", 2],
  ["prose: markdown", "porse: markdown", 2],
  ["% prose: markdown\n", "", 2],
  ["files:", "file:", 3],
  ["% ---\n% prose", "% --\n% prose", 2],
])("%j as %j is an error, and removes no result", async (from, to, line) => {
  const folder = scratch({ "greet.dtx": GREET, "docs-src/other.md": "# Other\n" });
  await folder.dtxkit("build");
  const before = folder.list();
  expect(before).toEqual(expect.arrayContaining(["greet.pdf", "greet.sty"]));
  folder.write({ "greet.dtx": GREET.replace(from, to) });
  const { status, stderr } = await folder.dtxkit("build");
  expect([status, stderr]).toEqual([1, expect.stringContaining(`greet.dtx:${line}:3: error:`)]);
  expect(folder.list()).toEqual(before);
});
