import { inMemory } from "../helpers.js";

const SHOWN = ["depth", "role", "lang", "url", "label", "name", "section", "identifier", "number", "audience"];

/** A tree in one line, such as `paragraph("a " emphasis("b"))`. */
export function sketch(node) {
  if (Array.isArray(node)) return node.map(sketch).join(" ");
  if (node.type === "text") return JSON.stringify(node.value);
  const fields = SHOWN.flatMap((key) => (key === "label" && node.identifier ? [] : (node[key] ?? [])));
  const inside = node.children ? sketch(node.children) : "value" in node ? JSON.stringify(node.value) : undefined;
  return [node.type, ...fields].join(":") + (inside === undefined ? "" : `(${inside})`);
}

/** Makes a function that reads a text as the file `name`, and gives the tree, its sketch and the diagnostics. */
export function reading(reader, name) {
  return (text, { file = name, files = {}, limits, ...options } = {}) => {
    const { host, source } = inMemory({ [file]: text, ...files }, { limits });
    const tree = reader(source, host, options);
    // With no tree, any class of its own gets this note. The tests of the design look for it themselves.
    const said = host.diagnostics.all
      .filter(({ id }) => id !== "design-set-aside")
      .map(({ place, severity, id }) => `${place.line}:${place.column} ${severity} ${id}`);
    return { tree, host, said, shape: sketch(tree.children) };
  };
}
