import { basename, parse } from "node:path";
import type { Host } from "../../host/host.js";
import type { FileLists, SharedSettings } from "./config.js";

export const defaultSettings: SharedSettings = {
  defines: {},
  environment: {},
  editions: [],
  write: {},
  limits: {},
  texPaths: [],
  ignoredChecks: [],
};

/** A build.lua brings l3build's own defaults instead. */
export const defaultFiles: FileLists = {
  typesetDemos: [],
  sources: ["*.dtx", "*.ins", "*.fdd", "*.sty", "*.cls", "*.def", "*.bst", "*.ist"],
  install: "sty cls clo def cfg fd ldf bbx cbx lbx dbx lua code.tex".split(" ").map((ending) => `*.${ending}`),
  bibtexStyles: ["*.bst"],
  makeindexStyles: ["*.ist"],
  scripts: [],
  docs: [],
  demos: [],
  bibliographies: ["*.bib"],
  manPages: [],
  texts: ["*.md", "*.txt", "README", "CHANGES", "ChangeLog", "NEWS"],
  unpackSupport: [],
  typesetSupport: [],
  typesetSources: [],
  exclude: ["*~", "build.lua", "config-*.lua", "dtxkit.toml"],
  binary: ["*.otf", "*.pdf", "*.pfb", "*.pfm", "*.tfm", "*.ttf", "*.vf", "*.zip"],
  executable: [],
};

/** The name of the only batch file or the only source, since a checkout's folder can be called anything. */
export function guessName(directory: string, host: Host): string {
  const names = host.list(directory);
  for (const ending of [/\.ins$/i, /\.dtx$/i, /\.(sty|cls)$/i]) {
    const [only, ...others] = names.filter((name) => ending.test(name));
    if (only && others.length === 0) return parse(only).name;
    if (only && !/\.ins$/i.test(only)) break;
  }
  return basename(directory);
}
