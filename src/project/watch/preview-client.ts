export const CLIENT_PATH = "/.dtxkit/preview.js";
export const EVENTS_PATH = "/.dtxkit/events";

/**
 * Runs in each previewed page. The server sends `{ revision, errors }`: the revision of this page as it now is, and the
 * text of the build's errors.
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

  // A browser allows only a few connections to one server, so hidden tabs give theirs up.
  let events;
  function listen() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("${EVENTS_PATH}?page=" + encodeURIComponent(location.pathname));
    events.onmessage = ({ data }) => {
      const state = JSON.parse(data);
      if (state.revision === revision) return showErrors(state.errors);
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
