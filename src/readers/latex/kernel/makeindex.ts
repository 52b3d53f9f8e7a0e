/** The syntax of an index entry, as the program makeindex reads it. */

/** The characters that a style file sets. */
export interface Marks {
  actual: string;
  level: string;
  encap: string;
  quote: string;
}

export const PLAIN_MARKS: Marks = { actual: "@", level: "!", encap: "|", quote: '"' };

export interface ParsedEntry {
  /** `shown` is absent where the key itself is printed. */
  levels: { key: string; shown?: string }[];
  /** What follows the encap mark and a range's parenthesis: a command without its backslash. */
  format: string;
  range?: "start" | "end";
  /** Why makeindex would reject the entry. Its text is kept all the same. */
  fault?: string;
}

const MOST_LEVELS = 3;

export function parseEntry(source: string, { actual, level, encap, quote }: Marks): ParsedEntry {
  const entry: ParsedEntry = { levels: [{ key: "" }], format: "" };
  let field: "key" | "shown" | "format" = "key";
  const add = (text: string): void => {
    if (field === "format") entry.format += text;
    else entry.levels.at(-1)![field] += text;
  };
  let backslashes = 0;
  for (let at = 0; at < source.length; at++) {
    const character = source[at]!;
    // After a backslash the quote is part of a command, as in \"a.
    const quotes = character === quote && backslashes % 2 === 0;
    backslashes = character === "\\" ? backslashes + 1 : 0;
    if (quotes) add(source[++at] ?? character);
    else if (character === encap && field !== "format") field = "format";
    else if (character === actual && field === "key") entry.levels.at(-1)![(field = "shown")] = "";
    else if (character === level && field !== "format" && entry.levels.length < MOST_LEVELS) {
      entry.levels.push({ key: "" });
      field = "key";
    } else {
      if (character === encap || character === actual || character === level) entry.fault ??= `an extra ${character}`;
      add(character);
    }
  }
  const [opening] = entry.format;
  if (opening !== "(" && opening !== ")") return entry;
  return { ...entry, range: opening === "(" ? "start" : "end", format: entry.format.slice(1) };
}
