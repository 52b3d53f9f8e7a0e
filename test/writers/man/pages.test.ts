import { describe, expect, it } from "vitest";
import { writeMan } from "../../../src/writers/man/index.js";
import { inMemory } from "../../helpers.js";

const text = (value) => ({ type: "text", value });
const paragraph = (value) => ({ type: "paragraph", children: [text(value)] });
const heading = (value, depth = 1) => ({ type: "heading", depth, children: [text(value)] });
const item = (term, body) => ({
  type: "definitionItem",
  children: [{ type: "definitionTerm", children: [text(term)] }, paragraph(body)],
});

async function write(root, options = {}, files = {}) {
  const { host } = inMemory(files);
  const written = await writeMan({ type: "root", ...root }, host, { stem: "tray", ...options });
  return { host, pages: Object.fromEntries(written.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()])) };
}

describe("a manual that is not a man page", () => {
  const meta = { name: "tray", summary: "Hold things", version: "v1.2", authors: ["The tray team"] };

  it("goes to section 7, with NAME from its facts and today's date", async () => {
    const { pages } = await write({ meta, children: [paragraph("Hello.")] });
    expect(pages["tray.7"]).toContain('.TH "TRAY" "7" "2026-03-02" "tray v1.2"\n');
    expect(pages["tray.7"]).toContain(
      ".SH NAME\ntray \\- Hold things\n.SH DESCRIPTION\nHello.\n.SH AUTHORS\nThe tray team\n",
    );
  });

  it("loses its implementation, code and index, and the headings that this leaves empty", async () => {
    const { pages } = await write({
      children: [
        heading("Use"),
        paragraph("shown"),
        { type: "codeChunk", value: "code", guards: [] },
        heading("Implementation"),
        { type: "division", role: "indent", children: [{ type: "audienceSwitch", audience: "implementer" }] },
        paragraph("hidden"),
        { type: "audienceSwitch", audience: "user" },
        heading("Licence"),
        paragraph("free"),
        heading("Index"),
        paragraph("Italics mean"),
        { type: "index" },
      ],
    });
    expect(pages["tray.7"]).toMatch(/\.SH USE\nshown\n\.SH LICENCE\nfree\n$/);
  });

  it("makes sections of the topmost headings that are left", async () => {
    const hidden = { type: "audienceSwitch", audience: "implementer" };
    const { pages } = await write({ children: [heading("Use", 2), paragraph("a"), hidden, heading("Code")] });
    expect(pages["tray.7"]).toMatch(/tray\n\.SH USE\na\n$/);
  });

  it("keeps a heading that never had anything under it", async () => {
    const { pages } = await write({
      children: [heading("To do"), heading("Back"), heading("Index", 2), { type: "index" }],
    });
    expect(pages["tray.7"]).toMatch(/\.SH "TO DO"\n$/);
  });
});

describe("a man page", () => {
  it("has its section once in its file name", async () => {
    const root = { meta: { man: { section: "5" } }, children: [] };
    expect(Object.keys((await write(root, { stem: "relay.conf.5" })).pages)).toEqual(["relay.conf.5"]);
    expect(Object.keys((await write(root, { stem: "relay.conf" })).pages)).toEqual(["relay.conf.5"]);
  });

  it("gets a .so page for each alias that can be a file name", async () => {
    const { pages, host } = await write({
      meta: { man: { section: "3", aliases: ["tray", "put", "../out"] } },
      children: [],
    });
    expect(Object.keys(pages)).toEqual(["tray.3", "put.3"]);
    expect(pages["tray.3"]).toContain(".TH");
    expect(pages["put.3"]).toBe(".so man3/tray.3\n");
    expect(host.diagnostics.all).toMatchObject([{ id: "bad-page-name" }]);
  });
});

it("gives each function of a C file a page in section 3", async () => {
  const described = (name) => ({
    type: "described",
    role: "description",
    layout: "synopsis",
    names: [{ name, category: "function" }],
    children: [
      { type: "syntax", children: [text(`int ${name}(void)`)] },
      {
        type: "definitionList",
        children: [item("Arguments:", "---"), item("Returns:", "Zero."), item("Use:", "Adds one. Always.")],
      },
    ],
  });
  const { pages } = await write({ file: "/project/ring.c", children: [described("put"), described("get")] });
  expect(Object.keys(pages)).toEqual(["put.3", "get.3"]);
  expect(pages["put.3"]).toContain(
    [
      ".SH NAME",
      "put \\- adds one",
      ".SH SYNOPSIS",
      "int put(void)",
      ".SH DESCRIPTION",
      "Adds one.",
      "Always.",
      '.SH "RETURN VALUE"',
      "Zero.",
      '.SH "SEE ALSO"',
      "\\fBget\\fR(3)",
    ].join("\n"),
  );
});

describe("a user's template", () => {
  const root = { children: [paragraph("a & {{b}}")] };
  const options = { templates: "/project/templates" };

  it("replaces the frame", async () => {
    const { pages } = await write(root, options, { "templates/man/page.hbs": ".TH {{title}}\n{{body}}\n" });
    expect(pages["tray.7"]).toBe(".TH TRAY\n.SH DESCRIPTION\na & {{b}}\n");
  });

  it("is refused with the line of its fault", async () => {
    await expect(write(root, options, { "templates/man/page.hbs": "\n\n{{#if}" })).rejects.toMatchObject({
      diagnostic: { id: "bad-template", place: { line: 3 } },
    });
  });
});
