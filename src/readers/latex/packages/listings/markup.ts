/** The parts of a listing that are not shown as they are typed: escapes to LaTeX, delimiters that vanish, and replacements. */
import { plainText } from "../../../../document/text.js";
import type { Phrasing } from "../../../../document/tree.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { braced, controlSequence, other } from "../../../../tex/tokens.js";
import { code } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";
import type { Options } from "./options.js";

interface Markup {
  open: string;
  close: string;
  set(inner: string): Phrasing[];
}

function unescaped(mark: string): string {
  return mark.replace(/\\(.)/g, "$1");
}

function markupsOf(reader: LatexReader, options: Options): Markup[] {
  const typeset = (source: string): Phrasing[] => reader.phrasing([controlSequence("ttfamily"), ...tokenize(source)]);
  const escape = unescaped(options.get("escapechar")?.raw ?? "");
  const [open = escape, close = escape] =
    options.get("escapeinside")?.items.map((tokens) => unescaped(sourceOf(tokens))) ?? [];
  const markups: Markup[] = [{ open, close, set: typeset }];
  if (options.has("mathescape") && options.get("mathescape")?.name !== "false")
    markups.push({ open: "$", close: "$", set: (inner) => typeset(`$${inner}$`) });
  const [, style, from = "", to = ""] =
    /^\**\[is\]\[(.*?)\]\{(.+?)\}\{(.+?)\}$/.exec(options.get("moredelim")?.raw ?? "") ?? [];
  const styled = (inner: string): Phrasing[] =>
    inner
      .split("\n")
      .flatMap((line, index): Phrasing[] => [
        ...(index > 0 ? [{ type: "break" } as const] : []),
        ...reader.phrasing([...tokenize(`\\ttfamily${style}`), ...braced([...line].map(other))]),
      ]);
  markups.push({ open: unescaped(from), close: unescaped(to), set: styled });
  return markups.filter((markup) => markup.open && markup.close);
}

/** The key `literate` lists a text, what stands for it, and a width, again and again. */
function replacementsIn(reader: LatexReader, text: string, options: Options): Markup[] {
  const items = (options.get("literate")?.items ?? []).filter((item, index) => index > 0 || sourceOf(item) !== "*");
  return items
    .flatMap((item, index): Markup[] => {
      const open = index % 3 === 0 ? unescaped(sourceOf(item).replace(/(?<=\\[a-z]+) $/i, "")) : "";
      if (!open || !text.includes(open)) return [];
      const set = (): Phrasing[] => reader.phrasing([controlSequence("ttfamily"), ...(items[index + 1] ?? [])]);
      // Many only teach pdfTeX a letter or a place to break.
      return reader.quietly(() => plainText(set())).trim() === open.trim() ? [] : [{ open, close: "", set }];
    })
    .sort((one, another) => another.open.length - one.open.length);
}

function plain(text: string): Phrasing[] {
  return text
    .split("\n")
    .flatMap((line, index): Phrasing[] => [
      ...(index > 0 ? [{ type: "break" } as const] : []),
      ...(line ? [code(line)] : []),
    ]);
}

function marked(text: string, [markup, ...others]: Markup[]): Phrasing[] {
  if (!markup) return plain(text);
  const parts: Phrasing[][] = [];
  for (let done = 0; ;) {
    const start = text.indexOf(markup.open, done);
    const end = start < 0 ? -1 : text.indexOf(markup.close, start + markup.open.length);
    parts.push(marked(text.slice(done, end < 0 ? undefined : start), others));
    if (end < 0) return parts.flat();
    parts.push(markup.set(text.slice(start + markup.open.length, end)));
    done = end + markup.close.length;
  }
}

/** Nothing, if the listing uses none of the markup that its options allow. */
export function withMarkup(reader: LatexReader, text: string, options: Options): Phrasing[] | undefined {
  const used = markupsOf(reader, options).filter(
    ({ open, close }) => text.includes(open) && text.lastIndexOf(close) > text.indexOf(open),
  );
  used.push(...replacementsIn(reader, text, options));
  return used.length > 0 ? marked(text, used) : undefined;
}
