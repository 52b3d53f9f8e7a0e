/** TeX's boxes and rules. */
import type { Block, Phrasing } from "../../../document/tree.js";
import type { Size } from "../../../layout/measurer.js";
import { expectOpenBrace, nextNonSpaceNonRelax } from "../../../tex/arguments.js";
import { POINT } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import { scanDimension } from "../../../tex/lengths.js";
import { assignment, variable } from "../../../tex/meaning.js";
import { scanInteger, scanKeyword, skipEquals } from "../../../tex/numbers.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { Cell, CellTable, type Group } from "../../../tex/scopes.js";
import { END } from "../../../tex/tokens.js";
import { leaveCell } from "../reader/alignment.js";
import { binding, command, each, ifTest, readerOf, scoped, unobserved, type Definition } from "../reader/binding.js";
import { asLine, sizeOf } from "../reader/boxes/packing.js";
import {
  amongBlocks,
  copied,
  pieceOf,
  settingOf,
  type Item,
  type TexBox,
  type TexRule,
} from "../reader/boxes/pieces.js";
import type { LatexReader } from "../reader/reader.js";
import { nextLeader } from "./glue-primitives.js";

type Destination = (box: TexBox | TexRule | undefined) => void;

/** e-TeX's numbers for the groups that boxes make. */
const GROUP_TYPES: Record<string, number> = { hbox: 2, vbox: 4, vtop: 5, vcenter: 12 };
/** A frame of many pages stays one box here, and sums with its true height would overflow. */
const TALLEST_BOX = 7000;
const SIZES = ["width", "height", "depth"] as const;
export const boxRegisters = unobserved(() => new CellTable<TexBox | undefined>(() => undefined));
/** A colour that text could not be read in, and that only rules take. */
export const lightColor = scoped<string | undefined>(undefined);
/** Where the box that comes next goes, if not into the text. */
const pending = unobserved<{ destination?: Destination | undefined; register?: number | undefined }>(() => ({}));

function registerAt(reader: LatexReader, number = scanInteger(reader.engine)): Cell<TexBox | undefined> {
  reader.dependsOn?.(number, (other) => boxRegisters(other).at(number));
  return boxRegisters(reader).at(number);
}

function takeDestination(reader: LatexReader): Destination {
  const state = pending(reader);
  const { destination } = state;
  state.destination = state.register = undefined;
  return destination ?? ((box) => box && reader.builder.piece(box));
}

/** `to` or `spread`, if one comes next. */
export function scanBoxSize(engine: Engine): Pick<TexBox, "to" | "spread"> {
  if (scanKeyword(engine, "to")) return { to: scanDimension(engine) / POINT };
  return scanKeyword(engine, "spread") ? { spread: scanDimension(engine) / POINT } : {};
}

/** Begins a group that gathers a box's items. `done` runs once the group has ended. */
export function beginBox(
  reader: LatexReader,
  kind: "brace" | "semi",
  vertical: boolean,
  done: (items: Item[]) => void,
): Group {
  let items: Item[] = [];
  const group = reader.beginFrameGroup(kind, {
    kind: "box",
    isolated: true,
    isBox: true,
    keepsSpaces: !vertical,
    onClose(blocks) {
      items = vertical
        ? blocks
        : blocks.flatMap((block): Item[] =>
            block.type === "paragraph"
              ? block.children
              : [{ type: "box", children: reader.settler.settleBlocks([block]) }],
          );
    },
  });
  // A box that is never closed may have taken in the rest of the manual, which must not be lost in a register.
  group.afterEnd = (isForced) =>
    isForced && kind === "brace"
      ? reader.builder.place([
          { type: "box", children: reader.settler.settleBlocks([amongBlocks({ kind: "box", vertical, items })]) },
        ])
      : done(items);
  leaveCell(reader);
  return group;
}

function boxMaker(name: string): Definition {
  const vertical = name !== "hbox";
  const baseline = name === "vtop" ? "top" : name === "vcenter" ? "axis" : undefined;
  return command("", (reader) => {
    const { engine } = reader;
    const { register } = pending(reader);
    const destination = takeDestination(reader);
    const size = scanBoxSize(engine);
    expectOpenBrace(engine);
    const deliver = (items: Item[]): void => destination({ kind: "box", vertical, items, baseline, ...size });
    const done =
      reader.recallBox && register !== undefined && !vertical ? reader.recallBox(register, deliver) : deliver;
    if (!done) return;
    beginBox(reader, "brace", vertical, done).type = GROUP_TYPES[name]!;
    engine.input.pushAll(parameterCell(engine, vertical ? "everyvbox" : "everyhbox", "tokens").value);
    engine.input.push(engine.afterAssignment);
    engine.afterAssignment = END;
  });
}

export function takeRegister(reader: LatexReader, empties: boolean): TexBox | undefined {
  const cell = registerAt(reader);
  const box = cell.value;
  if (empties) cell.value = undefined;
  return box;
}

function unpacker(vertical: boolean, empties: boolean): Definition {
  return command("", (reader) => {
    const { builder, engine, settler } = reader;
    const items = copied(takeRegister(reader, empties)?.items ?? []);
    engine.spend(4 * items.length);
    if (vertical) {
      if (!builder.frame.keepsSpaces) builder.endParagraph();
      if (builder.frame.isBox) for (const item of items) builder.frame.blocks.push(item as Block);
      else for (const block of settler.settleBlocks(items as Block[])) builder.block(block);
    } else if (builder.formula) builder.place(settler.settleLine(items as Phrasing[]));
    else builder.startedLine().addAll(items as Phrasing[]);
  });
}

/** Reads the box that comes next, and hands it to `destination`. */
export function divertBox(reader: LatexReader, destination: Destination, register?: number): void {
  const token = nextNonSpaceNonRelax(reader.engine);
  Object.assign(pending(reader), { destination, register });
  try {
    reader.engine.execute(token);
  } finally {
    takeDestination(reader);
  }
}

function boxSize(side: keyof Size): Definition {
  return (name) => ({
    ...variable(name, "dimension", (engine) => {
      const reader = readerOf(engine);
      const box = takeRegister(reader, false);
      const points = box ? (box.given?.[side] ?? sizeOf(box, reader.settler)[side]) : 0;
      return new Cell(Math.round((box?.vertical && side !== "width" ? Math.min(points, TALLEST_BOX) : points) * POINT));
    }),
    assign(engine: Engine) {
      const cell = registerAt(readerOf(engine));
      skipEquals(engine);
      const points = scanDimension(engine) / POINT;
      if (cell.value) cell.value = { ...cell.value, given: { ...cell.value.given, [side]: points } };
    },
  });
}

function rule(vertical: boolean): Definition {
  return command("", (reader) => {
    const { engine, builder } = reader;
    const { destination } = pending(reader);
    const piece: TexRule = { kind: "rule", color: builder.font.value.style.color ?? lightColor(reader).value };
    pending(reader).destination = undefined;
    for (let side; (side = SIZES.find((word) => scanKeyword(engine, word)));)
      piece[side] = scanDimension(engine) / POINT;
    if (destination) return destination(vertical ? piece : { height: 0.4, depth: 0, ...piece });
    if (vertical && !builder.formula) builder.startedLine();
    if (!vertical && !builder.frame.keepsSpaces) builder.endParagraph();
    if (vertical || builder.isVertical) builder.piece(piece);
    else if (!builder.frame.keepsSpaces) builder.block({ type: "thematicBreak" });
  });
}

function shifter(sign: number): Definition {
  return command("", (reader) => {
    const shift = (sign * scanDimension(reader.engine)) / POINT;
    divertBox(reader, (box) => box?.kind === "box" && reader.builder.piece({ ...box, shift }));
  });
}

function lastBox(reader: LatexReader): TexBox | undefined {
  const { list, frame } = reader.builder;
  const last = list.at(-1);
  const piece = pieceOf(last);
  const setting = last && settingOf(last);
  const box =
    piece?.kind === "box"
      ? { ...piece, shift: 0 }
      : last?.type === "paragraph" && setting
        ? asLine(last, setting)
        : undefined;
  if (box) list.pop();
  frame.line?.detach();
  return box;
}

/** It splits between items only, so a paragraph stays whole. */
function splitBox(reader: LatexReader): TexBox | undefined {
  const { engine, settler } = reader;
  const cell = registerAt(reader);
  scanKeyword(engine, "to");
  const to = scanDimension(engine) / POINT;
  const box = cell.value;
  if (!box?.vertical) return undefined;
  const heightOf = (count: number): number =>
    sizeOf({ kind: "box", vertical: true, items: box.items.slice(0, count) }, settler).height;
  const isContent = (item: Item): boolean => (pieceOf(item)?.kind ?? "box") === "box";
  let count = heightOf(Infinity) <= to ? box.items.length : box.items.findIndex(isContent) + 1;
  while (count < box.items.length && heightOf(count + 1) <= to) count++;
  engine.spend(count * count);
  const next = box.items.findIndex((item, index) => index >= count && isContent(item));
  cell.value = next < 0 ? undefined : { kind: "box", vertical: true, items: box.items.slice(next) };
  return { kind: "box", vertical: true, items: box.items.slice(0, next < 0 ? undefined : count), to };
}

function holds(test: (box: TexBox | undefined) => boolean): Definition {
  return ifTest((reader) => test(takeRegister(reader, false)));
}

function boxSource(take: (reader: LatexReader) => TexBox | undefined): Definition {
  return command("", (reader) => takeDestination(reader)(take(reader)));
}

export const boxPrimitives = binding(() => ({
  primitives: {
    ...each("hbox vbox vtop vcenter", boxMaker),
    setbox: (name) =>
      assignment(name, (engine, { global }) => {
        const reader = readerOf(engine);
        const register = scanInteger(engine);
        const cell = registerAt(reader, register);
        skipEquals(engine);
        divertBox(reader, (box) => engine.set(cell, box?.kind === "box" ? box : undefined, global), register);
      }),
    box: boxSource((reader) => takeRegister(reader, true)),
    copy: boxSource((reader) => takeRegister(reader, false)),
    lastbox: boxSource(lastBox),
    vsplit: boxSource(splitBox),
    unhbox: unpacker(false, true),
    unhcopy: unpacker(false, false),
    unvbox: unpacker(true, true),
    unvcopy: unpacker(true, false),
    ...each("leaders cleaders xleaders", () =>
      command("", (reader) =>
        divertBox(reader, (leader) => {
          nextLeader(reader).value = leader;
        }),
      ),
    ),
    shipout: command("", (reader) =>
      divertBox(reader, (box) => {
        reader.approximated("a page made with \\shipout");
        if (box) reader.builder.piece(box);
      }),
    ),
    ...each("lower moveright", () => shifter(1)),
    ...each("raise moveleft", () => shifter(-1)),
    wd: boxSize("width"),
    ht: boxSize("height"),
    dp: boxSize("depth"),
    ifvoid: holds((box) => !box),
    ifhbox: holds((box) => box?.vertical === false),
    ifvbox: holds((box) => box?.vertical === true),
    hrule: rule(false),
    vrule: rule(true),
  },
}));
