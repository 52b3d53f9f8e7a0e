/** Describe blocks: the sod package and the strayman class. */
import { plainText } from "../../../../document/text.js";
import type { Phrasing } from "../../../../document/tree.js";
import { BEGIN_GROUP, categoryOf, END } from "../../../../tex/tokens.js";
import { addHead, beginItem, headword } from "../../kernel/synopsis.js";
import { Argument } from "../../reader/argument.js";
import { binding, command, environment, perDocument, tex } from "../../reader/binding.js";
import { code, reference, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { accept } from "../../reader/signature.js";
import { notation, setSynopsis } from "./notation.js";

const categories = perDocument(
  () =>
    new Map(
      Object.entries({
        fun: "function",
        gf: "generic function",
        meth: "primary method",
        "ar-meth": "around method",
        "be-meth": "before method",
        "af-meth": "after method",
        msg: "message",
        mac: "macro",
        lmac: "local macro",
        feat: "feature macro",
        cls: "class",
        var: "variable",
        modvar: "module variable",
        const: "constant",
        sym: "symbol",
        type: "type",
        ty: "type",
        rst: "restart",
        parse: "parser spec",
        parseform: "parser form",
        opt: "option handler",
        optmac: "option macro",
        plug: "pluggable parser",
      }),
    ),
);

function labelFor(key: string, name: string): string {
  return `${key}:${name}`;
}

/** The first word in Lisp; in C, the last one before the parameters, or of the declaration. */
function nameIn(synopsis: string): string {
  const line = synopsis.trim();
  const setter = /^setf \(([^\s)]+)/.exec(line) ?? /^\(setf ([^\s)]+)/.exec(line);
  if (setter) return `(setf ${setter[1]})`;
  const inC =
    /^#define (\w+)/.exec(line) ??
    /^(?:struct|union|enum) (\w+) *[{;]/.exec(line) ??
    /^[\w *]*?(\w+)\(/.exec(line.slice(0, 200)) ??
    /^(?:typedef|extern) .*?(\w+)(?:\[.*\])?;/.exec(line.slice(0, 200));
  return inC?.[1] ?? line.split(/\s/, 1)[0]!;
}

function withHeadword(nodes: Phrasing[], name: string): Phrasing[] {
  const word = name.replace(/^\(setf (.*)\)$/, "$1");
  const index = nodes.findIndex((node) => node.type === "inlineCode" && node.value.includes(word));
  if (index < 0 || word === "") return nodes;
  const value = plainText([nodes[index]!]);
  const start = value.indexOf(word);
  const around = (part: string): Phrasing[] => (part ? [code(part)] : []);
  return nodes.toSpliced(
    index,
    1,
    ...around(value.slice(0, start)),
    headword(word),
    ...around(value.slice(start + word.length)),
  );
}

/** A method may name its specializers in an argument before its synopsis. */
function readSynopsis(reader: LatexReader, key: string): Argument {
  const first = Argument.read(reader);
  const maySpecialize = /(?:meth|plug)$/.test(key) && !first.raw.includes("@");
  const brace = maySpecialize ? accept(reader.engine, (token) => categoryOf(token) === BEGIN_GROUP) : END;
  reader.engine.input.push(brace);
  return brace === END ? first : Argument.read(reader);
}

function describe(
  reader: LatexReader,
  before: Argument | undefined,
  { name: key }: Argument,
  after: Argument | undefined,
): void {
  const nodes = setSynopsis(reader, readSynopsis(reader, key).tokens);
  const name = (before ?? after)?.text ?? nameIn(plainText(nodes));
  const category = categories(reader).get(key) ?? key;
  const anchor: Phrasing = { type: "anchor", label: labelFor(key, name) };
  addHead(reader, { name: { name, category, showCategory: true }, synopsis: [...withHeadword(nodes, name), anchor] });
}

/** The category may come first or second. */
function keyAndName(reader: LatexReader, first: Argument, second: Argument): [key: string, name: string] {
  const texts = [first, second].map(({ tokens }) => plainText(setSynopsis(reader, tokens))) as [string, string];
  return categories(reader).has(texts[1]) || !categories(reader).has(texts[0]) ? [texts[1], texts[0]] : texts;
}

export const sod = binding(() => ({
  requires: ["syntax", "at", "amssymb"],
  parts: [notation],
  commands: {
    dhead: command("o m o", describe),
    definedescribecategory: command(
      "m o m",
      (reader, key, _index, title) => void categories(reader).set(key.name, title.text),
    ),
    describecategoryname: command("o m", (reader, _modifiers, { name }) => text(categories(reader).get(name) ?? name)),
    descref: command("s m m !o", (reader, _star, first, second, after) => {
      const [key, name] = keyAndName(reader, first, second);
      return [reference(labelFor(key, name), "text", [code(name)]), ...(after ? [text(" "), ...after.nodes] : [])];
    }),
    descindex: command("m m", (reader, first, second) => {
      const [, name] = keyAndName(reader, first, second);
      return { type: "indexEntry", role: "use", path: [{ sortKey: name, term: [code(name)] }] };
    }),
    man: command("m m", (_, { text: name }, { text: section }) => ({
      type: "manReference",
      name,
      section,
      children: [headword(name), text(`(${section})`)],
    })),
  },
  environments: {
    describe: environment("o m o", describe),
    "describe*": environment("m", (reader, heads) => {
      beginItem(reader);
      reader.execute(heads.tokens);
    }),
  },
  macros: tex`
    \Cplusplus{C++}
    \Csharp{C\#}
  `,
}));
