import { describe, expect, it } from "vitest";
import { resolveDocument } from "../../../src/document/resolve.js";
import { writeHtml } from "../../../src/writers/html/index.js";
import {
  anchor,
  chunk,
  definition,
  description,
  heading,
  node,
  paragraph,
  reference,
  root,
} from "../../document/nodes.js";
import { inMemory } from "../../helpers.js";
import { sampler } from "./sampler.js";
import { htmlOf, write } from "./write.js";

const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

it("writes one file that asks for no other, and leaves the tree as it was", async () => {
  const [tree, { host }] = [sampler(), inMemory({})];
  resolveDocument(tree, host);
  const before = structuredClone(tree);
  const files = await writeHtml(tree, host, { stem: "tray" });
  expect(files.map(({ name }) => name)).toEqual(["tray.html"]);
  expect(String(files[0].bytes)).not.toMatch(/ src="(?!data:)|<link[^>]* href="(?!data:)|url\((?!["']?data:|%23)/);
  expect([tree, host.diagnostics.all]).toEqual([before, []]);
});

it.each([false, true])("has unique ids, and a target for every link (split: %s)", async (splitHtml) => {
  const { files } = await write(sampler(), { splitHtml });
  for (const [name, page] of Object.entries(files).filter(([each]) => each.endsWith(".html"))) {
    const ids = matches(page, / id="([^"]*)"/g);
    expect(new Set(ids).size).toBe(ids.length);
    const dangling = matches(page, /<a [^>]*href="([^"]*)"/g).filter((href) => {
      const [file, id] = href.split("#");
      return !files[file || name]?.includes(id ? ` id="${id}"` : "");
    });
    expect(dangling).toEqual([]);
  }
});

it("splits at each top-level section, but for the contents", async () => {
  expect(Object.keys((await write(sampler(), { splitHtml: true })).files)).toEqual([
    "a.html",
    "a.usage.html",
    "a.text.html",
    "a.implementation.html",
    "a.change-history.html",
    "a.index.html",
    "a.style.css",
    "a.script.js",
    "a.search.js",
  ]);
});

it("skips no heading level, and takes its title from the file's name if it must", async () => {
  const html = await htmlOf(heading("1.1", "a"), heading("1.1.1.1", "b"), heading("2", "c"));
  expect(matches(html, /<(h\d)/g)).toEqual(["h1", "h2", "h3", "h2"]);
  expect(html).toContain("<h1>a</h1>");
});

it("spreads a line at its fills, and gives no room to one that is only space", async () => {
  const fill = { type: "space", em: 0, fill: true };
  const html = await htmlOf(
    paragraph("left", fill, "right"),
    paragraph(node("styled", { style: {} }, fill, anchor("a"))),
  );
  expect(html).toContain(
    '<p class="spread"><span>left</span> <span>right</span></p>\n<span id="label.a"></span></div>',
  );
});

it("gives a page reference as its section", async () => {
  expect(
    await htmlOf(heading("2", "A"), description("\\a"), paragraph("see on page ", reference("\\a", "page"))),
  ).toContain('see in <a href="#cmd.a">§2</a>');
});

it("sets the variants of an expl3 name on one line, and lists them once in the sidebar", async () => {
  const names = ["\\a:N", "\\a:c", "\\b:N"].map((name) => ({ name, category: "function" }));
  const { page, main } = await write(root(heading("1", "A"), { ...description(""), names }));
  expect(main).toMatch(/<div><a id="cmd.a:N".*<a id="cmd.a:c".*<\/div>\n<div><a id="cmd.b:N"/);
  expect(matches(page, /<li><a href="#cmd.([^"]*)/g)).toEqual(["a:N", "b:N"]);
});

describe("code", () => {
  it("links a command to its definition from the code, and to its description from the prose", async () => {
    const html = await htmlOf(
      description("\\put"),
      definition("\\put"),
      paragraph({ type: "inlineCode", value: "\\put" }),
      chunk("\\put\\relax"),
    );
    expect(html).toContain('href="#cmd.put"><code>\\put</code></a></p>');
    expect(html).toContain('<a href="#def.cmd.put">\\put</a><b>\\relax</b>');
  });

  it("links a function in another language too", async () => {
    expect(await htmlOf(description("ring_put"), chunk("ring_put(r);", undefined, { lang: "c" }))).toContain(
      ">ring_put</a>(r)",
    );
  });

  it("prints numbers that start again in each file, under ids that do not", async () => {
    expect(await htmlOf(chunk("a", 41, { lineOffset: 40 }))).toContain('id="L41" data-n="1"');
  });

  it("highlights other languages around their guards, line by line", async () => {
    expect(await htmlOf(chunk("%<a>--[[x\ny]]", undefined, { lang: "lua" }))).toContain(
      '<span class="guard">%&lt;a&gt;</span><span class="comment">--[[x</span>\n<span class="comment">y]]</span>',
    );
    expect(globalThis.Prism).toBeUndefined();
  });

  it.each(["unknown", "constructor", "extend"])("leaves the language %s plain", async (lang) => {
    expect(await htmlOf({ type: "code", lang, value: "a < b" })).toContain("<code>a &lt; b</code>");
  });
});

describe("mathematics", () => {
  it("is MathML, whose styles come only with it", async () => {
    const { page } = await write(root(paragraph({ type: "inlineMath", value: "x^2" })));
    expect(page).toMatch(/tml-display[^]*<math><msup><mi>x<\/mi>/);
    expect((await write(root())).page).not.toContain("tml-display");
  });

  it("is shown as its source, with a warning, where it cannot be set", async () => {
    const { main, diagnostics } = await write(root({ type: "math", value: "\\nonesuch<" }));
    expect(main).toContain("\\nonesuch&lt;");
    expect(diagnostics).toMatchObject([{ severity: "unsupported", message: expect.stringContaining("\\nonesuch") }]);
  });
});

describe("images and links", () => {
  const image = (fields) => root(paragraph({ type: "image", alt: "Plan", ...fields }));

  it("embeds an image of the project", async () => {
    expect((await write(image({ url: "p.gif", file: "/project/p.gif" }), {}, { "p.gif": "abc" })).main).toContain(
      '<img src="data:image/gif;base64,YWJj" alt="Plan">',
    );
  });

  it("links to a remote image, and warns of one that no browser shows", async () => {
    expect((await write(image({ url: "https://example.org/p.png" }))).main).toContain(
      '<a href="https://example.org/p.png">Plan</a>',
    );
    expect((await write(image({ url: "p.eps" }), {}, { "p.eps": "%!" })).diagnostics).toMatchObject([
      { id: "image-format" },
    ]);
  });

  it("leads from a neighbouring source or man page to its HTML", async () => {
    const links = paragraph(
      node("link", { url: "b.md#use" }, "b"),
      node("link", { url: "c.md" }, "c"),
      node("manReference", { name: "relay", section: "8" }, "relay(8)"),
      node("manReference", { name: "ls", section: "1" }, "ls(1)"),
    );
    const { main } = await write(root(links), { manPages: { "relay(8)": "relay.8" } }, { "b.md": "B" });
    expect(matches(main, /href="([^"]*)"/g)).toEqual(["./b.html#use", "c.md", "relay.8.html"]);
  });
});

it("gives a man page's option an anchor and a search entry", async () => {
  const option = node("definitionItem", {}, node("definitionTerm", {}, "--verbose, -v"), paragraph("Say more."));
  const { page } = await write(root(heading("1", "Options"), node("definitionList", {}, option)));
  expect(page).toContain('<dt id="term.--verbose">');
  expect(page).toContain('["term",[["--verbose, -v","#term.--verbose"]],"1 Options","Say more."]');
});

it("can search for a name that only a main index entry describes", async () => {
  const entry = {
    type: "indexEntry",
    role: "description",
    path: [{ sortKey: "a", term: [{ type: "inlineCode", value: "a" }] }],
  };
  expect((await write(root(heading("1", "Use"), paragraph(entry, { ...entry })))).page).toContain(
    '["description",[["a","#entry.1"]],"1 Use",""]]',
  );
});

it("stops at the output limit while it repeats the contents, not afterwards", async () => {
  const tree = root(
    ...Array.from({ length: 300 }, () => [heading("1", "A"), { type: "contents", of: "section" }]).flat(),
  );
  const { host } = inMemory({}, { limits: { outputBytes: 100_000 } });
  resolveDocument(tree, host);
  await expect(writeHtml(tree, host, { stem: "a" })).rejects.toMatchObject({ diagnostic: { id: "limit" } });
});

it("keeps a footnote that nothing mentions", async () => {
  expect(await htmlOf(node("footnoteDefinition", { identifier: "n" }, paragraph("Alone")))).toContain("Alone");
});

it("carries the fonts' further letters only where the text has one", async () => {
  const [plain, polish] = await Promise.all(
    ["Lodz", "Łódź"].map(async (text) => (await write(root(paragraph(text)))).page),
  );
  expect(polish.split("@font-face").length - 1).toBe(2 * (plain.split("@font-face").length - 1));
});

describe("a user's templates", () => {
  const withTemplates = (templates) =>
    write(
      sampler(),
      { templates: "/project/templates" },
      Object.fromEntries(Object.entries(templates).map(([name, text]) => [`templates/html/${name}.hbs`, text])),
    );

  it("replace ours one by one, and may include others of their own", async () => {
    const { page } = await withTemplates({
      footer: "{{> credit}}",
      credit: "<p>{{manual.name}} {{manual.version}}</p>",
    });
    expect(page).toMatch(/class="sidebar"[^]*<p>tray v3.10<\/p>/);
  });

  it("may replace the page, include ours, and indent without changing the code", async () => {
    const { page } = await withTemplates({ page: "{{> header}}\n    {{> text}}\n", text: "{{{html.body}}}" });
    expect(page).toMatch(/^<header[^]*\n<b>\\end<\/b>\{tray\}/);
  });

  it.each([
    ["a\n{{#if title}}\nb {{/each}}", 2, "if doesn't match each"],
    ["a\n\n{{title", 3, "unexpected"],
    ["{{> nonesuch}}", 1, "nonesuch"],
    ["{{> footer}}", 1, "includes itself"],
  ])("get an error with a place: %j", async (footer, line, message) => {
    await expect(withTemplates({ footer })).rejects.toMatchObject({
      diagnostic: {
        id: "template",
        message: expect.stringContaining(message),
        place: { file: "/project/templates/html/footer.hbs", line },
      },
    });
  });
});

it("describes a page by its opening words where the source has no summary", async () => {
  const { page } = await write(root(paragraph("Short."), paragraph('A "tray" holds things. '.repeat(20))));
  expect(page).toMatch(/<meta name="description" content="A &quot;tray&quot; holds[^"]{100,220}…">/);
});

it("makes the colours in a formula readable in both themes", async () => {
  const { main } = await write(
    root(paragraph({ type: "inlineMath", value: String.raw`\textcolor{blue}{q}\colorbox{yellow}{e}` })),
  );
  expect(main).toMatch(/color:light-dark\(#0000ff,#\w{6}\).*background:#FFFF00;color-scheme:light/);
});
