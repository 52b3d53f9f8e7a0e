import { crc32, deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { writePdf } from "../../../src/writers/pdf/index.js";
import { anchor, description, heading, node, paragraph, root } from "../../document/nodes.js";
import { inMemory } from "../../helpers.js";
import { sampler } from "../html/sampler.js";
import { readPdf } from "./read.js";
import { pageBreak, pdfOf, write } from "./write.js";

describe("the file", () => {
  it("is the same for the same input, whatever was written before", async () => {
    const first = await write(sampler());
    await pdfOf(paragraph("Other text: ☃ ﬁ é"));
    expect(Buffer.compare((await write(sampler())).bytes, first.bytes)).toBe(0);
    expect(first.info("CreationDate")).toBe("(D:20260302120000Z)");
  });

  it("leaves the tree as it was", async () => {
    const frozen = (value) =>
      typeof value === "object" && value ? Object.freeze(value) && Object.values(value).forEach(frozen) : value;
    const tree = sampler();
    const { text } = await write(tree);
    frozen(tree);
    expect(readPdf((await writePdf(tree, inMemory({}).host, { stem: "a" }))[0].bytes).text).toBe(text);
  });

  it("has a title, authors and a language", async () => {
    const { name, info, dictionaries, objects } = await write({
      ...root(),
      meta: { title: "Trays (new) & <old>", authors: ["A", "B"], language: "de" },
    });
    expect(name).toBe("a.pdf");
    expect([info("Title"), info("Author")]).toEqual(["(Trays \\(new\\) & <old>)", "(A, B)"]);
    expect(objects.find(({ text }) => text.includes("/XML")).data.toString()).toContain(
      "Trays (new) &amp; &lt;old&gt;",
    );
    expect(dictionaries).toContain("/Lang (de)");
  });

  it("has an outline, and a named destination for each heading and name", async () => {
    const { dictionaries } = await pdfOf(
      heading("1", "Usage"),
      heading("1.1", "Keys"),
      description("\\put", paragraph("Text")),
    );
    expect(dictionaries).toMatch(/\/Title \(1 Usage\)\s+\/First (\d+) 0 R\s+\/Last \1 0 R/);
    expect(dictionaries).toMatch(/\/Names\[\(cmd\.put\).*\(keys\).*\(usage\)/);
  });

  it("is tagged", async () => {
    const roles = new Set((await write(sampler())).dictionaries.match(/(?<=<<\/S\/)\w+/g));
    expect([...roles]).toEqual(
      expect.arrayContaining([
        "Document",
        "H1",
        "H2",
        "P",
        "L",
        "LI",
        "Lbl",
        "LBody",
        "Table",
        "TR",
        "TH",
        "TD",
        "Code",
        "Formula",
        "Figure",
        "Caption",
        "Note",
        "Link",
        "TOC",
        "TOCI",
        "Index",
        "BlockQuote",
      ]),
    );
  });
});

describe("a link", () => {
  const link = (url) => node("link", { url }, "here");

  it("leads to a URL, in ASCII, or to a place in the document", async () => {
    const { links } = await pdfOf(
      paragraph(link("https://example.org/é x"), " ", link("#end")),
      pageBreak,
      heading("1", "End", anchor("e")),
    );
    expect(links).toEqual([
      { text: "here", url: "https://example.org/%c3%a9%20x" },
      { text: "here", page: 2 },
    ]);
  });

  it.each(["javascript:alert(1)", " JavaScript:alert(1)", "file:///etc/passwd"])("to %s is only text", async (url) => {
    expect(await pdfOf(paragraph(link(url)))).toMatchObject({ links: [], text: "here\n1" });
  });
});

describe("an image", () => {
  const numbers = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const part = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([numbers(data.length), body, numbers(crc32(body))]);
  };
  /** Two pixels side by side, with transparency. */
  const png = (width = 2, filter = 0) =>
    Buffer.concat([
      Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
      part("IHDR", Buffer.concat([numbers(width, 1), Buffer.from([8, 6, 0, 0, 0])])),
      part("IDAT", deflateSync(Buffer.from([filter, 1, 2, 3, 255, 4, 5, 6, 128]))),
      part("IEND", Buffer.alloc(0)),
    ]);
  const jpeg = Buffer.from([0xff, 0xd8, 0xff, 0xc0, 0, 17, 8, 0, 10, 0, 30, 3, ...Array(9).fill(1), 0xff, 0xd9]);
  const show = (bytes, fields = {}) => {
    const image = { type: "image", url: "a.img", file: "/project/a.img", alt: "A picture", ...fields };
    return write(root(paragraph(image, { ...image })), {}, bytes ? { "a.img": bytes } : {});
  };

  it("in PNG is embedded once, with its transparency and its description", async () => {
    const { objects, dictionaries } = await show(png());
    expect(objects.filter(({ text }) => text.includes("/Subtype /Image")).map(({ data }) => [...data])).toEqual([
      [1, 2, 3, 4, 5, 6],
      [255, 128],
    ]);
    expect(dictionaries).toContain("/Alt(A picture)");
  });

  it("in JPEG is embedded as it is", async () => {
    expect((await show(jpeg)).objects.find(({ text }) => text.includes("/DCTDecode")).data).toEqual(jpeg);
  });

  it.each([
    [{}, "30 0 0 -10"],
    [{ scale: 2 }, "60 0 0 -20"],
    [{ heightPoints: 5 }, "15 0 0 -5"],
    [{ width: { points: 9000 } }, "395 0 0 -131.666667"],
  ])("keeps its shape with %j", async (fields, matrix) => {
    expect((await show(jpeg, fields)).pages[0].content).toContain(`${matrix} 0 0 cm`);
  });

  it.each([
    ["missing-image", undefined],
    ["image-format", "GIF89a"],
    ["image-format", "%!PS-Adobe-3.0 EPSF-3.0"],
    ["bad-image", "%PDF-1.4"],
    ["bad-image", png().subarray(0, 50)],
    ["bad-image", png(2 ** 30)],
    ["bad-image", png(2, 9)],
  ])("gives way to its description after %s", async (id, bytes) => {
    expect(await show(bytes)).toMatchObject({ diagnostics: [{ id }], text: expect.stringContaining("A picture") });
  });
});
