import { expect, test } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { readCComments } from "../../../src/readers/c-comments/index.js";
import { reading, sketch } from "../reading.js";

const read = reading(readCComments, "a.c");
const prose = (text) => read(`/*----- A -----*\n *\n * ${text}\n */`);

test("the first comment gives the title, and banners are sections", () => {
  const { tree, shape } = read(
    "/* -*-c-*-\n *\n * Rings\n */\n/*----- Code -----*/\nint x;\n/*----- That's all, folks -----*/\n",
  );
  expect(shape).toBe('titleBlock(titlePart:title("Rings")) heading:1("Code") codeChunk:c("int x;")');
  expect(tree.children[2].firstLine).toBe(6);
});

test("other comments, and what only looks like one, stay in the code", () => {
  const code = 'char *s = "\\\n/* --- @a@ --- */"; // /*\n  /* --- Step --- */\n/* plain */';
  expect(read(code).tree.children).toMatchObject([{ type: "codeChunk", value: code }]);
});

test.each([
  [
    "@a@ and %|b|% for a@example.org",
    'inlineCode("a") " and " inlineCode("b") " for " link:mailto:a@example.org("a@example.org")',
  ],
  ["%$2^k$% --- `so'", 'inlineMath("2^k") " — ‘so’"'],
  ['%%\\emph{a {\\bf b}} G\\"odel%%', 'styled("a " styled("b")) " G" "ö" "del"'],
])("marks in prose: %s", (text, expected) => {
  expect(sketch(prose(text).tree.children[1].children)).toBe(expected);
});

test("a function has its prototype and its fields", () => {
  const { shape } = read(
    "/* --- @put@ --- *\n *\n * Arguments:\t@int x@, @y@ = two\n *\t\t\tvalues\n *\n * Use:\t\tAdds.\n *\n *\t\tOr not.\n */\n\nint put(int x,\n\tint y) { }",
  );
  expect(shape).toContain(
    'described:description(syntax(inlineCode("int put(int x, int y);")) definitionList(' +
      'definitionItem(definitionTerm("Arguments") definitionList(definitionItem(definitionTerm(inlineCode("int x") ", " inlineCode("y")) paragraph("two values")))) ' +
      'definitionItem(definitionTerm("Use") paragraph("Adds.") paragraph("Or not.")))) codeChunk',
  );
});

test.each([
  ["@f@", "extern void f(char */*p*/, size_t /*n*/);", "void f(char *p, size_t n);"],
  ["@f@", "const char *\nf(void)\n{", "const char * f(void);"],
  ["@f@", "void (*f(int n))(int) {", "void (*f(int n))(int);"],
  ["@F@", "#define F(a, b) do { \\\n} while (0)", "F(a, b)"],
  ["@get{l,b}@", "int getl(void);\nint getb(void);", "int getl(void);|int getb(void);"],
])("the synopsis of %s in %j", (title, code, expected) => {
  const [described] = read(`/* --- ${title} --- */\n${code}`).tree.children;
  expect(described.children.map((syntax) => plainText([syntax])).join("|")).toBe(expected);
});

test("a declaration is not listed again, and a static function is no part of the interface", () => {
  expect(read("/* --- @f@ --- */\nextern int f(int /*x*/);").shape).not.toContain("codeChunk");
  expect(read("/* --- @f@ --- */\nstatic int f(void) { }").tree.children[0]).toMatchObject({
    role: "definition",
    names: [{ category: "static function" }],
  });
});

test("faults are reported", () => {
  expect(read("int x; /* a").said).toEqual(["1:8 warning unclosed-comment"]);
  expect(prose("%$x and %%\\odd%%").said).toEqual(["3:4 warning unclosed-formula", "3:4 unsupported unknown-command"]);
});
