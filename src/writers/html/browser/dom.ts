export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

/** The element that an address's fragment names on this page. */
export function targetOf({ hash }: { hash: string }): HTMLElement | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

/** A browser may refuse storage, above all to a page opened from a file. The page then remembers nothing. */
export function withStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Adds a floating panel to the page under an element, and keeps it within the window's width. */
export function placeBelow(panel: HTMLElement, element: Element): void {
  (document.querySelector("main") ?? document.body).append(panel);
  Object.assign(panel.style, { left: "0", top: "0" });
  const origin = panel.getBoundingClientRect();
  const { left, bottom } = element.getBoundingClientRect();
  panel.style.left = `${Math.max(8, Math.min(left - 40, document.body.clientWidth - origin.width - 8)) - origin.left}px`;
  panel.style.top = `${bottom - origin.top}px`;
}
