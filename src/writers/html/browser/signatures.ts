import { foreignNames } from "./bundle-links.js";
import { create, placeBelow } from "./dom.js";
import type { Signature } from "./search-data.js";

/** Shows how a name in a listing is called, while it has the pointer or the focus. */
export function showSignatures(): void {
  const data = document.querySelector("script[data-signatures]");
  let signatures: Map<string, Signature> | undefined;
  let shownFor: Element | undefined;
  const tip = create("div", { class: "note-preview signature-tip", id: "dtxkit.signature", role: "tooltip" });

  const hide = (): void => {
    shownFor?.removeAttribute("aria-describedby");
    shownFor = undefined;
    tip.remove();
  };

  const show = ({ target }: Event): void => {
    if (!(target instanceof Element) || tip.contains(target)) return;
    hide();
    if (!target.matches(".listing a")) return;
    signatures ??= new Map(Object.entries(JSON.parse(data?.textContent ?? "{}") as Record<string, Signature>));
    const foreign = target.matches(".foreign") ? foreignNames.get(target.textContent) : undefined;
    const [calls, summary] = foreign?.signature ?? signatures.get(target.textContent) ?? [];
    if (!calls) return;
    tip.replaceChildren(
      ...calls.map((call) => create("code", {}, call)),
      ...(summary ? [create("p", {}, summary)] : []),
      ...(foreign ? [create("small", {}, foreign.manual)] : []),
    );
    (shownFor = target).setAttribute("aria-describedby", tip.id);
    placeBelow(tip, target);
  };

  for (const event of ["mouseover", "focusin"]) document.addEventListener(event, show);
  document.addEventListener("focusout", hide);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hide());
}
