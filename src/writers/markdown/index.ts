import { gfmToMarkdown } from "mdast-util-gfm";
import { mathToMarkdown } from "mdast-util-math";
import { toMarkdown } from "mdast-util-to-markdown";
import type { RootContent } from "../../document/tree.js";
import type { Writer } from "../writer.js";
import { plainBlocks } from "./blocks.js";
import { Context } from "./context.js";

const CONTROLS = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;

/** Turns the document's own nodes into plain mdast, and leaves the escaping to the library. */
export const writeMarkdown: Writer = (tree, host, options) => {
  const context = new Context(tree, host, options);
  const children: RootContent[] = plainBlocks(tree.children, context);
  const { meta } = tree;
  if (meta?.man && meta.name && !tree.children.some(({ type }) => type === "titleBlock")) {
    children.unshift({
      type: "heading",
      depth: 1,
      children: [{ type: "text", value: `${meta.name}(${meta.man.section})` }],
    });
  }
  const extensions = [gfmToMarkdown({ tablePipeAlign: false }), mathToMarkdown()];
  // At the start of a line, these would open a definition, a passage or a title when the file is read again.
  const unsafe = [":", "%"].map((character) => ({ character, atBreak: true }));
  const text = toMarkdown({ type: "root", children }, { bullet: "-", rule: "-", extensions, unsafe }).replace(
    CONTROLS,
    "\ufffd",
  );
  return [{ name: `${options.stem}.md`, bytes: Buffer.from(text) }, ...context.images.values()];
};
