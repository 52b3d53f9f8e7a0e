import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Measurer } from "../../src/layout/measurer.js";
import { texFont } from "../../src/layout/tex-fonts/index.js";
import { paragraph, root } from "../document/nodes.js";
import { inMemory } from "../helpers.js";
import { write as writeHtml } from "../writers/html/write.js";
import { write as writePdf } from "../writers/pdf/write.js";

const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer).swap16();
const fixed = (...values) => Buffer.from(Int32Array.from(values, (value) => value * 2 ** 20).buffer).swap32();

/** Characters 0 and 1 are half an em wide. Two of 0 make a 1, and a kern parts 0 from 1. */
const tfm = Buffer.concat([
  shorts(21, 2, 0, 1, 2, 2, 1, 1, 2, 1, 0, 2),
  fixed(0, 10),
  Buffer.from([1, 16, 1, 0, 1, 16, 0, 0]),
  fixed(0, 0.5, 0, 0.75, 0, 0),
  Buffer.from([0, 0, 0, 1, 128, 1, 128, 0]),
  fixed(0.25, 0, 0.125),
]);

function encrypted(plain, key) {
  return Buffer.concat([Buffer.from("zzzz"), plain]).map((byte) => {
    const cipher = byte ^ (key >> 8);
    key = (Math.imul(cipher + key, 52845) + 22719) & 0xffff;
    return cipher;
  });
}

/** A Type 1 font with one glyph. */
function type1(program) {
  const glyph = Buffer.concat([Buffer.from(`/spade ${program.length + 4} RD `), encrypted(Buffer.from(program), 4330)]);
  return Buffer.concat([
    Buffer.from("%!PS-AdobeFont-1.0\ncurrentfile eexec\n"),
    Buffer.from(encrypted(glyph, 55665).toString("hex")),
  ]);
}

/** hsbw, a move, two lines of 100 and the end. */
const triangle = [139, 139, 13, 139, 22, 239, 6, 239, 7, 9, 14];
const virtual = (base) =>
  Buffer.concat([
    Buffer.from([247, 202, 0]),
    fixed(0, 10),
    Buffer.from([243, 0]),
    fixed(0, 2, 10),
    Buffer.from([0, base.length, ...Buffer.from(base), 1, 0, 8, 0, 0, 1, 248]),
  ]);
const files = {
  "suit.tfm": tfm,
  "cards.map": 'suitcase Other <other.pfb\nsuit Suit " .5 SlantFont Cards ReEncodeFont " <[cards.enc <cards.pfa\n',
  "cards.enc": "% Comment /not\n/Cards [/spade /spade] def",
  "cards.pfa": type1(triangle),
  "big.tfm": tfm,
  "big.vf": virtual("suit"),
};
const glyphs = (font, ...codes) => ({ type: "glyphs", font, codes, sizePoints: 20 });

describe("a font of TeX's", () => {
  const { host } = inMemory(files);

  it("gives its metrics and its characters, or is missing", () => {
    const font = texFont(host, "suit");
    expect(font).toMatchObject({ designSize: 10, fontDimens: [0, 0.125] });
    expect([font.metrics(1), font.metrics(2)]).toEqual([{ width: 0.5, height: 0.75, depth: 0, italic: 0 }, undefined]);
    expect([font.unicodeOf(1), texFont(host, "big").unicodeOf(0)]).toEqual(["♠", "♠"]);
    expect([texFont(host, "none"), texFont(host, "../suit")]).toEqual([undefined, undefined]);
  });

  it("is measured with its ligatures and kerns", () => {
    const measurer = new Measurer(host, 10);
    expect(measurer.line([glyphs("suit", 0, 0)])).toEqual({ width: 10, height: 15, depth: 0 });
    expect(measurer.line([glyphs("suit", 0, 1)]).width).toBe(25);
  });

  it("is text in the PDF, at the size that a virtual font gives it", async () => {
    const { lines } = await writePdf(root(paragraph(glyphs("big", 0))), {}, files);
    expect(lines[0].glyphs).toMatchObject([{ text: "♠", font: "suit", size: 40 }]);
  });

  it("may have its outlines in an OpenType file", async () => {
    const outlines = readFileSync("node_modules/dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
    const changed = { "cards.map": "suit Suit <cards.enc <sans.ttf", "sans.ttf": outlines };
    const { main } = await writeHtml(root(paragraph(glyphs("suit", 1))), {}, { ...files, ...changed });
    expect(main).toMatch(/>♠<\/tspan>[^]*<path id="s.0" d="M[^"]*Q/);
  });

  it("is an outline in HTML, slanted as its map says, with its text", async () => {
    const { main } = await writeHtml(root(paragraph(glyphs("suit", 1))), {}, files);
    expect(main).toContain('d="M300 200L0 0L200 0L300 200Z"');
    expect(main).toContain(">♠</tspan>");
  });
});

it.each([
  [{ "suit.tfm": tfm.subarray(0, 60) }, "error", "cannot read the font suit.tfm: it is cut short"],
  [{ "cards.pfa": "text" }, "error", "cannot read the font cards.pfa: it is no Type 1 font"],
  [{ "cards.pfa": type1([139, 10]) }, "error", "cannot read the font cards.pfa: a glyph's program is damaged"],
  [{ "big.vf": virtual("big").fill(0, 35, 36) }, "error", "cannot read the font big.vf: it is made of itself"],
  [{ "big.vf": virtual("gone") }, "warning", "cannot find gone.tfm, which the font big needs"],
  [{ "cards.map": "" }, "warning", "no map file names outlines for the font suit"],
])("a font that cannot be drawn is reported, and its text is shown (%#)", async (changed, severity, message) => {
  const { diagnostics, text } = await writePdf(
    root(paragraph({ ...glyphs("big", 0), text: "spade" })),
    {},
    { ...files, ...changed },
  );
  expect(diagnostics).toMatchObject([{ severity, message }]);
  expect(text).toContain("spade");
});

it("a character that the metrics or the outlines lack is reported", async () => {
  const { diagnostics } = await writePdf(
    root(paragraph(glyphs("suit", 1, 9))),
    {},
    { ...files, "cards.enc": "[/spade /club]" },
  );
  expect(diagnostics.map(({ message }) => message)).toEqual(
    [1, 9].map((code) => `the font suit has no glyph for character ${code}`),
  );
});
