import { all, create, placeBelow, targetOf } from "./dom.js";

export function addCopyButtons(): void {
  for (const listing of all(".listing, .paired > .preformatted")) {
    const button = create("button", { type: "button", class: "copy" }, "Copy");
    const code = listing.querySelector("pre") ?? listing.appendChild(create("div", {}, ...listing.childNodes));
    button.addEventListener("click", async () => {
      button.textContent = (await copy(code)) ? "Copied" : "Selected";
      setTimeout(() => (button.textContent = "Copy"), 1500);
    });
    listing.append(button);
  }
}

/** Where the browser keeps the clipboard from the page, the code is selected for the reader to copy. */
async function copy(code: HTMLElement): Promise<boolean> {
  try {
    const text = code.matches("pre") ? code.textContent : code.innerText.replaceAll("\u00a0", " ");
    await navigator.clipboard.writeText(text.replace(/\n$/, ""));
    return true;
  } catch {
    getSelection()?.selectAllChildren(code);
    return false;
  }
}

export function addHeadingLinks(): void {
  for (const heading of all("main :is(h2, h3, h4, h5, h6)[id]:not(.minor)")) {
    heading.append(create("a", { class: "permalink", href: `#${heading.id}`, "aria-hidden": "true", tabindex: "-1" }));
  }
}

/** Whatever scrolls sideways at this width becomes a tab stop, so that the keyboard can scroll it. */
export function makeScrollersFocusable(): void {
  const main = document.querySelector("main");
  if (!main) return;
  new ResizeObserver(() => {
    const scrollers = all(".scrolls").map((element) => ({
      element,
      overflows: contentWidth(element) > element.clientWidth,
    }));
    for (const { element, overflows } of scrollers) {
      if (overflows) element.tabIndex = 0;
      else element.removeAttribute("tabindex");
    }
  }).observe(main);
}

/** To measure a code chunk would make the browser set it, so its width is reckoned from its longest line. */
function contentWidth(element: HTMLElement): number {
  if (!element.matches(".chunk pre")) return element.scrollWidth;
  const lines = element.textContent
    .replace(/[^\0-\u2e7f]/g, "  ")
    .replaceAll("\t", " ".repeat(8))
    .split("\n");
  const [advance, gutters] = [0.61, 4.8];
  const longest = lines.reduce((most, line) => Math.max(most, line.length), 0);
  return (longest * advance + gutters) * Number.parseFloat(getComputedStyle(element).fontSize);
}

/** Shows a footnote beside its mark, which saves the trip to the foot of a long page. */
export function previewFootnotes(): void {
  for (const link of all<HTMLAnchorElement>(".note-mark a")) {
    const preview = create("div", { class: "note-preview", "aria-hidden": "true", inert: "" });
    const show = (): void => {
      preview.replaceChildren(...[...(targetOf(link)?.children ?? [])].slice(1).map((block) => block.cloneNode(true)));
      for (const element of all("[id]", preview)) element.removeAttribute("id");
      placeBelow(preview, link);
    };
    for (const event of ["mouseenter", "focus"]) link.addEventListener(event, show);
    for (const event of ["mouseleave", "blur", "click", "keydown"])
      link.addEventListener(event, () => preview.remove());
  }
}
