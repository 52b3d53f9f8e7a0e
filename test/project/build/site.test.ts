import { expect, test } from "vitest";
import { sourceUrlOf } from "../../../src/project/config/addresses.js";
import { scratch, trayPackage } from "../../cli/harness.js";

const EDITIONS = {
  ...trayPackage({ prose: String.raw`\ifdefined\staff The code is swordfish.\fi` }),
  "dtxkit.toml": 'name = "tray"\n[editions.public]\n[editions.staff]\ndefines = { staff = "yes" }\n',
};

test("a site has the manuals, a way in and a sitemap, and no package file or cache", async () => {
  const project = scratch(trayPackage());
  expect(await project.dtxkit("build --site site --site-url https://example.org/a&b")).toMatchObject({ status: 0 });
  expect(project.list("site")).toEqual(["dtxkit-site.txt", "index.html", "sitemap.xml", "tray.html", "tray.pdf"]);
  expect(project.read("site/index.html")).toContain("0; url=tray.html");
  expect(project.read("site/tray.html")).toContain(
    '<link rel="canonical" href="https://example.org/a&amp;b/tray.html">',
  );
  expect(project.read("site/sitemap.xml").match(/(?<=<loc>)[^<]+/g)).toEqual([
    "https://example.org/a&amp;b/tray.html",
    "https://example.org/a&amp;b/tray.pdf",
  ]);
});

test("a site is whole when the build has nothing to do", async () => {
  const project = scratch(trayPackage());
  await project.dtxkit("build");
  expect((await project.dtxkit("build --site site")).stdout).toContain("0 files written");
  expect(project.list("site")).toEqual(["dtxkit-site.txt", "index.html", "tray.html", "tray.pdf"]);
});

test("of several editions a site shows the one that is named, and drops the one before", async () => {
  const project = scratch({ ...EDITIONS, "site/CNAME": "example.org" });
  expect(await project.dtxkit("build --site site")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--edition"),
  });
  await project.dtxkit("build --site site --edition staff");
  expect(project.read("site/staff/tray.html")).toContain("swordfish");
  await project.dtxkit("build --site site --edition public");
  expect(project.list("site")).toEqual([
    "CNAME",
    "dtxkit-site.txt",
    "index.html",
    "public/tray.html",
    "public/tray.pdf",
  ]);
  expect(Object.values(project.contents("site")).join()).not.toContain("swordfish");
});

test("a site replaces no file of the author's, and stays as it is when the build fails", async () => {
  const project = scratch({ ...trayPackage(), "site/index.html": "mine" });
  expect(await project.dtxkit("build --site site")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("index.html"),
  });
  expect(project.contents("site")).toEqual({ "index.html": "mine" });
  project.remove("site/index.html");
  await project.dtxkit("build --site site");
  const before = project.contents("site");
  project.write(trayPackage({ prose: String.raw`\unknown` }));
  expect(await project.dtxkit("build --site site --strict")).toMatchObject({ status: 1 });
  expect(project.contents("site")).toEqual(before);
});

test.each(["--site .", "--site out", "--site site --out site/out", "--site site --site-url example.org"])(
  "%s is refused",
  async (flags) => {
    const project = scratch(trayPackage());
    expect([(await project.dtxkit(`build ${flags}`)).status, project.list(".")]).toEqual([2, ["tray.dtx", "tray.ins"]]);
  },
);

test("an address in dtxkit.toml must be one of the web", async () => {
  const project = scratch({ ...trayPackage(), "dtxkit.toml": '[site]\nsource = "javascript:{path}"\n' });
  expect((await project.dtxkit("build")).stderr).toMatch(/dtxkit.toml:2:1: error: site.source must be an address/);
});

test.each([
  ["https://github.com/a/b.git", "https://github.com/a/b/blob/HEAD/{path}#L{line}"],
  ["https://github.com/a/b/tree/dev/sub/", "https://github.com/a/b/blob/dev/{path}#L{line}"],
  [["https://example.org/a/b", "https://gitlab.com/a/b/c/"], "https://gitlab.com/a/b/c/-/blob/HEAD/{path}#L{line}"],
  ["https://example.org/a/b", undefined],
  ["git@github.com:a/b", undefined],
])("the lines of %s are at %s", (repository, address) => {
  expect(sourceUrlOf(repository)).toBe(address);
});
