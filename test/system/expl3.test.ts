import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exampleDocument, examples } from "../readers/latex/expl3-examples.js";

test.each(examples)("pdfLaTeX agrees: %s", (_rule, setup, expression, expected) => {
  const folder = mkdtempSync(join(tmpdir(), "dtxkit-"));
  writeFileSync(join(folder, "job.tex"), exampleDocument(setup, expression));
  execFileSync("pdflatex", ["-halt-on-error", "job"], { cwd: folder });
  expect(readFileSync(join(folder, "result.txt"), "utf8")).toBe(`${expected}\n`);
  rmSync(folder, { recursive: true });
});
