import { existsSync, renameSync, symlinkSync } from "node:fs";
import { request } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { disk } from "../../../src/host/disk.js";
import { watchProject } from "../../../src/project/watch/index.js";
import { Preview } from "../../../src/project/watch/preview.js";
import { manPage, scratch, trayPackage } from "../../cli/harness.js";
import { eventually, startWatch } from "../../cli/watching.js";
import { fixedTime } from "../../helpers.js";

const source = (prose) => trayPackage({ prose })["tray.dtx"];
const shows = (folder, name, text) => eventually(() => expect(folder.read(name)).toContain(text));

/** Watches in this process. `events` lists what is published and when a build ends. */
async function watchHere(folder, { out = "out", ...options } = {}) {
  const events = [];
  const stop = new AbortController();
  const done = watchProject(folder.path, {
    signal: stop.signal,
    fixedTime: true,
    settings: () => ({ fileSystem: disk, root: folder.path, out: folder.at(out), now: fixedTime, read: {} }),
    published: ({ format }, changed) => void (changed.length > 0 && events.push(format)),
    built: () => events.push("built"),
    ...options,
  });
  onTestFinished(() => (stop.abort(), done));
  await eventually(() => expect(events).toContain("built"));
  return events;
}

test("watch follows every way of saving, survives errors, and ends at Ctrl-C", async () => {
  const folder = scratch(trayPackage());
  const watch = await startWatch(folder);

  folder.write({ "tray.dtx": source("Saved in place.") });
  await shows(folder, "out/tray.html", "Saved in place.");

  folder.write({ "tray.dtx.new": source("Saved by rename.") });
  renameSync(folder.at("tray.dtx.new"), folder.at("tray.dtx"));
  await shows(folder, "out/tray.html", "Saved by rename.");

  folder.write({ "extra.tex": "Was missing." });
  await shows(folder, "out/tray.html", "Was missing.");

  folder.write({ "man/man1/tool.1.md": manPage("tool", 1, "In a new folder.") });
  await shows(folder, "out/tool.1", "In a new folder.");
  folder.remove("man");
  await eventually(() => expect(folder.list()).not.toContain("tool.1"));

  folder.write({ "dtxkit.toml": "papre = 1" });
  await eventually(() => expect(watch.output).toContain("dtxkit.toml:1:"));
  expect(folder.read("out/tray.html")).toContain("Saved by rename.");
  folder.write({ "dtxkit.toml": 'formats = ["md"]' });
  await shows(folder, "out/tray.md", "Saved by rename.");

  for (let count = 0; count <= 50; count++)
    folder.write({ "tray.dtx": source(`Burst ${count}.`), [`file-${count}.txt`]: "" });
  await shows(folder, "out/tray.md", "Burst 50.");

  expect(await watch.interrupt()).toBe(0);
  expect(existsSync(folder.at("out/.dtxkit/lock"))).toBe(false);
});

test("HTML comes first, then the package files, then the PDF", async () => {
  expect(await watchHere(scratch(trayPackage()))).toEqual(["html", "package", "pdf", "man", "built"]);
});

test("a save during a build is not missed", async () => {
  const folder = scratch(trayPackage());
  await watchHere(folder, {
    progress: (activity) => activity.includes("pdf") && folder.write({ "tray.dtx": source("Meanwhile.") }),
  });
  await eventually(() => expect(folder.read("out/tray.html")).toContain("Meanwhile."));
});

test("a save before the PDF has been started drops that PDF for the next", async () => {
  const folder = scratch(trayPackage());
  let saves = [];
  const events = await watchHere(folder, {
    async progress(activity) {
      if (!activity.includes("pdf") || saves.length === 0) return;
      folder.write({ "tray.dtx": saves.pop() });
      await new Promise((resume) => setTimeout(resume, 200));
    },
  });
  events.length = 0;
  saves = [source("Second.")];
  folder.write({ "tray.dtx": source("First.") });
  await eventually(() => expect(events).toEqual(["html", "html", "pdf", "man", "built"]));
});

test.each(["out", "."])("its own output in %s starts no build", async (out) => {
  const folder = scratch(trayPackage());
  const events = await watchHere(folder, { out });
  folder.write({ "tray.dtx": source("Once more.") });
  await shows(folder, `${out}/tray.7`, "Once more.");
  await new Promise((resume) => setTimeout(resume, 400));
  expect(events.filter((event) => event === "built")).toHaveLength(2);
});

describe("the preview", () => {
  async function serve() {
    const folder = scratch({ "out/a b.html": "<p>Page", "out/.dtxkit/made": "PRIVATE", "private.txt": "PRIVATE" });
    symlinkSync("../private.txt", folder.at("out/link.txt"));
    const preview = await Preview.start(folder.at("out"), 0);
    onTestFinished(() => preview.close());
    const get = (path, options = {}) =>
      new Promise((resolve, reject) => {
        request(preview.url, { path, ...options }, async (response) => {
          resolve({
            status: response.statusCode,
            location: response.headers.location,
            body: (await response.toArray()).join(""),
          });
        })
          .on("error", reject)
          .end();
      });
    return { folder, preview, get };
  }

  test("serves a page with its script, and leaves the file as it is", async () => {
    const { folder, preview, get } = await serve();
    preview.update("a b.html", "");
    expect(preview.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await get("/")).toMatchObject({ status: 302, location: "/a%20b.html" });
    expect(await get("/a%20b.html")).toMatchObject({
      status: 200,
      body: expect.stringMatching(/^<p>Page<script src=/),
    });
    expect(folder.read("out/a b.html")).toBe("<p>Page");
  });

  test("serves nothing hidden, and nothing outside the output folder", async () => {
    const { folder, get } = await serve();
    for (const path of [
      "/../private.txt",
      "/%2e%2e%2fprivate.txt",
      `/${folder.at("private.txt")}`,
      "/link.txt",
      "/.dtxkit/made",
      "/%00",
      "/%zz",
    ]) {
      expect(await get(path)).toMatchObject({ status: 404, body: expect.not.stringContaining("PRIVATE") });
    }
  });

  test("refuses a foreign Host header, and anything but reading", async () => {
    const { get } = await serve();
    for (const host of ["example.invalid", "127.0.0.1.example.invalid"])
      expect((await get("/a%20b.html", { headers: { host } })).status).toBe(403);
    expect((await get("/a%20b.html", { method: "PUT" })).status).toBe(405);
  });

  test("says so if the port is taken", async () => {
    const { folder, preview } = await serve();
    await expect(Preview.start(folder.at("out"), Number(new URL(preview.url).port))).rejects.toThrow("EADDRINUSE");
  });
});
