import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Measurer } from "../../src/layout/measurer.js";
import { paragraph, root } from "../document/nodes.js";
import { inMemory } from "../helpers.js";
import { write as writeHtml } from "./html/write.js";
import { pageBreak, pdfOf, write as writePdf } from "./pdf/write.js";

/** A red page of 72 by 36 that would run a script, and a blue one that is turned. It has no table of objects. */
const pdf = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R/OpenAction 7 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 72 36]/Resources<</Note(a\\)b)/Back 3 0 R>>>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/Contents[5 0 R]/AA<</O 7 0 R>>>> endobj
4 0 obj <</Type/Page/Parent 2 0 R/Contents 6 0 R/Rotate 90>> endobj
5 0 obj <</Length 23>> stream
1 0 0 rg 0 0 72 36 re f
endstream endobj
6 0 obj <</Length 8 0 R>> stream
0 0 1 rg 0 0 72 36 re f
endstream endobj
7 0 obj <</S/JavaScript/JS(app.alert(1))>> endobj
8 0 obj 23 endobj
trailer <</Root 1 0 R>>`;
const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="1in" viewBox="0 0 20 10">${content}</svg>`;
const files = { "a.pdf": pdf, "a.svg": svg('<rect width="20" height="10" fill="lime"/>') };
const image = (name, fields) => ({ type: "image", url: name, file: `/project/${name}`, ...fields });
const page = (...images) => root(paragraph(...images));
const forms = ({ objects }) => objects.filter(({ text }) => text.includes("/Form"));

it.each([
  [image("a.pdf"), 72.27, 36.135, 0],
  [image("a.pdf", { page: 2 }), 36.135, 72.27, 0],
  [image("a.pdf", { trim: [10, 4, 2, 2], width: { points: 120 } }), 120, 60, 0],
  [image("a.pdf", { angle: -90, scale: 2 }), 72.27, 0, 144.54],
  [image("a.svg"), 72.27, 36.135, 0],
])("the size of %j is known at once", (node, ...size) => {
  const { width, height, depth } = new Measurer(inMemory(files).host, 10).line([node]);
  expect([width, height, depth]).toEqual(size.map((each) => expect.closeTo(each)));
});

describe("a page of a PDF file", () => {
  it("is copied once, without what a viewer would run", async () => {
    const result = await writePdf(page(image("a.pdf"), image("a.pdf"), image("a.pdf", { page: 2 })), {}, files);
    expect(forms(result).map(({ data }) => data.toString().slice(0, 8))).toEqual(["1 0 0 rg", "0 0 1 rg"]);
    expect(result.dictionaries).toContain("<612962>");
    expect(result.dictionaries).not.toContain("JavaScript");
    expect(result.diagnostics).toEqual([]);
  });

  it("brings its fonts along from compressed objects", async () => {
    const { bytes } = await pdfOf(paragraph("one"), pageBreak, paragraph({ type: "inlineCode", value: "two" }));
    const result = await writePdf(page(image("b.pdf", { page: 2 })), {}, { "b.pdf": bytes });
    expect(forms(result)[0].data.toString()).toContain("(two");
    expect(result.dictionaries).toContain("CMUTypewriter");
  });

  it("is drawn for HTML", async () => {
    const { main } = await writeHtml(page(image("a.pdf", { page: 2 })), {}, files);
    const png = Buffer.from(/<img src="data:image\/png;base64,([^"]*)/.exec(main)[1], "base64");
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([500, 1000]);
    expect([...inflateSync(png.subarray(41, -16)).subarray(1, 5)]).toEqual([0, 0, 255, 255]);
  });
});

describe("an SVG file", () => {
  it("is drawn in the PDF", async () => {
    expect(forms(await writePdf(page(image("a.svg")), {}, files))[0].data.toString()).toContain("0 1 0 scn");
  });

  it("reads no other file, and says what the PDF leaves out", async () => {
    const content = svg(
      `<image href="${import.meta.dirname}/../../docs-src/images/pdf.png" width="9" height="9"/><text>λ</text>`,
    );
    const { diagnostics, dictionaries } = await writePdf(page(image("b.svg")), {}, { "b.svg": content });
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "the PDF shows b.svg without the character λ",
      "the PDF shows b.svg without an image that it links to",
    ]);
    expect(dictionaries).not.toContain("/Subtype /Image");
  });
});

describe.each([writePdf, writeHtml])("a damaged image (%#)", (write) => {
  it.each([
    ["b.pdf", pdf.slice(0, 300), "it is cut short"],
    ["b.pdf", pdf.replace("/Root", "/Encrypt 9 0 R/Root"), "it is encrypted"],
    ["b.pdf", pdf.replace("[3 0 R 4 0 R]", "[2 0 R]"), "it has no pages"],
    ["b.svg", files["a.svg"].slice(0, -6), "it is cut short"],
    ["b.png", "version https://git-lfs.github.com/spec/v1", "it is not a PNG file"],
  ])("is an error: %s (%#)", async (name, content, cause) => {
    const { diagnostics } = await write(page(image(name)), {}, { [name]: content });
    expect(diagnostics).toMatchObject([{ severity: "error", message: `cannot read ${name}: ${cause}` }]);
  });
});

it("no damage to a PDF file does more than give a diagnostic", async () => {
  const change = fc.tuple(
    fc.nat(pdf.length),
    fc.nat(30),
    fc.constantFrom("", "[", "<<", ">>", "(", " 3 0 R ", "/", " -1e99 "),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(change, { maxLength: 3 }), async (changes) => {
      const content = changes.reduce(
        (text, [at, length, other]) => text.slice(0, at) + other + text.slice(at + length),
        pdf,
      );
      const result = await writePdf(page(image("b.pdf")), {}, { "b.pdf": content });
      expect(result.diagnostics.map(({ id }) => id)).toEqual(
        result.pages[0].content.includes(" Do") ? [] : ["bad-image"],
      );
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
  );
});
