import { all, create } from "./dom.js";
import type { NamedManual, Signature } from "./search-data.js";

export interface ForeignName {
  href: string;
  manual: string;
  signature: Signature;
}

/** The commands that other manuals of the bundle describe. */
export const foreignNames = new Map<string, ForeignName>();

/**
 * Links those commands in listings and prose. It is done here, and not when the page is written, so that an edit to one
 * manual rebuilds no other. A file that is not there is done without.
 */
export function linkAcrossBundle(): void {
  const source = document.querySelector<HTMLMetaElement>('meta[name="dtxkit-names"]')?.content;
  if (!source) return;
  const script = create("script", { src: source });
  const dtxkitNames = (manuals: NamedManual[]): void => {
    const here = new URL(
      document.querySelector<HTMLMetaElement>('meta[name="dtxkit-manual"]')?.content ?? "",
      location.href,
    );
    for (const { title, href, names } of manuals) {
      const page = new URL(href, script.src);
      for (const [name, place, ...signature] of page.pathname === here.pathname ? [] : names) {
        if (!foreignNames.has(name))
          foreignNames.set(name, { href: new URL(place, page).href, manual: title, signature });
      }
    }
    for (const mention of all("main :is(p, li, dd, td) > code")) link(mention, mention.cloneNode(true));
    // A long manual has thousands of listings, so each waits until it is near.
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
          observer.unobserve(target);
          for (const command of all("b:not(.subject)", target)) link(command, command.textContent);
        }
      },
      { rootMargin: "100%" },
    );
    for (const listing of all(".listing")) observer.observe(listing);
  };
  Object.assign(window, { dtxkitNames });
  document.head.append(script);
}

function link(element: Element, content: Node | string): void {
  const found = foreignNames.get(element.textContent);
  if (found && !element.closest("a"))
    element.replaceWith(create("a", { href: found.href, class: "name foreign" }, content));
}
