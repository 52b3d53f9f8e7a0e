import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readdirSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { OutputFolder } from "../../src/host/output.js";
import { fixedEpoch, launcher, scratch, trayPackage } from "../cli/harness.js";

const env = { ...process.env, ...fixedEpoch };
const OLD = trayPackage({ prose: "Old words.", code: "\\def\\trayword{old}" });
const NEW = trayPackage({ prose: "New words.", code: "\\def\\trayword{new}" });

/** Builds in a process in which the `count`th write or rename, and then each later one, goes wrong in this way. */
function buildWithFault(folder, count, fault) {
  folder.write({
    ".fault.cjs": `
    const fs = require("node:fs");
    let left = ${count};
    for (const name of ["writeFileSync", "renameSync"]) {
      const real = fs[name];
      fs[name] = (path, data, ...rest) => {
        if (--left > 0 || (name === "renameSync" && "${fault}" === "ENOSPC")) return real(path, data, ...rest);
        if (name === "writeFileSync" && "${fault}" !== "EROFS") real(path, data.slice(0, data.length >> 1 || 1), ...rest);
        if ("${fault}" === "kill") process.kill(process.pid, "SIGKILL");
        throw Object.assign(new Error("${fault}"), { code: "${fault}", syscall: name });
      };
    }`,
  });
  return spawnSync(process.execPath, ["--require", "./.fault.cjs", launcher, "build"], {
    cwd: folder.path,
    env,
    encoding: "utf8",
  });
}

function build(folder) {
  return spawnSync(process.execPath, [launcher, "build", "--strict"], { cwd: folder.path, env, encoding: "utf8" });
}

function cleanBuild(files) {
  const folder = scratch(files);
  build(folder);
  return folder.contents();
}

describe("every file stays old or new, and the next run recovers", { timeout: 180_000 }, () => {
  test.each([
    ["kill", [1, 2, 3, 4, 7, 10, 15], ""],
    ["ENOSPC", [1, 2, 3, 6], "the disk is full"],
    ["EROFS", [1, 4], "read-only"],
  ])("after %s", (fault, counts, message) => {
    const [before, after] = [cleanBuild(OLD), cleanBuild(NEW)];
    expect(Object.keys(before)).toContain("tray.pdf");
    const folder = scratch(OLD);
    build(folder);
    for (const [round, count] of counts.entries()) {
      const [files, from, to] = round % 2 === 0 ? [NEW, before, after] : [OLD, after, before];
      folder.write(files);
      const { status, stderr } = buildWithFault(folder, count, fault);
      expect([status, stderr]).toEqual([fault === "kill" ? null : 1, expect.stringContaining(message)]);
      const left = folder.contents();
      expect(Object.keys(from).filter((name) => left[name] !== from[name] && left[name] !== to[name])).toEqual([]);
      expect(build(folder)).toMatchObject({ status: 0, stderr: "" });
      expect(folder.contents()).toEqual(to);
    }
  });
});

test("builds at the same time leave what one build would", async () => {
  const folder = scratch(NEW);
  const runs = [1, 2, 3].map(() =>
    spawn(process.execPath, [launcher, "build", "--strict"], { cwd: folder.path, env, stdio: "ignore" }),
  );
  expect(await Promise.all(runs.map(async (run) => (await once(run, "exit"))[0]))).toEqual([0, 0, 0]);
  expect(folder.contents()).toEqual(cleanBuild(NEW));
});

describe("the output folder", () => {
  const file = (name, text) => ({ name, bytes: Buffer.from(text) });

  test("writes none of a set of files if one cannot be written", () => {
    const folder = scratch({ "out/a": "old", "out/b": "a file" });
    expect(() => new OutputFolder(folder.at("out")).write([file("a", "new"), file("b/c", "new")])).toThrow(
      "where a folder is needed",
    );
    expect(readdirSync(folder.at("out"))).toEqual(["a", "b"]);
    expect(folder.read("out/a")).toBe("old");
  });

  test("leaves a file with the same bytes alone, and replaces another with its mode", () => {
    const folder = scratch({ "out/same": "same", "out/script": "old" });
    chmodSync(folder.at("out/script"), 0o755);
    const { ino } = statSync(folder.at("out/same"));
    const written = new OutputFolder(folder.at("out")).write([file("same", "same"), file("script", "new")]);
    expect(written.map(({ name }) => name)).toEqual(["script"]);
    expect(statSync(folder.at("out/same")).ino).toBe(ino);
    expect(statSync(folder.at("out/script")).mode & 0o777).toBe(0o755);
  });
});
