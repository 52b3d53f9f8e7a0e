/** A place in a source. `file` is an absolute path; lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** "unsupported" marks valid input that dtxkit cannot set. It counts as a warning. */
export type Severity = "error" | "warning" | "unsupported" | "note";

export interface Details {
  /** What to do about it, or how dtxkit recovered. */
  hint?: string;
  /** How many characters to underline. */
  length?: number;
  /** The macros or files that led here, innermost first. */
  trace?: string[];
  /** In how many places this was met, if in more than one. */
  count?: number;
}

export interface Diagnostic extends Details {
  severity: Severity;
  /** The kind of fault, such as `guard-mismatch`. Stable between releases. */
  id: string;
  message: string;
  place: Place;
}

export function startOf(file: string): Place {
  return { file, line: 1, column: 1 };
}

/** A fault in the input that ends the job. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly diagnostic: Diagnostic;

  constructor(id: string, message: string, place: Place, details: Details = {}) {
    super(message);
    this.diagnostic = { severity: "error", id, message, place, ...details };
  }
}

/** A limit or the confinement was breached. No reader may recover from it. */
export class FatalError extends InputError {
  override readonly name: string = "FatalError";
}

/** A wrong call: an unknown flag, format or edition. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

/** Collects what a job has to say, without repeats. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  private readonly seen = new Set<string>();

  add(diagnostic: Diagnostic): void {
    const { file, line, column } = diagnostic.place;
    const key = `${file}:${line}:${column}:${diagnostic.message}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.all.push(diagnostic);
  }

  report(severity: Severity, id: string, message: string, place: Place, details: Details = {}): void {
    this.add({ severity, id, message, place, ...details });
  }

  /** Whether the job has failed. When `strict`, a warning fails it too. */
  failed(strict = false): boolean {
    return this.all.some(({ severity }) => severity === "error" || (strict && severity !== "note"));
  }
}
