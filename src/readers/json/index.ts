import { resolve } from "node:path";
import { safeParse } from "valibot";
import type { Nodes, Root } from "../../document/tree.js";
import { placeOf, walk } from "../../document/walk.js";
import { InputError, startOf } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { Reader } from "../reader.js";
import { findValue, placeAt, syntaxFault, type Path } from "./locate.js";
import { storedTree } from "./nodes.js";

/** Opens what the JSON writer wrote. */
export const readJson: Reader = (source, host, options) => {
  const text = decodeText(source, host);
  const file = source.path;
  // A level of nesting in a source can be two nodes, and each of those an object and an array.
  const tooDeep = findValue(text, (path) => path.length > host.limits.nesting * 4 + 16);
  if (tooDeep !== undefined) throw limitExceeded(host.limits, "nesting", placeAt(text, tooDeep, file));
  const result = safeParse(storedTree, unwrap(text, file), { abortEarly: true });
  if (!result.success) {
    const [issue] = result.issues;
    const path = ["tree", ...(issue.path ?? []).map(({ key }) => key)] as Path;
    const offsetOf = (wanted: Path): number | undefined =>
      findValue(text, (at) => at.length === wanted.length && at.every((key, index) => key === wanted[index]));
    const place = placeAt(text, offsetOf(path) ?? offsetOf(path.slice(0, -1)) ?? 0, file);
    throw new InputError("invalid-tree", `${path.slice(-9).join(".")}: ${issue.message.slice(0, 300)}`, place);
  }
  const tree = result.output as Root;
  settle(tree, host);
  tree.file ??= file;
  walk(tree, (node) => {
    if (node.type !== "image" || !node.file || host.read(node.file, startOf(file))) return;
    host.diagnostics.report("warning", "missing-image", `cannot find the image ${node.url}`, placeOf(node, tree));
    delete node.file;
  });
  if (options.design === "dtxkit") delete tree.meta?.design;
  if (!options.rawHtml) disarmHtml(tree, false);
  return tree;
};

function unwrap(text: string, file: string): unknown {
  let document: { format?: unknown; version?: unknown; tree?: unknown } | null;
  try {
    document = JSON.parse(text) as typeof document;
  } catch (error) {
    const { reason, offset } = syntaxFault((error as Error).message, text);
    throw new InputError("invalid-json", `this is not valid JSON: ${reason}`, placeAt(text, offset, file));
  }
  if (document?.format !== "dtxkit") {
    throw new InputError("invalid-tree", "this JSON is not a document of dtxkit's", startOf(file), {
      hint: "make one with --to json.",
    });
  }
  if (document.version !== 1) {
    throw new InputError(
      "json-version",
      `this dtxkit reads version 1 of the format, not ${JSON.stringify(document.version)}`,
      startOf(file),
      {
        hint: "update dtxkit, or write the file again from its source.",
      },
    );
  }
  return document.tree;
}

/** Makes paths absolute, and drops the fields that are null, as some programs write absent ones. */
function settle(value: object, host: Host): void {
  const fields = value as Record<string, unknown>;
  for (const [key, field] of Object.entries(fields)) {
    if (field === null && !Array.isArray(value)) delete fields[key];
    else if (key === "file" && typeof field === "string") fields[key] = resolve(host.root, field);
    else if (typeof field === "object" && field) settle(field, host);
  }
}

const HOLDS_BLOCKS = new Set<unknown>([
  "root",
  "blockquote",
  "listItem",
  "footnoteDefinition",
  "division",
  "definitionItem",
  "described",
  "box",
]);

/** Raw HTML becomes text, wherever it stands: also in an index entry's term or a list's marker. */
function disarmHtml(value: object, amongBlocks: boolean): void {
  const node = value as Partial<Nodes>;
  if (node.type === "html") Object.assign(node, { type: amongBlocks ? "code" : "text" });
  for (const [key, field] of Object.entries(value) as [string, unknown][]) {
    if (typeof field !== "object" || !field || key === "position") continue;
    disarmHtml(field, Array.isArray(value) ? amongBlocks : key === "children" && HOLDS_BLOCKS.has(node.type));
  }
}
