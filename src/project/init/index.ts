import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { packageRoot, readAsset } from "../../host/assets.js";
import { InputError, startOf, UsageError } from "../../host/diagnostics.js";
import type { Output, OutputFolder } from "../../host/output.js";
import { portableName } from "../../host/paths.js";
import { version } from "../../host/version.js";

export interface ScaffoldOptions {
  name: string;
  prose: "markdown" | "latex";
  author?: string;
  now: Date;
  /** The folder whose `init/` overrides the built-in one. */
  templates?: string;
}

const TEX_SPECIALS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
};

/** The files of a new package. In a template's path, `NAME` is the package's name and `dot-` a dot. */
export function scaffold({ name, prose, author = `The ${name} authors`, now, templates }: ScaffoldOptions): Output[] {
  if (!/^[a-z][a-z0-9-]{0,31}$/.test(name)) {
    throw new UsageError(
      `${name} cannot name a package on CTAN: use lower-case letters, digits and hyphens, starting with a letter`,
    );
  }
  const holder = author.replace(/\s+/g, " ").trim();
  const values = {
    name,
    command: `${name.replace(/[^a-z]/g, "")}hello`,
    author: holder,
    texAuthor: holder.replace(/[\\~^#$%&_{}]/g, (char) => TEX_SPECIALS[char] ?? `\\${char}`),
    quotedAuthor: JSON.stringify(holder),
    date: now.toISOString().slice(0, 10),
    year: now.getUTCFullYear(),
    dtxkitVersion: version(),
    dtxkitAction: readAsset("action.txt").toString(),
  };
  const helpers = {
    braced: (...parts: unknown[]) => `{${parts.slice(0, -1).join("")}}`,
    cs: (word: unknown) => `\\${String(word)}`,
  };
  const roots = [join(packageRoot(), "templates"), ...(templates ? [templates] : [])];
  const folders = roots
    .flatMap((root) => [join(root, "init/common"), join(root, "init", prose)])
    .filter((folder) => existsSync(folder));
  const sources = new Map(folders.flatMap(templatesIn));
  return [...sources].map(([path, file]) => {
    try {
      const text = Handlebars.compile(readFileSync(file, "utf8"), { noEscape: true, strict: true })(values, {
        helpers,
      });
      return { name: path.replaceAll("NAME", name).replace(/(^|\/)dot-/g, "$1."), bytes: Buffer.from(text) };
    } catch (error) {
      throw new InputError("template-error", (error as Error).message.split("\n", 1).join(), startOf(file));
    }
  });
}

function templatesIn(folder: string): [string, string][] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => join(folder, name));
  return files
    .filter((file) => file.endsWith(".hbs") && statSync(file).isFile())
    .map((file) => [portableName(folder, file).slice(0, -4), file]);
}

/** Writes all the files, or none if one of them is there already. */
export function writeScaffold(files: readonly Output[], folder: OutputFolder): void {
  const taken = files.map((file) => folder.locate(file)).find((path) => existsSync(path));
  if (taken)
    throw new InputError("file-exists", "this file is there already", startOf(taken), {
      hint: "name an empty folder. No file was written.",
    });
  folder.write(files);
}
