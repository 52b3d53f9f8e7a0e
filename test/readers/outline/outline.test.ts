import { expect, test } from "vitest";
import { readOutline } from "../../../src/readers/outline/index.js";
import { reading } from "../reading.js";

const read = reading(readOutline, "README");
const item = (term, body) => `definitionItem(definitionTerm(${term})${body ? ` ${body}` : ""})`;

test("the first line is the title, and stars make headings", () => {
  const { tree, shape } = read(
    "relay - pass it on  -*- outline -*-\n\n* A\n** B\n\nLocal Variables:\nmode: outline\nEnd:\n",
  );
  expect(tree.meta).toEqual({ name: "relay", title: "relay", summary: "pass it on" });
  expect(shape).toMatch(/^titleBlock.* heading:1\("A"\) heading:2\("B"\)$/);
});

test("without stars, lines in capitals are headings", () => {
  expect(read("USAGE\n\n\trelay [FILE]").shape).toBe('heading:1("USAGE") code("relay [FILE]")');
});

test.each([
  [
    "quotes mark code",
    "Set `a' as in ls(1).",
    'paragraph("Set " inlineCode("a") " as in " manReference:ls:1("ls(1)") ".")',
  ],
  ["a short line was ended on purpose", "One\nor two.", 'paragraph("One" break "or two.")'],
  [
    "an example keeps its layout",
    "So:\n\n\tmain {\n\t  port 1;\n\t};",
    'paragraph("So:") code("main {\\n  port 1;\\n};")',
  ],
  ["lines of code need no indentation", "a=1;\nb=2;", 'code("a=1;\\nb=2;")'],
  [
    "bullets make a list",
    "So:\n - a\n   b\n - c",
    'paragraph("So:") list(listItem(paragraph("a b")) listItem(paragraph("c")))',
  ],
  [
    "indented keys are defined, and may hold others",
    "x: dict\n  port (integer): where\n   to bind\n  link (closure)\n  log: what\n    all: everything",
    `paragraph("x: dict") division:indent(definitionList(${item('inlineCode("port") " (integer)"', 'paragraph("where to bind")')} ` +
      `${item('inlineCode("link") " (closure)"')} ` +
      `${item('inlineCode("log")', `paragraph("what") definitionList(${item('inlineCode("all")', 'paragraph("everything")')})`)}))`,
  ],
  [
    "options are keys, on one level",
    "So:\n  -c, --config=file  read it\n      --help  help",
    `paragraph("So:") division:indent(definitionList(${item('inlineCode("-c, --config=file")', 'paragraph("read it")')} ` +
      `${item('inlineCode("--help")', 'paragraph("help")')}))`,
  ],
  [
    "a line above indented prose is its term",
    "site NAME\n\tSwitch to the site of that name.",
    `definitionList(${item('"site NAME"', 'paragraph("Switch to the site of that name.")')})`,
  ],
])("%s", (_, text, expected) => {
  expect(read(`* A\n${text}`).shape).toBe(`heading:1("A") ${expected}`);
});
