import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { repository, scratch } from "../cli/harness.js";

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

test("so it does from its tarball, which has the typed library, the man page and the licences", () => {
  const source = checkout();
  run(source.path, "npm", "ci", "--no-audit", "--no-fund", "--prefer-offline", "--ignore-scripts");
  const tarball = source.at(run(source.path, "npm", "pack", "--silent").trim().split("\n").at(-1));

  const prefix = scratch();
  npmInstall(prefix.path, "--global", "--prefix", prefix.path, tarball);
  source.remove("node_modules");
  expect(buildExample(prefix.at("bin/dtxkit"))).toEqual(BUILT);
  expect(run(prefix.path, "man", "-M", prefix.at("share/man"), "dtxkit")).toContain("SOURCE_DATE_EPOCH");
  expect(prefix.read("lib/node_modules/dtxkit/out/dist/THIRD-PARTY-LICENSES.txt")).toMatch(
    /^chokidar [^]*^handlebars /m,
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
