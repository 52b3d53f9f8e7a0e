import { extname } from "node:path";
import { guardHolds, parseGuard } from "../../docstrip/guard.js";
import { replaceModuleName } from "../../docstrip/module-name.js";
import type { CodeChunk } from "../../document/tree.js";
import type { ListedFile } from "../markdown/front-matter.js";
import type { CodeLines } from "./split.js";

const LANGUAGES = new Map([
  [".lua", "lua"],
  [".py", "python"],
  [".pl", "perl"],
  [".sh", "bash"],
  [".js", "javascript"],
  [".css", "css"],
  [".json", "json"],
  [".md", "markdown"],
  [".txt", "text"],
]);

/** How deep guards are followed. Each chunk has its own list of them. */
const DEEPEST = 100;

/** A numbered chunk for each piece of code that is shown, by the line on which it starts. */
export function codeChunks(code: CodeLines[], files: ListedFile[]): Map<number, CodeChunk> {
  const chunks = new Map<number, CodeChunk>();
  const open: string[] = [];
  const languageUnder = languages(files);
  let [firstLine, module, expl3] = [1, "", false];
  for (const { line, lines, hidden } of code) {
    const guards = open.slice(0, DEEPEST);
    let firstGuards: string[] | undefined;
    let usesExpl3: boolean = expl3;
    const printed = lines.map((text) => {
      const [, sign, guard] = /^%<(@@=|[*/+-]?)([^>]*)>/.exec(text) ?? [];
      if (sign === "@@=") module = guard ?? "";
      else if (sign === "*") open.push(guard ?? "");
      else if (sign === "/") open.pop();
      else if (guard !== undefined || !/^(%|\s*$)/.test(text))
        firstGuards ??= [...open.slice(0, DEEPEST), ...(guard ? [guard] : [])];
      if (/\\(ExplSyntaxOn|ProvidesExpl)/.test(text)) usesExpl3 = expl3 = true;
      if (text.includes("\\ExplSyntaxOff")) expl3 = false;
      return module && sign !== "@@=" ? replaceModuleName(text, module) : text;
    });
    if (hidden) continue;
    const lang = languageUnder(firstGuards ?? guards);
    const end = { line: line + lines.length - 1, column: (lines.at(-1)?.length ?? 0) + 1 };
    chunks.set(line, {
      type: "codeChunk",
      value: printed.join("\n"),
      ...(lang ? { lang } : {}),
      ...(usesExpl3 ? { expl3: true } : {}),
      firstLine,
      guards,
      position: { start: { line, column: 1 }, end },
    });
    firstLine += lines.length;
  }
  return chunks;
}

/** Code is in the language of the first file that it goes into. */
function languages(files: ListedFile[]): (guards: string[]) => string | undefined {
  const targets = files.map(({ name, options }) => ({ name, options: new Set(options) }));
  return (guards) => {
    const parsed = guards.map(parseGuard);
    const target = targets.find(({ options }) =>
      parsed.every((guard) => "steps" in guard && guardHolds(guard, options)),
    );
    return LANGUAGES.get(extname(target?.name ?? "").toLowerCase());
  };
}
