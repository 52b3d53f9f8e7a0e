import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { plainText } from "../../src/document/text.js";
import { readDocument } from "../../src/project/render.js";
import { writeMan } from "../../src/writers/man/index.js";
import { inMemory } from "../helpers.js";
import { awkwardText, everyPlace } from "../writers/man/awkward-text.js";

function run(program, args, input) {
  const { error, stdout, stderr } = spawnSync(program, args, {
    input,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  if (error) throw error;
  return { stdout, stderr };
}

const pageOf = async (tree) => (await writeMan(tree, inMemory({}).host, { stem: "x" }))[0].bytes;

it.each(["roff/ring.3", "pod/relay.conf.5.pod", "markdown-man/tally.1.md"])(
  "%s is clean for mandoc and groff",
  async (name) => {
    const { host, source } = inMemory({ [name]: readFileSync(new URL(`../cases/manuals/${name}`, import.meta.url)) });
    const page = await pageOf(await readDocument(source, host, {}));
    expect(run("mandoc", ["-Tlint", "-Wwarning"], page).stdout).toBe("");
    expect(run("groff", ["-t", "-man", "-Tutf8", "-ww", "-z"], page).stderr).toBe("");
  },
);

it("has a NAME that lexgrog reads", async () => {
  const folder = mkdtempSync(join(tmpdir(), "dtxkit-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "x.7");
  writeFileSync(
    file,
    await pageOf({
      type: "root",
      meta: { name: "my-tray", summary: "Hold \\things — “a” café's ~guests" },
      children: [],
    }),
  );
  expect(run("lexgrog", [file]).stdout).toBe(`${file}: "my-tray - Hold \\things - “a” café's ~guests"\n`);
});

it("shows any text in mandoc as it was", async () => {
  const children = fc
    .sample(awkwardText, { seed: 5, numRuns: 100 })
    .flatMap((value) => everyPlace.map((place) => place(value)));
  const first = { type: "heading", depth: 1, children: [{ type: "text", value: "X" }] };
  const page = await pageOf({ type: "root", meta: { man: { section: "1" } }, children: [first, ...children] });
  const { stdout, stderr } = run("mandoc", ["-Tutf8", "-Owidth=1000", "-Wwarning"], page);
  const shown = stdout.replace(/.\x08/gu, "").trim().split("\n").slice(1, -1).join("");
  expect(stderr).toBe("");
  expect(shown.replace(/\s/g, "")).toBe(plainText([first, ...children]).replace(/\s/g, ""));
});
