/** Short ways to write trees in tests. A string stands for a text node. */
export const nodes = (...children) =>
  children.map((child) => (typeof child === "string" ? { type: "text", value: child } : child));
export const node = (type, fields, ...children) => ({ type, ...fields, children: nodes(...children) });
export const root = (...children) => node("root", { file: "/project/a.dtx" }, ...children);
export const paragraph = (...children) => node("paragraph", {}, ...children);
export const heading = (number, ...children) =>
  node("heading", { depth: number?.split(".").length ?? 1, number }, ...children);
export const anchor = (label, fields = {}) => ({ type: "anchor", label, ...fields });
export const reference = (label, show, ...children) => node("reference", { label, show }, ...children);
export const chunk = (value, firstLine, fields = {}) => ({
  type: "codeChunk",
  value,
  firstLine,
  guards: [],
  ...fields,
});
export const change = (version, text, subject) => ({ type: "change", version, date: "", subject, text: nodes(text) });

const item =
  (role) =>
  (name, ...children) =>
    node(
      "described",
      { role, layout: "margin", names: [typeof name === "string" ? { name, category: "macro" } : name] },
      ...children,
    );
export const description = item("description");
export const definition = item("definition");
