/** What a build.lua says that changes l3build's result, and that dtxkit does not follow. */
import { resolve } from "node:path";
import { startOf, type Place } from "../../../host/diagnostics.js";
import type { Source } from "../../../host/host.js";
import type { BuildScript } from "../config.js";
import { mentionIn } from "../mention.js";
import type { Sandbox } from "./sandbox.js";
import { LuaFunction, type FromLua } from "./values.js";
import { programOf } from "./variables.js";

type Stage = "unpack" | "doc" | "install" | "ctan" | "tag" | "upload";

/** The stages of l3build that each of our commands stands for. */
const STAGES: Record<string, Stage[]> = {
  doc: ["unpack", "doc"],
  install: ["unpack", "doc", "install"],
  ctan: ["unpack", "doc", "install", "ctan"],
  upload: ["unpack", "doc", "install", "ctan", "upload"],
  tag: ["tag"],
};

/** The functions that a script may replace. Those for tests do not concern us. */
const HOOKS: Record<Stage, string> = {
  unpack: "bundleunpack unpack dep_install",
  doc: "docinit_hook typeset_demo_tasks typeset doc tex biber bibtex makeindex",
  install: "install install_files",
  ctan: "copyctan bundlectan ctan",
  tag: "tag",
  upload: "upload",
};

/** Options that change only what TeX says, or how it stops. */
const IDLE_OPTIONS =
  /-+(interaction[= ]\w+|halt-on-error|file-line-error\S*|recorder|synctex=\S+|no-shell-escape|shell-restricted|utc|8bit|etex|quiet)/g;
const hasEffect = (options: string): boolean => options.replace(IDLE_OPTIONS, "").trim() !== "";
const isUnusual = (command: string): boolean => !programOf(command) || hasEffect(command.trim().replace(/^\S+/, ""));
const BUILT_IN =
  "dtxkit sets the manuals itself, and --engine runs pdflatex, lualatex or xelatex with no shell escape.";
const HELPERS = "--engine runs makeindex, bibtex and biber with their usual options.";
const OWN_INDEX = "dtxkit sorts and lays out the entries itself. With --engine, makeindex gets this style.";
const UNPACKER = "dtxkit runs batch files itself, as TeX would with no options and no shell escape.";

/** For each variable: its stage, whether a value is one that dtxkit does not follow, and what happens instead. */
const SETTINGS: Record<string, [Stage, (value: string) => boolean, string]> = {
  unpackexe: [
    "unpack",
    (value) => hasEffect(value.replace(/^\s*(e|pdf|xe|lua|e?u?p)?(la)?tex(-dev)?\b/, "")),
    UNPACKER,
  ],
  unpackopts: ["unpack", hasEffect, UNPACKER],
  typesetexe: ["doc", isUnusual, BUILT_IN],
  typesetopts: ["doc", hasEffect, BUILT_IN],
  indexstyle: ["doc", (value) => value !== "gind.ist" && value !== "", OWN_INDEX],
  glossarystyle: ["doc", (value) => value !== "gglo.ist" && value !== "", OWN_INDEX],
  makeindexexe: ["doc", (value) => value !== "makeindex", HELPERS],
  makeindexopts: ["doc", (value) => !/^\s*(-q)?\s*$/.test(value), HELPERS],
  bibtexexe: ["doc", (value) => !/^bibtex8?$/.test(value), HELPERS],
  bibtexopts: ["doc", (value) => !/^\s*(-W|--wolfgang|-terse)?\s*$/.test(value), HELPERS],
  biberexe: ["doc", (value) => value !== "biber", HELPERS],
  biberopts: ["doc", (value) => !/^\s*(-q|--quiet)?\s*$/.test(value), HELPERS],
  pdfext: ["doc", (value) => value !== ".pdf", "manuals end in .pdf."],
  curlexe: ["upload", (value) => value !== "curl", "dtxkit sends the form itself."],
  ctanupload: ["upload", (value) => value !== "ask", "only --yes and --dry-run decide whether to ask."],
};

const FOR_HOOKS =
  "it works on l3build's folders or runs programs. Files that only it makes are missing from the result.";

const entriesOf = (table: FromLua): [string | number, FromLua][] => (table instanceof Map ? [...table] : []);

export function unhonoured(sandbox: Sandbox, script: Source, target: string): BuildScript["skippedHooks"] {
  const stages = STAGES[target] ?? [];
  const names = stages.flatMap((stage) => HOOKS[stage].split(" "));
  const get = sandbox.globals([
    ...names,
    ...Object.keys(SETTINGS),
    "specialtypesetting",
    "target_list",
    "main",
    "module",
  ]);
  const mention = (word: string): Place => mentionIn(word, script) ?? startOf(script.path);
  const special = stages.includes("doc") ? entriesOf(get("specialtypesetting")) : [];
  const targets = entriesOf(get("target_list")).filter(([name]) =>
    stages.some((stage) => name === stage || name === `bundle${stage}`),
  );
  const hooks: [string, FromLua][] = [
    // A bundle's main function is run, to learn its modules.
    ...[...names, ...(String(get("module")) ? ["main"] : [])].map((name): [string, FromLua] => [name, get(name)]),
    ...targets.flatMap(([name, entry]) =>
      entriesOf(entry).map(([field, hook]): [string, FromLua] => [`target_list.${name}.${field}`, hook]),
    ),
    ...special.flatMap(([name, entry]) =>
      entriesOf(entry).map(([, hook]): [string, FromLua] => [`specialtypesetting for ${name}`, hook]),
    ),
  ];
  const commands = special.flatMap(([name, entry]) =>
    entriesOf(entry)
      .filter(([field, command]) => field === "cmd" && isUnusual(String(command)))
      .map(([, command]) => ({
        name: `running ${command} on ${name}`,
        place: mention(String(name)),
        hint: BUILT_IN,
      })),
  );
  const settings = Object.entries(SETTINGS)
    .filter(
      ([name, [stage, matters]]) => stages.includes(stage) && get(name) !== undefined && matters(String(get(name))),
    )
    .map(([name, [, , hint]]) => ({
      name: `${name} = "${get(name)}"`,
      place: mention(name),
      hint,
      forTex: hint === OWN_INDEX,
    }));
  return [
    ...hooks.flatMap(([name, hook]) => {
      const place = placeOfFunction(hook);
      return place ? [{ name, place, hint: FOR_HOOKS }] : [];
    }),
    ...commands,
    ...settings,
  ];
}

/** Where one of the project's files defined this function, if one did. */
export function placeOfFunction(value: FromLua): Place | undefined {
  if (!(value instanceof LuaFunction) || !value.chunk.startsWith("@")) return undefined;
  return { file: resolve(value.chunk.slice(1)), line: value.line, column: 1 };
}
