import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import Handlebars from "handlebars";

/** Writes what the man writer needs at run time into `folder`. */
export async function buildManAssets(folder: string): Promise<void> {
  const template = await readFile("templates/man/page.hbs", "utf8");
  await writeFile(join(folder, "man-page.js"), String(Handlebars.precompile(template, { noEscape: true })));
}
