import { basename } from "node:path";
import type { GeneratedFile } from "../../docstrip/index.js";
import type { Root } from "../../document/tree.js";
import { placeOf, walk } from "../../document/walk.js";
import type { Place } from "../../host/diagnostics.js";
import { nearest } from "../../host/spelling.js";
import type { Report } from "./findings.js";

/** One of the package's installed files. */
export interface CodeFile {
  name: string;
  /** Where TeX finds it. */
  path: string;
  text: string;
  /** The place in the source of a line, counted from 1. */
  placeOf(line: number): Place;
}

export function codeOf(file: GeneratedFile, path: string, text: string): CodeFile {
  let map: ReturnType<GeneratedFile["lineMap"]> | undefined;
  const fallback = { file: file.sources[0]?.path ?? file.name, line: 1 };
  return {
    name: basename(file.name),
    path,
    text,
    placeOf: (line) => ({ ...((map ??= file.lineMap())[line - 1] ?? fallback), column: 1 }),
  };
}

const WORD = /[a-zA-Z@_:]+/g;
const COMMENT = /(?<!\\)%.*/g;
/** A name that is put together at run time: the fixed parts around an argument or macro. */
const BUILT_NAME = new RegExp(
  String.raw`(?:\\csname|(?:\\@name\w*|\\cs[a-z]*(?:def|let)\w*|:\w*c\w*)\s*\{)` +
    String.raw`\s*([a-zA-Z]*) ?(?:#+\d|\\[\w@:]+) ?([a-zA-Z]*) ?(?:\\endcsname|\})`,
  "g",
);
const NEW_COMMAND = "newcommand|DeclareRobustCommand|newrobustcmd|New(?:Expandable)?DocumentCommand";
const PUBLIC_DEFINITION = new RegExp(
  String.raw`^\\(?:(?:${NEW_COMMAND})\*? *\{? *(\\[a-zA-Z]+)(?![\w@:])` +
    String.raw`|(?:newenvironment|NewDocumentEnvironment)\*? *\{ *([a-zA-Z]+)\*? *\})`,
);
/** Counters' forms, fixed words, logos and LaTeX's font commands, which are seldom a package's own offer. */
const CUSTOMARY = /^the|name$|^(..shape|..series|..family|text..|em|\w*TeXe?)$/;

/** Described commands whose names occur nowhere in the code. */
export function checkDescribedExist(trees: readonly Root[], code: readonly CodeFile[], report: Report): void {
  const text = code.map((file) => file.text.replace(COMMENT, "")).join("\n");
  const words = new Set(
    text
      .match(WORD)
      ?.flatMap((word) => [word, ...word.split(/[:_]/), word.replace(/:.*/, ""), word.replace(/@.*/, "")]),
  );
  // A helper may join its arguments into a name.
  for (const [, first = "", second = ""] of text.matchAll(/\{([a-zA-Z]+)\}(?=\{([a-zA-Z]+)\})/g))
    words.add(first + second);
  const built = [...text.matchAll(BUILT_NAME)]
    .map(([, start = "", end = ""]) => ({ start, end }))
    .filter(({ start, end }) => start || end);
  // In expl3 code, any module's prefix before an argument starts a name.
  for (const [start] of text.matchAll(/(?<![\w@])[a-z]\w{0,60}_[a-z]?(?= ?(#+\d|\\\w))/g))
    built.push({ start, end: "" });
  const affixes = [...new Map(built.map((affix) => [`${affix.start} ${affix.end}`, affix])).values()];
  const exists = (name: string): boolean =>
    words.has(name) ||
    words.has(name.replace(/_p$/, "")) ||
    CUSTOMARY.test(name) ||
    (/^if|true$|false$/.test(name) &&
      [name.replace(/^if|(true|false)$/, ""), `if${name.replace(/(true|false)$/, "")}`].some((stem) =>
        words.has(stem),
      )) ||
    affixes.some(({ start, end }) => name.startsWith(start) && name.endsWith(end));
  for (const tree of trees) {
    walk(tree, (node) => {
      if (node.type !== "described" || node.role !== "description") return;
      for (const { name, category } of node.names) {
        const plain = category === "environment" ? /^([a-zA-Z]+)\*?$/ : /^\\([a-zA-Z][\w@]*)(?::\w*|\*)?$/;
        const stem = plain.exec(name)?.[1];
        if (!stem || stem.includes("__") || exists(stem)) continue;
        const likely = nearest(stem, words);
        // Its variants need no findings of their own.
        words.add(stem);
        const hint = likely ? `the code has ${name.replace(stem, likely)}.` : "define it, or remove its description.";
        report("undefined-command", `${name} is described, but the code never names it`, placeOf(node, tree), hint);
      }
    });
  }
}

/** Commands that the code offers to authors, and that `documentation` never names. */
export function checkPublicDocumented(code: readonly CodeFile[], documentation: string, report: Report): void {
  const mentioned = new Set(documentation.match(/[a-zA-Z]+/g));
  for (const file of code) {
    if (!/\.(sty|cls)$/.test(file.name)) continue;
    file.text.split("\n").forEach((line, index) => {
      const [, command, environment] = PUBLIC_DEFINITION.exec(line) ?? [];
      const name = command?.slice(1) ?? environment;
      if (!name || mentioned.has(name) || CUSTOMARY.test(name)) return;
      mentioned.add(name);
      const hint = `describe it, or ${command ? "put @ in its name" : "rename it"} if it is internal.`;
      report(
        "undocumented-command",
        `${command ?? `the environment ${name}`} is public, but the manual never names it`,
        file.placeOf(index + 1),
        hint,
      );
    });
  }
}
