/** Items that start with how they are called, and reach to the next item or the end of their environment. */
import type { Block, DescribedName, Phrasing, Syntax } from "../../../document/tree.js";
import { beginList, endList } from "../kernel/lists.js";
import { command, environment, perDocument, type Definition } from "../reader/binding.js";
import type { Frame } from "../reader/builder.js";
import { currentSubject, openEnded } from "../reader/described.js";
import { asPhrasing, code, isBlank, placeholder } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

export interface Head {
  name: DescribedName;
  synopsis: Phrasing[];
}

interface Heads {
  names: DescribedName[];
  lines: Syntax[];
  /** How many of the item's blocks are known to print nothing. */
  blank: number;
}

const headsOf = perDocument(() => new WeakMap<Frame, Heads>());

/** The name in a synopsis. */
export function headword(name: string): Phrasing {
  return { type: "strong", children: [code(name)] };
}

/** Opens an item, which closes with the environment around it. */
export function beginItem(reader: LatexReader): void {
  const { builder } = reader;
  const heads: Heads = { names: [], lines: [], blank: 0 };
  const onClose = (blocks: Block[], position: Block["position"]): void => {
    const { names, lines } = heads;
    if (names.length === 0) return builder.display(...blocks);
    const children = [...lines, ...blocks];
    builder.display({ type: "described", role: "description", layout: "synopsis", names, children, position });
  };
  builder.open({ kind: "synopsis", onClose });
  builder.frame.continued = true;
  headsOf(reader).set(builder.frame, heads);
}

/** Adds a head to the item that is open. */
export function addHead(reader: LatexReader, { name, synopsis }: Head): void {
  const { builder, engine } = reader;
  if (!headsOf(reader).has(builder.frame)) beginItem(reader);
  const { names, lines } = headsOf(reader).get(builder.frame)!;
  names.push(name);
  lines.push({ type: "syntax", children: synopsis, position: builder.here() });
  engine.set(currentSubject(reader), name.name);
}

/** Adds to the end of the latest head; where there is none, to the text. */
export function extendHead(reader: LatexReader, nodes: Phrasing[]): void {
  const line = headsOf(reader).get(reader.builder.frame)?.lines.at(-1);
  if (line) line.children.push(...nodes);
  else reader.builder.place(nodes);
}

/** The next entry of an `itemList`. Entries with no text between them share one description. */
export function addEntry(reader: LatexReader, head: Head): void {
  const { builder } = reader;
  builder.endParagraph();
  const { blocks } = builder.frame;
  const heads = headsOf(reader).get(builder.frame);
  if (heads && isBlank(blocks.slice(heads.blank))) heads.blank = blocks.length;
  else reader.runTex("\\item\\relax");
  addHead(reader, head);
}

/** A list of entries, in which an ordinary `\item` works too. */
export const itemList = environment(
  "",
  (reader) => {
    reader.runTex("\\let\\makelabel\\@firstofone");
    beginList(reader, { kind: "plain" });
  },
  endList,
);

/** An item with no end of its own: it takes in what follows, up to the next item or heading. */
export function describeWhatFollows(reader: LatexReader, { name, synopsis }: Head): void {
  const { builder } = reader;
  builder.endParagraph();
  const line: Syntax = { type: "syntax", children: synopsis, position: builder.here() };
  const last = builder.frame.blocks.at(-1);
  if (last?.type === "described" && last.layout === "synopsis" && openEnded.has(last.names)) {
    last.names.push(name);
    last.children.push(line);
    return;
  }
  const names = [name];
  openEnded.add(names);
  builder.display({ type: "described", role: "description", layout: "synopsis", names, children: [line] });
}

/** A boxed synopsis, one call a line. */
export const synopsis = environment(
  "",
  ({ builder }) => builder.openBlock("synopsis", (blocks) => ({ type: "syntax", children: asPhrasing(blocks) })),
  ({ builder }) => builder.close("synopsis"),
);

/** `\marg`, `\oarg` and `\parg`. */
export function argumentBetween(open: string, close: string): Definition {
  return command("m", (_, name) => [code(open), placeholder(name.nodes), code(close)]);
}
