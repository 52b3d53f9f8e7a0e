/** Finds out what a class's code would do, by running it where nothing is printed. */
import type { Lettering } from "../../../../document/design.js";
import { plainText } from "../../../../document/text.js";
import type { Block, Nodes, TextStyle } from "../../../../document/tree.js";
import { braced, controlSequence, type Token, type Tokens } from "../../../../tex/tokens.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { Argument } from "../../reader/argument.js";
import { rounded } from "../../reader/boxes/pdf-syntax.js";
import type { TexBox } from "../../reader/boxes/pieces.js";
import { realName } from "../../reader/install.js";
import type { LatexReader } from "../../reader/reader.js";
import { boxRegisters } from "../box-primitives.js";

/** The command as the class, a package or the author has defined it, if any has. */
export function realCommand(reader: LatexReader, name: string): Token | undefined {
  const meaning = reader.engine.meaningOf(controlSequence(name));
  const chosen = meaning && reader.builtIn.has(meaning) ? realName(name) : name;
  return reader.isDefined(chosen) ? controlSequence(chosen) : undefined;
}

/** The natural width of a register or parameter. */
export function lengthOf(reader: LatexReader, name: string): number {
  return reader.isDefined(name)
    ? rounded(reader.quietly(() => new Argument(reader, [controlSequence(name)]).points))
    : 0;
}

export function expanded(reader: LatexReader, name: string): string {
  return reader.isDefined(name) ? reader.quietly(() => reader.expandToString([controlSequence(name)])).trim() : "";
}

/** What this code prints, in a group of its own. Its faults are not the document's. */
export function rehearse(reader: LatexReader, template: string, ...values: Tokens[]): Block[] {
  const { engine } = reader;
  const conditionals = engine.conditionals.length;
  // The code may keep what it makes in a box, for something else to print.
  const boxes = new Map<unknown, TexBox | undefined>();
  boxRegisters(reader).forEach((cell) => boxes.set(cell, cell.value));
  const blocks = reader.quietly(() =>
    reader.blocks([engine.action(() => reader.push(`\\everypar{}${template}`, ...values))]),
  );
  boxRegisters(reader).forEach((cell) => (cell.value = boxes.get(cell)));
  engine.conditionals.length = Math.min(engine.conditionals.length, conditionals);
  return blocks;
}

/** The words of `rehearse`, on one line. */
export function wording(reader: LatexReader, template: string, ...values: Tokens[]): string {
  return plainText(rehearse(reader, template, ...values))
    .replace(/\s+/g, " ")
    .trim();
}

/** What `read` finds once `code` has run. */
export function after<Result>(reader: LatexReader, code: Tokens, read: () => Result): Result | undefined {
  let result: Result | undefined;
  rehearse(reader, "#1#2", code, [reader.engine.action(() => (result = read()))]);
  return result;
}

/** How `word` is set among these nodes, if it is there. */
export function letteringOf(
  nodes: readonly Nodes[],
  word: string,
  outer: Lettering = { style: {} },
): Lettering | undefined {
  for (const node of nodes) {
    const within = (style: TextStyle): Lettering => ({ ...outer, style: { ...outer.style, ...style } });
    if (node.type === "text" || node.type === "inlineCode") {
      if (!node.value.toLowerCase().includes(word)) continue;
      const found = within(node.type === "inlineCode" ? { family: "mono" } : {});
      return node.value.includes(word) ? found : { ...found, capitals: true };
    }
    if (!("children" in node)) continue;
    const role = node.type === "division" ? node.role : undefined;
    const isCentred =
      role === "center" || (node.type === "paragraph" && [0, -1].every((end) => isFill(node.children.at(end))));
    const inner: Lettering =
      node.type === "styled"
        ? within(node.style)
        : node.type === "strong"
          ? within({ weight: "bold" })
          : node.type === "emphasis"
            ? within({ shape: "italic" })
            : isCentred || role === "flushRight"
              ? { ...outer, align: isCentred ? "center" : "right" }
              : outer;
    const found = letteringOf(node.children, word, inner);
    if (found) return found;
  }
  return undefined;
}

export function isFill(node: Nodes | undefined): boolean {
  return node?.type === "space" && node.fill === true;
}

/** How text is set after these declarations, of which the last may take it as an argument. */
export function letteringAfter(reader: LatexReader, declarations: Tokens): Lettering | undefined {
  return letteringOf(rehearse(reader, "#1#2\\par", declarations, braced(tokenize("sample"))), "sample");
}
