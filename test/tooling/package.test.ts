import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { componentsOf } from "../../src/tooling/licences.js";
import { actionAt } from "../../src/tooling/origin.js";
import { repository, scratch } from "../cli/harness.js";

test.each([
  [{ license: "MIT" }, {}, /a 1.0.0 has no licence file/],
  [{}, { "node_modules/a/LICENSE": "text" }, /no licence in its manifest/],
  [{ license: "(MIT AND GPL-3.0-only)" }, { "node_modules/a/LICENSE": "text" }, /has the licence/],
])("the build fails on a bundled package with %j and the files %j", (fields, files, message) => {
  const folder = scratch({
    "node_modules/a/package.json": JSON.stringify({ name: "a", version: "1.0.0", ...fields }),
    ...files,
  });
  expect(() => componentsOf([`${folder.path}/node_modules/a/index.js`])).toThrow(message);
});

test("the list for scanners has the versions that were bundled, and each has its notice", () => {
  const read = (path) => readFileSync(join(repository, path), "utf8");
  const { bomFormat, components } = JSON.parse(read("out/dist/bom.cdx.json"));
  const { version } = JSON.parse(read("node_modules/@fontsource/source-sans-3/package.json"));
  expect(bomFormat).toBe("CycloneDX");
  expect(components.map(({ purl }) => purl)).toContain(`pkg:npm/%40fontsource/source-sans-3@${version}`);
  const notices = read("out/dist/THIRD-PARTY-LICENSES.txt").match(/(?<=-\n\n)\S+ \d\S+(?= \()/g);
  expect(notices).toEqual(components.map((each) => `${each.name} ${each.version}`));
});

const COMMIT = "0123456789".repeat(4);
test.each([
  ["https://github.com/some-one/dtxkit.git", `some-one/dtxkit@${COMMIT}`],
  ["https://me:token@github.com/some-one/tex.kit/", `some-one/tex.kit@${COMMIT}`],
  ["git+ssh://git@github.com/some-one/dtxkit.git", `some-one/dtxkit@${COMMIT}`],
  ["git@github.com:some-one/dtxkit", `some-one/dtxkit@${COMMIT}`],
  ["https://notgithub.com/some-one/dtxkit", undefined],
  ["/home/me/dtxkit", undefined],
])("a copy from %s is the action %s", (address, expected) => {
  expect(actionAt(`${address}#${COMMIT}`)).toBe(expected);
});
