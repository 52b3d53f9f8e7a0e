import { all, create } from "./dom.js";
import { fold, search, termsOf, type Hit } from "./ranking.js";
import { goToResult } from "./reveal.js";
import { loadPassages } from "./search-sources.js";

const mostShown = 40;

/** A combobox, as the ARIA practices describe it: the focus stays in the field while the arrows choose a result. */
export function setUpSearch(): void {
  const input = document.querySelector<HTMLInputElement>("[data-search-field]");
  if (!input) return;
  const list = create("div", { id: "dtxkit.results", role: "listbox", "aria-label": "Results" });
  const status = create("p", { role: "status" });
  const panel = create("div", { class: "results", hidden: "" }, list, status);
  input.after(panel);
  const roles = { role: "combobox", "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": "false" };
  for (const [name, value] of Object.entries(roles)) input.setAttribute(name, value);

  let chosen = 0;
  const options = (): HTMLAnchorElement[] => all("a", list);
  const choose = (index: number): void => {
    const links = options();
    chosen = (index + links.length) % (links.length || 1);
    links.forEach((link, at) => link.setAttribute("aria-selected", String(at === chosen)));
    links[chosen]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", links[chosen]?.id ?? "");
  };
  const setOpen = (open: boolean): void => {
    panel.hidden = !open;
    input.setAttribute("aria-expanded", String(open && !list.hidden));
    if (!open) input.removeAttribute("aria-activedescendant");
  };
  const update = async (): Promise<void> => {
    const passages = await loadPassages();
    if (document.activeElement !== input) return;
    const [hits, terms] = [search(passages, input.value), termsOf(input.value)];
    const several = passages[0]?.page !== passages.at(-1)?.page;
    list.replaceChildren(...hits.slice(0, mostShown).map((hit, at) => option(hit, at, terms, several)));
    list.hidden = hits.length === 0;
    status.textContent =
      hits.length > mostShown
        ? `The best ${mostShown} of ${hits.length} results`
        : `${hits.length || "No"} result${hits.length === 1 ? "" : "s"}`;
    setOpen(terms.length > 0);
    if (terms.length > 0) choose(0);
  };
  const follow = (link: HTMLAnchorElement | undefined): void => {
    if (!link) return;
    input.blur();
    goToResult(link.href, termsOf(input.value));
  };

  input.addEventListener("focus", update);
  input.addEventListener("input", update);
  input.addEventListener("blur", () => setOpen(false));
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") choose(chosen + (event.key === "ArrowDown" ? 1 : -1));
    else if (event.key === "Enter") follow(options()[chosen]);
    else if (event.key === "Escape") {
      input.blur();
      CSS.highlights?.delete("found");
    } else return;
    event.preventDefault();
  });
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  panel.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow((event.target as Element).closest("a") ?? undefined);
  });
  addEventListener("keydown", (event) => {
    const typing = (event.target as Element).closest("input, textarea, select, [contenteditable]");
    if (event.ctrlKey || event.metaKey ? event.key !== "k" : event.key !== "/" || typing) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}

function option(
  { passage, name: [name, address] }: Hit,
  index: number,
  terms: string[],
  showManual: boolean,
): HTMLElement {
  const { kind, page, manual, section, text, body } = passage;
  const { href } = new URL(address, page);
  const where = [showManual && manual !== name && manual, section, kind === "definition" && "code"]
    .filter(Boolean)
    .join(" › ");
  const first = [terms.join(" "), ...terms].map((term) => body.indexOf(term)).find((at) => at >= 0) ?? 0;
  const from = first < 60 ? 0 : Math.min(first, text.indexOf(" ", first - 40) + 1 || first);
  return create(
    "a",
    { href, id: `dtxkit.result-${index}`, role: "option", tabindex: "-1" },
    create(kind === "section" ? "b" : "code", {}, ...marked(name, terms)),
    create("small", {}, where),
    create("span", {}, from > 0 ? "… " : "", ...marked(text.slice(from, from + 200), terms)),
  );
}

function marked(text: string, terms: string[]): (string | HTMLElement)[] {
  const pattern = new RegExp(terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|"), "g");
  const parts: (string | HTMLElement)[] = [];
  let done = 0;
  for (const { index, 0: match } of fold(text).matchAll(pattern)) {
    parts.push(text.slice(done, index), create("mark", {}, text.slice(index, index + match.length)));
    done = index + match.length;
  }
  return [...parts, text.slice(done)];
}
