export interface TexError {
  message: string;
  file?: string;
  line?: number;
  /** The source line up to where TeX stopped. */
  context?: string;
}

/** The first error in a log that was written with -file-line-error. */
export function firstError(log: string): TexError {
  const found = /^(?:! |([^\n:]{1,500}|\w:[^\n:]{1,500}):(\d+): )(.+)$/m.exec(log);
  if (!found) return { message: log.trim().split("\n").at(-1) ?? "it failed" };
  const [, file, line, message = ""] = found;
  const context = /^l\.\d+ (.+)$/m.exec(log.slice(found.index))?.[1]?.trim();
  return { message: message.trim(), file, line: line ? Number(line) : undefined, context };
}

export function undefinedReferences(log: string): string[] {
  return [...log.matchAll(/^LaTeX Warning: (?:Reference|Citation) [`'](.*?)' on page/gm)].map(
    ([, label = ""]) => label,
  );
}

/** `nullfont` is how TikZ and others discard text on purpose. */
export function lostCharacters(log: string): string[] {
  const found = log.matchAll(/^Missing character: There is no (\S+) .*in font (?!nullfont)/gm);
  return [...new Set([...found].map(([, character = ""]) => character))];
}
