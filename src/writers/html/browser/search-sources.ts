import { all, create } from "./dom.js";
import { passagesOf, type Passage } from "./ranking.js";
import type { SearchManual } from "./search-data.js";

let loading: Promise<Passage[]> | undefined;

/** This manual's passages, then the rest of its bundle's. A file that is not there is done without. */
export function loadPassages(): Promise<Passage[]> {
  return (loading ??= load());
}

async function load(): Promise<Passage[]> {
  const byManual = new Map<string, Passage[]>();
  const add = (manuals: SearchManual[], base: string): void => {
    for (const manual of manuals) {
      const { href } = new URL(manual.href, base);
      if (!byManual.has(href)) byManual.set(href, passagesOf(manual, base));
    }
  };
  for (const script of all("script[data-search]")) add(JSON.parse(script.textContent) as SearchManual[], location.href);
  for (const { content } of all<HTMLMetaElement>('meta[name="dtxkit-search"]')) {
    const script = create("script", { src: content });
    Object.assign(window, { dtxkitSearch: (manuals: SearchManual[]) => add(manuals, script.src) });
    await new Promise((settle) => {
      script.onload = script.onerror = settle;
      document.head.append(script);
    });
  }
  return [...byManual.values()].flat();
}

/** An anchor on a split manual's entry page leads on to the page that has it. */
export async function followMovedAnchor(): Promise<void> {
  const own = (await loadPassages()).filter(({ page }) => new URL(page).pathname === location.pathname);
  const moved = own
    .flatMap(({ names, page }) => names.map(([, href]) => new URL(href, page)))
    .find(({ hash, pathname }) => hash === location.hash && pathname !== location.pathname);
  if (moved) location.replace(moved);
}
