/** Finds the structure that plain text shows by its layout alone: lists, keys with their meanings, and examples. */
import type { Position } from "unist";
import type { Block, DefinitionItem, ListItem, Phrasing } from "../../document/tree.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import { after, endOfIndented, leastIndent, placeIn, seek, spanOf, verbatim, type Line } from "./lines.js";

export interface PlainTextReader {
  host: Host;
  file: string;
  /** Reads running text. A `\n` in it is a line end that the author meant. */
  phrasing(text: string, position: Position): Phrasing[];
  /** Marks that only running text has, such as a formula's. */
  marksProse?: RegExp;
}

const BULLET = /^(?:[-*+•]|\(?(\d{1,3})[.)]) +(?=\S)/;
const WORD = String.raw`[\w./+-]{1,60}`;
const OPTION = String.raw`--?\w[\w-]{0,60}(?:\[?=\S{1,40}| [A-Z]{2,30}\b)?`;
const OPTIONS = new RegExp(String.raw`^(${OPTION}(?:(?:,| \|) ${OPTION}){0,9})(?: |$)`);
/** Each gives the key, and perhaps its type. */
const KEYS = [
  new RegExp(String.raw`^(${WORD}(?:, ${WORD}){0,9})( \([^()]{1,80}\))?:(?: |$)`),
  new RegExp(String.raw`^(${WORD})( \([^()]{1,80}\))(?:$|(?= \[))`),
  OPTIONS,
  /^(\d{1,5}) {2}/,
];
const LOOSE_KEY = new RegExp(`^(${WORD} ${WORD}): `);

const keyIn = ({ text }: Line): RegExpExecArray | undefined =>
  KEYS.map((key) => key.exec(text)).find((match) => match !== null);
const isCode = ({ text }: Line): boolean =>
  /[{}],?$|^[{}]|^[$#%>] \S/.test(text) || (text.endsWith(";") && !isProse(text));
const isProse = (text: string): boolean =>
  text
    .slice(0, 200)
    .split(" ")
    .filter((word) => /^\(?\p{L}[\p{Ll}']*[,.]?$/u.test(word)).length >= 4;

export function plainTextBlocks(lines: Line[], reader: PlainTextReader, depth = 0, keyed = false): Block[] {
  if (depth > reader.host.limits.nesting)
    throw limitExceeded(reader.host.limits, "nesting", placeIn(reader.file, spanOf(lines)));
  const blocks: Block[] = [];
  const margin = leastIndent(lines);
  for (let start = 0, end; start < lines.length; start = end) {
    const line = lines[start];
    end = start + 1;
    if (!line?.text) continue;
    if (line.indent > margin) {
      end = endOfIndented(lines, start, margin);
      for (const block of indented(lines.slice(start, end), reader, depth + 1)) blocks.push(block);
      continue;
    }
    const below = lines.slice(end, (end = endOfIndented(lines, end, margin)));
    const position = spanOf([line, ...below]);
    const bullet = BULLET.exec(line.text);
    const key = keyed ? (keyIn(line) ?? LOOSE_KEY.exec(line.text)) : undefined;
    if (bullet) {
      addItem(blocks, bullet[1], {
        type: "listItem",
        children: hanging(after(line, bullet[0].length), below, reader, depth),
        position,
      });
    } else if (key) {
      const term: Phrasing[] = [
        { type: "inlineCode", value: key[1] ?? "", position },
        ...reader.phrasing(key[2] ?? "", position),
      ];
      addDefinition(blocks, term, hanging(after(line, key[0].length), below, reader, depth), position);
    } else if (isTerm(line, below)) {
      addDefinition(blocks, reader.phrasing(line.text, position), plainTextBlocks(below, reader, depth + 1), position);
    } else {
      const interrupts = (next: Line): boolean => (keyed && keyIn(next) !== undefined) || BULLET.test(next.text);
      end = seek(
        lines,
        start + 1,
        (next) => !next.text || next.indent > margin || (interrupts(next) && !isFilled(lines, start, next)),
      );
      blocks.push(paragraphOrCode(lines.slice(start, end), reader));
    }
  }
  return blocks;
}

/** Whether `next` goes on with a sentence in the paragraph from `start`, though it looks like an item. */
function isFilled(lines: Line[], start: number, next: Line): boolean {
  const previous = lines[start + next.number - (lines[start]?.number ?? 0) - 1];
  return previous !== undefined && previous.text.length > 50 && !/[.:]$/.test(previous.text);
}

/** A few words alone on a line, with prose indented below them. */
function isTerm(line: Line, below: Line[]): boolean {
  const first = below.find(({ text }) => text);
  return (
    !!first &&
    line.text.length < 50 &&
    !/[.:,;{(]$|: /.test(line.text) &&
    isProse(first.text) &&
    !keyIn(first) &&
    !BULLET.test(first.text)
  );
}

/** An item's blocks: the rest of its first line, and the lines indented below that. */
export function hanging(first: Line, below: Line[], reader: PlainTextReader, depth: number): Block[] {
  const [next] = below;
  const goesOn = !next?.text || !(keyIn(next) || isCode(next) || BULLET.test(next.text));
  if (first.text && goesOn) {
    const indent = next?.text ? next.indent : Math.min(first.indent, leastIndent(below));
    // Within the first paragraph, indentation means nothing.
    const filled = seek(
      below,
      0,
      (line) => !line.text || (line.indent > indent + 1 && !isProse(line.text)) || BULLET.test(line.text),
    );
    const margin = Math.min(indent, leastIndent(below.slice(filled)));
    const lines = [first, ...below.slice(0, filled)].map((line) => ({ ...line, indent: margin }));
    return [paragraph(lines, reader, false), ...rest(below.slice(filled), margin, reader, depth + 1)];
  }
  return [...(first.text ? [paragraph([first], reader, false)] : []), ...indented(below, reader, depth + 1, false)];
}

function rest(lines: Line[], margin: number, reader: PlainTextReader, depth: number): Block[] {
  return leastIndent(lines) > margin ? indented(lines, reader, depth) : plainTextBlocks(lines, reader, depth);
}

function indented(lines: Line[], reader: PlainTextReader, depth: number, setOff = true): Block[] {
  const first = lines.find(({ text }) => text);
  if (!first) return [];
  const position = spanOf(lines);
  const margin = leastIndent(lines);
  const keyed = !isCode(first) && (keyIn(first) ?? LOOSE_KEY.exec(first.text)) !== null;
  const listed =
    keyed ||
    BULLET.test(first.text) ||
    (!isCode(first) && lines.filter((line) => line.indent === margin && keyIn(line)).length > 1);
  if (listed) {
    // Neither a stray line left of the items, nor a long option set below the long ones, is a level of its own.
    const isLevel = ({ indent, text }: Line): boolean =>
      indent < first.indent || (indent === first.indent + 4 && text.startsWith("--") && /^-\w, /.test(first.text));
    const children = plainTextBlocks(
      lines.map((line) => (isLevel(line) ? { ...line, indent: first.indent } : line)),
      reader,
      depth,
      true,
    );
    return setOff && keyed ? [{ type: "division", role: "indent", children, position }] : children;
  }
  const prose = lines.some(({ text }) => isProse(text) || reader.marksProse?.test(text) || /^\w+:\/\/\S+$/.test(text));
  if (!prose || lines.filter(isCode).length * 4 > lines.length)
    return [{ type: "code", value: verbatim(lines), position }];
  const children = plainTextBlocks(lines, reader, depth);
  return setOff ? [{ type: "division", role: "indent", children, position }] : children;
}

function paragraphOrCode(lines: Line[], reader: PlainTextReader): Block {
  const tabular =
    lines.length > 1 && lines.every(({ text }) => /[^\s.:?!] {3}/.test(text) && !reader.marksProse?.test(text));
  const synopsis = lines.every(({ text, indent }) => indent >= 4 && /\[[-A-Z]|\s--\w/.test(text) && !isProse(text));
  const isExample = tabular || synopsis || lines.filter(isCode).length * 2 > lines.length;
  return isExample ? { type: "code", value: verbatim(lines), position: spanOf(lines) } : paragraph(lines, reader, true);
}

/** A line was ended on purpose if the next word would have fitted with room to spare. */
function paragraph(lines: Line[], reader: PlainTextReader, keepsBreaks: boolean): Block {
  const position = spanOf(lines);
  const parts = lines.map(({ text, indent }, index) => {
    const next = lines[index + 1]?.text.split(" ", 1)[0];
    const introduces = text.endsWith(":") && next === lines[index + 1]?.text && !next?.endsWith(".");
    const meant = keepsBreaks && next !== undefined && (introduces || indent + text.length + next.length < 58);
    return text.replace(/ +/g, " ") + (next === undefined ? "" : meant ? "\n" : " ");
  });
  return { type: "paragraph", children: reader.phrasing(parts.join(""), position), position };
}

export function addItem(blocks: Block[], number: string | undefined, item: ListItem): void {
  const list = blocks.at(-1);
  const ordered = number !== undefined;
  if (list?.type === "list" && list.ordered === ordered) list.children.push(item);
  else
    blocks.push({
      type: "list",
      ordered,
      ...(ordered ? { start: Number(number) } : {}),
      children: [item],
      position: item.position,
    });
}

export function addDefinition(blocks: Block[], term: Phrasing[], body: Block[], position: Position): void {
  const item: DefinitionItem = {
    type: "definitionItem",
    children: [{ type: "definitionTerm", children: term, position }, ...body],
    position,
  };
  const list = blocks.at(-1);
  if (list?.type === "definitionList") list.children.push(item);
  else blocks.push({ type: "definitionList", children: [item], position });
}

/** Reads each line of `text` with `read`, and puts breaks between them. */
export function withBreaks(text: string, position: Position, read: (line: string) => Phrasing[]): Phrasing[] {
  return text.split("\n").flatMap((line, index) => (index ? [{ type: "break", position }, ...read(line)] : read(line)));
}
