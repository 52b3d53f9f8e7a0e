import type { Root, RootContent } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { decodeText } from "../../host/encoding.js";
import { Context } from "../markdown/context.js";
import { convertDocument } from "../markdown/document.js";
import { splitFrontMatter, type FrontMatter } from "../markdown/front-matter.js";
import type { Reader } from "../reader.js";
import { codeChunks } from "./chunks.js";
import { splitSource, type CodeLines } from "./split.js";

export const readMarkdownDtx: Reader = (source, host, options) => {
  const { prose, origin, code } = splitSource(decodeText(source, host), source.path, host);
  const { matter, body } = splitFrontMatter(prose, origin, host);
  const context = new Context(host, options, origin);
  context.code = codeChunks(code, matter.files ?? []);
  const tree = convertDocument(body, { ...providedFacts(code), ...matter }, context);
  for (const { position } of context.code.values()) {
    const hint = "close the fenced block, formula or HTML above it.";
    context.report(
      "warning",
      "code-in-prose",
      "this code is not shown, as it stands within a block of prose",
      position,
      hint,
    );
  }
  markImplementation(tree);
  return tree;
};

/** What `\ProvidesPackage` and its relatives say, so that a version is written in one place. */
function providedFacts(code: CodeLines[]): FrontMatter {
  const text = code
    .flatMap(({ lines }) => lines.map((line) => line.replace(/^%<[^>]*>/, "").replace(/(?<!\\)%.*/, "")))
    .join("\n");
  const classic = /\\Provides(?:Package|Class)\s*\{([^{}]*)\}(?:\s*\[\s*([\d/-]{10})?\s*(v?\d[^\s\]]*)?([^[\]]*)\])?/;
  const expl3 = /\\ProvidesExpl(?:Package|Class)\s*\{([^{}]*)\}\s*\{([^{}]*)\}\s*\{([^{}]*)\}\s*\{([^{}]*)\}/;
  const [, name, date, version, summary] = classic.exec(text) ?? expl3.exec(text) ?? [];
  const facts = Object.entries({ name, date: date?.replaceAll("/", "-"), version, summary });
  return Object.fromEntries(
    facts.flatMap(([key, value]) =>
      value?.trim() && !value.includes("\\") ? [[key, value.trim().replace(/\s+/g, " ")]] : [],
    ),
  );
}

/** Unless the author marks it, the implementation is the top-level sections that have code and describe nothing. */
function markImplementation(tree: Root): void {
  const sections: RootContent[][] = [[]];
  for (const node of tree.children) {
    if (node.type === "audienceSwitch") return;
    if ((node.type === "heading" && node.depth === 1) || node.type === "footnoteDefinition") sections.push([]);
    sections.at(-1)?.push(node);
  }
  tree.children = sections.flatMap((children): RootContent[] => {
    let [hasCode, describes] = [false, false];
    walk({ type: "root", children }, (node) => {
      hasCode ||= node.type === "codeChunk";
      describes ||= node.type === "described" && node.role === "description";
    });
    if (!hasCode || describes || children[0]?.type !== "heading") return children;
    const { position } = children[0];
    return [
      { type: "audienceSwitch", audience: "implementer", position },
      ...children,
      { type: "audienceSwitch", audience: "user", position },
    ];
  });
}
