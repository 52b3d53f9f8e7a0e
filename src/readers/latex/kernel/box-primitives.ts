/** TeX's boxes and rules. Their content is kept; their exact shape is left to the writers. */
import { plainText } from "../../../document/text.js";
import type { Block } from "../../../document/tree.js";
import { expectOpenBrace, nextNonSpaceNonRelax } from "../../../tex/arguments.js";
import { POINT } from "../../../tex/display.js";
import { scanDimension } from "../../../tex/lengths.js";
import { assignment, variable } from "../../../tex/meaning.js";
import { scanInteger, scanKeyword, skipEquals } from "../../../tex/numbers.js";
import { Cell, CellTable } from "../../../tex/scopes.js";
import { END } from "../../../tex/tokens.js";
import { leaveCell } from "../alignment.js";
import { binding, command, each, ifTest, perDocument, readerOf, tex, type Definition } from "../binding.js";
import { asPhrasing, isBlank } from "../nodes.js";
import type { LatexReader } from "../reader.js";

interface StoredBox {
  vertical: boolean;
  blocks: Block[];
}

type Destination = (box: StoredBox | undefined) => void;

const AVERAGE_CHARACTER_WIDTH = 5;
const registers = perDocument(() => new CellTable<StoredBox | undefined>(() => undefined));
/** Where the box that comes next goes, if not into the text. */
const pending = perDocument<{ destination?: Destination | undefined }>(() => ({}));

/** In points. The reader has no fonts, so this is a guess. */
export function estimatedWidth(blocks: Block[]): number {
  const longestLine = plainLines(blocks).reduce((most, line) => Math.max(most, line.length), 0);
  return Math.min(longestLine * AVERAGE_CHARACTER_WIDTH, 345);
}

function plainLines(blocks: Block[]): string[] {
  return blocks.flatMap((block) => plainText([block]).split("\n"));
}

function addBox(reader: LatexReader, box: StoredBox | undefined, unwrapped = false): void {
  const { builder } = reader;
  if (!box) return;
  if (box.vertical && reader.mode() === "vertical") {
    for (const block of box.blocks) builder.block(block);
    return;
  }
  const standsAlone = reader.mode() === "vertical" && !unwrapped;
  if (standsAlone) builder.frame.continued ||= !isBlank(box.blocks);
  const isLines = box.vertical && box.blocks.length > 1;
  builder.frame.line?.breakLigature();
  builder.place(isLines ? [{ type: "box", children: box.blocks }] : asPhrasing(box.blocks));
  if (standsAlone) builder.endParagraph();
}

function takeDestination(reader: LatexReader, unwrapped = false): Destination {
  const state = pending(reader);
  const { destination } = state;
  state.destination = undefined;
  return destination ?? ((box) => addBox(reader, box, unwrapped));
}

function boxMaker(vertical: boolean): Definition {
  return command("", (reader) => {
    const { engine } = reader;
    const destination = takeDestination(reader);
    if (scanKeyword(engine, "to") || scanKeyword(engine, "spread")) scanDimension(engine);
    expectOpenBrace(engine);
    reader.beginFrameGroup("brace", {
      kind: "box",
      isolated: true,
      keepsSpaces: !vertical,
      onClose: (blocks) => destination({ vertical, blocks }),
    });
    leaveCell(reader);
    engine.input.push(engine.afterAssignment);
    engine.afterAssignment = END;
  });
}

function boxUser(empties: boolean, unwrapped: boolean): Definition {
  return command("", (reader) => {
    const cell = registers(reader).at(scanInteger(reader.engine));
    const copy = empties || !cell.value ? undefined : JSON.stringify(cell.value);
    reader.engine.spend(copy?.length ?? 0);
    const box = copy ? (JSON.parse(copy) as StoredBox) : cell.value;
    if (empties) cell.value = undefined;
    takeDestination(reader, unwrapped)(box);
  });
}

/** Reads the box that comes next, and hands it to `destination`. */
function divertBox(reader: LatexReader, destination: Destination): void {
  const token = nextNonSpaceNonRelax(reader.engine);
  pending(reader).destination = destination;
  try {
    reader.engine.execute(token);
  } finally {
    pending(reader).destination = undefined;
  }
}

function boxSize(measure: (box: StoredBox) => number): Definition {
  return (name) =>
    variable(name, "dimension", (engine) => {
      const box = registers(readerOf(engine)).at(scanInteger(engine)).value;
      return new Cell(box ? Math.round(measure(box) * POINT) : 0);
    });
}

function scanRule({ engine }: LatexReader): { width?: number; height?: number; depth?: number } {
  const sizes: Record<string, number> = {};
  for (let key; (key = ["width", "height", "depth"].find((word) => scanKeyword(engine, word)));)
    sizes[key] = scanDimension(engine) / POINT;
  return sizes;
}

function holds(test: (box: StoredBox | undefined) => boolean): Definition {
  return ifTest((reader) => test(registers(reader).at(scanInteger(reader.engine)).value));
}

export const boxPrimitives = binding(() => ({
  commands: {
    hbox: boxMaker(false),
    ...each("vbox vtop vcenter", () => boxMaker(true)),
    setbox: (name) =>
      assignment(name, (engine, { global }) => {
        const reader = readerOf(engine);
        const cell = registers(reader).at(scanInteger(engine));
        skipEquals(engine);
        // The box is complete while its group is still open, and the assignment must outlast that.
        divertBox(reader, (box) => engine.input.push(engine.action(() => engine.set(cell, box, global))));
      }),
    box: boxUser(true, false),
    copy: boxUser(false, false),
    ...each("unhbox unvbox", () => boxUser(true, true)),
    ...each("unhcopy unvcopy", () => boxUser(false, true)),
    lastbox: command("", (reader) => takeDestination(reader)(undefined)),
    vsplit: command("", (reader) => {
      const cell = registers(reader).at(scanInteger(reader.engine));
      if (scanKeyword(reader.engine, "to")) scanDimension(reader.engine);
      const box = cell.value;
      cell.value = undefined;
      takeDestination(reader)(box);
    }),
    ...each("leaders cleaders xleaders shipout", () => command("", (reader) => divertBox(reader, () => {}))),
    ...each("raise lower moveleft moveright", () => command("", ({ engine }) => void scanDimension(engine))),
    wd: boxSize(({ blocks }) => estimatedWidth(blocks)),
    ht: boxSize(({ blocks }) => (isBlank(blocks) ? 0 : 12 * blocks.length - 5)),
    dp: boxSize(({ blocks }) => (isBlank(blocks) ? 0 : 2)),
    ifvoid: holds((box) => !box),
    ifhbox: holds((box) => box?.vertical === false),
    ifvbox: holds((box) => box?.vertical === true),
    hrule: command("", (reader) => {
      const isLeader = pending(reader).destination !== undefined;
      const { height = 0.4, width = 1 } = scanRule(reader);
      if (!isLeader && height > 0 && width > 0 && !reader.builder.frame.keepsSpaces)
        reader.builder.block({ type: "thematicBreak" });
    }),
    vrule: command("", (reader) => {
      const { width = 0.4, height, depth = 0 } = scanRule(reader);
      if (width > 0 && height !== undefined && height + depth > 0)
        return { type: "rule", width: { points: width }, heightPoints: height + depth };
      return undefined;
    }),
    parshape: command("", ({ engine }) => {
      skipEquals(engine);
      for (let count = 2 * scanInteger(engine); count > 0; count--) scanDimension(engine);
    }),
  },
  macros: tex`
    \hb@xt@{\hbox to}
  `,
  setup(reader) {
    reader.runTex(tex`\newbox\strutbox \newbox\@arstrutbox \newbox\@labels`);
  },
}));
