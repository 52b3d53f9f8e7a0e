import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { chunk, node, paragraph, root } from "../document/nodes.js";
import { sampler } from "../writers/html/sampler.js";
import { styled, write } from "../writers/pdf/write.js";

const folder = mkdtempSync(join(tmpdir(), "dtxkit-pdf-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs a program that must succeed without complaint. */
function run(program, ...parameters) {
  const { status, stdout, stderr, error } = spawnSync(program, parameters, {
    cwd: folder,
    encoding: "latin1",
    maxBuffer: 2 ** 26,
  });
  expect({ status, stderr, error }).toEqual({ status: 0, stderr: "", error: undefined });
  return Buffer.from(stdout, "latin1");
}

async function save(name, tree) {
  writeFileSync(join(folder, name), (await write(tree)).bytes);
  return name;
}

const textOf = (name, ...flags) => run("pdftotext", ...flags, name, "-").toString();

/** How many pixels of the first page are dark. */
const ink = (name) =>
  run("pdftoppm", "-gray", "-r", "100", "-l", "1", name)
    .subarray(20)
    .filter((level) => level < 128).length;

describe("a manual with every kind of node", () => {
  beforeAll(() => save("all.pdf", sampler()));

  it("passes qpdf's check", () => {
    expect(run("qpdf", "--check", "all.pdf").toString()).toContain("No syntax or stream encoding errors");
  });

  it("embeds subsets of its fonts, with their characters' meanings", () => {
    const fonts = run("pdffonts", "all.pdf").toString().trim().split("\n").slice(2);
    expect(fonts.length).toBeGreaterThan(5);
    for (const font of fonts) expect(font).toMatch(/ yes yes yes /);
  });

  it("has a structure that Poppler can follow", () => {
    expect(run("pdfinfo", "all.pdf").toString()).toMatch(/Title: +The tray package\n[^]*Tagged: +yes/);
    expect(run("pdfinfo", "-struct-text", "all.pdf").toString()).toMatch(/H1 \(block\)\s+"1 Usage/);
  });

  it("has no word off its page", () => {
    const words = [...textOf("all.pdf", "-bbox").matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"/g)].map(
      (box) => box.slice(1).map(Number),
    );
    expect(words.length).toBeGreaterThan(500);
    expect(words.filter(([left, top, right, bottom]) => left < 20 || top < 20 || right > 575 || bottom > 822)).toEqual(
      [],
    );
  });
});

describe("text, as Poppler copies it", () => {
  it("has logos, small capitals and ligatures as ordinary words", async () => {
    const tree = root(
      paragraph(
        "An office for ",
        { type: "logo", value: "LaTeX" },
        " and ",
        styled({ shape: "smallCaps" }, "Plain"),
        " ",
        { type: "logo", value: "TeX" },
        "nicians, not ",
        { type: "logo", value: "LaTeX2ε" },
        " it's.",
      ),
    );
    expect(textOf(await save("words.pdf", tree), "-raw")).toContain(
      "An office for LaTeX and Plain TeXnicians, not LaTeX2ε it's.",
    );
  });

  it("has code as it was typed", async () => {
    const value = '\\def\\a#1{`#1\' -- "fi" <<~^_|>>}% note\n\\a{(b)}\\\\';
    expect(textOf(await save("code.pdf", root(chunk(value, 1))), "-raw")).toContain(value);
  });

  it("has a wrapped line of code as one line", async () => {
    const value = `\\def\\long{${"some words ".repeat(12)}\\end}`;
    expect(textOf(await save("wrapped.pdf", root(chunk(value, 1))), "-raw")).toContain(value);
  });
});

describe("ink", () => {
  it.each([
    ["text", paragraph("Hamburgefonstiv")],
    ["characters beyond ASCII", paragraph("éßЖ☃—⟨⟩")],
    ["a formula from the fonts", { type: "math", value: "\\sum\\sqrt{x}" }],
    ["a formula from MathJax", { type: "math", value: "\\begin{CD} A @>>> B \\end{CD}" }],
    ["a railroad diagram", paragraph(node("railroad", { track: { kind: "sequence", items: [] } }))],
  ])("reaches the page for %s", async (_, block) => {
    expect(ink(await save("ink.pdf", root(block)))).toBeGreaterThan(ink(await save("empty.pdf", root())) + 30);
  });
});

describe("the command line", () => {
  it("writes the same bytes twice, in any time zone, with an image and a hard formula", () => {
    run("pdftoppm", "-jpeg", "-r", "10", "-singlefile", "all.pdf", "picture");
    writeFileSync(join(folder, "a.md"), "# A\n\n![A page](picture.jpg) $\\cancel{x}$\n");
    const [first, second] = ["UTC", "Asia/Tokyo"].map((TZ) => {
      const env = { TZ, SOURCE_DATE_EPOCH: "1700000000" };
      execFileSync(
        process.execPath,
        [resolve("out/dist/dtxkit.cjs"), "render", "a.md", "--to", "pdf", "--strict", "--quiet"],
        { cwd: folder, env },
      );
      return readFileSync(join(folder, "out/a.pdf"));
    });
    expect(first.equals(second)).toBe(true);
    expect(run("pdfimages", "-list", "out/a.pdf").toString()).toContain("jpeg");
  });
});
