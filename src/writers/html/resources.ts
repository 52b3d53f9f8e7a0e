import type { SearchManual } from "./browser/search-data.js";
import { textAsset } from "./assets.js";
import { attribute, scriptJson } from "./escape.js";

/** The letters in the fonts' second files. Only a page that has one carries those files. */
const extendedLatin = /[\u0100-\u0130\u0132-\u0151\u0154-\u024f\u1e00-\u1e9f]/;

/** The style sheet that `html` needs, with its fonts inside. */
export function styleSheet(html: string): string {
  const parts = ["latin.css", extendedLatin.test(html) && "latin-ext.css", html.includes("<math") && "math.css", "style.css"];
  return parts.map((name) => (name ? textAsset(name) : "")).join("");
}

export function pageScript(): string {
  return textAsset("script.js");
}

/** Search data as a script, because a page opened from a file may load scripts but may not fetch. */
export function searchScript(manuals: SearchManual[]): string {
  return `dtxkitSearch(JSON.parse(${scriptJson(JSON.stringify(manuals))}));\n`;
}

export function inlineSearchData(manuals: SearchManual[]): string {
  return `<script type="application/json" data-search>${scriptJson(manuals)}</script>`;
}

/** The script loads this file when the reader first searches. */
export function linkedSearchData(href: string): string {
  return `<meta name="dtxkit-search"${attribute("content", href)}>`;
}

export function searchFileOf(page: string): string {
  return page.replace(/\.html$/, ".search.js");
}
