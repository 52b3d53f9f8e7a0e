import fc from "fast-check";
import { expect, it } from "vitest";
import { node, paragraph, root } from "../../document/nodes.js";
import { offPage, write } from "./write.js";

/** Each Q in a tree must reach the page. No writer's own text has one. */
const words = fc
  .array(fc.constantFrom("Q", "aQ", "documentationQ", "Q,", `${"w".repeat(70)}Q`), { minLength: 1, maxLength: 25 })
  .map((all) => all.join(" "));
const few = (arbitrary, maxLength = 3) => fc.array(arbitrary, { maxLength });
const parent = (type, fields, children) => fc.record({ type: fc.constant(type), ...fields, children });
const literal = (type, fields = {}) => fc.record({ type: fc.constant(type), value: words, ...fields });
const width = fc.constantFrom(undefined, { points: 0 }, { points: 90 }, { points: 2000 }, { fraction: 0.5 });
const nested = { depthIdentifier: "tree", maxDepth: 4, depthSize: "large" };

const { blocks } = fc.letrec((tie) => ({
  blocks: few(tie("block")),
  line: few(tie("phrase")),
  phrase: fc.oneof(
    nested,
    literal("text"),
    literal("inlineCode"),
    fc.constant({ type: "break" }),
    fc.record({ type: fc.constant("space"), em: fc.constantFrom(-3, 0, 2, 500), fill: fc.boolean() }),
    parent("styled", { style: fc.constantFrom({ size: 2 }, { framed: true }, { script: "super" }) }, tie("line")),
    parent("placeholder", {}, tie("line")),
    parent("marginNote", {}, tie("line")),
    parent("box", { width }, tie("blocks")),
  ),
  block: fc.oneof(
    nested,
    parent("paragraph", {}, tie("line")),
    literal("code"),
    literal("codeChunk", { guards: fc.constant([]) }),
    fc.constantFrom({ type: "pageBreak" }, { type: "verticalSpace", points: 900 }, { type: "thematicBreak" }),
    parent(
      "heading",
      { depth: fc.constant(2), unlisted: fc.constant(true), level: fc.constantFrom("subsection", "paragraph") },
      tie("line"),
    ),
    parent("syntax", {}, tie("line")),
    parent("preformatted", {}, tie("line")),
    parent(
      "division",
      { role: fc.constantFrom("center", "indent", "frame", "note", "figure", "columns", "abstract") },
      tie("blocks"),
    ),
    parent(
      "described",
      {
        role: fc.constant("definition"),
        layout: fc.constantFrom("margin", "ruled"),
        names: few(
          fc.record({ name: fc.constantFrom("\\Q", `\\${"n".repeat(120)}Q`), category: fc.constant("macro") }),
        ),
      },
      tie("blocks"),
    ),
    parent("list", {}, few(parent("listItem", { marker: fc.option(tie("line"), { nil: undefined }) }, tie("blocks")))),
    parent(
      "definitionList",
      {},
      few(
        fc
          .tuple(parent("definitionTerm", {}, tie("line")), tie("blocks"))
          .map(([term, text]) => node("definitionItem", {}, term, ...text)),
      ),
    ),
    parent(
      "table",
      { headRows: fc.constant(0) },
      few(parent("tableRow", {}, few(parent("tableCell", {}, tie("line"))))),
    ),
  ),
}));

it("prints all the text of any tree, and prints it on the page", async () => {
  await fc.assert(
    fc.asyncProperty(blocks, async (children) => {
      const tree = JSON.parse(JSON.stringify(root(...children, paragraph("Q"))));
      const wanted = JSON.stringify(tree).match(/Q/g).length;
      const pdf = await write(tree);
      expect(pdf.text.match(/Q/g)).toHaveLength(wanted);
      expect(offPage(pdf)).toEqual([]);
      expect(pdf.pages.map(({ content }) => content).join()).not.toMatch(/NaN|Infinity|undefined|\de[-+]\d/);
    }),
    { seed: 1, numRuns: 200 },
  );
});
