import { dirname, resolve } from "node:path";
import { InputError, startOf } from "../../../host/diagnostics.js";
import type { Host } from "../../../host/host.js";
import type { FileLists, Layer, TexProgram, Typesetting, UploadFields } from "../config.js";
import type { Sandbox } from "./sandbox.js";
import type { FromLua } from "./values.js";

/** For each of our lists, l3build's variable and its default. */
export const fileVariables: Record<keyof FileLists, [variable: string, globs: string[]]> = {
  unpack: ["unpackfiles", ["*.ins"]],
  typeset: ["typesetfiles", ["*.dtx"]],
  typesetDemos: ["typesetdemofiles", []],
  sources: ["sourcefiles", ["*.dtx", "*.ins", "*-????-??-??.sty"]],
  install: ["installfiles", ["*.sty", "*.cls"]],
  bibtexStyles: ["bstfiles", ["*.bst"]],
  makeindexStyles: ["makeindexfiles", ["*.ist"]],
  scripts: ["scriptfiles", []],
  docs: ["docfiles", []],
  demos: ["demofiles", []],
  bibliographies: ["bibfiles", ["*.bib"]],
  manPages: ["scriptmanfiles", []],
  texts: ["textfiles", ["*.md", "*.txt"]],
  unpackSupport: ["unpacksuppfiles", []],
  typesetSupport: ["typesetsuppfiles", []],
  typesetSources: ["typesetsourcefiles", []],
  tag: ["tagfiles", ["*.dtx"]],
  exclude: ["excludefiles", ["*~", "build.lua", "config-*.lua"]],
  binary: ["binaryfiles", ["*.otf", "*.pdf", "*.pfb", "*.pfm", "*.tfm", "*.ttf", "*.vf", "*.zip"]],
  executable: ["exefiles", []],
};

const OTHER_VARIABLES = [
  ..."module bundle ctanpkg ctanzip ctanreadme uploadconfig packtdszip flatten flattentds".split(" "),
  ..."tdsroot tdslocations tdsdirs unpackdeps typesetdeps typesetcmds".split(" "),
  ..."texmfdir sourcefiledir docfiledir textfiledir supportdir".split(" "),
  ..."epoch forcedocepoch typesetexe specialtypesetting indexstyle glossarystyle".split(" "),
];

const isText = (value: FromLua): value is Buffer | number => value instanceof Buffer || typeof value === "number";

/** The program of ours that does what this command line does. `latex` sets the same text, by way of DVI. */
export function programOf(command: string): TexProgram | undefined {
  const [, engine] =
    /(?:^|[\s&;=-])(pdf|xe|lua|)(?:hb)?latex(?:mk|-dev)?(?=\s|$)(?!.*-(?:lua|xe)latex)/.exec(command) ?? [];
  if (engine === undefined) return undefined;
  return engine === "xe" ? "xelatex" : engine === "lua" ? "lualatex" : "pdflatex";
}

/** Reads the variables that a script has left behind. */
export function readVariables(sandbox: Sandbox, file: string, host: Host): Layer {
  const get = sandbox.globals([...OTHER_VARIABLES, ...Object.values(fileVariables).map(([variable]) => variable)]);
  const wrongType = (name: string, expected: string): InputError =>
    new InputError("config-value", `${name} must be ${expected}`, startOf(file));
  const text = (name: string): string | undefined => {
    const value = get(name);
    if (value !== undefined && !isText(value)) throw wrongType(name, "a string");
    return value?.toString() || undefined;
  };
  const table = (name: string, value = get(name)): Map<string | number, FromLua> => {
    if (value !== undefined && !(value instanceof Map)) throw wrongType(name, 'a table, such as {"a", "b"}');
    return value ?? new Map();
  };
  const list = (name: string, value = get(name)): string[] =>
    [...table(name, value).values()].filter(isText).map(String);
  const locate = (path = "."): string => resolve(dirname(file), path);

  const [module, bundle, name, archive, tdsRoot] = ["module", "bundle", "ctanpkg", "ctanzip", "tdsroot"].map(
    (variable) => {
      const value = text(variable);
      if (value && /^[./]|\\|\/\./.test(value)) throw wrongType(variable, "a name, not a path");
      return value;
    },
  );
  const texmf = text("texmfdir") && locate(text("texmfdir"));
  const upload: UploadFields = {};
  for (const [field, value] of table("uploadconfig")) {
    if (value instanceof Map) upload[field] = list("uploadconfig", value);
    else if (typeof value === "boolean") upload[field] = value;
    else if (isText(value)) upload[field] = String(value);
  }
  const ctan = {
    name,
    archive,
    readme: text("ctanreadme"),
    tdsRoot,
    tds: Boolean(get("packtdszip")),
    flatten: get("flatten") !== false,
    flattenTds: get("flattentds") !== false,
    tdsLocations: list("tdslocations"),
    tdsDirectories: Object.fromEntries([...table("tdsdirs")].map(([from, to]) => [from, String(to)])),
    upload,
  };
  const style = (variable: string, usual: string): string | undefined =>
    text(variable) === usual ? undefined : (text(variable) ?? "");
  const typesetting: Typesetting = {
    program: programOf(text("typesetexe") ?? ""),
    programs: Object.fromEntries(
      [...table("specialtypesetting")].flatMap(([source, entry]) => {
        const program = programOf(String(table("specialtypesetting", entry).get("cmd")));
        return program ? [[source, program]] : [];
      }),
    ),
    indexStyle: style("indexstyle", "gind.ist"),
    glossaryStyle: style("glossarystyle", "gglo.ist"),
  };
  const epoch = get("forcedocepoch") ? new Date(Number(text("epoch")) * 1000) : undefined;
  if (epoch && Number.isNaN(epoch.getTime())) throw wrongType("epoch", "a number of seconds, or a date as YYYY-MM-DD");
  const delegates = module ? [] : list("modules", sandbox.call("dtxkit_delegates"));
  const modules = module || delegates.length > 0 ? delegates : list("modules", sandbox.call("dtxkit_modules"));
  return {
    name: module ?? bundle,
    bundle: delegates.length > 0 ? undefined : bundle,
    modules: modules.map((path) => locate(path)),
    dependencies: {
      unpack: list("unpackdeps").map((path) => locate(path)),
      typeset: list("typesetdeps").map((path) => locate(path)),
    },
    texmf: texmf && host.kindOf(texmf) === "directory" ? texmf : undefined,
    directories: {
      source: locate(text("sourcefiledir")),
      doc: locate(text("docfiledir")),
      text: locate(text("textfiledir")),
      support: locate(text("supportdir")),
    },
    files: Object.fromEntries(Object.entries(fileVariables).map(([key, [variable]]) => [key, list(variable)])),
    // l3build passes it to TeX within a shell's double quotes, and scripts escape it for that.
    typesetCommands: text("typesetcmds")?.replace(/\\([\\"$`])/g, "$1"),
    typesetting,
    epoch,
    ctan: Object.fromEntries(Object.entries(ctan).filter(([, value]) => value !== undefined)),
  };
}
