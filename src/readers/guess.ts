import { basename } from "node:path";
import { InputError, startOf } from "../host/diagnostics.js";
import { withoutUnicodeMarks } from "../host/encoding.js";
import type { Source } from "../host/host.js";
import { readers, type InputFormat } from "./formats.js";
import { hasMarkdownProse } from "./markdown-dtx/detect.js";

const ENDINGS: [RegExp, InputFormat][] = [
  [/\.(dtx|fdd|tex|ltx|latex|drv|sty|cls)$/i, "latex"],
  [/\.(md|markdown|mkd|mdown|ronn)$/i, "markdown"],
  [/\.(pod|pm|pl)$/i, "pod"],
  [/\.(man|mdoc|roff|nroff|troff)$/i, "roff"],
  [/\.org$/i, "org"],
  [/\.[ch]$/i, "c"],
  [/\.json$/i, "json"],
];

const MAN_SECTION = /\.(\d[a-z]*|n)$/i;

const SIGNS: [RegExp, InputFormat][] = [
  [/^[^\n\r]{0,200}-\*-[^\n\r]{0,80}\borg\b/i, "org"],
  [/^[^\n\r]{0,200}-\*-[^\n\r]{0,80}\boutline\b/i, "outline"],
  [/^[.'][ \t]*(TH|Dd|Dt|so)[ \t]/m, "roff"],
  [/^=(head1|pod|encoding)\b/m, "pod"],
  [/^[% \t]{0,20}\\document(class|style)\b/m, "latex"],
  [/^#\+(title|begin_\w+|options)\b/im, "org"],
  [/^\*\* \S/m, "outline"],
  [/^#{1,3} \S/m, "markdown"],
  [/^\* \S/m, "outline"],
];

/** The format that a file's name gives away, if any. */
export function formatOfName(path: string): InputFormat | undefined {
  const name = withoutWrapping(path);
  return ENDINGS.find(([ending]) => ending.test(name))?.[1];
}

/** A source's format, from its name or else from its text. */
export function guessFormat({ path, bytes }: Source): InputFormat {
  const named = formatOfName(path);
  if (named) return named === "latex" && hasMarkdownProse({ path, bytes }) ? "markdown-dtx" : named;
  if (/\.gz$/i.test(path)) return "roff";
  const text = withoutUnicodeMarks(bytes);
  if (text.subarray(0, 1024).includes(0))
    throw new InputError("binary-file", "this is a binary file, not text", startOf(path));
  const whole = text.toString("latin1");
  const found = SIGNS.find(([sign]) => sign.test(whole))?.[1];
  if (MAN_SECTION.test(withoutWrapping(path))) return found === "pod" ? found : "roff";
  if (found) return found;
  throw new InputError("unknown-format", "the format of this file is unknown", startOf(path), {
    hint: `name it with --from: ${Object.keys(readers).join(", ")}.`,
  });
}

/** The name that a source's results get. A man page keeps its section: `ls.1.md` and `ls.1.gz` give `ls.1`. */
export function stemOf(path: string): string {
  const name = withoutWrapping(path);
  return MAN_SECTION.test(name) ? name : name.replace(/(?<=.)\.[^.]*$/, "");
}

function withoutWrapping(path: string): string {
  return basename(path).replace(/(?<=.)\.(gz|in)$/i, "");
}
