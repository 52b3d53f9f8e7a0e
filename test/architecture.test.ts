import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize, sep } from "node:path";
import { expect, test } from "vitest";

const files = readdirSync("src", { recursive: true })
  .map((name) => name.replaceAll(sep, "/"))
  .filter((name) => name.endsWith(".ts"));

/** Each import within `src`, as [importer, imported, whether only of types]. */
const imports = files.flatMap((file) =>
  Array.from(
    readFileSync(join("src", file), "utf8").matchAll(
      /^(?:import|export) (type )?[^;]*? from "(\.[^"]*)\.js";|import\("(\.[^"]*)\.js"\)/gm,
    ),
    ([, onlyTypes, path, lazy]) => [
      file,
      `${normalize(join(dirname(file), path ?? lazy)).replaceAll(sep, "/")}.ts`,
      Boolean(onlyTypes),
    ],
  ),
);

/** The imports that do not lead to the same folder or to a lower layer. */
function upward(root, layers) {
  const folderOf = (file) => file.slice(root.length).split("/")[0];
  const layerOf = (file) =>
    file.slice(root.length).includes("/") ? layers.findIndex((layer) => layer.split(" ").includes(folderOf(file))) : -1;
  return imports
    .filter(([from, to]) => from.startsWith(root) && to.startsWith(root) && folderOf(from) !== folderOf(to))
    .filter(([from, to]) => layerOf(from) >= 0 && layerOf(to) <= layerOf(from))
    .map(([from, to]) => `${from} -> ${to}`);
}

const LAYERS = [
  "tooling",
  "cli",
  "editor",
  "project",
  "readers writers",
  "layout docstrip",
  "bibtex document tex",
  "host",
];

test("every folder has its layer", () => {
  const folders = new Set(files.filter((file) => file.includes("/")).map((file) => file.split("/")[0]));
  expect([...folders].sort()).toEqual(LAYERS.join(" ").split(" ").sort());
});

test("imports point down the layers", () => {
  expect(upward("", LAYERS)).toEqual([]);
});

test("imports point down within the LaTeX reader", () => {
  expect(upward("readers/latex/", ["classes", "packages", "drivers", "kernel", "reader"])).toEqual([]);
});

test("the LaTeX reader has no circle of imports", () => {
  const own = imports.filter(
    ([from, to, onlyTypes]) => !onlyTypes && [from, to].every((file) => file.startsWith("readers/latex/")),
  );
  let left = own;
  // What imports nothing that is left cannot be part of a circle, and nor can what nothing imports.
  for (let before; before !== left.length;) {
    before = left.length;
    const [importers, imported] = [0, 1].map((side) => new Set(left.map((pair) => pair[side])));
    left = left.filter(([from, to]) => importers.has(to) && imported.has(from));
  }
  expect(own.length).toBeGreaterThan(100);
  expect(left.map(([from, to]) => `${from} -> ${to}`.replaceAll("readers/latex/", ""))).toEqual([]);
});
