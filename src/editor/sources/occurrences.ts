import { replaceModuleName } from "../../docstrip/module-name.js";
import type { Argument } from "../../document/arguments.js";
import type { SourceLine } from "./lines.js";
import { DESCRIBING, namingOf, type NameKind, type Naming, type Role } from "./naming-commands.js";
import { argumentsOfDefinition } from "./signature.js";
import type { Source } from "./source.js";
import { COMMAND_NAME, isCommandName } from "./spelling.js";

export interface Name {
  kind: NameKind;
  /** A command's has its backslash, and its module's name for `@@`. */
  name: string;
}

/** A place where a name is written. */
export interface Occurrence extends Name {
  role: Role;
  path: string;
  line: number;
  from: number;
  to: number;
  /** For a definition: the command that makes it, such as `newif`, and the arguments that it gives. */
  definer?: string;
  arguments?: Argument[];
}

const COMMAND = new RegExp(String.raw`\\(?:(${COMMAND_NAME})|[^])`, "g");
/** An argument may stand on a later line of prose. A name with a `#` or a macro in it is made at run time. */
const ARGUMENT = /(\*?[\s%]*(?:\[[^\]]{0,300}\][\s%]*)?)(?:\{([^{}]{0,2000})(\}?)|\\[a-zA-Z@_:]+)/y;
const CSNAME = /\s+([a-zA-Z@_:]+)\s*\\endcsname/y;
const FROM_OPTIONS = /(\s*\{[^{}]*\}\s*\{)([^{}]*)\}/y;
const PASSAGE = /^(% *:::+ *(\w+) +)(.*)/gm;
const FILES_ENTRY = /^(% +[\w./-]+\.\w+: +)(.*)/gm;

const MARKDOWN = /^% ?prose: *["']?markdown/m;
/** In characters. No command has a say in a name that lies further from it. */
const REACH = 3000;

/** What was found in an earlier version of a file. */
export interface Scanned {
  lines: SourceLine[];
  occurrences: Occurrence[];
}

function isSame(one: SourceLine | undefined, other: SourceLine | undefined): boolean {
  return one !== undefined && one.text === other?.text && one.live === other.live && one.module === other.module;
}

/** Every name in a source, also in its comments and examples, where each counts as a use. */
export function occurrencesIn(source: Source, earlier?: Scanned): Occurrence[] {
  const { lines, text } = source;
  const isMarkdown = MARKDOWN.test(text.slice(0, 10_000));
  if (!earlier || isMarkdown || earlier.lines.slice(0, 200).some((line) => MARKDOWN.test(line.text)))
    return new Scan(source).between(0, lines.length, isMarkdown);
  const added = lines.length - earlier.lines.length;
  let [first, end] = [0, lines.length];
  while (isSame(lines[first], earlier.lines[first])) first++;
  while (end > first && end - added > first && isSame(lines[end - 1], earlier.lines[end - 1 - added])) end--;
  const beyond = (line: number, step: 1 | -1): number => {
    for (let left = REACH; left > 0 && lines[line + step]; line += step) left -= lines[line + step]!.text.length + 1;
    return line;
  };
  const [from, to] = [beyond(first, -1), beyond(end, 1) + 1];
  const later = earlier.occurrences.filter(({ line }) => line + added >= to);
  return [
    ...earlier.occurrences.filter(({ line }) => line < from),
    ...new Scan(source).between(beyond(from, -1), to, false).filter(({ line }) => line >= from && line < to),
    ...(added === 0 ? later : later.map((each) => Object.assign({}, each, { line: each.line + added }))),
  ];
}

class Scan {
  private readonly found: Occurrence[] = [];
  /** What earlier commands say of the command at an offset. */
  private readonly claims = new Map<number, Claim>();
  private readonly namings = new Map<string, Naming | undefined>();
  private readonly starts: number[] = [];
  private line = 0;

  constructor(private readonly source: Source) {
    let offset = 0;
    for (const { text } of source.lines) {
      this.starts.push(offset);
      offset += text.length + 1;
    }
  }

  /** What the commands and guards on these lines name. */
  between(first: number, end: number, isMarkdown: boolean): Occurrence[] {
    const { text, guards } = this.source;
    if (isMarkdown) this.markdown();
    const start = this.starts[first] ?? text.length;
    for (const { 0: whole, 1: word, index } of text.slice(start, this.starts[end]).matchAll(COMMAND))
      if (word) this.command(word, start + index, start + index + whole.length);
    for (const { line, sign, expression } of guards.filter((guard) => guard.line >= first && guard.line < end))
      this.guardOptions(expression, (this.starts[line] ?? 0) + 2 + sign.length, "use");
    return this.found.sort((a, b) => a.line - b.line || a.from - b.from);
  }

  private command(word: string, start: number, end: number): void {
    const claim = this.claims.get(start);
    this.add("command", `\\${word}`, start, end, word === "csname" || word === "expandafter" ? undefined : claim);
    if (word === "csname") {
      const { 0: whole = "", 1: name } = this.at(CSNAME, end) ?? [];
      if (name) this.bareCommand(name, end + whole.indexOf(name), claim);
    } else if (word === "from") {
      const [, before = "", options = ""] = this.at(FROM_OPTIONS, end) ?? [];
      this.guardOptions(options, end + before.length, "definition");
    } else {
      if (!this.namings.has(word)) this.namings.set(word, namingOf(word));
      const naming = this.namings.get(word);
      if (naming) this.argument(naming, word, start, end);
    }
  }

  /** Notes the names in the argument at `offset` of the command at `start`. */
  private argument(naming: Naming, definer: string, start: number, offset: number): void {
    const [whole, before = "", content, closed] = this.at(ARGUMENT, offset) ?? [];
    if (whole === undefined) return;
    const line = this.lineAt(start);
    const isLive = this.source.lines[line]?.live[start - (this.starts[line] ?? 0)] === "\\";
    const claim: Claim = { role: isLive ? naming.role : "use", definer, start };
    const inside = offset + before.length + 1;
    if (content === undefined) return void (naming.bare || this.claims.set(inside - 1, claim));
    const described = definer === "begin" && DESCRIBING.get(content);
    if (described) this.argument(described, content, start, offset + whole.length);
    if (closed || !naming.bare) this.names(naming, content, inside, claim);
  }

  private names({ kind, list, bare }: Naming, content: string, offset: number, claim: Claim): void {
    for (const { 0: name, index } of content.matchAll(list ? /[^\s,%](?:[^\n,%]*[^\s,%])?/g : /\S(?:.*\S)?/gs)) {
      const start = offset + index;
      if (bare) this.bareCommand(name, start, claim);
      else if (kind === "command") this.claims.set(start, claim);
      else if (!/[\\#\n]/.test(name)) this.add(kind, name, start, start + name.length, claim);
    }
  }

  private bareCommand(name: string, start: number, claim?: Claim): void {
    if (isCommandName(name)) this.add("command", `\\${name}`, start, start + name.length, claim);
  }

  private guardOptions(expression: string, offset: number, role: Role): void {
    for (const { 0: name, index } of expression.matchAll(/(?<![\\#\w@])[^\s!&|,()\\#%"'[\]]+/g))
      this.add("guard", name, offset + index, offset + index + name.length, { role });
  }

  private markdown(): void {
    const { text } = this.source;
    for (const { 1: before = "", 2: passage = "", 3: names = "", index } of text.matchAll(PASSAGE)) {
      const naming = DESCRIBING.get(passage);
      if (naming) this.names(naming, names.replace(/[{[].*/, ""), index + before.length, { role: "description" });
    }
    const { 0: files = "", index: offset = 0 } = /^% ?files: *\n(?:%  .*\n)+/m.exec(text) ?? {};
    for (const { 1: before = "", 2: options = "", index } of files.matchAll(FILES_ENTRY))
      this.guardOptions(options, offset + index + before.length, "definition");
  }

  private add(kind: NameKind, spelt: string, start: number, end: number, claim?: Claim): void {
    const { path, lines, text } = this.source;
    const line = this.lineAt(start);
    const from = start - (this.starts[line] ?? 0);
    const name = kind === "command" ? replaceModuleName(spelt, lines[line]?.module ?? "") : spelt;
    const occurrence: Occurrence = { kind, name, role: claim?.role ?? "use", path, line, from, to: from + end - start };
    if (claim?.role === "definition" && claim.start !== undefined && kind !== "label") {
      occurrence.definer = claim.definer;
      occurrence.arguments = argumentsOfDefinition(spelt, text.slice(claim.start, end + 200));
    }
    this.found.push(occurrence);
  }

  private at(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.source.text);
  }

  /** Offsets come nearly in order, so the search starts from the last answer. */
  private lineAt(offset: number): number {
    while ((this.starts[this.line] ?? 0) > offset) this.line--;
    while ((this.starts[this.line + 1] ?? Infinity) <= offset) this.line++;
    return this.line;
  }
}

interface Claim {
  role: Role;
  /** The command that names it, and its offset. */
  definer?: string;
  start?: number;
}
