import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatLock } from "../../../src/host/trees/lock-file.js";
import { launcher, scratch } from "../../cli/harness.js";
import { repositoryFiles, sha512 } from "./mirror.js";

test("a kill at any write leaves no half of a package, and the next run clears up", async () => {
  const files = await repositoryFiles({ tray: { files: { "tex/latex/a.sty": "first", "tex/latex/b.sty": "second" } } });
  const lock = formatLock([{ name: "tray", revision: 1, sha512: sha512(files["archive/tray.tar.xz"]) }]);
  const [mirror, cache] = [scratch(files), scratch()];
  const folder = scratch({
    "dtxkit.lock": lock,
    ".kill.cjs": `const fs = require("node:fs");
      let left = Number(process.env.WRITES);
      for (const name of ["writeFileSync", "renameSync"]) {
        const real = fs[name];
        fs[name] = (...words) => (left-- > 0 ? real(...words) : process.kill(process.pid, "SIGKILL"));
      }`,
  });
  const fetch = (writes) =>
    spawnSync(process.execPath, ["--require", "./.kill.cjs", launcher, "fetch", "--repository", mirror.path], {
      cwd: folder.path,
      env: { XDG_CACHE_HOME: cache.path, WRITES: String(writes) },
    }).status;
  const stored = () => readdirSync(cache.at("dtxkit/packages"));
  for (const writes of [1, 2, 3, 4]) {
    expect(fetch(writes)).not.toBe(0);
    expect(stored()).toEqual([expect.stringMatching(/^\./)]);
  }
  expect(fetch(Infinity)).toBe(0);
  expect(stored()).toEqual([expect.stringMatching(/^tray-/)]);
  expect(readFileSync(cache.at(`dtxkit/packages/${stored()[0]}/tex/latex/b.sty`), "utf8")).toBe("second");
});
