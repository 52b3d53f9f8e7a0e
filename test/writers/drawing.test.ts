import { describe, expect, it } from "vitest";
import { wordsOf } from "../../src/document/drawing-words.js";
import { plainText } from "../../src/document/text.js";
import { readJson } from "../../src/readers/json/index.js";
import { writeJson } from "../../src/writers/json/index.js";
import { anchor, node, paragraph, reference, root } from "../document/nodes.js";
import { inMemory } from "../helpers.js";
import { drawing, label, rectangle, specimens } from "./drawings.js";
import { htmlOf, write as writeHtml } from "./html/write.js";
import { filler, pdfOf, styled } from "./pdf/write.js";

const frame = { path: rectangle(0, 0, 120, 60), thickness: 0.4 };
const website = node("link", { url: "https://example.org/" }, "site");

describe("a drawing in the PDF", () => {
  it("stands its depth below the baseline, and takes only the room that it declares", async () => {
    const { line } = await pdfOf(
      paragraph(
        "x",
        drawing({ widthPoints: 0, depthPoints: 20 }, label(50, 60, {}, "foot")),
        styled({ raise: 30 }, "up"),
      ),
    );
    expect(line("foot").y - line("x").y).toBeCloseTo(20);
    expect(line("up").y - line("x").y).toBeCloseTo(-30);
    expect(line("up").left).toBeCloseTo(line("x").right, 1);
  });

  it("is scaled down to the line, with its links", async () => {
    const { pages, dictionaries } = await pdfOf(
      paragraph(drawing({ widthPoints: 1580 }, label(1500, 30, {}, website))),
    );
    expect(pages[0].content).toMatch(/q 0\.25\d* 0 0 0\.25/);
    expect(Number(/Rect\[(\d+)/.exec(dictionaries)[1])).toBe(Math.floor((595.28 - 395) / 2 + 375));
  });

  it("keeps ink on the paper that would leave it", async () => {
    const { line } = await pdfOf(paragraph(drawing({ widthPoints: 0 }, label(-300, -200, {}, "astray"))));
    expect(line("astray").left).toBeGreaterThan(5);
    expect(line("astray").y).toBeGreaterThan(5);
  });

  it("paints a label between the strokes that it names", async () => {
    const [{ content }] = (await pdfOf(paragraph(specimens.order))).pages;
    expect(content.match(/ f Q|\(under|\(o\)/g)).toEqual([" f Q", "(under", " f Q", "(o)"]);
  });

  it("lets nothing but numbers through from a path", async () => {
    const [{ content }] = (
      await pdfOf(paragraph(drawing({ strokes: [{ path: "M0,0 1e1 5 /JS (x) L3", thickness: 1 }] })))
    ).pages;
    expect(content).toContain("0 0 m 10 5 l S");
  });
});

describe("a drawing in HTML", () => {
  it("has its words as its name and as text, and each glyph's outline once", async () => {
    const main = await htmlOf(
      paragraph(
        drawing(
          { strokes: [frame] },
          label(5, 20, {}, "aa <b>"),
          label(5, 40, {}, { type: "inlineMath", value: "\\alpha" }),
        ),
      ),
    );
    expect(main).toContain('role="img" aria-label="aa &lt;b&gt; α"');
    expect(main).toMatch(/<tspan[^>]*>α ?<\/tspan>/);
    expect(main.match(/<use /g)).toHaveLength(6);
    expect(main.match(/<path id=/g)).toHaveLength(5);
  });

  it("keeps the links, labels and footnotes within it", async () => {
    const note = node("footnoteDefinition", { identifier: "n" }, paragraph("Noted."));
    const inner = label(
      0,
      20,
      {},
      website,
      anchor("here"),
      { type: "footnoteReference", identifier: "n" },
      node("link", { url: "javascript:x" }, "bad"),
    );
    const { main } = await writeHtml(root(paragraph(drawing({}, inner), reference("here", "text", "see")), note));
    for (const part of [
      '<a href="https://example.org/"><tspan',
      'id="label.here"',
      '<a href="#note.1"><tspan',
      "Noted.",
    ])
      expect(main).toContain(part);
    expect(main).not.toContain("javascript");
  });

  it("gets a white ground only if it has colours", async () => {
    expect(await htmlOf(paragraph(specimens.turned))).not.toContain("ground");
    expect(await htmlOf(paragraph(specimens.fills))).toContain('class="ground"');
  });
});

it.each([
  [
    "[Drawing: a b c]",
    drawing({ strokes: [frame] }, label(0, 50, {}, "c"), label(60, 9, {}, "b"), label(0, 10, {}, "a")),
  ],
  ["[Drawing left out]", specimens.fills],
  ["framed", drawing({ strokes: [frame] }, label(0, 0, {}, "framed"))],
  ["", drawing({})],
])("a drawing in words is %j", (words, picture) => {
  expect(plainText(wordsOf(picture))).toBe(words);
});

describe("a coloured frame", () => {
  const fields = { role: "frame", color: "#ff0000", background: "#000080", thickness: 2 };

  it("is painted on each page that it reaches", async () => {
    const { pages } = await pdfOf(node("division", fields, ...filler(60)));
    expect(pages.map(({ content }) => content.includes("1 0 0 RG 2 w 0 0 0.502 rg"))).toEqual([true, true]);
  });

  it("stays a block in HTML, with text that suits its ground", async () => {
    expect(await htmlOf(node("division", fields, paragraph("a")))).toContain(
      'background:#000080;color-scheme:dark;color:var(--ink)">\n<p>a</p>',
    );
  });
});

it("every kind of drawing survives a round trip through JSON", async () => {
  const tree = root(
    paragraph(...Object.values(specimens), { type: "glyphs", font: "pzdr", codes: [33], sizePoints: 10, text: "✁" }),
  );
  const [{ bytes }] = writeJson(tree, inMemory({}).host, { stem: "a" });
  const { host, source } = inMemory({ "a.json": bytes });
  expect((await readJson(source, host, {})).children).toMatchObject(JSON.parse(JSON.stringify(tree.children)));
});
