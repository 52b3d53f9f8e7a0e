import { dirname, resolve } from "node:path";
import { parse, TomlError } from "smol-toml";
import { safeParse, type BaseIssue } from "valibot";
import { InputError, type Place } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";
import { isVisibleWithin } from "../../host/paths.js";
import { nearest } from "../../host/spelling.js";
import { folderAddress } from "./addresses.js";
import type { Layer } from "./config.js";
import { keysAt, schema, type Settings } from "./schema.js";

type Locate = (path: readonly string[]) => Place;

export function readToml(source: Source, host: Host): Layer {
  const text = decodeText(source, host);
  const locate: Locate = (path) => placeOfKey(text, path, source.path);
  const result = safeParse(schema, parseToml(text, source.path));
  if (result.success) return toLayer(result.output, dirname(source.path), host, locate);
  const [first, ...others] = result.issues;
  let last = explain(first, locate);
  for (const issue of others) {
    host.diagnostics.add(last.diagnostic);
    last = explain(issue, locate);
  }
  throw last;
}

function parseToml(text: string, file: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const message = error.message.replace(/^Invalid TOML document: |\n[^]*/g, "");
    const hint = message.includes("escape") ? "put TeX code in single quotes, where a backslash is itself." : undefined;
    throw new InputError("config-syntax", message, { file, line: error.line, column: error.column }, { hint });
  }
}

function explain(issue: BaseIssue<unknown>, locate: Locate): InputError {
  const path = (issue.path ?? []).flatMap(({ key }) => (typeof key === "string" ? [key] : []));
  const key = path.at(-1) ?? "";
  const details = { length: key.length };
  if (issue.expected !== "never") {
    const subject = issue.path?.at(-1)?.type === "array" ? `each item of ${path.join(".")}` : path.join(".");
    return new InputError(
      "config-value",
      `${subject} must be ${issue.message}, not ${issue.received}`,
      locate(path),
      details,
    );
  }
  const hint = hintForKey(key, path.slice(0, -1));
  return new InputError("config-key", `unknown key ${path.join(".")}`, locate(path), { ...details, hint });
}

function hintForKey(key: string, table: string[]): string {
  const siblings = keysAt(table);
  const home = [[], ...keysAt([]).map((name) => [name]), ["ctan", "upload"]].find((path) => keysAt(path).includes(key));
  // l3build's names end in "files" or "filedir".
  const similar = nearest(key, siblings) ?? nearest(key.replace(/file(s|dir)$/, ""), siblings);
  if (home)
    return home.length > 0 ? `${key} belongs under [${home.join(".")}].` : `${key} belongs above the first [table].`;
  return similar ? `did you mean ${similar}?` : `the keys here are ${siblings.join(", ")}.`;
}

/** The parser keeps no places, so each part of the key is sought in turn, outside comments and string values. */
function placeOfKey(text: string, path: readonly string[], file: string): Place {
  const tokens = /#.*|"""[^]*?"""|'''[^]*?'''|(?:"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'|([\w-]+))(?=([ \t]*[=.\]])?)/g;
  let [offset, depth] = [0, 0];
  for (const token of text.matchAll(tokens)) {
    if (!token[4] || (token[1] ?? token[2] ?? token[3]) !== path[depth]) continue;
    offset = token.index;
    if (++depth === path.length) break;
  }
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

function toLayer(settings: Settings, directory: string, host: Host, locate: Locate): Layer {
  // The file may come from anyone's pull request, so only the command line can widen what is read.
  const inside = (path: string, ...key: string[]): string => {
    const absolute = resolve(directory, path);
    if (isVisibleWithin(host.root, absolute)) return absolute;
    throw new InputError("outside-project", `${path} is hidden or leads outside the project`, locate(key), {
      hint: "name its folder with --tex-path, or a wider project with --root.",
    });
  };
  const paths = (key: "modules" | "dependencies" | "texPaths" | "fonts"): string[] | undefined =>
    settings[key]?.map((path) => inside(path, key));
  const { name, bundle, typesetCommands, files, ctan, paper, splitHtml, templates, editions, site } = settings;
  const dependencies = paths("dependencies");
  const directories = Object.entries(settings.directories ?? {}).map(([key, path = "."]) => [
    key,
    inside(path, "directories", key),
  ]);
  const write = {
    paper,
    splitHtml,
    fonts: paths("fonts"),
    templates: templates && inside(templates, "templates"),
    siteUrl: site?.url && folderAddress(site.url),
    sourceUrl: site?.source,
  };
  return {
    name,
    bundle,
    typesetCommands,
    files,
    ctan,
    modules: paths("modules"),
    dependencies: dependencies && { unpack: dependencies, typeset: dependencies },
    directories: Object.fromEntries(directories),
    shared: {
      formats: settings.formats,
      rawHtml: settings.rawHtml,
      design: settings.design,
      defines: settings.defines,
      environment: settings.env,
      editions:
        editions &&
        Object.entries(editions).map(([name, { defines = {}, env = {}, manuals }]) => ({
          name,
          defines,
          environment: env,
          manuals,
        })),
      write: Object.fromEntries(Object.entries(write).filter(([, value]) => value !== undefined)),
      limits: settings.limits,
      texPaths: paths("texPaths"),
      ignoredChecks: settings.check?.ignore,
    },
  };
}
