import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { unpack } from "./unpack.js";

const root = join(import.meta.dirname, "../cases/docstrip");

function filesIn(folder, encoding) {
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => name);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), encoding)]));
}

describe.each(readdirSync(root))("the case %s", (name) => {
  const files = filesIn(join(root, name));
  const batch = "case.ins" in files ? "case.ins" : "case.dtx";
  const expected = filesIn(join(root, name, "expected"), "latin1");

  it(`shows: ${String(files.ABOUT).trim()}`, () => {
    expect(unpack({ [batch]: files[batch], ...files }).texts).toEqual(expected);
  });

  it("gives the same when its lines go through macros, and maps every line", () => {
    const config = "\\let\\stock\\processLine \\def\\processLine{\\stock}\\def\\StreamPut{\\relax\\immediate\\write}";
    const { texts, files: made } = unpack({ [batch]: files[batch], ...files, "docstrip.cfg": config });
    expect(texts).toEqual(expected);
    for (const file of made) expect(file.lineMap()).toHaveLength(texts[file.name].split("\n").length - 1);
  });
});
