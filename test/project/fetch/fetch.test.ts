import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { proxyFor } from "../../../src/project/fetch/proxy.js";
import { scratch } from "../../cli/harness.js";
import { repositoryFiles, serve, sha512, xz } from "./mirror.js";
import { manual } from "./needy-reader.js";

vi.mock("../../../src/project/render.js", async (original) => ({
  ...(await original()),
  readDocument: (await import("./needy-reader.js")).readDocument,
}));

const PACKAGES = {
  tray: { revision: 7, files: { "tex/latex/tray/tray.sty": "need lid.tex\ntry tray.cfg\ntray" } },
  "lid-dev": { files: { "tex/latex-dev/lid/lid.tex": "unreleased" } },
  "plain-lid": { files: { "tex/plain/lid/lid.tex": "plain" } },
  lid: { revision: 3, relocated: false, files: { "tex/generic/lid/lid.tex": "lid", "scripts/lid/lid.pl": "" } },
  "tray-cfg": { files: { "tex/latex/tray-cfg/tray.cfg": "configured" } },
  spoon: { files: { "tex/latex/spoon/spoon.sty": "spoon" } },
};

/** A project and a cache. Every call names a repository, so that none can reach the default one. */
function project(text = manual("need tray.sty"), more = {}) {
  const folder = scratch({ "a.tex": text, ...more });
  const cache = scratch();
  const run = (line, environment) =>
    folder.dtxkit(line, {
      environment: { XDG_CACHE_HOME: cache.path, DTXKIT_REPOSITORY: cache.at("nowhere"), ...environment },
    });
  return {
    ...folder,
    cache,
    run,
    fetch: (repository, flags = "", environment) => run(`fetch --repository ${repository} ${flags}`, environment),
    locked: () => folder.read("dtxkit.lock").match(/^\S+ \d+(?= )/gm) ?? [],
    stored: () => (cache.list("").length > 0 ? readdirSync(cache.at("dtxkit/packages")) : []),
    async text() {
      await run("build --to md");
      return folder.read("out/a.md").trim();
    },
  };
}

const mirrorOf = async (packages = PACKAGES, intercept) => serve(await repositoryFiles(packages), intercept);
const failure = (text) => ({ status: 1, stderr: expect.stringMatching(text) });
const ALL = ["lid 3", "tray 7", "tray-cfg 1"];

test("it gets what the manual needs, and what that needs, and a build then opens no connection", async () => {
  const [here, mirror] = [project(), await mirrorOf()];
  expect(await here.fetch(mirror.url)).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(
      /^got tray, revision 7 \(\d+ kB\)\n[^]*dtxkit.lock written: 3 packages, 3 downloaded\n$/,
    ),
  });
  expect(here.locked()).toEqual(ALL);
  expect(here.read("dtxkit.lock")).toContain(`tray 7 ${sha512(mirror.files["archive/tray.tar.xz"])}\n`);
  expect(here.read("dtxkit.lock")).not.toContain("127.0.0.1");
  expect(here.cache.list("").filter((name) => name.endsWith(".pl"))).toEqual([]);
  mirror.requests.length = 0;
  expect(await here.text()).toBe("lid configured tray");
  expect((await here.fetch(mirror.url)).stdout).toBe("dtxkit.lock unchanged: 3 packages, 0 downloaded\n");
  expect(mirror.requests).toEqual([]);
});

test("a project that lacks nothing opens no connection", async () => {
  const [here, mirror] = [project(manual("try tray.sty", "want tray.cfg")), await mirrorOf()];
  expect((await here.fetch(mirror.url)).status).toBe(0);
  expect([here.locked(), mirror.requests]).toEqual([[], []]);
});

test("the repository may be a folder, a file URL, or in the environment, and its database need not be packed", async () => {
  const { "tlpkg/texlive.tlpdb.xz": _, ...files } = await repositoryFiles(PACKAGES);
  const database = (await repositoryFiles(PACKAGES, (bytes) => (bytes[0] === 110 ? bytes : xz(bytes))))[
    "tlpkg/texlive.tlpdb.xz"
  ];
  const { path } = scratch({ ...files, "tlpkg/texlive.tlpdb": database });
  for (const [line, environment] of [
    [`fetch --repository ${path}`],
    [`fetch --repository ${pathToFileURL(path)}`],
    ["fetch", { DTXKIT_REPOSITORY: path }],
  ]) {
    const here = project();
    await here.run(line, environment);
    expect(here.locked()).toEqual(ALL);
  }
  expect(await project().fetch(scratch().path)).toMatchObject(failure(/has no tlpkg\/texlive.tlpdb/));
  expect((await project().fetch("ftp://127.0.0.1/tlnet")).status).toBe(2);
});

test("a file that no package has is reported once, and the rest is locked", async () => {
  const here = project(manual("need tray.sty", "need only-doc.sty"), {
    "b.tex": manual("need only-doc.sty"),
    "c.tex": manual("want local.cfg", "want probed.sty"),
  });
  const { status, stderr } = await here.fetch((await mirrorOf()).url);
  expect([status, stderr.match(/(error|warning): .*/g)]).toEqual([
    1,
    [expect.stringMatching(/no package .* has only-doc.sty/)],
  ]);
  expect(here.locked()).toEqual(ALL);
});

describe("with a lock file", () => {
  const lock = readFileSync(join(import.meta.dirname, "version-1.lock"));
  const locked = () => project(undefined, { "dtxkit.lock": lock });
  const newer = { ...PACKAGES, tray: { revision: 8, files: { "tex/latex/tray/tray.sty": "new tray" } } };

  test("version 1 is read and written", async () => {
    const [old, fresh, mirror] = [locked(), project(), await mirrorOf()];
    expect((await old.run("build --to md")).stderr).toMatch(/dtxkit.lock:1:1: warning: 3 of the 3 [^]*dtxkit fetch/);
    await old.fetch(mirror.url);
    expect(mirror.requests.filter((path) => !path.startsWith("archive/"))).toEqual([]);
    expect(await old.text()).toBe("lid configured tray");
    await fresh.fetch(mirror.url);
    expect(fresh.read("dtxkit.lock")).toBe(lock.toString());
  });

  test("as Windows saves it, it is the same, and is left alone", async () => {
    const saved = `\ufeff${lock.toString().replaceAll("\n", "\r\n")}`;
    const here = project(undefined, { "dtxkit.lock": saved });
    await here.fetch((await mirrorOf()).url);
    expect([await here.text(), here.read("dtxkit.lock")]).toEqual(["lid configured tray", saved]);
  });

  test("a revision that the mirror has dropped is named, and --update moves on", async () => {
    const [here, mirror] = [locked(), await mirrorOf(newer)];
    expect(await here.fetch(mirror.url)).toMatchObject(
      failure(/dropped revision 7 of tray: it has revision 8[^]*--update/),
    );
    expect(here.read("dtxkit.lock")).toBe(lock.toString());
    await here.fetch(mirror.url, "--update");
    expect([here.locked(), await here.text()]).toEqual([["tray 8"], "new tray"]);
  });

  test("an old revision is got by its number while the mirror keeps it", async () => {
    const [here, mirror] = [locked(), await mirrorOf(newer)];
    mirror.files["archive/tray.r7.tar.xz"] = (await repositoryFiles(PACKAGES))["archive/tray.tar.xz"];
    await here.fetch(mirror.url);
    expect(await here.text()).toBe("lid configured tray");
  });

  test("an archive that differs is refused, though the database agrees with it", async () => {
    const mirror = await mirrorOf({ ...PACKAGES, tray: { ...newer.tray, revision: 7 } });
    expect(await locked().fetch(mirror.url)).toMatchObject(failure(/tray.tar.xz .* SHA-512 differs .* dtxkit.lock/));
  });

  test("a new need is added, the others keep their revisions, and the next build sees it", async () => {
    const here = locked();
    await here.fetch((await mirrorOf()).url);
    here.write({ "a.tex": manual("need tray.sty", "need spoon.sty") });
    expect(await here.text()).toBe("lid configured tray");
    await here.fetch((await mirrorOf(newer)).url);
    expect(here.locked()).toEqual(["lid 3", "spoon 1", "tray 7", "tray-cfg 1"]);
    expect(await here.text()).toBe("lid configured tray spoon");
  });

  test("the one above a package's folder is used", async () => {
    const here = project(undefined, { "dtxkit.lock": lock, ".git/HEAD": "", "sub/b.tex": manual("need spoon.sty") });
    await here.fetch((await mirrorOf()).url, "sub");
    expect([here.locked().length, here.list("sub")]).toEqual([4, ["b.tex"]]);
  });

  test.each([
    ["version 2\n", /dtxkit.lock:1:1: error: .*version 2/],
    ["version 1\n<<<<<<< HEAD\n", /dtxkit.lock:2:1: error/],
    [`version 1\n../tray 1 ${sha512("")}\n`, /dtxkit.lock:2:1: error/],
    [`version 1\na 1 ${sha512("")}\na 2 ${sha512("")}\n`, /dtxkit.lock:3:1: error: a is locked twice/],
  ])("a damaged one is refused at its line, and --update replaces it: %#", async (text, message) => {
    const [here, mirror] = [project(undefined, { "dtxkit.lock": text }), await mirrorOf()];
    expect(await here.fetch(mirror.url)).toMatchObject(failure(message));
    expect(await here.run("build")).toMatchObject(failure(message));
    await here.fetch(mirror.url, "--update");
    expect(here.locked()).toEqual(ALL);
  });
});

describe("an archive is refused, and nothing of it is kept", () => {
  const sound = xz(Buffer.alloc(2048));
  test.each([
    [{ extra: [{ name: "tex/../../up.sty" }] }, /leads outside/],
    [{ extra: [{ name: "/tmp/absolute.sty" }] }, /leads outside/],
    [{ extra: [{ name: "tex\\..\\..\\up.sty" }] }, /leads outside/],
    [{ extra: [{ name: "C:/drive.sty" }] }, /leads outside/],
    [{ extra: [{ name: `tex/${"long/".repeat(60)}${"../".repeat(63)}up.sty` }] }, /leads outside/],
    [{ extra: [{ name: "tex/a.sty", type: "symlink", linkname: "b.sty" }] }, /is a link/],
    [{ extra: [{ name: "tex/a.sty", type: "link", linkname: "b.sty" }] }, /is a link/],
    [{ extra: [{ name: "tex/pipe", type: "fifo" }] }, /special file/],
    [{ archive: Buffer.from("<html>Please log in</html>") }, /not a sound .xz/],
    [{ archive: sound.subarray(0, 1000) }, /not a sound .xz/],
    [{ archive: Buffer.alloc(0) }, /not a sound .xz/],
    [{ archive: xz(Buffer.alloc(2048, "x")) }, /not a sound tar/],
    [{ archive: Buffer.alloc(20_000) }, /larger than the limit archiveBytes/],
  ])("%#", async (oddity, message) => {
    const [here, mirror] = [project(), await mirrorOf({ tray: { ...PACKAGES.tray, ...oddity } })];
    expect(await here.fetch(mirror.url, "--limit archiveBytes=10000")).toMatchObject(failure(message));
    expect([here.cache.list(""), here.list("")]).toEqual([[], ["a.tex"]]);
  });

  test("if it expands to too much", async () => {
    // 100,000 zeros.
    const archive = Buffer.from(
      "/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4YafAFNdAABv/f//o7f/Rz5IFXI5YVG4kijmo4YH+e7kHoLTL8U6PAFLsX7JiopNL6MN2X+m44wjEVPgWRjFdYrid/i2lH8MasDedElk4ulcU7IE1rH1lwAAAACPxpSiGONw8QABb6CNBgAAkORuUbHEZ/sCAAAAAARZWg==",
      "base64",
    );
    const mirror = await mirrorOf({ tray: { ...PACKAGES.tray, archive } });
    expect(await project().fetch(mirror.url, "--limit archiveBytes=10000")).toMatchObject(
      failure(/what tray.tar.xz holds is larger/),
    );
  });

  test("if it, or the database, differs from its checksum", async () => {
    const mirror = await mirrorOf();
    mirror.files["archive/tray.tar.xz"] = sound;
    expect(await project().fetch(mirror.url)).toMatchObject(failure(/SHA-512 differs .* texlive.tlpdb/));
    mirror.files["tlpkg/texlive.tlpdb.sha512"] = sha512("");
    expect(await project().fetch(mirror.url)).toMatchObject(failure(/texlive.tlpdb that differs from its checksum/));
  });
});

describe("the network", () => {
  const redirector = (target) =>
    serve({}, (path, response) => response.writeHead(302, { location: target(path) }).end());

  test("after one redirect, all comes from that mirror", async () => {
    const [here, mirror] = [project(), await mirrorOf()];
    const service = await redirector((path) => `${mirror.url}/${path}`);
    await here.fetch(service.url);
    expect([here.locked(), service.requests.length]).toEqual([ALL, 1]);
  });

  test("a second redirect, and one to another page, are refused", async () => {
    const mirror = await mirrorOf();
    const second = await redirector((path) => `${mirror.url}/${path}`);
    const first = await redirector((path) => `${second.url}/${path}`);
    expect(await project().fetch(first.url)).toMatchObject(failure(/redirects a second time/));
    expect(await project().fetch((await redirector(() => "/login")).url)).toMatchObject(failure(/not a mirror's/));
    expect(mirror.requests).toEqual([]);
  });

  test("it tries again after a busy server, a cut connection and silence", async () => {
    const mishaps = [
      (response) => response.writeHead(503).end(),
      (response) => response.writeHead(200, { "content-length": 99 }).write("x", () => response.destroy()) || true,
      (response) => response.writeHead(200, { "content-length": 99 }).write("x") || true,
    ];
    const mirror = await mirrorOf(
      PACKAGES,
      (path, response) => path === "archive/lid.tar.xz" && mishaps.shift()?.(response),
    );
    const here = project();
    await here.fetch(mirror.url, "--limit networkSeconds=2");
    expect([here.locked(), mishaps]).toEqual([ALL, []]);
  });

  test("it gives up on a silent server, and shows no password", async () => {
    const mirror = await serve({}, () => true);
    const result = await project().fetch(mirror.url.replace("//", "//me:secret@"), "--limit networkSeconds=1");
    expect(result).toMatchObject(failure(/in 4 tries: no answer for 1 s/));
    expect(result.stderr).not.toContain("secret");
  });

  test("it goes through the proxy, but for the hosts in no_proxy", async () => {
    const seen = new Set();
    const mirror = await mirrorOf();
    const proxy = await mirrorOf(PACKAGES, (_path, _response, { url, headers }) => {
      seen.add(`${new URL(url).port} ${atob(headers["proxy-authorization"].slice(6))}`);
    });
    const HTTP_PROXY = `http://me:p%40ss@127.0.0.1:${proxy.port}`;
    expect((await project().fetch(mirror.url, "", { HTTP_PROXY })).status).toBe(0);
    expect([[...seen], mirror.requests]).toEqual([[`${mirror.port} me:p@ss`], []]);
    proxy.requests.length = 0;
    expect((await project().fetch(mirror.url, "", { HTTP_PROXY, no_proxy: "localhost, 127.0.0.1" })).status).toBe(0);
    expect(proxy.requests).toEqual([]);
  });

  test.each([
    [{ https_proxy: "gate:3128" }, "http://gate:3128/"],
    [{ http_proxy: "gate:3128" }, undefined],
    [{ ALL_PROXY: "https://gate" }, "https://gate/"],
    [{ https_proxy: "gate", NO_PROXY: ".example.test" }, undefined],
    [{ https_proxy: "gate", no_proxy: "*" }, undefined],
    [{ https_proxy: "gate", no_proxy: "example.test:443" }, undefined],
    [{ https_proxy: "gate", no_proxy: "ample.test,example.test:80" }, "http://gate/"],
  ])("with %j, the proxy for https is %s", (environment, expected) => {
    expect(proxyFor(new URL("https://ctan.example.test/"), environment)?.href).toBe(expected);
  });

  test("a terminal shows how much has come", async () => {
    const here = project();
    const options = { interactive: true, environment: { XDG_CACHE_HOME: here.cache.path } };
    const { stderr } = await here.dtxkit(`fetch --repository ${(await mirrorOf()).url}`, options);
    expect(stderr).toMatch(/getting archive\/tray.tar.xz: \d+ kB/);
  });
});

describe("the cache", () => {
  test("two runs at once share it", async () => {
    const [one, other, mirror] = [project(), project(), await mirrorOf()];
    const shared = { XDG_CACHE_HOME: one.cache.path };
    const results = await Promise.all([one.fetch(mirror.url), other.fetch(mirror.url, "", shared)]);
    expect([results.map(({ status }) => status), one.stored().length]).toEqual([[0, 0], 3]);
  });

  test("a damaged package is got again", async () => {
    const [here, mirror] = [project(), await mirrorOf()];
    await here.fetch(mirror.url);
    here.cache.write({ [here.cache.list("").find((name) => name.endsWith("lid.tex"))]: "bad" });
    expect((await here.fetch(mirror.url)).stdout).toContain("1 downloaded");
    expect([await here.text(), here.stored().length]).toEqual(["lid configured tray", 3]);
  });

  test("one that cannot be written is named as the cause", async () => {
    const here = project();
    here.cache.write({ dtxkit: "a file" });
    expect(await here.fetch((await mirrorOf()).url)).toMatchObject(failure(/cannot keep tray in the cache/));
  });
});
