import { isMap, isScalar, isSeq, LineCounter, parseDocument, type ParsedNode } from "yaml";
import { InputError, type Place } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { Origin } from "./context.js";

/** A file to generate, and the docstrip options that choose its lines. */
export interface ListedFile {
  name: string;
  options: string[];
  place: Place;
}

type Value = ParsedNode | null;
type Locate = (node: Value) => Place;

/** Reads a value, or gives undefined when it is not what is `expected`. */
interface Field<Result> {
  expected: string;
  read(node: Value, locate: Locate): Result | undefined;
}

const scalar = (node: Value): string | undefined => (isScalar(node) ? String(node.value ?? "").trim() : undefined);

function scalars(node: Value): string[] | undefined {
  const values = isSeq(node) ? node.items.map(scalar) : [scalar(node)];
  return values.every((value) => value !== undefined) ? values.filter(Boolean) : undefined;
}

const matching = (expected: string, pattern: RegExp): Field<string> => ({
  expected,
  read: (node) => pattern.exec(scalar(node) ?? "")?.[0],
});

const oneOf = <const Word extends string>(...words: Word[]): Field<Word> => ({
  expected: words.join(" or "),
  read: (node) => words.find((word) => word === scalar(node)?.toLowerCase()),
});

const text: Field<string> = { expected: "text", read: scalar };
const texts: Field<string[]> = { expected: "text or a list of texts", read: scalars };

const flag: Field<boolean> = {
  expected: "true or false",
  read: (node) =>
    /^(true|yes)$/i.test(scalar(node) ?? "") ? true : /^(false|no)$/i.test(scalar(node) ?? "") ? false : undefined,
};

const files: Field<ListedFile[]> = {
  expected: "a line such as `greet.sty: package` for each file",
  read(node, locate) {
    if (!isMap(node)) return undefined;
    const listed = node.items.map(({ key, value }) => {
      const [name, options] = [scalar(key), scalars(value)?.flatMap((list) => list.split(/[\s,]+/).filter(Boolean))];
      return name && options ? { name, options, place: locate(key) } : undefined;
    });
    return listed.every((file) => file !== undefined) ? listed : undefined;
  },
};

const preamble: Field<string | false> = {
  expected: "text, or false",
  read: (node) => (scalar(node) === "false" ? false : scalar(node)),
};

const FIELDS = {
  title: text,
  subtitle: text,
  author: texts,
  date: text,
  version: text,
  name: text,
  summary: text,
  language: matching("a language tag such as en-GB", /^[a-z]{2,3}(-[a-z\d]{1,8})*$/i),
  paper: oneOf("a4", "letter"),
  contents: flag,
  numbered: flag,
  index: flag,
  section: matching("a man section such as 1 or 3pm", /^\d\w*$/),
  source: text,
  manual: text,
  aliases: texts,
  prose: oneOf("markdown"),
  files,
  preamble,
};

type Key = keyof typeof FIELDS;
export type FrontMatter = { [Name in Key]?: NonNullable<ReturnType<(typeof FIELDS)[Name]["read"]>> };

/** What pandoc and the site generators call the same things. */
const SYNONYMS = new Map<string, Key>([
  ["authors", "author"],
  ["description", "summary"],
  ["lang", "language"],
  ["papersize", "paper"],
  ["toc", "contents"],
  ["footer", "source"],
  ["header", "manual"],
]);

const BLOCK = /^(\n*---[ \t]*\n)((?:(?:#.*)?\n)*["']?[\w-]+["']? *:.*\n(?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const LONGEST = 65_536;

/** The front matter, and the text with empty lines in its place. */
export function splitFrontMatter(text: string, origin: Origin, host: Host): { matter: FrontMatter; body: string } {
  const [block, opening = "", yaml] = BLOCK.exec(text.slice(0, LONGEST)) ?? [];
  if (block && yaml) {
    const matter = readFields(opening.replace(/.+/g, "") + yaml, origin, host);
    return { matter, body: block.replace(/.+/g, "") + text.slice(block.length) };
  }
  const before = /^(\n*)---[ \t]*\n[\w-]+: /.exec(text)?.[1];
  if (before !== undefined) {
    const place = { file: origin.file, line: (origin.line ?? 1) + before.length, column: 1 };
    throw new InputError("front-matter", "the front matter is never closed", place, {
      hint: "end it with a line of three hyphens.",
    });
  }
  return { matter: {}, body: text };
}

function readFields(yaml: string, origin: Origin, host: Host): FrontMatter {
  const lineCounter = new LineCounter();
  // In the failsafe schema all values are text, so version 1.10 stays 1.10.
  const document = parseDocument(yaml, { schema: "failsafe", lineCounter, prettyErrors: false });
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file: origin.file, line: line - 1 + (origin.line ?? 1), column: col + (origin.margins?.[line - 1] ?? 0) };
  };
  const locate: Locate = (node) => placeAt(node?.range[0] ?? 0);
  const [error] = document.errors;
  if (error?.code === "RESOURCE_EXHAUSTION") throw limitExceeded(host.limits, "nesting", placeAt(error.pos[0]));
  if (error || !isMap(document.contents)) {
    throw new InputError(
      "front-matter",
      `the front matter is not valid YAML: ${error?.message ?? "it has no keys"}`,
      placeAt(error?.pos[0] ?? 0),
      {
        hint: "put a value in quotes if it holds a colon or starts with a symbol.",
      },
    );
  }
  const matter: Record<string, unknown> = {};
  for (const { key, value } of document.contents.items) {
    const written = scalar(key) ?? "";
    const name = Object.hasOwn(FIELDS, written) ? (written as Key) : SYNONYMS.get(written);
    if (!name) {
      reportUnknown(written, locate(key), host);
      continue;
    }
    matter[name] = FIELDS[name].read(value, locate);
    if (matter[name] === undefined) {
      host.diagnostics.report(
        "error",
        "front-matter",
        `${written} must be ${FIELDS[name].expected}`,
        locate(value ?? key),
      );
    }
  }
  return matter;
}

/** Other tools keep their own keys here, so only what looks like a slip for one of ours is a fault. */
function reportUnknown(key: string, place: Place, host: Host): void {
  const letters = (word: string): string => [...word.toLowerCase()].sort().join("");
  const dropsOne = (longer: string, shorter: string): boolean =>
    longer.length === shorter.length + 1 &&
    [...longer].some((_, at) => longer.slice(0, at) + longer.slice(at + 1) === shorter);
  const meant = Object.keys(FIELDS).find(
    (name) => letters(name) === letters(key) || dropsOne(name, key) || dropsOne(key, name),
  );
  const message = `the front matter's key "${key}" means nothing to dtxkit`;
  host.diagnostics.report(
    meant ? "warning" : "note",
    "unknown-key",
    message,
    place,
    meant ? { hint: `did you mean "${meant}"?` } : {},
  );
}
