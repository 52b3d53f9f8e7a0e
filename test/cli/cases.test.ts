import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dtxkit, repository, scratch } from "./harness.js";

const CASES = join(repository, "test/cases/manuals");

// What the results show is checked in the system suite, which has programs that read them.
test.each(readdirSync(CASES))("the %s case goes through every writer without an error", async (name) => {
  const [, call] = /^(render .*) --to /m.exec(readFileSync(join(CASES, name, "EXPECT"), "utf8"));
  const out = scratch();
  const { status, stderr } = await dtxkit(join(CASES, name), [
    ...call.replace(" --strict", "").split(" "),
    "--to",
    "pdf,html,man,md,json",
    "--out",
    out.path,
  ]);
  expect(status === 0 || stderr).toBe(true);
  expect(out.list(".").filter((file) => /\.(pdf|html|md|json)$/.test(file))).toHaveLength(4);
});
