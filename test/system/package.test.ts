import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { formatLock } from "../../src/host/trees/lock-file.js";
import { repository, scratch } from "../cli/harness.js";
import { repositoryFiles, sha512 as checksumOf } from "../project/fetch/mirror.js";

const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, encoding: "utf8", stdio: "pipe" });
const npmInstall = (cwd, ...words) =>
  run(cwd, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...words);

/** A repository with the working tree's files, so that the one under test is not built anew while other tests use it. */
function checkout() {
  const folder = scratch();
  for (const name of run(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  )) {
    if (name && existsSync(join(repository, name))) cpSync(join(repository, name), folder.at(name));
  }
  run(folder.path, "git", "init", "--quiet");
  run(folder.path, "git", "add", ".");
  run(
    folder.path,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--quiet",
    "-m",
    "test",
  );
  return folder;
}

/** Builds the example with this script and an empty PATH, with a template of its own. */
function buildExample(script) {
  const folder = scratch({ "templates/man/page.hbs": ".TH OWN {{section}}\n{{body}}\n" });
  cpSync(join(repository, "docs-src/example"), folder.path, { recursive: true });
  execFileSync(process.execPath, [script, "build", "--strict"], { cwd: folder.path, env: { PATH: "" } });
  return {
    style: folder.read("out/keycap.sty"),
    html: folder.read("out/keycap.html"),
    man: folder.read("out/keycap.7"),
    pdf: run(folder.path, "pdftotext", "out/keycap.pdf", "-"),
  };
}

function renderedByNpx(source) {
  const folder = scratch({ "a.md": "Some text.\n" });
  run(folder.path, "npx", "--yes", "--prefer-offline", "--package", source, "dtxkit", "render", "a.md", "--to", "html");
  return folder.read("out/a.html");
}

const BUILT = {
  style: expect.stringContaining("\\ProvidesPackage{keycap}"),
  html: expect.stringContaining("<math"),
  man: expect.stringContaining(".TH OWN"),
  pdf: expect.stringContaining("Software manuals are full of keys"),
};

test("installed from a git URL, dtxkit builds a package", () => {
  const project = scratch({ "package.json": "{}" });
  npmInstall(project.path, `git+${pathToFileURL(checkout().path)}`);
  expect(buildExample(project.at("node_modules/.bin/dtxkit"))).toEqual(BUILT);
});

test("so it does when it is installed globally from a git URL, or run from one by npx", () => {
  const [url, prefix] = [`git+${pathToFileURL(checkout().path)}`, scratch()];
  npmInstall(prefix.path, "--global", "--prefix", prefix.path, url);
  expect(buildExample(prefix.at("bin/dtxkit"))).toEqual(BUILT);
  expect(run(prefix.path, "man", "-M", prefix.at("share/man"), "dtxkit")).toContain("SOURCE_DATE_EPOCH");
  expect(renderedByNpx(url)).toContain("Some text.");
}, 900_000);

test("the action installs its own checkout, and the workflow that init writes passes with it", async () => {
  const [action, runner, folder] = [checkout(), scratch({ path: "" }), scratch()];
  await folder.dtxkit("init tray .");
  const { inputs, runs } = parse(action.read("action.yml"));
  const workflow = folder.read(".github/workflows/build.yml");
  const steps = Object.values(parse(workflow).jobs).flatMap((job) => job.steps);

  // actionlint reads the steps of workflows alone.
  const asWorkflow = {
    on: { workflow_dispatch: { inputs } },
    jobs: { own: { "runs-on": "ubuntu-latest", steps: [...runs.steps, { uses: "./", with: { fetch: "false" } }] } },
  };
  action.write({ ".github/workflows/action.yml": stringify(asWorkflow), ".github/workflows/init.yml": workflow });
  expect(run(action.path, process.env.ACTIONLINT ?? "actionlint")).toBe("");

  const mirror = scratch(await repositoryFiles({ lid: { files: { "tex/latex/lid.sty": "lid" } } }));
  const sha512 = checksumOf(readFileSync(mirror.at("archive/lid.tar.xz")));
  folder.write({ "dtxkit.lock": formatLock([{ name: "lid", revision: 1, sha512 }]) });
  const given = { directory: inputs.directory.default, repository: mirror.path, base_url: "https://example.org/tray" };
  const shell = ({ run: script, env = {} }) =>
    spawnSync("bash", ["-eo", "pipefail", "-c", script], {
      cwd: folder.path,
      encoding: "utf8",
      env: {
        ...process.env,
        ...Object.fromEntries(Object.entries(env).map(([name, value]) => [name, given[/puts\.(\w+)/.exec(value)[1]]])),
        PATH: `${runner.read("path").replaceAll("\n", ":")}${process.env.PATH}`,
        XDG_CACHE_HOME: runner.at("cache"),
        GITHUB_ACTION_PATH: action.path,
        GITHUB_PATH: runner.at("path"),
        RUNNER_TEMP: runner.path,
        RUNNER_OS: "Linux",
      },
    });
  const results = [...runs.steps, ...steps].filter((step) => step.run).map(shell);
  expect(results.map(({ status, stderr }) => status && stderr)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(results[1].stdout).toContain("got lid");
  expect(folder.list()).toEqual(expect.arrayContaining(["tray.pdf", "tray-ctan.zip"]));
  expect(folder.read("out/site/sitemap.xml")).toContain("https://example.org/tray/tray.html");

  const { problemMatcher } = JSON.parse(readFileSync(/^::add-matcher::(.*)/m.exec(results[0].stdout)[1], "utf8"));
  folder.write({ "a.1": ".TH A 1\n.XX\n.sy true\n" });
  const said = shell({ run: "dtxkit render a.1" }).stderr.split("\n");
  const annotations = problemMatcher.flatMap(({ pattern: [{ regexp, file, line }] }) =>
    said.flatMap((text) =>
      [new RegExp(regexp).exec(text)].filter(Boolean).map((found) => `${found[file]} ${found[line]}`),
    ),
  );
  expect(annotations).toEqual(["a.1 2", "a.1 3"]);
}, 900_000);

test("dtxkit builds a package when installed from its tarball, which has the typed library, the man page and the licences", () => {
  const source = checkout();
  const tarball = source.at(run(source.path, "npm", "pack", "--silent").trim().split("\n").at(-1));

  const prefix = scratch();
  npmInstall(prefix.path, "--global", "--prefix", prefix.path, tarball);
  source.remove("node_modules");
  expect(renderedByNpx(tarball)).toContain("Some text.");
  expect(buildExample(prefix.at("bin/dtxkit"))).toEqual(BUILT);
  expect(run(prefix.path, "man", "-M", prefix.at("share/man"), "dtxkit")).toContain("SOURCE_DATE_EPOCH");
  expect(prefix.read("lib/node_modules/dtxkit/out/dist/THIRD-PARTY-LICENSES.txt")).toMatch(
    /^chokidar [^]*^handlebars [^]*^hyphen [^]*Kuiken/m,
  );
  expect(prefix.list("lib/node_modules/dtxkit/out/dist/assets/pdf/licences")).toEqual(
    expect.arrayContaining(["computer-modern.txt", "pdfkit.txt"]),
  );

  const [, example] = /```js\n([^]*?)```/.exec(readFileSync(join(repository, "docs-src/library.md"), "utf8"));
  const project = scratch({
    "package.json": '{ "type": "module" }',
    "example.js": example,
    "typed.ts": `import { read, render, type Tree } from "dtxkit";
      const { tree } = await read("a.md", { "a.md": "Text." });
      export const described: Tree.Described[] = tree.children.filter((node) => node.type === "described");
      // @ts-expect-error
      await render("a.md", {}, { to: "docx" });`,
  });
  cpSync(join(repository, "docs-src/example"), project.path, { recursive: true });
  npmInstall(project.path, tarball);
  expect(run(project.path, process.execPath, "example.js")).toMatch(/keycap\.sty \{ file: 'keycap\.dtx', line: \d+ \}/);
  expect(project.read("keycap.pdf")).toMatch(/^%PDF/);
  expect(
    run(
      project.path,
      join(repository, "node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "typed.ts",
    ),
  ).toBe("");
}, 900_000);
