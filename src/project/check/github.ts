import type { Diagnostic } from "../../host/diagnostics.js";

const escapeText = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string): string => escapeText(text).replace(/[:,]/g, encodeURIComponent);

/** A workflow command that makes GitHub show the finding at its line. `file` is relative to the repository. */
export function githubAnnotation({ severity, id, message, hint, place }: Diagnostic, file: string): string {
  const level = severity === "error" ? "error" : severity === "note" ? "notice" : "warning";
  const properties = `file=${escapeProperty(file)},line=${place.line},col=${place.column},title=${escapeProperty(id)}`;
  return `::${level} ${properties}::${escapeText(hint ? `${message}\nhint: ${hint}` : message)}`;
}
