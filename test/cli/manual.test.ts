import { expect, test } from "vitest";
import { dtxkit, repository, scratch } from "./harness.js";

test("dtxkit builds its own manual, with every page in it, and its man page", async () => {
  const out = scratch();
  expect(await dtxkit(repository, ["build", "docs-src", "--strict", "--out", out.path])).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(out.list(".").filter((name) => name.endsWith(".pdf"))).toEqual(["dtxkit.1.pdf", "dtxkit.pdf"]);
  expect(out.read("dtxkit.1")).toMatch(/^\.TH "?dtxkit"? "?1/m);
});
