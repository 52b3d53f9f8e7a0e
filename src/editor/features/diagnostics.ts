import { DiagnosticSeverity, type Diagnostic as Shown, type Range } from "vscode-languageserver/node";
import type { PublishDiagnosticsParams } from "vscode-languageserver/node";
import type { Diagnostic, Severity } from "../../host/diagnostics.js";
import type { Project } from "../analysis/project.js";
import { readSource } from "../sources/bundle.js";
import { rangeOn, Source } from "../sources/source.js";
import type { Workspace } from "../workspace.js";

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  unsupported: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

/** Tells the editor of each file whose diagnostics or version have changed. */
export class DiagnosticsPublisher {
  private readonly sent = new Map<string, string>();

  constructor(
    private readonly workspace: Workspace,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** `fresh` has just been analysed. */
  publish(fresh: Project): void {
    const { open, projects } = this.workspace;
    const byFile = new Map<string, { project: Project; all: Diagnostic[] }>();
    for (const [path, { project }] of open) byFile.set(path, { project, all: [] });
    for (const project of projects.values()) {
      for (const diagnostic of project.diagnostics) {
        // A fault of the whole project has no file to be shown in.
        const own = [...open].flatMap(([path, file]) => (file.project === project ? path : []));
        for (const path of diagnostic.place.file === project.directory ? own : [diagnostic.place.file]) {
          const entry = byFile.get(path) ?? { project, all: [] };
          if (entry.project === project) byFile.set(path, entry).get(path)?.all.push(diagnostic);
        }
      }
    }
    for (const path of new Set([...byFile.keys(), ...this.sent.keys()])) {
      const { project = fresh, all = [] } = byFile.get(path) ?? {};
      if (project === fresh) this.update(path, all, project);
    }
  }

  private update(path: string, all: Diagnostic[], project: Project): void {
    const { version, text } = this.workspace.open.get(path) ?? {};
    const news = JSON.stringify([version, all]);
    if (this.sent.get(path) === news) return;
    if (all.length > 0 || text !== undefined) this.sent.set(path, news);
    else this.sent.delete(path);
    const source = text === undefined ? readSource(path, project.settings) : new Source(path, text);
    const lines = (all.length > 0 && source?.text.split("\n")) || [];
    this.send({ uri: this.workspace.uriOf(path), version, diagnostics: all.map((each) => shown(each, lines)) });
  }
}

function shown(diagnostic: Diagnostic, lines: readonly string[]): Shown {
  const { severity, id, message, hint, trace = [] } = diagnostic;
  return {
    range: rangeOf(diagnostic, lines),
    severity: SEVERITIES[severity],
    code: id,
    source: "dtxkit",
    message: [message, ...trace.slice(0, 4).map((step) => `in: ${step}`), ...(hint ? [`hint: ${hint}`] : [])].join(
      "\n",
    ),
  };
}

/** The name that a message is about. */
export function subjectOf(message: string): string | undefined {
  return /^(?:the (?:command|environment) |nothing is labelled |(?=\\))(\S+)/.exec(message)?.[1];
}

/** Where the subject of a message is looked for, in lines from its place. */
const NEARBY = [0, -1, 1, -2, 2, -3, 3, -4, -5, -6, -7, -8];

/** A reader's place is where it had got to, which is the end of what it speaks of, or of the argument around that. */
function rangeOf({ place, length, message }: Diagnostic, lines: readonly string[]): Range {
  const line = Math.max(0, Math.min(place.line, lines.length || Infinity) - 1);
  const text = lines[line] ?? "";
  const column = Math.min(place.column - 1, text.length);
  if (length) return rangeOn(line, column, Math.min(column + length, text.length));
  const subject = subjectOf(message)?.replace(/\W/g, "\\$&");
  for (const near of subject ? NEARBY.map((distance) => line + distance) : []) {
    const found = [
      ...(lines[near] ?? "").matchAll(new RegExp(`(?:(?<![a-zA-Z])|(?=\\\\))${subject}(?![a-zA-Z])`, "g")),
    ];
    const match = found.findLast(({ index }) => near < line || index <= column) ?? found[0];
    if (match) return rangeOn(near, match.index, match.index + match[0].length);
  }
  const token = [...text.matchAll(/\\[a-zA-Z@]+|\\?\S/gu)].findLast(({ index }) => index <= column);
  return column > 0 && token
    ? rangeOn(line, token.index, token.index + token[0].length)
    : rangeOn(line, 0, text.length);
}
