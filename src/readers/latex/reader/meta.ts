import { basename, extname } from "node:path";
import type { Meta } from "../../../document/tree.js";
import type { Source } from "../../../host/host.js";
import { tokenize } from "../../../tex/tokenizer.js";
import type { Tokens } from "../../../tex/tokens.js";
import type { LatexReader } from "./reader.js";

/**
 * What a file says of itself in `\ProvidesPackage` and its like: date, version and summary.
 * For a file that was never loaded, or that a binding stands in for, the source's own code tells.
 */
export function fileInfo(reader: LatexReader, file: string): Tokens {
  const known = reader.macroBody(`ver@${file}`);
  if (known.length > 0) return known;
  const stem = basename(file, extname(file)).replace(/\W/g, "\\$&");
  const gap = "(?:\\s|%(?:<[^>\\n]*>)?)*";
  const forms = `${gap}\\[([^\\]]{0,400})\\]|${gap}\\{([^}]{0,40})\\}${gap}\\{([^}]{0,40})\\}${gap}\\{([^}]{0,300})\\}`;
  const pattern = new RegExp(
    `\\\\Provides(?:Expl)?(?:Package|Class|File)${gap}\\{(?:${stem}|\\\\jobname)(?:\\.\\w+)?\\}(?:${forms})`,
  );
  const lineIn = (source: Source | undefined): RegExpExecArray | null =>
    source ? pattern.exec(reader.files.decode(source).text) : null;
  // The file itself comes second, because finding it may mean unpacking a whole bundle.
  const [, bracketed, date, version, summary] = lineIn(reader.source) ?? lineIn(reader.files.findSource([file])) ?? [];
  const info = bracketed ?? (date === undefined ? "" : `${date} ${version?.replace(/^v?(?=.)/, "v")} ${summary}`);
  return tokenize(
    info
      .replace(/%(<[^>\n]*>)?/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
}

/** The facts about the document that its title and its `\Provides…` line give. */
export function completeMeta(reader: LatexReader): Meta {
  const { meta, jobName } = reader;
  const candidates = ["sty", "cls", "dtx"].map((ending) => `${jobName}.${ending}`);
  const file = candidates.find((name) => reader.macroBody(`ver@${name}`).length > 0) ?? candidates[0]!;
  const info = reader.quietly(() => reader.textOf(fileInfo(reader, file)));
  const [, date, version, summary] = /^(\d{4}[/-]\d\d[/-]\d\d)?\s*(v?\d\S*|v\.\S+)?\s*(.*)$/.exec(info) ?? [];
  meta.name ??= jobName;
  if (date) meta.date ??= date.replaceAll("/", "-");
  if (version) meta.version ??= version;
  if (summary) meta.summary ??= summary;
  return meta;
}
