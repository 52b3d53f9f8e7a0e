import { readFileSync } from "node:fs";
import { create } from "fontkit";
import { describe, expect, it } from "vitest";
import { hyphenatorFor } from "../../../src/layout/text/hyphenation.js";
import { node, paragraph, root } from "../../document/nodes.js";
import { inMemory } from "../../helpers.js";
import { code, offPage, pdfOf, prose, styled, write } from "./write.js";

const glyphsOf = async (...children) => (await pdfOf(paragraph(...children))).lines[0].glyphs;

describe("type", () => {
  it("has ligatures, which copy as their letters", async () => {
    expect((await glyphsOf("office")).map(({ text }) => text)).toEqual(["o", "ffi", "c", "e"]);
  });

  it("has none in code", async () => {
    expect((await glyphsOf(code("fi--"))).map(({ text }) => text)).toEqual(["f", "i", "-", "-"]);
  });

  it("is kerned as Computer Modern is", async () => {
    const [a, v] = await glyphsOf("AV");
    expect(v.x - a.x - a.width).toBeCloseTo(-1.11);
  });

  it("has real small capitals, which copy as lower case", async () => {
    const [plain, small, capital] = await glyphsOf("a", styled({ shape: "smallCaps" }, "aA"));
    expect(small).toMatchObject({ text: "a", size: 10 });
    expect(small.width).toBeGreaterThan(plain.width);
    expect(small.width).toBeLessThan(capital.width);
  });

  it("turns emphasis within emphasis upright", async () => {
    const glyphs = await glyphsOf(node("emphasis", {}, "a", node("emphasis", {}, "b")));
    expect(glyphs.map(({ font }) => font)).toEqual(["CMUSerif-Italic", "CMUSerif-Roman"]);
  });

  it("lets a logo copy as one word", async () => {
    expect((await pdfOf(paragraph({ type: "logo", value: "pdfLaTeX" }))).pages[0].content).toContain(
      "/ActualText(LaTeX)",
    );
  });

  it("embeds the outlines that the font has", async () => {
    const { objects } = await pdfOf(paragraph("g"));
    const embedded = create(objects.find(({ text }) => text.includes("/Length1")).data);
    const original = create(readFileSync("node_modules/computer-modern/fonts/cmu-serif-500-roman.ttf"));
    const points = (glyph) => new Set(glyph.path.commands.flatMap(({ args }) => args.join()));
    expect(points(embedded.getGlyph(103))).toEqual(points(original.glyphForCodePoint(103)));
  });

  it("sets more different characters than one embedded font holds", async () => {
    const letters = Array.from({ length: 400 }, (_, index) => String.fromCodePoint(0x100 + index));
    const { text, diagnostics } = await pdfOf(paragraph(letters.join(" ")));
    expect(text.split(/\s/).slice(0, -1)).toEqual(letters);
    expect(diagnostics).toEqual([]);
  });
});

describe("a character that Computer Modern lacks", () => {
  it("comes from the fallback", async () => {
    expect(await glyphsOf("☃")).toMatchObject([{ text: "☃", font: "DejaVuSans" }]);
  });

  it.each([
    ["TrueType", "dejavu-fonts-ttf/ttf/DejaVuSerif.ttf", "⌘", "DejaVuSerif"],
    [
      "PostScript outlines",
      "mathjax-full/es5/output/chtml/fonts/woff-v2/MathJax_Size2-Regular.woff",
      "∮",
      "MathJax_Size2-Regular",
    ],
  ])("comes from a user's font first: %s", async (_, path, text, font) => {
    const { lines } = await write(
      root(paragraph(text)),
      { fonts: ["own.font"] },
      { "own.font": readFileSync(`node_modules/${path}`) },
    );
    expect(lines[0].glyphs).toMatchObject([{ text, font }]);
  });

  it("is reported once if no font has it, and still copies as itself", async () => {
    const position = { start: { line: 7, column: 3 }, end: { line: 7, column: 5 } };
    const { text, diagnostics } = await pdfOf(paragraph({ type: "text", value: "日 日", position }));
    expect(text).toContain("日 日");
    expect(diagnostics).toMatchObject([
      { id: "missing-glyph", message: "no font has a glyph for 日 (U+65E5)", place: { line: 7 } },
    ]);
  });

  it("is an error if the user's font is absent or no font", async () => {
    await expect(write(root(), { fonts: ["own.ttf"] })).rejects.toThrow("cannot find the font own.ttf");
    await expect(write(root(), { fonts: ["own.ttf"] }, { "own.ttf": "text" })).rejects.toThrow(
      "cannot read the font own.ttf",
    );
  });
});

describe("a paragraph", () => {
  it("is justified, with punctuation hanging slightly into the margin", async () => {
    const full = (await pdfOf(paragraph(prose.repeat(12)))).lines.slice(0, -2);
    const edge = Math.min(...full.map(({ right }) => right));
    for (const { text, right } of full)
      expect(right - edge).toBeCloseTo(text.endsWith("-") ? 1.8 : text.endsWith(".") ? 1.7 : 0, 0);
  });

  it("is hyphenated where it must be, and loses no letter", async () => {
    const { lines } = await pdfOf(paragraph(node("box", { width: { points: 190 } }, paragraph(prose.repeat(6)))));
    const text = lines
      .slice(0, -1)
      .map((line) => line.text)
      .join("\n");
    expect(text).toContain("-\n");
    expect(text.replaceAll("-\n", "").replaceAll("\n", " ")).toBe(prose.repeat(6).trim());
  });

  it("does not break at a no-break space", async () => {
    const { lines } = await pdfOf(paragraph("see page\xa07 ".repeat(90)));
    expect(lines.filter(({ text }) => text.endsWith("page"))).toEqual([]);
  });

  it("breaks a long URL after a slash, with no hyphen", async () => {
    const url = `https://example.org/${"segment/".repeat(20)}end`;
    const { lines } = await pdfOf(paragraph(node("link", { url }, code(url))));
    expect(lines[0].text).toMatch(/\/$/);
    expect(
      lines
        .slice(0, -1)
        .map(({ text }) => text)
        .join(""),
    ).toBe(url);
  });

  it.each(["W".repeat(900), "日本語".repeat(200), "a\xa0".repeat(500)])(
    "keeps a run with no space on the page: %#",
    async (run) => {
      const pdf = await pdfOf(paragraph(run));
      expect(offPage(pdf)).toEqual([]);
      expect(pdf.text.replace(/[\s1]/g, "")).toBe(run.replace(/\s/g, ""));
    },
  );

  it("is indented only after another", async () => {
    const { line } = await pdfOf(paragraph("One"), paragraph("Two"), { ...paragraph("Three"), continued: true });
    expect(["Two", "Three"].map((text) => Math.round(line(text).left - line("One").left))).toEqual([15, 0]);
  });
});

describe("hyphenation", () => {
  const divided = (language, word) =>
    [0, ...hyphenatorFor(language).points(word)]
      .map((start, at, points) => word.slice(start, points[at + 1]))
      .join("-");

  it.each([
    ["en", "hy-phen-ation"],
    ["en-US", "Al-go-rithm"],
    ["de-CH", "Sil-ben-tren-nung"],
    ["fr", "or-di-na-teur"],
  ])("follows the patterns of %s: %s", (language, expected) => {
    expect(divided(language, expected.replaceAll("-", ""))).toBe(expected);
  });

  it("is left out for a language without patterns", () => {
    expect(hyphenatorFor("fi", inMemory({}).host)).toBeUndefined();
  });
});
