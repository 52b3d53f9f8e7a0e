import { spawnSync } from "node:child_process";
import { beforeEach, expect, test, vi } from "vitest";
import { disk } from "../../../src/host/disk.js";
import { overlay } from "../../../src/host/overlay.js";
import { Builder } from "../../../src/project/build/builder.js";
import { effortOf, threadsWorthUsing } from "../../../src/project/build/threads/effort.js";
import { fixedEpoch, launcher, manPage, scratch, trayPackage } from "../../cli/harness.js";

const helpers = vi.hoisted(() => ({ started: 0, script: undefined, refused: false }));

// The main thread takes no task here, so that who does what is not left to chance. Helpers run the built code.
vi.mock("../../../src/project/build/threads/tasks.js", async (original) => ({
  ...(await original()),
  takeTasks: () => [],
}));
vi.mock("node:worker_threads", async (original) => {
  const threads = await original();
  class Worker extends threads.Worker {
    constructor(path, options) {
      if (helpers.refused) throw new Error("no threads");
      super(helpers.script ?? path, { ...options, eval: Boolean(helpers.script), execArgv: [] });
      helpers.started++;
    }
  }
  return { ...threads, Worker };
});

beforeEach(() => void Object.assign(helpers, { started: 0, script: undefined, refused: false }));

const manual = (text) =>
  `% \\iffalse\n%<*driver>\n\\documentclass{ltxdoc}\\usepackage{tray}\n\\begin{document}${text}\\end{document}\n%</driver>\n% \\fi\n`;

function bundle() {
  return scratch({
    ...trayPackage(),
    "lid.dtx": manual("A lid for \\trayword. \\nosuchcommand"),
    "rim.dtx": manual("A rim."),
    "hinge.dtx": "% ---\n% prose: markdown\n% title: Hinge\n% ---\n%\n% See stack(1).\n",
    "stack.1.md": manPage("stack", 1),
  });
}

/** Builds into `out`, and says which of the manuals' jobs the main thread did. */
async function build(folder, out, count, fileSystem = disk) {
  const steps = [];
  const progress = (activity, source) => {
    if (source.endsWith(".dtx")) steps.push(`${activity} ${source.slice(folder.path.length + 1)}`);
  };
  const settings = { fileSystem, root: folder.path, out: folder.at(out), now: new Date(1e12), read: {} };
  const { diagnostics } = await new Builder(folder.path, { threads: { count }, progress }).build(settings);
  return { steps, results: { diagnostics, files: folder.contents(out) } };
}

test("helpers make the manuals, with the generated style, links and warnings that one thread gives", async () => {
  const folder = bundle();
  const alone = await build(folder, "one", 1);
  expect(alone.steps).toContain("making pdf from lid.dtx");
  expect(alone.results.files["lid.html"]).toContain("plenty");
  expect(alone.results.files["hinge.html"]).toContain('href="stack.1.html"');
  expect(alone.results.diagnostics).toMatchObject([{ message: expect.stringContaining("nosuchcommand") }]);
  expect(await build(folder, "three", 3)).toEqual({ steps: [], results: alone.results });
  expect(helpers.started).toBe(2);
});

test("the next build knows what helpers made, and starts none for one changed manual", async () => {
  const folder = bundle();
  await build(folder, "out", 2);
  folder.write({ "rim.dtx": manual("A wider rim.") });
  const { steps } = await build(folder, "out", 2);
  expect(new Set(steps.map((step) => step.split(" ").at(-1)))).toEqual(new Set(["rim.dtx"]));
  expect(helpers.started).toBe(1);
});

test("a result is refused if the helper saw another source than the build", async () => {
  const folder = bundle();
  const edited = overlay(disk, new Map([[folder.at("rim.dtx"), Buffer.from(manual("A golden rim."))]]));
  const { steps, results } = await build(folder, "out", 2, edited);
  expect(results.files["rim.html"]).toContain("golden");
  expect(steps).toContain("making pdf from rim.dtx");
  expect(steps).not.toContain("reading lid.dtx");
});

test.each([
  ["cannot be started", { refused: true }],
  [
    "dies with a task in hand",
    { script: 'Atomics.add(process.getBuiltinModule("worker_threads").workerData.taken, 0, 1); throw new Error()' },
  ],
])("the build is whole if a helper %s", async (_, fault) => {
  const folder = bundle();
  const alone = await build(folder, "one", 1);
  Object.assign(helpers, fault);
  expect(await build(folder, "two", 2)).toEqual(alone);
});

test("a small project starts no helper by itself", async () => {
  expect((await build(bundle(), "out")).steps).toContain("reading rim.dtx");
  expect(helpers.started).toBe(0);
});

test("the command gives the same files, messages and status on any number of threads", () => {
  const folder = bundle();
  folder.write({ "empty.dtx": "", "dtxkit.toml": '[files]\ntypeset = ["*.dtx"]\n[editions.short]\n[editions.long]\n' });
  const [one, four] = ["1", "4"].map((count) => {
    folder.remove("out");
    const { status, stderr } = spawnSync(process.execPath, [launcher, "build", "--quiet", "--threads", count], {
      cwd: folder.path,
      env: { ...fixedEpoch, DTXKIT_DEBUG: "1" },
      encoding: "utf8",
    });
    return { status, stderr, files: folder.contents() };
  });
  expect(one).toMatchObject({ status: 1, stderr: expect.stringContaining("empty.dtx:1:1: error") });
  expect(Object.keys(one.files)).toEqual(expect.arrayContaining(["short/lid.pdf", "long/index.html"]));
  expect(four).toEqual(one);
});

test.each(["0", "two", "1.5"])("--threads %s is a wrong call", async (word) => {
  expect(await bundle().dtxkit(`build --threads ${word}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("write a number"),
  });
});

test("threads follow the work beside the longest manual, up to the cores and four", () => {
  expect(threadsWorthUsing([], 8)).toBe(1);
  expect(threadsWorthUsing([9e6, 1e4], 8)).toBe(1);
  expect(threadsWorthUsing([9e6, 6e5], 8)).toBe(2);
  expect(threadsWorthUsing([9e6, 9e6], 3)).toBe(3);
  expect(threadsWorthUsing([9e6, 9e6], 64)).toBe(4);
});

test("a short driver that includes many files counts for more than a longer source", async () => {
  const folder = scratch({ "all.tex": "\\DocInclude{part}\n".repeat(20), "one.dtx": "% Text.\n".repeat(9000) });
  const effort = (name) => effortOf(folder.at(name), { fileSystem: disk, root: folder.path });
  expect(await effort("all.tex")).toBeGreaterThan(await effort("one.dtx"));
});
