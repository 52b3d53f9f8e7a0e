import { describe, expect, it } from "vitest";
import { chunk, definition, node, nodes, paragraph, root } from "../../document/nodes.js";
import { sampler } from "../html/sampler.js";
import { code, filler, offPage, pageBreak, pdfOf, prose, times, write } from "./write.js";

const row = (...cells) => node("tableRow", {}, ...cells.map((cell) => node("tableCell", {}, cell)));
const table = (...rows) => node("table", {}, ...rows);

describe("a manual with every kind of node", () => {
  it("prints them all, on the page and without a warning", async () => {
    const pdf = await write(sampler());
    for (const text of [
      "The tray package",
      "Abstract",
      "In the margin",
      "\\TrayPut[⟨slot⟩]",
      "\\tray_if_full_p:n ★",
      "New: 2021-02-01",
      "make-tray ⟨size⟩ → ⟨tray⟩ function",
      "⟨route⟩ ::= ⟨place⟩",
      "at most once",
      "Run in. A tray",
      "(b) Two",
      "Table 1: Slots",
      "keep   spaces\n  and lines",
      "\\draw (0,0) -- (1,1);",
      "%<*package>",
      "Trays may nest",
      "zeppelin",
      "Or leave it full.",
    ]) {
      expect(pdf.text).toContain(text);
    }
    expect(offPage(pdf)).toEqual([]);
    expect(pdf.diagnostics).toEqual([]);
  });
});

describe("a title", () => {
  it("has its authors side by side", async () => {
    const authors = ["The tray project", "The shelf project"].map((name) =>
      node("titlePart", { role: "author" }, name),
    );
    expect((await pdfOf(node("titleBlock", {}, ...authors))).lines[0].text).toBe("The tray project The shelf project");
  });
});

describe("code", () => {
  it("copies as it was typed, with the line numbers apart", async () => {
    const value = '%<*a&b>\n  \\def\\x#1{(`#1\'  --  "é")}% fi\n\\\\ ~^_|';
    expect((await pdfOf(chunk(value, 7))).text).toBe(`${value}\n7\n8\n9\n1`);
  });

  it("has tab stops eight columns apart", async () => {
    expect((await pdfOf(chunk("go\tnorth\t!"))).lines[0].text).toBe("go      north   !");
  });

  it("wraps a long line, and loses nothing", async () => {
    const value = "\\first{second}".repeat(900);
    const pdf = await pdfOf(chunk(value, 1));
    expect(
      pdf.lines
        .filter(({ text }) => text.includes("\\"))
        .map(({ text }) => text)
        .join(""),
    ).toBe(value);
    expect(offPage(pdf)).toEqual([]);
  });

  it("has room for 80 columns in a document with large type", async () => {
    const value = "x".repeat(80);
    const { text } = await write({ ...root(definition("\\put", chunk(value, 1))), meta: { fontSize: 12 } });
    expect(text).toContain(value);
  });

  it("links a command to its definition", async () => {
    const { links } = await pdfOf(
      chunk("\\put \\other % \\put", 1),
      pageBreak,
      definition("\\put", paragraph("Here.")),
    );
    expect(links).toEqual([{ text: "\\put", page: 2 }]);
  });
});

describe("a table", () => {
  it("wraps its wordy column and leaves the short one", async () => {
    const pdf = await pdfOf(table(row("Short name", "Meaning"), row("two words", prose.repeat(3))));
    expect(pdf.line("two words").text).toMatch(/^two words Documentation/);
    expect(offPage(pdf)).toEqual([]);
  });

  it("repeats its head on each page", async () => {
    const { pages, text } = await pdfOf(table(row("Key", "Value"), ...times(120, (index) => row(`key${index}`, "v"))));
    expect(pages.length).toBeGreaterThan(2);
    for (const page of pages) expect(page.text).toContain("Key Value\nkey");
    expect(text.match(/key\d+/g)).toHaveLength(120);
  });

  it("breaks a row that is taller than a page", async () => {
    const pdf = await pdfOf(table(row("A", "B"), row("tall", node("box", {}, ...filler(150)))));
    expect(pdf.text.match(/Filler/g)).toHaveLength(150);
    expect(offPage(pdf)).toEqual([]);
  });

  it.each([8, 30, 120])("stays on the page with %i wide columns", async (count) => {
    expect(offPage(await pdfOf(table(row(...times(count, () => code("unbreakable"))))))).toEqual([]);
  });

  it("aligns cells, also those that span columns", async () => {
    const wide = node(
      "tableRow",
      {},
      node("tableCell", { columnSpan: 2, align: "right" }, "A heading over both columns"),
    );
    const { line } = await pdfOf({ ...table(wide, row("a", "1"), row("b", "100")), align: ["left", "right"] });
    expect(line("a 1").right).toBeCloseTo(line("heading").right, 1);
    expect(line("b 100").right).toBeCloseTo(line("heading").right, 1);
  });
});

describe("a list", () => {
  const item = (fields, ...blocks) => node("listItem", fields, ...blocks);

  it("counts from its start, and keeps an empty item's number", async () => {
    const list = node(
      "list",
      { ordered: true, start: 9 },
      item({}, paragraph("Nine")),
      item({}),
      item({}, chunk("code")),
    );
    expect((await pdfOf(list)).text).toBe("9. Nine\n10.\n11. code\n1");
  });

  it("runs a long marker into its text", async () => {
    const { lines } = await pdfOf(
      node("list", {}, item({ marker: nodes("A marker of several words") }, paragraph("Text"))),
    );
    expect(lines[0].text).toBe("A marker of several words Text");
  });
});

describe("boxes", () => {
  it("stay side by side when they are a little too wide together", async () => {
    const box = (text) => node("box", { width: { points: 210 } }, paragraph(text));
    expect((await pdfOf(paragraph(box("Left"), " ", box("Right")))).lines[0].text).toMatch(/Left +Right/);
  });
});

describe("deep nesting", () => {
  it.each([
    ["quotations", (inner) => node("blockquote", {}, inner)],
    ["lists", (inner) => node("list", {}, node("listItem", {}, paragraph("a"), inner))],
    ["frames", (inner) => node("division", { role: "frame" }, inner)],
    ["tables", (inner) => table(row(node("box", {}, inner)))],
  ])("of %s keeps the text on the page", async (_, wrap) => {
    const pdf = await pdfOf(times(40, () => wrap).reduce((inner, next) => next(inner), paragraph("Core")));
    expect(pdf.text.replace(/\s/g, "")).toContain("Core");
    expect(offPage(pdf)).toEqual([]);
  });
});
