import { targetOf, withStorage } from "./dom.js";
import { fold } from "./ranking.js";

const key = "dtxkit-found";

/** Goes to a result, and marks the terms there. A long section is scrolled to the first of them. */
export function goToResult(href: string, terms: string[]): void {
  const samePage = href.split("#")[0] === location.href.split("#")[0];
  if (!samePage) withStorage(() => sessionStorage.setItem(key, JSON.stringify(terms)));
  location.assign(samePage && !href.includes("#") ? "#" : href);
  if (samePage) reveal(terms);
}

export function revealAfterSearch(): void {
  const terms = withStorage(() => sessionStorage.getItem(key));
  if (!terms) return;
  sessionStorage.removeItem(key);
  addEventListener("load", () => requestAnimationFrame(() => reveal(JSON.parse(terms) as string[])));
}

function reveal(terms: string[]): void {
  const main = document.querySelector("main");
  if (!main) return;
  const start = targetOf(location) ?? main;
  const walker = document.createTreeWalker(main);
  walker.currentNode = start;
  const ranges: Range[] = [];
  let best: { range: Range; count: number } | undefined;
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node instanceof Element && node.matches(":is(h2, h3, h4, h5, h6):not(.minor), .footnotes")) break;
    if (!(node instanceof Text) || node.parentElement?.closest(".chunk, .copy")) continue;
    const found = terms.map((term) => rangeOf(term, node)).filter((range) => range !== undefined);
    ranges.push(...found);
    if (found[0] && found.length > (best?.count ?? 0)) best = { range: found[0], count: found.length };
  }
  if ("highlights" in CSS) CSS.highlights.set("found", new Highlight(...ranges.slice(0, 200)));
  const top = best?.range.getBoundingClientRect().top ?? 0;
  if (top > innerHeight * 0.8) scrollBy(0, top - innerHeight / 3);
}

function rangeOf(term: string, node: Text): Range | undefined {
  const at = fold(node.data).indexOf(term);
  if (at < 0) return undefined;
  const range = new Range();
  range.setStart(node, at);
  range.setEnd(node, at + term.length);
  return range;
}
