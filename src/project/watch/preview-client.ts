export const CLIENT_PATH = "/.dtxkit/preview.js";
export const EVENTS_PATH = "/.dtxkit/events";
export const CLICK_PATH = "/.dtxkit/click";

/**
 * Runs in each previewed page. The server sends `{ revision, errors, cursor }`: the revision of this page as it now is,
 * the text of the build's errors, and the block at the editor's cursor.
 */
export const CLIENT = `(() => {
  const { revision } = document.currentScript.dataset;
  const key = "dtxkit-scroll:" + location.pathname;
  const kept = sessionStorage.getItem(key);
  sessionStorage.removeItem(key);
  if (kept) {
    const restore = () => scrollTo({ ...JSON.parse(kept), behavior: "instant" });
    restore();
    addEventListener("load", () => { restore(); history.scrollRestoration = "auto"; });
  }

  function showErrors(text) {
    document.getElementById("dtxkit-errors")?.remove();
    if (!text) return;
    const panel = document.createElement("pre");
    Object.assign(panel, { id: "dtxkit-errors", role: "alert", tabIndex: 0, textContent: text });
    panel.style.cssText = "all: initial; position: fixed; inset: auto 0 0; z-index: 2147483647; max-height: 45vh;"
      + "overflow: auto; padding: 16px 24px; border-top: 4px solid #e5484d; background: #1c1917; color: #fafaf9;"
      + "white-space: pre-wrap; font: 14px/1.5 ui-monospace, monospace; box-shadow: 0 -8px 32px #0005";
    document.body.append(panel);
  }

  function showCursor({ id, page, block, line }) {
    const isNew = sessionStorage.getItem("dtxkit-cursor") !== id;
    const here = decodeURIComponent(location.pathname).replace(/[/]$/, "/index.html");
    if (decodeURIComponent(page) !== here) return isNew && location.assign(page);
    sessionStorage.setItem("dtxkit-cursor", id);
    const element = document.querySelectorAll("[data-source]")[block];
    if (!element) return;
    const { left, width, ...whole } = element.getBoundingClientRect().toJSON();
    let { top, height } = whole;
    if (element.matches(".chunk")) {
      const code = element.querySelector("pre");
      const style = getComputedStyle(code);
      const [above, below] = [parseFloat(style.paddingTop), parseFloat(style.paddingBottom)];
      height = (code.clientHeight - above - below) / Number(element.style.getPropertyValue("--lines"));
      top = code.getBoundingClientRect().top + above + line * height;
    }
    document.getElementById("dtxkit-cursor")?.remove();
    const mark = Object.assign(document.createElement("div"), { id: "dtxkit-cursor" });
    mark.style.cssText = "position: absolute; pointer-events: none; background: #f5a52430; border-left: 3px solid #f5a524;"
      + \`left: \${left + scrollX - 8}px; top: \${top + scrollY}px; width: \${width + 8}px; height: \${height}px\`;
    document.body.append(mark);
    addEventListener("resize", () => mark.remove(), { once: true });
    if (isNew && (top < 60 || top + Math.min(height, 100) > innerHeight))
      scrollBy({ top: top - innerHeight / 3, behavior: "instant" });
  }

  addEventListener("click", ({ target, clientX, clientY }) => {
    const element = target.closest("[data-source]");
    if (!element || target.closest("a, button, input, summary") || !getSelection().isCollapsed) return;
    const caret = document.caretPositionFromPoint?.(clientX, clientY);
    const older = !caret && document.caretRangeFromPoint?.(clientX, clientY);
    const [node, offset] = caret ? [caret.offsetNode, caret.offset] : [older?.startContainer, older?.startOffset];
    const before = new Range();
    before.setStart(element, 0);
    if (node && element.contains(node)) before.setEnd(node, offset);
    const { dataset: { source }, textContent: text } = element;
    const click = { source, text, offset: before.toString().length, isCode: element.matches(".chunk") };
    fetch("${CLICK_PATH}", { method: "POST", body: JSON.stringify(click) }).catch(() => {});
  });

  // A browser allows only a few connections to one server, so hidden tabs give theirs up.
  let events;
  function listen() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("${EVENTS_PATH}?page=" + encodeURIComponent(location.pathname));
    events.onmessage = ({ data }) => {
      const state = JSON.parse(data);
      if (state.revision === revision) {
        showErrors(state.errors);
        // Until the fonts are there, the blocks still move.
        return state.cursor && document.fonts.ready.then(() => showCursor(state.cursor));
      }
      events.close();
      sessionStorage.setItem(key, JSON.stringify({ left: scrollX, top: scrollY }));
      history.scrollRestoration = "manual";
      location.reload();
    };
  }
  document.addEventListener("visibilitychange", listen);
  listen();
})();
`;
