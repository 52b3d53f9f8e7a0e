import { expect, test } from "vitest";
import { resolveDocument } from "../../../src/document/resolve.js";
import { memoryRoot } from "../../../src/host/memory.js";
import { readMarkdownDtx } from "../../../src/readers/markdown-dtx/index.js";
import { writeJson } from "../../../src/writers/json/index.js";
import { description, node, root } from "../../document/nodes.js";
import { inMemory } from "../../helpers.js";
import { everyNode } from "../../readers/json/every-node.js";
import { reading } from "../../readers/reading.js";

function written(tree) {
  const { host } = inMemory({});
  resolveDocument(tree, host);
  return Buffer.from(writeJson(tree, host, { stem: "a" })[0].bytes).toString();
}

const itemsOf = (text) => JSON.parse(written(reading(readMarkdownDtx, "a.dtx")(text).tree)).items;
const argumentsOf = (text) =>
  itemsOf(text)[0].arguments?.map(
    ({ name, optional, delimiters }) => `${delimiters[0] ?? ""}${name}${optional ? "?" : ""}`,
  );

test("a command's description and definition are one item", () => {
  expect(JSON.parse(written(everyNode(memoryRoot))).items).toEqual([
    {
      name: "\\put",
      category: "macro",
      id: "cmd.put",
      public: true,
      syntax: ["\\put[⟨slot⟩]{⟨thing⟩}"],
      arguments: [
        { name: "slot", optional: true, delimiters: "[]" },
        { name: "thing", optional: false, delimiters: "{}" },
      ],
      description: "Puts a thing.",
      expandable: "full",
      added: "2026-01-02",
      source: { file: "src/tray.dtx", line: 12, column: 3 },
      definition: { file: "src/code.dtx", line: 12, column: 3 },
    },
  ]);
});

test("no path of the machine is written", () => {
  expect(written(everyNode(memoryRoot))).not.toContain(memoryRoot);
});

test.each([
  ["% ::: macro \\a*(<x>,<y>) <token>\n% :::", ["*?", "(x,y", "token"]],
  ["% ::: environment a[<b>]\n% :::", ["[b?"]],
  ["% ::: function f(int a, void (*g)(int, int), ...)\n% :::", ["int a", "void (*g)(int, int)", "...?"]],
  ["% ::: macro \\a\n% Try \\a{this}, or \\ab{⟨no⟩}: \\a{⟨b⟩} works.\n% :::", ["{b"]],
  ["% ::: macro \\a\n\\newcommand*{\\a}[2][x]{}\n% :::", ["[#1?", "{#2"]],
  ["% ::: macro \\a\n\\def\\a#1\\end{}\n% :::", undefined],
])("the arguments in %j", (text, expected) => {
  expect(argumentsOf(text)).toEqual(expected);
});

test("a conditional is listed in its three forms", () => {
  const syntax = { type: "syntax", children: [{ type: "text", value: "\\a:TF {⟨yes⟩} {⟨no⟩}" }] };
  const names = [{ name: "\\a:TF", category: "function", conditional: true }];
  const tree = {
    type: "root",
    children: [{ type: "described", role: "description", layout: "ruled", names, children: [syntax] }],
  };
  expect(
    JSON.parse(written(tree)).items.map((item) => [item.name, ...item.arguments.map(({ name }) => name)].join(" ")),
  ).toEqual(["\\a:TF yes no", "\\a:T yes", "\\a:F no"]);
});

test("each of an item's many names finds its own call, and not that of a longer name", () => {
  const names = Array.from({ length: 3000 }, (_, index) => `\\a${"x".repeat(index % 3)}${Math.floor(index / 3)}`);
  const calls = names.flatMap((name, index) => [`${name}{⟨p${index}⟩}`, { type: "break" }]);
  const item = {
    ...description("", node("syntax", {}, ...calls)),
    names: names.map((name) => ({ name, category: "macro" })),
  };
  const { items } = JSON.parse(written(root(item)));
  expect(items.map(({ syntax }) => syntax)).toEqual(names.map((name, index) => [`${name}{⟨p${index}⟩}`]));
});
