/**
 * In `watch` and in the editor, a picture is drawn again only if something that it used has changed. pgf draws into one box,
 * and all that leaves a box is its items and global assignments.
 */
import { effectHolds, Observer, repeatEffect, situationOf, type Effect } from "../../tex/replay/observer.js";
import { controlSequence } from "../../tex/tokens.js";
import { pdftexDriver } from "./drivers/pdftex.js";
import { accents } from "./kernel/accents.js";
import { boxPrimitives, boxRegisters } from "./kernel/box-primitives.js";
import { boxes } from "./kernel/boxes.js";
import { environments } from "./kernel/environments.js";
import { changedUnits, fontPrimitives } from "./kernel/font-primitives.js";
import { fonts } from "./kernel/fonts.js";
import { gluePrimitives } from "./kernel/glue-primitives.js";
import { alignmentPrimitives } from "./kernel/halign.js";
import { mathPrimitives } from "./kernel/math-primitives.js";
import { mathematics } from "./kernel/mathematics.js";
import { spacing } from "./kernel/spacing.js";
import { symbols } from "./kernel/symbols.js";
import { words, type Declaration } from "./reader/binding.js";
import { describe, movedCopy, NotPlainData, type Origin } from "./reader/boxes/copying.js";
import type { Item, TexBox } from "./reader/boxes/pieces.js";
import { placeInProject } from "./reader/places.js";
import type { LatexReader, Probe, TakeItems } from "./reader/reader.js";
import { currentTexFont, FONT_PREFIX } from "./reader/tex-fonts.js";

interface Picture {
  effect: Effect;
  /** The reader's state that it used, and what each part was. */
  probes: [Probe, string][];
  /** Its lines are counted from its start, here and in `registers`. */
  items: Item[];
  registers: [number, TexBox | undefined, isGlobal: boolean][];
  /** The last reading that had it. */
  reading: number;
}

/** A half-typed source may lack a picture for a while, and one save may take several readings. */
const KEPT_FOR_READINGS = 12;
const FONT_FILE = /\.(otf|ttf|ttc|pfb|tfm|vf)$/i;

/** By source, and then by what is known as a picture starts. */
const sources = new Map<string, { readings: number; pictures: Map<string, Picture[]> }>();
let boxCommands: Set<string> | undefined;

function namesIn({
  primitives,
  commands,
  fallbacks,
  symbols: printed,
  environments: opened,
  ignored,
}: Declaration): string[] {
  return [
    ...Object.keys({ ...primitives, ...commands, ...fallbacks, ...printed, ...opened }),
    ...Object.keys(opened ?? {}).map((name) => `end${name}`),
    ...Object.values(ignored ?? {}).flatMap((names) => words(names)),
  ];
}

/** Whether a command uses only the box, cells and `perDocument` state. A picture with any other is drawn every time. */
function staysInBox(name: string): boolean {
  boxCommands ??= new Set([
    ...[boxPrimitives, gluePrimitives, fontPrimitives, mathPrimitives, alignmentPrimitives, pdftexDriver]
      .concat([environments, spacing, fonts, mathematics, symbols, accents, boxes])
      .flatMap((binding) => namesIn(binding())),
    ...words("relax pdfrefxform"),
  ]);
  return boxCommands.has(name) || name.startsWith(FONT_PREFIX);
}

function originOf(reader: LatexReader): Origin {
  const { file, line } = placeInProject(reader.engine);
  return { file: file === reader.source.path ? undefined : file, line };
}

function contextOf(reader: LatexReader): string {
  const { builder, meta, plan, packages, loadedFont, engine } = reader;
  const { file, column } = placeInProject(engine);
  return JSON.stringify([
    [situationOf(engine), file, column, plan.engine, [...packages.loaded.keys()]],
    [builder.font.value.style, builder.alignment.value, currentTexFont(reader).name, loadedFont.value === undefined],
    [meta.language, meta.fontSize, meta.typefaces, changedUnits(reader)],
  ]);
}

/** Nothing, if `work` meets what cannot be compared or copied. */
function ifPlain<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NotPlainData) return undefined;
    throw error;
  }
}

function holds(reader: LatexReader, { effect, probes }: Picture, origin: Origin): boolean {
  return (
    effectHolds(reader.engine, effect) &&
    probes.every(([probe, then]) => ifPlain(() => describe(probe(reader), origin)) === then)
  );
}

function repeat(reader: LatexReader, { effect, registers, items }: Picture, origin: Origin): Item[] {
  repeatEffect(reader.engine, effect);
  for (const [number, box, isGlobal] of registers) {
    const cell = boxRegisters(reader).at(number);
    cell.value = movedCopy(box, origin);
    if (isGlobal) cell.level = 0;
  }
  return movedCopy(items, origin);
}

/** Watches a picture being drawn. The function that it returns is for the end of its box. */
function observe(reader: LatexReader, origin: Origin): (items: Item[]) => Omit<Picture, "reading"> | undefined {
  const observer = new Observer(reader.engine);
  const faults = reader.faults.count;
  const used = new Map<unknown, [Probe, string | undefined]>();
  const valueOf = (probe: Probe): string | undefined => ifPlain(() => describe(probe(reader), origin));
  reader.dependsOn = (key, probe) => void (used.has(key) || used.set(key, [probe, valueOf(probe)]));
  return (items) => {
    reader.dependsOn = undefined;
    const effect = observer.finish();
    if (!effect || reader.faults.count !== faults || ![...observer.ran].every(staysInBox)) return undefined;
    const probes: Picture["probes"] = [];
    const registers: Picture["registers"] = [];
    for (const [key, [probe, then]] of used) {
      const hasChanged = valueOf(probe) !== then;
      if (then === undefined || (hasChanged && typeof key !== "number")) return undefined;
      probes.push([probe, then]);
      const cell = hasChanged && boxRegisters(reader).at(key as number);
      if (cell) registers.push([key as number, cell.value, cell.level === 0]);
    }
    return ifPlain(() => ({ effect, probes, ...movedCopy({ items, registers }, { ...origin, line: -origin.line }) }));
  };
}

export function keepPictures(reader: LatexReader): void {
  const { engine, host, source } = reader;
  const kept = sources.get(source.path) ?? { readings: 0, pictures: new Map<string, Picture[]>() };
  const { pictures } = kept;
  const reading = ++kept.readings;
  sources.set(source.path, kept);
  for (const [context, list] of pictures) {
    const recent = list.filter((picture) => picture.reading > reading - KEPT_FOR_READINGS);
    if (recent.length > 0) pictures.set(context, recent);
    else pictures.delete(context);
  }

  reader.recallBox = (register, done): TakeItems | undefined => {
    if (engine.observer || reader.quiet || !engine.canReplay || !reader.isOn("@document@begun")) return done;
    const pgfBox = engine.meaningOf(controlSequence("pgfpic"));
    if (pgfBox?.kind !== "constant" || pgfBox.value !== register) return done;
    // pgf also wraps a finished picture in its own register. A font of the project may change under the same name.
    if (boxRegisters(reader).at(register).value || host.inputs.some((path) => FONT_FILE.test(path))) return done;
    const [context, origin] = [contextOf(reader), originOf(reader)];
    const known = pictures.get(context)?.find((picture) => holds(reader, picture, origin));
    if (known) {
      known.reading = reading;
      return void done(repeat(reader, known, origin));
    }
    const finish = observe(reader, origin);
    return (items) => {
      const picture = finish(items);
      if (picture) pictures.set(context, [{ ...picture, reading }, ...(pictures.get(context) ?? [])]);
      done(items);
    };
  };
}
