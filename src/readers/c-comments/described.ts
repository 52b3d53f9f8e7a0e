import type { Block, Described } from "../../document/tree.js";
import { after, leastIndent, seek, spanOf, type Line } from "../shared/lines.js";
import { addDefinition, hanging, plainTextBlocks, type PlainTextReader } from "../shared/plain-text.js";
import type { Declaration } from "./prototypes.js";
import type { Comment } from "./scan.js";

const FIELD = /^(Arguments?|Returns?|Use|[A-Z][a-z]{1,20}(?: [a-z]{1,20})?(?=: {2})):(?: |$)/;
const ARGUMENT = /^((?:@[^@]{1,200}@[, ]{0,3}|\.\.\. ){1,20})= /;

/** What a comment says about the things that it names. `declarations` are those that were found. */
export function describe(
  comment: Comment,
  names: string[],
  declarations: Declaration[],
  reader: PlainTextReader,
): Described {
  const position = spanOf([comment.title, ...comment.body]);
  const fields = readFields(comment.body, reader);
  const isCalled = declarations.length > 0 || comment.body.some(({ text }) => /^(Arguments?|Returns?):/.test(text));
  const isStatic = declarations.length > 0 && declarations.every(({ kind }) => kind === "static function");
  const category = isStatic ? "static function" : isCalled ? "function" : "name";
  // Each name needs a line of its own, also where its declaration is made by a macro.
  const lines = names.map(
    (name) =>
      declarations.find(({ prototype }) => new RegExp(String.raw`\b${name.replace(/\W/g, ".")}\b`).test(prototype))
        ?.prototype ?? name,
  );
  const syntax = lines.map((value): Block => ({
    type: "syntax",
    children: [{ type: "inlineCode", value, position }],
    position,
  }));
  return {
    type: "described",
    role: isStatic ? "definition" : "description",
    layout: "synopsis",
    names: names.map((name) => ({ name, category })),
    children: [...syntax, ...fields],
    position,
  };
}

function readFields(body: Line[], reader: PlainTextReader): Block[] {
  const margin = leastIndent(body);
  const isField = (line: Line): boolean => line.indent === margin && FIELD.test(line.text);
  const blocks: Block[] = [];
  for (let start = 0, end; start < body.length; start = end) {
    const line = body[start];
    const [label, name] = (line && isField(line) && FIELD.exec(line.text)) || [];
    if (!line || !label || !name) {
      end = seek(body, start, isField);
      for (const block of plainTextBlocks(body.slice(start, end), reader)) blocks.push(block);
      continue;
    }
    const goesOn = seek(body, start + 1, (next) => next.text === "" || isField(next));
    end = seek(body, goesOn, (next) => next.text !== "" && next.indent === margin);
    const first = after(line, label.length);
    const below = body.slice(start + 1, end);
    const indent = Math.min(first.text ? first.indent : Infinity, leastIndent(below));
    const lines = [{ ...first, indent }, ...below];
    const term = name.replace(/^(Argument|Return)$/, "$1s");
    const position = spanOf([line, ...below]);
    addDefinition(
      blocks,
      [{ type: "text", value: term, position }],
      term === "Arguments" ? readArguments(lines, reader) : plainTextBlocks(lines, reader),
      position,
    );
  }
  return blocks;
}

/** Each argument is written `@type name@ = what it is`. */
function readArguments(lines: Line[], reader: PlainTextReader): Block[] {
  const isArgument = ({ text }: Line): boolean => ARGUMENT.test(text);
  let start = seek(lines, 0, isArgument);
  const blocks = plainTextBlocks(lines.slice(0, start), reader);
  for (let line = lines[start]; line; line = lines[start]) {
    const [whole = "", names = ""] = ARGUMENT.exec(line.text) ?? [];
    const below = lines.slice(start + 1, (start = seek(lines, start + 1, isArgument)));
    const position = spanOf([line, ...below]);
    addDefinition(
      blocks,
      reader.phrasing(names.trim(), position),
      hanging(after(line, whole.length), below, reader, 0),
      position,
    );
  }
  return blocks;
}
