import type { Root } from "../../document/tree.js";
import type { Host } from "../../host/host.js";
import type { OutputFile, WriteOptions } from "../writer.js";
import type { SearchEntry } from "./browser/search-data.js";
import { Outline, pageAddress } from "./outline.js";
import { linkedSearchData, pageScript, searchFileOf, searchScript, styleSheet } from "./resources.js";
import { searchEntries } from "./search-entries.js";
import { loadTemplates } from "./templates.js";

/** All that a front page needs of a manual. It is plain JSON, so a build can keep it for the next. */
export interface ManualSummary {
  title: string;
  summary?: string;
  version?: string;
  language?: string;
  entries: SearchEntry[];
}

export interface FrontPageOptions {
  title: string;
  templates?: string;
  /** `index` when absent. */
  stem?: string;
}

/** `options` must be those that the manual's HTML was written with. */
export function summarizeManual(tree: Root, options: Pick<WriteOptions, "stem" | "splitHtml">): ManualSummary {
  const outline = new Outline(tree, options);
  const { summary, version, language } = tree.meta ?? {};
  return { title: outline.title, summary, version, language, entries: searchEntries(tree, outline) };
}

/** A page that lists a bundle's manuals, and the data for one search over all. Each `href` is relative to that page. */
export async function writeFrontPage(
  manuals: { href: string; data: ManualSummary }[],
  host: Host,
  { title, templates, stem = "index" }: FrontPageOptions,
): Promise<OutputFile[]> {
  const fill = await loadTemplates(host, templates);
  const name = `${stem}.html`;
  const listed = manuals.map(({ href, data }) => ({
    href,
    title: data.title,
    summary: data.summary,
    version: data.version,
  }));
  const page = fill({
    title,
    language: manuals[0]?.data.language ?? "en",
    frontPage: { title, href: pageAddress({ name }) },
    manuals: listed,
    html: {
      styles: ["<style>", ...styleSheet([title, JSON.stringify(listed)], false), "</style>"],
      scripts: [linkedSearchData(searchFileOf(pageAddress({ name }))), "<script>", pageScript(), "</script>"],
    },
  });
  const search = searchScript(manuals.map(({ href, data }) => ({ title: data.title, href, entries: data.entries })));
  return [
    { name, bytes: page },
    { name: searchFileOf(name), bytes: Buffer.from(search) },
  ];
}
