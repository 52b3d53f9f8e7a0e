import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function launchChromium() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((each) => join(each, "chromium"))
    .find((path) => existsSync(path));
  if (!executablePath) throw new Error("chromium is not on PATH");
  const args = ["gpu", "quic", "background-networking", "component-update", "sync"].map(
    (feature) => `--disable-${feature}`,
  );
  return chromium.launch({ executablePath, args: [...args, "--no-first-run"] });
}
