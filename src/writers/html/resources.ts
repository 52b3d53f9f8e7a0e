import type { NamedManual, SearchManual } from "./browser/search-data.js";
import { fileAsset } from "./assets.js";
import { attribute, scriptJson } from "./escape.js";

/** Parts of a file, which are joined only when it is written. */
export type Markup = (string | Uint8Array)[];

export function toBytes(markup: Markup): Uint8Array {
  const bytes = Buffer.alloc(markup.reduce((size, part) => size + Buffer.byteLength(part), 0));
  let at = 0;
  for (const part of markup) {
    if (typeof part !== "string") bytes.set(part, at);
    at += typeof part === "string" ? bytes.write(part, at) : part.length;
  }
  return bytes;
}

/** The letters in the fonts' second files. Only a page that has one carries those files. */
const extendedLatin = /[\u0100-\u0130\u0132-\u0151\u0154-\u024f\u1e00-\u1e9f]/;

/** The style sheet that `html` needs, with its fonts inside. */
export function styleSheet(html: string[], hasMath: boolean): Markup {
  const isExtended = html.some((part) => extendedLatin.test(part));
  const names = ["latin.css", isExtended && "latin-ext.css", hasMath && "math.css", "style.css"];
  return names.flatMap((name) => (name ? [fileAsset(name)] : []));
}

export function pageScript(): Uint8Array {
  return fileAsset("script.js");
}

/** Search data as a script, because a page opened from a file may load scripts but may not fetch. */
export function searchScript(manuals: SearchManual[]): string {
  return `dtxkitSearch(JSON.parse(${scriptJson(JSON.stringify(manuals))}));\n`;
}

export function inlineSearchData(manuals: SearchManual[]): Markup {
  return ['<script type="application/json" data-search>', scriptJson(manuals), "</script>"];
}

/** The script loads this file when the reader first searches. */
export function linkedSearchData(href: string): string {
  return `<meta name="dtxkit-search"${attribute("content", href)}>`;
}

/** The script loads this file to link a listing's commands to the bundle's other manuals. */
export function linkedNames(frontPage: string, entryPage: string): string {
  const own = `<meta name="dtxkit-manual"${attribute("content", entryPage)}>`;
  return `<meta name="dtxkit-names"${attribute("content", namesFileOf(frontPage))}>${own}`;
}

export function namesFileOf(page: string): string {
  return page.replace(/\.html$/, ".names.js");
}

export function namesScript(manuals: NamedManual[]): string {
  return `dtxkitNames(JSON.parse(${scriptJson(JSON.stringify(manuals))}));\n`;
}

export function searchFileOf(page: string): string {
  return page.replace(/\.html$/, ".search.js");
}
