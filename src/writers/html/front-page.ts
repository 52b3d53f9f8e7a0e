import type { Root } from "../../document/tree.js";
import type { Host } from "../../host/host.js";
import type { OutputFile, WriteOptions } from "../writer.js";
import type { NamedManual, SearchEntry } from "./browser/search-data.js";
import { Outline, pageAddress } from "./outline.js";
import {
  linkedSearchData,
  namesFileOf,
  namesScript,
  pageScript,
  searchFileOf,
  searchScript,
  styleSheet,
} from "./resources.js";
import { searchEntries } from "./search-entries.js";
import { publicNames } from "./summaries.js";
import { loadTemplates } from "./templates.js";

/** All that a front page needs of a manual. It is plain JSON, so a build can keep it for the next. */
export interface ManualSummary {
  title: string;
  summary?: string;
  version?: string;
  language?: string;
  entries: SearchEntry[];
  names: NamedManual["names"];
  hasPdf?: boolean;
}

export interface FrontPageOptions {
  title: string;
  templates?: string;
  /** `index` when absent. */
  stem?: string;
  folderUrl?: string;
}

/** `options` must be those that the manual's HTML was written with. */
export function summarizeManual(
  tree: Root,
  options: Pick<WriteOptions, "stem" | "splitHtml" | "hasPdf">,
): ManualSummary {
  const outline = new Outline(tree, options);
  const { summary, version, language } = tree.meta ?? {};
  const [entries, names] = [searchEntries(tree, outline), publicNames(outline)];
  return { title: outline.title, summary, version, language, entries, names, hasPdf: options.hasPdf };
}

/** A page that lists a bundle's manuals, and the data for one search over all. Each `href` is relative to that page. */
export async function writeFrontPage(
  manuals: { href: string; data: ManualSummary }[],
  host: Host,
  { title, templates, stem = "index", folderUrl }: FrontPageOptions,
): Promise<OutputFile[]> {
  const fill = await loadTemplates(host, templates);
  const name = `${stem}.html`;
  const listed = manuals.map(({ href, data }) => ({
    href,
    title: data.title,
    summary: data.summary,
    version: data.version,
    pdf: data.hasPdf ? href.replace(/\.html$/, ".pdf") : undefined,
  }));
  const page = fill({
    title,
    description: `The manuals of ${title}`,
    canonical: folderUrl && folderUrl + pageAddress({ name }),
    language: manuals[0]?.data.language ?? "en",
    frontPage: { title, href: pageAddress({ name }) },
    manuals: listed,
    html: {
      styles: ["<style>", ...styleSheet([title, JSON.stringify(listed)], false), "</style>"],
      scripts: [linkedSearchData(searchFileOf(pageAddress({ name }))), "<script>", pageScript(), "</script>"],
    },
  });
  const search = searchScript(manuals.map(({ href, data }) => ({ title: data.title, href, entries: data.entries })));
  const names = namesScript(manuals.map(({ href, data }) => ({ title: data.title, href, names: data.names })));
  return [
    { name, bytes: page },
    { name: namesFileOf(name), bytes: Buffer.from(names) },
    { name: searchFileOf(name), bytes: Buffer.from(search) },
  ];
}
