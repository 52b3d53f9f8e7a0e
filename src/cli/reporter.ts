import { join, relative, sep } from "node:path";
import type { Diagnostic, Place } from "../host/diagnostics.js";
import { withoutUnicodeMarks } from "../host/encoding.js";
import { Host, type HostOptions } from "../host/host.js";
import { isWithin } from "../host/paths.js";
import type { Surroundings } from "./call.js";
import { formatDiagnostic } from "./format-diagnostic.js";
import { printable, printableJson, type Terminal } from "./terminal.js";

const LISTED_NAMES = 8;

export interface ReporterOptions extends Surroundings {
  strict: boolean;
  json: boolean;
  quiet: boolean;
}

/** Says what a call has to say, and remembers whether it has failed. */
export class Reporter {
  failed = false;
  private readonly terminal: Terminal;
  private readonly options: ReporterOptions;
  private progressShown = false;
  private capable: boolean | undefined;

  constructor(terminal: Terminal, options: ReporterOptions) {
    this.terminal = terminal;
    this.options = options;
  }

  /** Prints diagnostics. Excerpts come from the files that `access` lets a source read. */
  report(diagnostics: readonly Diagnostic[], access?: HostOptions): void {
    const { json, quiet } = this.options;
    const lineAt = access && lineReader(access);
    let text = "";
    for (const diagnostic of diagnostics) {
      const { severity, place, ...rest } = diagnostic;
      const fails = this.fails(diagnostic);
      this.failed ||= fails;
      if (quiet && !fails) continue;
      const file = this.shown(place.file);
      text += json
        ? `${printableJson({ file, line: place.line, column: place.column, severity, ...rest })}\n`
        : formatDiagnostic(diagnostic, { file, line: lineAt?.(place), colour: this.wantsColour() });
    }
    if (text) this.write(2, text);
  }

  /** With `--json`, one more line of data among the diagnostics. */
  record(file: string, id: string, message: string, data: object): void {
    if (!this.options.json || this.options.quiet) return;
    this.write(
      2,
      `${printableJson({ file: this.shown(file), line: 1, column: 1, severity: "note", id, message, ...data })}\n`,
    );
  }

  fails({ severity }: Diagnostic): boolean {
    return severity === "error" || (this.options.strict && severity !== "note");
  }

  /** Diagnostics as they would be printed, without colour. */
  plainText(diagnostics: readonly Diagnostic[], access?: HostOptions): string {
    const lineAt = access && lineReader(access);
    return diagnostics
      .map((each) =>
        formatDiagnostic(each, { file: this.shown(each.place.file), line: lineAt?.(each.place), colour: false }),
      )
      .join("\n");
  }

  /** A failure that has no place in a source. */
  complain(id: string, message: string, hint?: string): void {
    this.failed = true;
    if (this.options.json) return this.write(2, `${printableJson({ severity: "error", id, message, hint })}\n`);
    this.write(2, `dtxkit: ${printable(message)}\n${hint ? `  hint: ${printable(hint)}\n` : ""}`);
  }

  /** What the user asked for, on standard output. Line ends and tabs pass; other control characters do not. */
  print(text: string): void {
    this.write(1, `${text.replace(/[^\n\t]+/g, printable)}\n`);
  }

  /** Like `print`, for remarks that `--quiet` leaves out. */
  say(text: string): void {
    if (!this.options.quiet) this.print(text);
  }

  /** Says which files in `folder` came from `source`. */
  made(source: string, names: readonly string[], folder: string): void {
    if (names.length === 0) return;
    const listed =
      names.length > LISTED_NAMES
        ? [...names.slice(0, LISTED_NAMES - 1), `${names.length - LISTED_NAMES + 1} more`]
        : names;
    const where = this.shown(folder);
    const results = names.length === 1 ? join(where, ...names) : `${where}${sep}{${listed.join(", ")}}`;
    this.say(`${this.shown(source)} -> ${results}`);
  }

  /** Shows a line on a terminal until the next thing is said. */
  progress(text: string): void {
    this.options.beforeStep?.();
    if (this.options.quiet || this.options.json || !this.isCapable()) return;
    this.terminal.write(2, `\r\x1b[K${printable(text).slice(0, 78)}`);
    this.progressShown = true;
  }

  endProgress(): void {
    if (this.progressShown) this.terminal.write(2, "\r\x1b[K");
    this.progressShown = false;
  }

  /** A path as the user would type it. */
  shown(path: string): string {
    const below = relative(this.options.cwd, path) || ".";
    return isWithin(this.options.cwd, path) || below.length < path.length ? below : path;
  }

  private write(stream: 1 | 2, text: string): void {
    this.endProgress();
    this.terminal.write(stream, text);
  }

  private isCapable(): boolean {
    return (this.capable ??= this.options.environment.TERM !== "dumb" && this.terminal.isInteractive(2));
  }

  private wantsColour(): boolean {
    const { NO_COLOR, FORCE_COLOR } = this.options.environment;
    return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : this.isCapable());
  }
}

function lineReader(access: HostOptions): (place: Place) => string | undefined {
  const files = new Map<string, string[]>();
  return ({ file, line }) => {
    if (!files.has(file)) files.set(file, linesOf(file, access));
    return files.get(file)?.[line - 1];
  };
}

function linesOf(file: string, access: HostOptions): string[] {
  try {
    const bytes = withoutUnicodeMarks(new Host(access).read(file)?.bytes ?? new Uint8Array());
    return bytes.subarray(0, 1024).includes(0) ? [] : bytes.toString().split(bytes.includes(13) ? /\r\n?|\n/ : "\n");
  } catch {
    return [];
  }
}
