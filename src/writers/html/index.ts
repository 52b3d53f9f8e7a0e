import type { OutputFile, Writer } from "../writer.js";
import { attribute, classes, escape } from "./escape.js";
import { handlers } from "./handlers.js";
import { mainTitle } from "./nodes/blocks.js";
import { fitMargin } from "./nodes/described.js";
import { withExamples } from "./nodes/examples.js";
import { footnoteList } from "./nodes/footnotes.js";
import { oneLine, Outline, pageAddress, type Page } from "./outline.js";
import { drawPdfPages } from "./pdf-pages.js";
import {
  inlineSearchData,
  linkedNames,
  linkedSearchData,
  pageScript,
  searchFileOf,
  searchScript,
  styleSheet,
  toBytes,
  type Markup,
} from "./resources.js";
import { searchEntries } from "./search-entries.js";
import { sidebar } from "./sidebar.js";
import { State, type Manual } from "./state.js";
import { openingWords, signatureData } from "./summaries.js";
import { layoutJob } from "./svg/figure.js";
import { loadTemplates, type Link } from "./templates.js";

export const writeHtml: Writer = async (tree, host, options) => {
  const fill = await loadTemplates(host, options.templates);
  const outline = new Outline(tree, options);
  const manual: Manual = {
    tree,
    host,
    options,
    outline,
    formulas: new Map(),
    repeatedBytes: 0,
    pdfPages: new Map(),
    undrawnPages: new Set(),
  };
  const look = classes("manual", fitMargin(outline.items) && "margins", tree.meta?.man && "man");
  const setPages = (): PageContent[] =>
    outline.pages.map((page) => pageContent(new State(manual, page, handlers), look));
  let contents = setPages();
  if (manual.undrawnPages.size > 0) {
    // Handlers cannot wait for a library, so the text is set again once it has drawn what they asked for.
    const pictures = [...manual.undrawnPages];
    const drawn = await drawPdfPages(pictures, (picture, error) =>
      layoutJob(manual).stock.pictures.reportDamage(picture, error),
    );
    pictures.forEach((picture, at) => manual.pdfPages.set(picture, drawn[at]));
    manual.repeatedBytes = 0;
    contents = setPages();
  }
  const { styles, scripts, files } = resources(
    manual,
    contents.flatMap(({ body }) => body),
  );

  const { name, summary, version, date, authors, language = "en" } = tree.meta ?? {};
  const pdf = options.hasPdf ? pageAddress({ name: `${options.stem}.pdf` }) : undefined;
  const linkTo = (page: Page): Link => ({
    title: page.heading ? oneLine(page.heading.children) : outline.title,
    href: pageAddress(page),
  });
  const pages = outline.pages.map((page, at) => {
    const [previous, next] = [outline.pages[at - 1], outline.pages[at + 1]];
    const title = page.heading ? `${linkTo(page).title} – ${outline.title}` : outline.title;
    const bytes = fill({
      title,
      description: (at === 0 && summary) || openingWords(page.blocks, 40) || summary || title,
      canonical: options.folderUrl && options.folderUrl + pageAddress(page),
      language,
      manual: { ...linkTo(outline.pages[0]), name, summary, version, date, authors, pdf },
      frontPage: options.frontPage,
      previous: previous && linkTo(previous),
      next: next && linkTo(next),
      html: { styles, scripts, ...contents[at] },
    });
    return { name: page.name, bytes };
  });
  return [...pages, ...files];
};

interface PageContent {
  body: string[];
  contents: Markup;
}

function pageContent(state: State, look: string): PageContent {
  const {
    page: { heading, blocks },
    manual: { outline, tree },
  } = state;
  const titled = heading || mainTitle(outline.titleBlock);
  const title = titled ? "" : `<div class="title-block"><h1>${escape(outline.title)}</h1></div>\n`;
  const text = withExamples(blocks).map((block, at, all) => state.one(block, all[at + 1]));
  const contents = state.bounded(sidebar(state), heading ?? tree);
  return {
    body: [
      `<div${look}>\n`,
      title,
      ...text,
      footnoteList(state),
      "</div>",
      state.definitions.markup,
      signatureData(state),
    ],
    contents: [contents],
  };
}

/** A single page carries all that it needs. The pages of a split manual share files. */
function resources(manual: Manual, html: string[]): { styles: Markup; scripts: Markup; files: OutputFile[] } {
  const {
    tree,
    outline,
    options: { stem, frontPage },
    formulas,
  } = manual;
  const [entry] = outline.pages;
  const css = styleSheet(html, formulas.size > 0);
  const search = [{ title: outline.title, href: pageAddress(entry), entries: searchEntries(tree, outline) }];
  const bundleSearch = frontPage
    ? linkedSearchData(searchFileOf(frontPage.href)) + linkedNames(frontPage.href, pageAddress(entry))
    : "";
  if (outline.pages.length === 1) {
    const scripts = [bundleSearch, ...inlineSearchData(search), "<script>", pageScript(), "</script>"];
    return { styles: ["<style>", ...css, "</style>"], scripts, files: [] };
  }
  const style = { name: `${stem}.style.css`, bytes: toBytes(css) };
  const script = { name: `${stem}.script.js`, bytes: toBytes([pageScript()]) };
  const data = { name: searchFileOf(entry.name), bytes: Buffer.from(searchScript(search)) };
  return {
    styles: [`<link rel="stylesheet"${attribute("href", pageAddress(style))}>`],
    scripts: [
      linkedSearchData(pageAddress(data)),
      bundleSearch,
      `<script${attribute("src", pageAddress(script))}></script>`,
    ],
    files: [style, script, data],
  };
}
