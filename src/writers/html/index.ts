import type { OutputFile, Writer } from "../writer.js";
import { attribute, classes, escape } from "./escape.js";
import { handlers } from "./handlers.js";
import { mainTitle } from "./nodes/blocks.js";
import { fitMargin } from "./nodes/described.js";
import { footnoteList } from "./nodes/footnotes.js";
import { oneLine, Outline, pageAddress, type Page } from "./outline.js";
import { inlineSearchData, linkedSearchData, pageScript, searchFileOf, searchScript, styleSheet } from "./resources.js";
import { searchEntries } from "./search-entries.js";
import { sidebar } from "./sidebar.js";
import { State, type Manual } from "./state.js";
import { loadTemplates, type Link } from "./templates.js";

export const writeHtml: Writer = async (tree, host, options) => {
  const fill = await loadTemplates(host, options.templates);
  const outline = new Outline(tree, options);
  const manual = { tree, host, options, outline };
  const contents = outline.pages.map((page) => pageContent(manual, page));
  const { styles, scripts, files } = resources(manual, contents.map(({ body }) => body).join(""));

  const { name, summary, version, date, authors, language = "en" } = tree.meta ?? {};
  const linkTo = (page: Page): Link => ({ title: page.heading ? oneLine(page.heading.children) : outline.title, href: pageAddress(page) });
  const pages = outline.pages.map((page, at) => {
    const [previous, next] = [outline.pages[at - 1], outline.pages[at + 1]];
    return outputFile(page.name, fill({
      title: page.heading ? `${linkTo(page).title} – ${outline.title}` : outline.title,
      language,
      manual: { ...linkTo(outline.pages[0]), name, summary, version, date, authors },
      frontPage: options.frontPage,
      previous: previous && linkTo(previous),
      next: next && linkTo(next),
      html: { styles, scripts, ...contents[at] },
    }));
  });
  return [...pages, ...files];
};

function pageContent(manual: Manual, page: Page): { body: string; contents: string } {
  const { outline } = manual;
  const state = new State(manual, page, handlers);
  const titled = page.heading || mainTitle(outline.titleBlock);
  const title = titled ? "" : `<div class="title-block"><h1>${escape(outline.title)}</h1></div>\n`;
  const text = title + state.all(page.blocks) + footnoteList(state);
  const look = classes("manual", fitMargin(outline.items) && "margins", manual.tree.meta?.man && "man");
  return { body: `<div${look}>\n${text}</div>`, contents: sidebar(state) };
}

/** A single page carries all that it needs. The pages of a split manual share files. */
function resources({ tree, outline, options }: Manual, html: string): { styles: string; scripts: string; files: OutputFile[] } {
  const [entry] = outline.pages;
  const search = [{ title: outline.title, href: pageAddress(entry), entries: searchEntries(tree, outline) }];
  const shared = options.frontPage ? linkedSearchData(searchFileOf(options.frontPage.href)) : "";
  if (outline.pages.length === 1) {
    return { styles: `<style>${styleSheet(html)}</style>`, scripts: `${shared}${inlineSearchData(search)}<script>${pageScript()}</script>`, files: [] };
  }
  const style = outputFile(`${options.stem}.style.css`, styleSheet(html));
  const script = outputFile(`${options.stem}.script.js`, pageScript());
  const data = outputFile(searchFileOf(entry.name), searchScript(search));
  return {
    styles: `<link rel="stylesheet"${attribute("href", pageAddress(style))}>`,
    scripts: `${shared}${linkedSearchData(pageAddress(data))}<script${attribute("src", pageAddress(script))}></script>`,
    files: [style, script, data],
  };
}

function outputFile(name: string, text: string): OutputFile {
  return { name, bytes: Buffer.from(text) };
}
