import { CodeActionKind, type CodeAction, type Diagnostic, type TextEdit } from "vscode-languageserver/node";
import { nearest } from "../../host/spelling.js";
import type { NameKind } from "../sources/naming-commands.js";
import { rangeOn } from "../sources/source.js";
import type { Context } from "../workspace.js";
import { subjectOf } from "./diagnostics.js";

const CODE_END = "%    \\end{macrocode";

const UNKNOWN: Record<string, NameKind> = {
  "unknown-command": "command",
  "unknown-environment": "environment",
  "dangling-reference": "label",
};

/** What nearly every manual can use, and a short one may not yet have. For commands, the reader's hint knows them all. */
const COMMON_ENVIRONMENTS = "macro macrocode environment itemize enumerate description verbatim quote center tabular";

interface Fix {
  title: string;
  edits: TextEdit[];
}

/** The diagnostics come back from the editor, whose ranges have followed the edits since. */
export function quickFixes(context: Context, diagnostics: readonly Diagnostic[]): CodeAction[] {
  const uri = context.workspace.uriOf(context.source.path);
  return diagnostics.flatMap((diagnostic) => {
    const message = typeof diagnostic.message === "string" ? diagnostic.message : diagnostic.message.value;
    const fix = diagnostic.source === "dtxkit" && fixFor(diagnostic, message, context);
    if (!fix) return [];
    const edit = { changes: { [uri]: fix.edits } };
    return { title: fix.title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], isPreferred: true, edit };
  });
}

function fixFor({ code, range }: Diagnostic, message: string, context: Context): Fix | undefined {
  const { source } = context;
  const { line, character } = range.start;
  const text = source.lines[line]?.text ?? "";
  const hint = /^hint: (.*)/m.exec(message)?.[1] ?? "";
  const write = (newText: string, at = range): Fix => ({ title: `Write ${newText}`, edits: [{ range: at, newText }] });

  if (code === "macrocode-end" && hint.startsWith("write"))
    return /^[\s%]*\\end\s*\{macrocode/.test(text)
      ? write(text.replace(/^[\s%]*\\end\s*\{macrocode/, CODE_END).trimEnd(), source.span(line))
      : undefined;
  if (code === "macrocode-end" && hint.startsWith("end that one"))
    return { title: "End the code above", edits: [{ range: rangeOn(line, 0, 0), newText: `${CODE_END}}\n` }] };
  const [, written = ""] = /^write (\\\w+\{\w+\}|%<\/[^>]*>)/.exec(hint) ?? [];
  const faulty = /^(?:\\\w+\s*\{[^{}]*\}|%<[^>]*>)/.exec(text.slice(character))?.[0];
  if (written && faulty) return write(written, rangeOn(line, character, character + faulty.length));

  const kind = UNKNOWN[String(code)];
  const marked = text.slice(character, range.end.character);
  const subject = subjectOf(message) ?? marked;
  const meant =
    /(?:did you mean|the code has) "?(\S+?)"?[?.](?:\s|$)/.exec(hint)?.[1] ?? (kind && likely(kind, subject, context));
  if (!meant) return undefined;
  // A reader speaks of a name once, and an environment has two ends.
  const same = source.occurrences.filter(({ name, kind: its }) => kind && its === kind && name === subject);
  const edits = same.map(({ line: at, from, to }) => {
    const isBare = kind === "command" && to - from < subject.length;
    return { range: rangeOn(at, from, to), newText: isBare ? meant.slice(1) : meant };
  });
  if (edits.length > 0) return { title: `Write ${meant}`, edits };
  return marked === subject ? write(meant) : undefined;
}

function likely(kind: NameKind, name: string, { bundle }: Context): string | undefined {
  const summaries = bundle.summaries();
  const declared = summaries.flatMap(({ declarations }) => declarations.filter((each) => each.kind === kind));
  const used = kind === "label" ? [] : summaries.flatMap((summary) => [...summary.used[kind]]);
  const common = kind === "environment" ? COMMON_ENVIRONMENTS.split(" ") : [];
  const known = new Set([...declared.map((each) => each.name), ...common, ...used]);
  // A name that the project defines is not misspelt: the manual only lacks the package.
  if (declared.some((each) => each.name === name && each.role === "definition")) return undefined;
  known.delete(name);
  return nearest(name, known);
}
