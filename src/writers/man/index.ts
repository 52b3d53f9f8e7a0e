import type { Meta } from "../../document/tree.js";
import { startOf } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import type { OutputFile, Writer } from "../writer.js";
import { setFootnotes, setSections } from "./blocks.js";
import { collectLookups, type Context, type Lookups } from "./context.js";
import { asArgument, escapeText, oneLine, protectLine, withUtf8 } from "./escape.js";
import { loadFrame, type FrameFields } from "./frame.js";
import { pagesOf, type Page } from "./pages.js";

const FIRST_SECTION = /^\.SH [^]*?(?=^\.SH |(?![^]))/m;

export const writeMan: Writer = async (tree, host, options) => {
  const frame = await loadFrame(host, options.templates);
  const lookups = await collectLookups(tree);
  const pages = pagesOf(tree, options.stem);
  const files = new Map<string, string>();
  const add = (name: string, roff: string): void => {
    if (/^[^/\\\p{Cc}]+$/u.test(name)) return void files.set(name, files.get(name) ?? roff);
    const place = startOf(tree.file ?? "");
    host.diagnostics.report("warning", "bad-page-name", `${name} cannot be the name of a man page`, place, {
      hint: "that page was not written.",
    });
  };
  for (const page of pages) add(page.file, frame(fieldsOf(page, tree.meta ?? {}, lookups, host)));
  for (const { file, aliases } of pages) {
    const ending = file.slice(file.lastIndexOf("."));
    for (const alias of aliases) add(alias + ending, `.so man${ending.charAt(1)}/${file}\n`);
  }
  return [...files].map(([name, roff]): OutputFile => ({ name, bytes: Buffer.from(roff) }));
};

function fieldsOf(page: Page, meta: Meta, lookups: Lookups, host: Host): FrameFields {
  const context: Context = { ...lookups, cited: new Map(), fromManPage: !!meta.man };
  const argument = (value: string): string => asArgument(escapeText(value, "prose"));
  const sections = setSections(page.blocks, context);
  const footnotes = setFootnotes(context);
  const names = escapeText([page.name, ...page.aliases].map((name) => name.replace(/\s+/g, "_")).join(", "), "literal");
  // lexgrog, which fills the whatis index, knows no Unicode escapes: so NAME, the first section, goes without.
  const nameLine = page.summary
    ? withUtf8(protectLine(oneLine(`${names} \\- ${escapeText(page.summary, "prose")}`)))
    : "";
  const body = nameLine
    ? sections
    : sections.replace(FIRST_SECTION, (first) => (first.includes(" \\- ") ? withUtf8(first) : first));
  const product = meta.version ? `${meta.name ?? page.name} ${meta.version}` : "";
  const hasAuthors = /^\.SH "?AUTHORS?\b/im.test(body);
  return {
    title: argument(meta.man ? page.name : page.name.toUpperCase()),
    section: argument(page.section),
    date: argument(meta.date?.trim() || host.now.toISOString().slice(0, 10)),
    source: argument(meta.man?.source ?? product),
    manual: argument(meta.man?.manual ?? ""),
    nameLine,
    body: body.trimEnd(),
    footnotes: footnotes.trimEnd(),
    authors: (hasAuthors ? [] : (meta.authors ?? []))
      .map((author) => protectLine(oneLine(escapeText(author, "prose"))))
      .filter(Boolean),
    hasUtf8: /[^\0-~]/.test(nameLine + body),
    hasTables: /^\.TS$/m.test(body + footnotes),
  };
}
