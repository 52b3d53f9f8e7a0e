import { all, targetOf } from "./dom.js";

/** Marks the section being read, unfolds the sidebar around it, and keeps it in view. */
export function setUpSidebar(): void {
  const sidebar = document.querySelector<HTMLElement>(".sidebar");
  if (!sidebar) return;
  const stops = all<HTMLAnchorElement>('a[href^="#"]', sidebar).flatMap((link) => {
    const target = targetOf(link);
    return target ? [{ link, target }] : [];
  });
  sidebar.classList.toggle("folded", all("ol > li", sidebar).length > 24);

  let current: HTMLElement | undefined;
  const update = (): void => {
    const line = innerHeight / 5;
    const asked = stops.find(({ target }) => target.matches(":target") && isInView(target));
    const link = (asked ?? stops.findLast(({ target }) => target.getBoundingClientRect().top < line))?.link;
    if (link === current) return;
    current?.removeAttribute("aria-current");
    for (const item of all(".open", sidebar)) item.classList.remove("open");
    current = link;
    if (!link) return;
    link.setAttribute("aria-current", "location");
    for (let item = link.closest("li"); item; item = item.parentElement?.closest("li") ?? null)
      item.classList.add("open");
    const top = link.getBoundingClientRect().top - sidebar.getBoundingClientRect().top;
    if (top < 0 || top > sidebar.clientHeight - 60) sidebar.scrollTop += top - sidebar.clientHeight / 3;
  };

  let frame = 0;
  for (const event of ["scroll", "hashchange"]) {
    addEventListener(
      event,
      () => {
        cancelAnimationFrame(frame);
        frame = requestAnimationFrame(update);
      },
      { passive: true },
    );
  }
  update();
  sidebar.addEventListener("click", ({ target }) => {
    if ((target as Element).closest("a") && sidebar.matches(":popover-open")) sidebar.hidePopover();
  });
}

function isInView(element: Element): boolean {
  const { top } = element.getBoundingClientRect();
  return top >= 0 && top < innerHeight;
}
