import { describe, expect, test } from "vitest";
import { readMarkdown } from "../../../src/readers/markdown/index.js";
import { reading, sketch } from "../reading.js";

const read = reading(readMarkdown, "a.md");
const shape = (text, options) => read(text, options).shape;

describe("text", () => {
  test("a line end within a paragraph is a space", () => {
    expect(shape("a\n*b*  \nc")).toBe('paragraph("a " emphasis("b") break "c")');
  });

  test("links by label are resolved, and a fragment is a reference", () => {
    expect(shape("[a][x] [b](#b%C3%A9)\n\n[x]: https://example.org")).toBe(
      'paragraph(link:https://example.org("a") " " reference:bé("b"))',
    );
  });

  test("headings get GitHub's fragments, or their own", () => {
    expect(shape("## A `b`!\n## A b\n### C {#own}")).toBe(
      'heading:1("A " inlineCode("b") "!" anchor:a-b) heading:1("A b" anchor:a-b-1) heading:2("C" anchor:own)',
    );
  });

  test("man pages are noticed, and calls of functions are not", () => {
    expect(shape("wc(1), `ls`(1), O(1), f(2)")).toBe(
      'paragraph(manReference:wc:1("wc(1)") ", " manReference:ls:1(inlineCode("ls") "(1)") ", O(1), f(2)")',
    );
  });

  test.each(["$5 or $6", "$HOME/$USER", "a $ b $ c"])("%s is no formula", (text) => {
    expect(shape(text)).toBe(`paragraph("${text}")`);
  });

  test("formulas come in all of GitHub's forms", () => {
    expect(shape("$n$th $`a`$\n\n$$b$$\n\n$$\nc\n$$\n\n```math\nd\n```")).toBe(
      'paragraph(inlineMath("n") "th " inlineMath("a")) math("b") math("c") math("d")',
    );
  });

  test("raw HTML is text unless it is let through, and comments are dropped", () => {
    const text = "a <b>c<!-- d --><br>\n\n<div>\n\n<!-- e -->";
    expect(shape(text)).toBe('paragraph("a <b>c" break) code:html("<div>")');
    expect(shape(text, { rawHtml: true })).toBe('paragraph("a " html("<b>") "c" break) html("<div>")');
  });

  test("an image is looked for beside the source", () => {
    const { tree, said } = read("![a](x%20y.png) ![b](gone.png)", { files: { "x y.png": "" } });
    expect(tree.children[0].children[0].file).toMatch(/x y\.png$/);
    expect(said).toEqual(["1:17 warning missing-image"]);
    expect(() => read("![a](../x.png)")).toThrow(/outside the project/);
  });
});

describe("blocks", () => {
  test("footnotes go to the end, and one that is never used is reported", () => {
    const result = read("> [^a]: A\n\nx[^a]\n\n[^b]: B");
    expect(result.shape).toBe('blockquote() paragraph("x" footnoteReference:a) footnoteDefinition:a(paragraph("A"))');
    expect(result.said).toEqual(["5:1 warning unused-footnote"]);
  });

  test("a row with too many cells loses nothing", () => {
    const result = read("|a|\n|-|\n|b|c|");
    expect(result.shape).toContain('tableCell("b" " | " "c")');
    expect(result.said).toEqual(["3:1 warning table-row"]);
  });

  test("a colon starts a definition", () => {
    expect(shape("a\n:   b\n\n    c\n\nd\n\n: e")).toBe(
      'definitionList(definitionItem(definitionTerm("a") paragraph("b") paragraph("c")) definitionItem(definitionTerm("d") paragraph("e")))',
    );
    expect(shape(": a")).toBe('paragraph(": " "a")');
  });

  test("an alert is a note", () => {
    expect(shape("> [!TIP]\n> a")).toBe('division:note(paragraph(strong("Tip:") " a"))');
  });

  test("a fence that is never closed is reported", () => {
    expect(read("a\n\n```\nb").said).toEqual(["3:1 warning unclosed-fence"]);
  });
});

describe("front matter", () => {
  test("gives the title and the facts, each as it is written", () => {
    const { tree } = read(
      "---\ntitle: The *x* package\nversion: 1.10\nauthor: [A, B]\ntoc: true\nnumbered: true\n---\n# Use",
    );
    expect(tree.meta).toEqual({ title: "The x package", version: "1.10", authors: ["A", "B"] });
    expect(tree.children.map(({ type }) => type)).toEqual(["titleBlock", "heading", "contents", "heading"]);
    expect(tree.children[3]).toMatchObject({ number: "1", position: { start: { line: 8 } } });
  });

  test("without it, a lone opening heading is the title", () => {
    expect(shape("# T\n## A")).toBe('titleBlock(titlePart:title("T" anchor:t)) heading:1("A" anchor:a)');
    expect(shape("# A\n# B")).not.toContain("titleBlock");
  });

  test("a wrong value is an error, a misspelt key a warning, and another tool's key a note", () => {
    expect(read("---\npaper: a5\ntitel: x\nlayout: post\n---\n").said).toEqual([
      "2:8 error front-matter",
      "3:1 warning unknown-key",
      "4:1 note unknown-key",
    ]);
  });

  test("must be YAML, and must end", () => {
    expect(() => read("---\ntitle: a: b\n---\n")).toThrow(/not valid YAML/);
    expect(() => read("---\ntitle: a\n\ntext")).toThrow(/never closed/);
  });
});

describe("man pages", () => {
  test("ronn's title becomes the NAME section", () => {
    const { tree, shape } = read(
      "# tally(1) -- count lines\n## OPTIONS\n* `-s` <a key>:\n  See [OPTIONS][] and <x.y>.",
    );
    expect(tree.meta).toMatchObject({ name: "tally", summary: "count lines", man: { section: "1" } });
    expect(shape).toBe(
      'heading:1("NAME" anchor:name) paragraph("tally - count lines") heading:1("OPTIONS" anchor:options) ' +
        'definitionList(definitionItem(definitionTerm(inlineCode("-s") " " placeholder("a key")) ' +
        'paragraph("See " reference:options("OPTIONS") " and " placeholder("x.y") ".")))',
    );
  });

  test.each([
    "% TALLY(1) Tally 2 | User Commands\n% A\n% 2026-01-02\n",
    "---\ntitle: TALLY\nsection: 1\nfooter: Tally 2\nheader: User Commands\ndate: 2026-01-02\n---\n",
  ])("pandoc's heading is understood: %j", (heading) => {
    expect(read(`${heading}\n# NAME\n\ntally - count lines`).tree.meta).toMatchObject({
      name: "tally",
      summary: "count lines",
      date: "2026-01-02",
      man: { section: "1", source: "Tally 2", manual: "User Commands" },
    });
  });

  test("a file's name can give the section, but a version number does not", () => {
    expect(read("a", { file: "x.conf.5.md" }).tree.meta).toMatchObject({ name: "x.conf", man: { section: "5" } });
    expect(read("a", { file: "notes-2.1.md" }).tree.meta.man).toBeUndefined();
  });
});

describe("passages", () => {
  const editions = "a\n::: only staff, tutors\n# H\nb[^n]\n:::\n::: except staff\n- c\n:::\n\n[^n]: secret";

  test("an edition has nothing of the others, not even their footnotes", () => {
    expect(read(editions)).toMatchObject({ shape: 'paragraph("a") list(listItem(paragraph("c")))', said: [] });
    expect(shape(editions, { edition: "staff" })).toMatch(/^paragraph\("a"\) heading.*"b".*"secret"\)\)$/);
    expect(shape(editions, { edition: "staff" })).not.toContain('"c"');
  });

  test("faults in the markers are reported", () => {
    expect(read(":::\n::: onyl a\n:::\n::: only a\nb").said).toEqual([
      "1:1 warning passage-mismatch",
      "2:1 warning unknown-passage",
      "4:1 error passage-mismatch",
    ]);
  });

  test("a described command has a synopsis, an index, and links to it", () => {
    const { tree, shape } = read("::: macro \\greet{<name>}\nSays hello.\n:::\nUse `\\greet`.");
    expect(tree.children[0]).toMatchObject({ layout: "synopsis", names: [{ name: "\\greet", category: "macro" }] });
    expect(shape).toContain('syntax(inlineCode("\\\\greet{") placeholder("name") inlineCode("}"))');
    expect(shape).toMatch(/reference:\\greet.* index$/);
  });
});

describe("grammars", () => {
  const ebnf = (rules, mode = "") => read(`\`\`\`ebnf ${mode}\n${rules}\n\`\`\``);
  const track = (rules) => ebnf(rules, "railroad").tree.children[0].children[0].children[1].children[0].track;

  test("alternatives are split at the outermost bars", () => {
    expect(sketch(ebnf("<a> ::= b | ( c | 'd' )*", "grammar").tree.children[0].children)).toBe(
      'grammarRule:a(grammarAlternative(placeholder("b")) ' +
        'grammarAlternative("(" " " placeholder("c") " " "|" " " inlineCode("\\"d\\"") " " ")" "*"))',
    );
  });

  test("ISO's and the W3C's notations give one diagram", () => {
    expect(track('a = [ "-" ], { digit } ;')).toEqual(track("a ::= '-'? digit*"));
  });

  test("a list with separators is one loop", () => {
    expect(track('a = b { "," b }')).toEqual({
      kind: "repeat",
      item: { kind: "nonterminal", text: "b" },
      separator: { kind: "terminal", text: "," },
    });
  });

  test("a range of characters is no option", () => {
    expect(track("a ::= [a-z]")).toEqual({ kind: "terminal", text: "[a-z]" });
    expect(track("a ::= [type-name]").kind).toBe("choice");
  });

  test("a faulty grammar stays code", () => {
    expect(ebnf("a = b\nc = ( d")).toMatchObject({
      said: ["3:5 warning ebnf-syntax"],
      shape: expect.stringMatching(/^code:ebnf/),
    });
  });
});
