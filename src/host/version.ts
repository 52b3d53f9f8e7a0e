import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "./assets.js";

export function version(): string {
  return (JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")) as { version: string }).version;
}

/** Differs between two builds of dtxkit, also of one version. */
export function buildIdentity(): string {
  return `${version()} ${statSync(join(packageRoot(), "out/dist/dtxkit.cjs"), { throwIfNoEntry: false })?.ctimeMs}`;
}
