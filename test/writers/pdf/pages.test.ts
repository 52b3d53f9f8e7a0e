import { describe, expect, it } from "vitest";
import {
  anchor,
  change,
  chunk,
  definition,
  description,
  heading,
  node,
  nodes,
  paragraph,
  reference,
  root,
} from "../../document/nodes.js";
import { filler, offPage, pageBreak, pdfOf, prose, times, write } from "./write.js";

const nearTheFoot = [48, 49, 50, 51, 52, 53, 54];
const cite = (identifier) => ({ type: "footnoteReference", identifier });
const note = (identifier, ...blocks) => node("footnoteDefinition", { identifier }, ...blocks);
const entry = (term) => ({ type: "indexEntry", role: "use", path: [{ sortKey: term, term: nodes(term) }] });

describe("the paper", () => {
  it("is A4, unless the document or the caller asks for letter", async () => {
    const width = async (meta, options) => (await write({ ...root(), meta }, options)).pages[0].width;
    expect([
      await width({}),
      await width({ paper: "letter" }),
      await width({ paper: "letter" }, { paper: "a4" }),
    ]).toEqual([595.28, 612, 595.28]);
  });

  it("has a wide left margin only for names", async () => {
    const centred = (await pdfOf(paragraph(prose.repeat(2)))).lines[0];
    expect(centred.left + centred.right).toBeCloseTo(595, -1);
    const { line } = await pdfOf(description("\\a_rather_long_function_name", paragraph(prose)));
    expect(line("Documentation").glyphs.find(({ text }) => text === "D").x).toBeGreaterThan(centred.left + 40);
  });

  it("names the section in the running head, from the second page on", async () => {
    const { pages } = await write({
      ...root(heading("1", "Usage"), ...filler(60), pageBreak, heading("2", "Code")),
      meta: { name: "tray" },
    });
    expect(pages.map(({ lines }) => lines[0].text)).toEqual(["1 Usage", "tray 1 Usage", "tray 2 Code"]);
  });

  it("has a man page's head and foot", async () => {
    const meta = {
      name: "tally",
      date: "2026-03-02",
      man: { section: "1", manual: "User Commands", source: "tally 2.0" },
    };
    const { lines } = await write({ ...root(heading(undefined, "NAME"), paragraph("tally")), meta });
    expect(lines.map(({ text }) => text)).toEqual([
      "tally(1) User Commands tally(1)",
      "NAME",
      "tally",
      "tally 2.0 2026-03-02 1",
    ]);
    expect(lines[2].left).toBeCloseTo(lines[1].left + 30);
  });
});

describe("a page break", () => {
  it.each(nearTheFoot)("leaves no widow or orphan after %i lines", async (count) => {
    const { pages } = await pdfOf(...filler(count), paragraph("word ".repeat(60)));
    expect(pages.map(({ lines }) => lines.filter(({ text }) => text.startsWith("word")).length)).not.toContain(1);
  });

  it.each(nearTheFoot)("does not follow a heading after %i lines", async (count) => {
    const { lines, line } = await pdfOf(
      ...filler(count),
      heading("1", "Main"),
      heading("1.1", "Minor"),
      paragraph(prose.repeat(4)),
    );
    expect(lines.findLast(({ text, glyphs }) => text === "1 Main" && glyphs[0].size > 10).page).toBe(
      line("Documentation").page,
    );
  });

  it("makes no empty page when it is asked for twice, or at the ends", async () => {
    expect(
      (await pdfOf(pageBreak, paragraph("One"), pageBreak, pageBreak, paragraph("Two"), pageBreak)).pages,
    ).toHaveLength(2);
  });

  it("divides a box that is taller than a page", async () => {
    const pdf = await pdfOf(paragraph(node("box", {}, ...filler(200))));
    expect(pdf.text.match(/Filler/g)).toHaveLength(200);
    expect(offPage(pdf)).toEqual([]);
  });
});

describe("a footnote", () => {
  it.each(nearTheFoot)("is on the page that cites it after %i lines", async (count) => {
    const { line } = await pdfOf(
      ...filler(count),
      paragraph("Cited", cite("n")),
      ...filler(9),
      note("n", paragraph(prose.repeat(3))),
    );
    expect(line("Documentation").page).toBe(line("Cited").page);
  });

  it("goes on to the next page if it is very long", async () => {
    const pdf = await pdfOf(paragraph("Cited", cite("n")), note("n", ...filler(150)));
    expect(pdf.line("Filler 0").page).toBe(1);
    expect(pdf.text.match(/Filler/g)).toHaveLength(150);
    expect(offPage(pdf)).toEqual([]);
  });

  it("is printed once, whether it is cited twice, by a note, by itself or never", async () => {
    const { text } = await pdfOf(
      paragraph("Text", cite("a"), cite("a")),
      note("a", paragraph("Twice", cite("b"))),
      note("b", paragraph("Nested", cite("b"))),
      note("c", paragraph("Never")),
    );
    expect(text.match(/Twice|Nested|Never/g).sort()).toEqual(["Nested", "Never", "Twice"]);
  });
});

describe("names in the margin", () => {
  const named = (names, ...blocks) =>
    node(
      "described",
      { role: "definition", layout: "margin", names: names.map((name) => ({ name, category: "macro" })) },
      ...blocks,
    );

  it("share the baseline of their paragraph, and are painted after that line as in LaTeX", async () => {
    expect((await pdfOf(description("\\put", paragraph("Keeps text.")))).lines[0].text).toBe("Keeps text. \\put");
  });

  it("link between description and definition", async () => {
    const { links } = await pdfOf(description("\\put", paragraph("A")), pageBreak, definition("\\put", paragraph("B")));
    expect(links.map(({ page }) => page)).toEqual([2, 1]);
  });

  it("never overlap: the next item moves down", async () => {
    const { line } = await pdfOf(named(["\\a", "\\b", "\\c"], paragraph("Short.")), named(["\\d"], paragraph("Next.")));
    expect(line("\\d").y).toBeGreaterThan(line("\\c").y + 10);
    expect(line("\\d").text).toBe("\\d Next.");
  });

  it("go on to the next page when there are very many", async () => {
    const pdf = await pdfOf(
      ...filler(20),
      named(
        times(150, (index) => `\\name${index}`),
        paragraph("Short."),
      ),
      named(["\\next"]),
    );
    expect(pdf.text.match(/\\name/g)).toHaveLength(150);
    expect(pdf.line("\\next").page).toBe(pdf.line("\\name149").page);
    expect(pdf.line("\\next").y).toBeGreaterThan(pdf.line("\\name149").y);
    expect(offPage(pdf)).toEqual([]);
  });

  it("do not end the page early when they outrun it", async () => {
    const { line } = await pdfOf(
      ...filler(2),
      named(
        times(120, (index) => `\\name${index}`),
        ...times(60, (index) => paragraph(`Text ${index}`)),
      ),
    );
    expect(line("Text 48").page).toBe(1);
  });

  it("stand above the text when they are too wide", async () => {
    const pdf = await pdfOf(definition(`\\${"long".repeat(15)}`, paragraph("Text.")));
    expect(pdf.line("Text.").y).toBeGreaterThan(pdf.line("long").y);
    expect(offPage(pdf)).toEqual([]);
  });
});

describe("page numbers", () => {
  it("are right in the contents and in references, which link there", async () => {
    const { text, links } = await pdfOf(
      { type: "contents", of: "section" },
      paragraph("See page ", reference("far", "page"), "."),
      pageBreak,
      paragraph("Between"),
      pageBreak,
      heading("1", "Far", anchor("far")),
    );
    expect(text).toMatch(/1 Far +3\nSee page 3\./);
    expect(links).toEqual([
      { text: "1 Far", page: 3 },
      { text: "3", page: 3 },
      { text: "3", page: 3 },
    ]);
  });

  it("are merged into ranges in the index, even if it comes first", async () => {
    const pages = [1, 1, 1, 0, 1].flatMap((used) => [
      pageBreak,
      paragraph("Text", ...times(2 * used, () => entry("tray"))),
    ]);
    const { text, links } = await pdfOf({ type: "index" }, ...pages);
    expect(text).toContain("tray 2–4, 6");
    expect(links).toEqual([
      { text: "2–4", page: 2 },
      { text: "6", page: 6 },
    ]);
  });

  it("give way to line numbers for code", async () => {
    const tree = root(definition("\\put", chunk("\\def\\put{}", 41)), pageBreak, { type: "index" });
    const { pages } = await write({ ...tree, meta: { codeIndex: { excluded: ["\\def"] } } });
    expect(pages[1].links).toContainEqual({ text: "41", page: 1 });
  });

  it("end each entry of the change history", async () => {
    const { text } = await pdfOf(paragraph("A"), pageBreak, paragraph("B", change("v2", "Trays may nest", "\\put")), {
      type: "changeHistory",
    });
    expect(text).toContain("v2\n\\put: Trays may nest 2");
  });
});

describe("columns", () => {
  it("fill pages and are balanced on the last", async () => {
    const terms = times(400, (index) => `term${1000 + index}`);
    const { lines, pages } = await pdfOf(paragraph("Text", ...terms.map(entry)), { type: "index" });
    const entries = lines.filter(({ text }) => text.startsWith("term"));
    expect(entries.map(({ text }) => text.split(" ")[0])).toEqual(terms);
    const feet = new Map(
      entries.filter(({ page }) => page === pages.length).map(({ left, y }) => [Math.round(left), y]),
    );
    expect(feet.size).toBe(3);
    expect(Math.max(...feet.values()) - Math.min(...feet.values())).toBeLessThan(25);
  });
});
