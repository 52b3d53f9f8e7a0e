import { describe, expect, it } from "vitest";
import { resolveDocument } from "../../../src/document/resolve.js";
import { plainText } from "../../../src/document/text.js";
import { readPod } from "../../../src/readers/pod/index.js";
import { inMemory } from "../../helpers.js";
import { sketch } from "../sketch.js";

function readFile(name, content) {
  const { host, source } = inMemory({ [name]: content });
  const tree = readPod(source, host, {});
  resolveDocument(tree, host);
  return { tree, blocks: tree.children, diagnostics: host.diagnostics.all };
}

/** The paragraphs come after `=pod`, so the first is on line 3. */
const read = (...paragraphs) => readFile("x.pod", ["=pod", ...paragraphs].join("\n\n"));
const shape = (...paragraphs) => sketch(read(...paragraphs).blocks);
const inline = (source) => read(source).blocks[0].children;

describe("a file", () => {
  it.each([
    ["relay.conf.5.pod", "relay.conf", "5"],
    ["Ring.pm", "Ring", "3"],
    ["x.pod", "A::B", "3"],
    ["tool.pl", "tool", "1"],
  ])("%s that names %s is in section %s", (file, name, section) => {
    expect(readFile(file, `=head1 NAME\n\n${name} - does C<it>\n`).tree.meta).toMatchObject({
      name,
      summary: "does it",
      man: { section },
    });
  });

  it("may be Perl with POD in it", () => {
    expect(sketch(readFile("x.pm", "use strict;\n=head2 a\n\nb\n=cut\nsub c {}\n\n=pod\n\nd\n").blocks)).toBe(
      'heading("a"), paragraph("b"), paragraph("d")',
    );
    expect(() => readFile("x.pm", "use strict;\n")).toThrow("no POD");
  });

  it.each([
    ["cp437", "\x82\x9b", "é¢"],
    ["CP850", "\x82\x9b", "éø"],
    ["MacRoman", "\x8e", "é"],
    ["latin-9", "\xa4", "€"],
    ["shiftjis", "\x82\xa0", "あ"],
    ["euc-cn", "\xd6\xd0", "中"],
  ])("knows the encoding that Perl calls %s", (name, bytes, expected) => {
    expect(plainText(readFile("x.pod", Buffer.from(`=encoding ${name}\n\n${bytes}\n`, "latin1")).blocks)).toBe(
      expected,
    );
  });

  it("follows =encoding", () => {
    expect(plainText(readFile("x.pod", Buffer.from("=encoding koi8-r\n\n\xc4\xc1\n", "latin1")).blocks)).toBe("да");
  });
});

describe("formatting codes", () => {
  it.each([
    ["B<a I<b>> F<c>", 'strong("a ", emphasis("b")), " ", emphasis("c")'],
    ["C<< a <=> $b->c >> C<<< >> >>> 1 > 0", 'inlineCode("a <=> $b->c"), " ", inlineCode(">>"), " 1 > 0"'],
    ["C<a I<b>>", 'styled("a ", emphasis("b"))'],
    ["E<lt>E<eacute>E<233>E<0xE9>E<0351>E<sol>E<verbar>E<lchevron>", '"<éééé/|«"'],
    ["S<a b>Z<>c X<entry>", '"a\u00a0bc", indexEntry'],
  ])("%s", (source, expected) => expect(sketch(inline(source))).toBe(expected));

  it.each([
    ["L<relay(8)>", "relay(8)", { type: "manReference", name: "relay", section: "8" }],
    ["C<relay(8)>", "relay(8)", { type: "manReference", children: [{ type: "inlineCode" }] }],
    ["L<A::B>", "A::B", { type: "manReference", name: "A::B" }],
    ['L<perlop/"Quote Operators">', "“Quote Operators” in perlop", { type: "manReference", name: "perlop" }],
    ["L<text|perlop/x>", "text", { type: "manReference", name: "perlop" }],
    ["L</aE<sol>b>", "“a/b”", { type: "reference", label: "a/b" }],
    ["L<two words>", "“two words”", { type: "reference", label: "two words" }],
    ["L<site|https://example.org/a>", "site", { type: "link", url: "https://example.org/a" }],
  ])("%s prints %s", (source, printed, node) => {
    expect(plainText(inline(source))).toBe(printed);
    expect(inline(source).at(-1)).toMatchObject(node);
  });

  it("link to items as well as headings", () => {
    expect(
      read("=head2 Top", "=over", "=item ping HOST", "L</ping> L</Top> L</ping HOST>", "=back").diagnostics,
    ).toEqual([]);
  });
});

describe("blocks", () => {
  it("joins verbatim paragraphs, without their indent", () => {
    expect(shape("    a B<b>\n\tc", "", "    d")).toBe('code("a B<b>\n    c\n\n\n\nd")');
  });

  it("nests lists of each kind", () => {
    expect(shape("=over", "=item a", "=item b", "=over", "=item * c", "=item *", "d", "=back", "=back")).toBe(
      'definitionList(definitionItem(definitionTerm("a"), definitionTerm("b"), list(listItem(paragraph("c")), listItem(paragraph("d")))))',
    );
    expect(read("=over", "=item 1.", "a", "=item 2.", "b", "=back").blocks).toMatchObject([
      { type: "list", ordered: true },
    ]);
    expect(read("=over", "=item 0", "a", "=item 1", "b", "=back").blocks).toMatchObject([{ type: "definitionList" }]);
    expect(shape("=over", "quoted", "=back")).toBe('division(paragraph("quoted"))');
  });

  it("reads the regions for man, and no others", () => {
    expect(
      shape(
        "=for html <b>a</b>",
        "=begin comment",
        "=head1 b",
        "=end comment",
        "=begin man",
        ".B c",
        "=end man",
        "=for :man I<d>",
      ),
    ).toBe('paragraph(strong("c")), paragraph(emphasis("d"))');
  });
});

describe("faults", () => {
  it.each([
    ["=back", "stray-command", ""],
    ["=item kept", "stray-command", "kept"],
    ["=end x", "stray-command", ""],
    ["=over", "unclosed-block", ""],
    ["=begin x", "unclosed-block", ""],
    ["=haed1 kept", "unknown-command", "=haed1 kept"],
    ["B<kept", "unclosed-code", "kept"],
    ["Q<kept>", "unknown-code", "Q<kept>"],
    ["E<kept>", "unknown-character", "E<kept>"],
  ])("%s is reported as %s", (source, id, kept) => {
    const { blocks, diagnostics } = read(source);
    expect(diagnostics).toMatchObject([{ id, place: { line: 3, column: 1 }, hint: expect.any(String) }]);
    expect(plainText(blocks)).toBe(kept);
  });

  it("are placed within a paragraph", () => {
    expect(read("one\ntwo C<three").diagnostics).toMatchObject([{ place: { line: 4, column: 5 } }]);
  });

  it.each(["B<", "=over\n\n"])("100,000 nested %j meet the limit", (opening) => {
    expect(() => read(opening.repeat(100_000))).toThrow("nesting");
  });
});
