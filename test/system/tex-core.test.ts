import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examples } from "../tex/examples.js";

test.each(examples)("pdfTeX agrees: %s", (_rule, setup, expression, expected) => {
  const folder = mkdtempSync(join(tmpdir(), "dtxkit-"));
  writeFileSync(
    join(folder, "job.tex"),
    `\\immediate\\openout1=result ${setup}\\relax\\immediate\\write1{${expression}}\\end`,
  );
  execFileSync("pdftex", ["-halt-on-error", "job"], { cwd: folder });
  expect(readFileSync(join(folder, "result.tex"), "utf8")).toBe(`${expected}\n`);
  rmSync(folder, { recursive: true });
});
