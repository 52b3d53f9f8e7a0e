import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { scratch, trayPackage } from "../cli/harness.js";
import { eventually, startWatch } from "../cli/watching.js";

const FILLER = "A paragraph that makes the page long.\n%\n% ".repeat(150);
const source = (word) => trayPackage({ prose: `${FILLER}The word is ${word}.` })["tray.dtx"];

test("the page follows the source, keeps its place, and shows errors over the last good text", async () => {
  const folder = scratch({ ...trayPackage(), "tray.dtx": source("first") });
  const watch = await startWatch(folder, "--serve", "0");
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const shows = (text) => eventually(async () => expect(await page.locator("body").innerText()).toContain(text));

  await page.goto(watch.url);
  await shows("The word is first.");
  await page.evaluate(() => scrollTo({ top: 1500, behavior: "instant" }));

  folder.write({ "tray.dtx": source("second") });
  await shows("The word is second.");
  await eventually(async () => expect(await page.evaluate(() => scrollY)).toBe(1500));

  folder.write({ "tray.dtx": source("\\def\\a{\\a}\\a") });
  await eventually(async () => expect(await page.getByRole("alert").innerText()).toMatch(/^tray\.dtx:\d+:\d+: error/));
  await shows("The word is second.");

  folder.write({ "tray.dtx": source("third") });
  await shows("The word is third.");
  await eventually(async () => expect(await page.getByRole("alert").count()).toBe(0));
  expect(await watch.interrupt()).toBe(0);
});
