import type { Line } from "../shared/lines.js";

/** The lines `#+KEY: value`, by the key in lower case. Each has only the value as its text. */
export type Keywords = ReadonlyMap<string, Line[]>;

/** A value in `#+OPTIONS`, read as Lisp: `t`, `nil`, another word, or a list such as `(not "A" "B")`. */
type Option = boolean | string | string[];

/** Emacs's defaults, but for contents and numbers. What is not named here is on. */
const DEFAULTS: Record<string, Option> = {
  arch: "headline",
  d: ["not", "LOGBOOK"],
  c: false,
  p: false,
  pri: false,
  "\\n": false,
  num: false,
  toc: false,
};

/** What a document's keywords say about its export. */
export class Settings {
  /** Each state that a headline may start with, and its kind. */
  readonly states = new Map<string, "todo" | "done">();
  readonly fileTags: string[];
  readonly selectTags: Set<string>;
  readonly excludeTags: Set<string>;
  private readonly options = new Map(Object.entries(DEFAULTS));

  constructor(keywords: Keywords) {
    const values = (...keys: string[]): string[] =>
      keys.flatMap((key) => keywords.get(key) ?? []).map(({ text }) => text);
    const words = (key: string): string[] => values(key).flatMap((value) => value.match(/\S+/g) ?? []);
    for (const line of values("options")) {
      const pairs = line.matchAll(/(?<!\S)(\S[^\s:]*):(\([^()]*\)|\S*)/g);
      for (const [, name = "", value = ""] of pairs) if (value) this.options.set(name, parseOption(value));
    }
    const sequences = values("todo", "seq_todo", "typ_todo");
    for (const sequence of sequences.length > 0 ? sequences : ["TODO | DONE"]) {
      const names: string[] = sequence.replace(/\([^()]*\)/g, "").match(/\S+/g) ?? [];
      const firstDone = names.includes("|") ? names.indexOf("|") : names.length - 1;
      for (const [index, name] of names.entries())
        if (name !== "|") this.states.set(name, index < firstDone ? "todo" : "done");
    }
    const groups = tagGroups(values("tags").join(" "));
    this.fileTags = values("filetags").flatMap((value) => value.match(/[^\s:]+/g) ?? []);
    this.selectTags = withMembers(keywords.has("select_tags") ? words("select_tags") : ["export"], groups);
    // In Emacs, a list of the author's replaces this tag. Nobody who writes it wants the tree published.
    this.excludeTags = withMembers(["noexport", ...words("exclude_tags")], groups);
  }

  option(name: string): Option {
    return this.options.get(name) ?? true;
  }

  shows(name: string): boolean {
    return this.option(name) !== false;
  }

  showsDrawer(name: string): boolean {
    const choice = this.option("d");
    if (!Array.isArray(choice)) return choice !== false;
    return choice.some((each) => each.toLowerCase() === name.toLowerCase()) !== (choice[0] === "not");
  }

  showsTask(state: string): boolean {
    const choice = this.option("tasks");
    if (Array.isArray(choice)) return choice.includes(state);
    return choice === "todo" || choice === "done" ? choice === this.states.get(state) : choice !== false;
  }
}

function parseOption(value: string): Option {
  const list = value.startsWith("(") ? (value.match(/[^\s()"]+/g) ?? []) : undefined;
  if (value === "nil" || list?.length === 0) return false;
  return list ?? (value === "t" || value);
}

/** `#+TAGS: [ private : diary money ]` lets the first tag stand for the others. */
function tagGroups(text: string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [, name = "", members = ""] of text
    .replace(/\([^()]?\)/g, "")
    .matchAll(/(?<!\S)[[{] +(\S+) +: ((?:(?! [[\]{}](?!\S)).)*)/g)) {
    groups.set(name, [...(groups.get(name) ?? []), ...(members.match(/\S+/g) ?? [])]);
  }
  return groups;
}

function withMembers(tags: string[], groups: Map<string, string[]>): Set<string> {
  const all = new Set(tags);
  for (const tag of all) for (const member of groups.get(tag) ?? []) all.add(member);
  return all;
}
