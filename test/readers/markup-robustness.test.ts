import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveDocument } from "../../src/document/resolve.js";
import { plainText } from "../../src/document/text.js";
import { InputError } from "../../src/host/diagnostics.js";
import { readers } from "../../src/readers/formats.js";
import { readJson } from "../../src/readers/json/index.js";
import { writeJson } from "../../src/writers/json/index.js";
import { writeMarkdown } from "../../src/writers/markdown/index.js";
import { reading } from "./reading.js";

const SAMPLES = {
  markdown: "../cases/manuals/markdown-man/tally.1.md",
  "markdown-dtx": "../cases/manuals/markdown-dtx/greet.dtx",
  org: "../cases/manuals/org/STYLE.org",
  mdoc: "../cases/manuals/mdoc/tray.1",
  outline: "../cases/manuals/outline/README",
  c: "../cases/manuals/c-comments/ring.c",
  json: "json/version-1.json",
};

const SCRAPS = [
  ...'\n\t *_`[]{}<>|$%@\\:#"0é',
  "\n\n",
  "```",
  "```ebnf\n",
  "\n::: macro \\a\n",
  "\n:::\n",
  "\n: ",
  "---\n",
  "[^a]",
  "[fn:",
  "[[",
  "]]",
  "/*",
  "*/",
  "%$",
  "%%",
  "\n#+begin_quote\n",
  "\n#+end_quote\n",
  "\n- ",
  "\n* ",
  "\n.It Xo\n",
  "\n.Bl -column\n",
  "\n.El\n",
  "\n.TS\nl.\nT{\n",
  "\nT}\n",
  " Ta ",
  "null",
  "constructor",
  "__proto__",
];

const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...SCRAPS));
const edited = (text, [at, length, scrap]) =>
  text.slice(0, at % text.length) + scrap + text.slice((at % text.length) + length);
const sampleOf = (format) => readFileSync(new URL(SAMPLES[format], import.meta.url), "utf8");
const readerOf = async (format) => reading(await readers[format](), "a");

describe.each(Object.keys(SAMPLES))("%s", (format) => {
  test("a damaged source ends in a diagnostic, or in a tree that can be written and stored", async () => {
    const read = await readerOf(format);
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: format === "json" ? 1 : 12 }), (edits) => {
      let result;
      try {
        result = read(edits.reduce(edited, sampleOf(format)));
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      const { tree, host } = result;
      resolveDocument(tree, host);
      writeMarkdown(tree, host, { stem: "a" });
      const stored = reading(readJson, "a.json")(writeJson(tree, host, { stem: "a" })[0].bytes);
      expect(plainText(stored.tree.children)).toBe(plainText(tree.children));
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 60) });
  }, 300_000);

  test("a byte-order mark, UTF-16 and other line ends change nothing", async () => {
    const read = await readerOf(format);
    const text = sampleOf(format);
    const saved = [
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, "utf16le"),
      text.replaceAll("\n", "\r\n"),
      text.replaceAll("\n", "\r"),
      text.trimEnd(),
    ];
    expect(saved.map((bytes) => read(bytes).shape)).toEqual(saved.map(() => read(text).shape));
  });
});

const inComment = (text) => `/*----- A -----*\n * ${text}\n */`;

// At this size, a search from each mark to the end of the text would outlast the test's time.
test.each([
  ...["a_ ", "*a ", "a~~ ", "a]", "[a", "a <!-- "].map((unit) => ["markdown", unit]),
  ...["*a ", "[[a][", "[fn::a ", "\\(a ", "{{{a "].map((unit) => ["org", unit]),
  ...["`a ", "a@"].map((unit) => ["outline", unit]),
  ...["%$a ", "%|a "].map((unit) => ["c", unit]),
])(
  "%s: unclosed marks are text: %j",
  async (format, unit) => {
    const text = unit.repeat(20_000);
    const { tree } = (await readerOf(format))(format === "c" ? inComment(text) : text);
    expect(plainText(tree.children.slice(-1))).toBe(text.trim());
  },
  30_000,
);

const staircase = (line) => Array.from({ length: 300 }, (_, depth) => " ".repeat(depth * 2) + line).join("\n");

test.each([
  ["markdown", "quotations", ">".repeat(100_000)],
  ["markdown", "emphasis", "*a ".repeat(5000) + "a* ".repeat(5000)],
  ["markdown", "brackets", "[".repeat(10_000) + "]".repeat(10_000)],
  ["markdown", "passages", "::: note\n".repeat(300)],
  ["markdown", "a grammar", `\`\`\`ebnf\na = ${"(".repeat(10_000)}\n\`\`\``],
  ["org", "lists", "- ".repeat(10_000)],
  ["org", "footnotes", `${"[fn::".repeat(10_000)}a${"]".repeat(10_000)}`],
  ["outline", "lists", staircase("- a")],
  ["c", "TeX", inComment(`%%${"{\\em ".repeat(300)}%%`)],
])(
  "%s: the nesting of %s is limited",
  async (format, _, text) => {
    const read = await readerOf(format);
    expect(() => read(text)).toThrow(/the limit nesting/);
  },
  30_000,
);

test("markdown: a quotation cannot run on unmarked without end", async () => {
  const read = await readerOf("markdown");
  expect(() => read(`> a\n${"b\n".repeat(20_000)}`)).toThrow(/lines in a row/);
  expect(read(`> a\n\n${"b\n".repeat(1000)}`).tree.children).toHaveLength(2);
});
