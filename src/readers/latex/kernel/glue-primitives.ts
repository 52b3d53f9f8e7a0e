/** TeX's glue, kerns and penalties, and the commands that look at the end of a list. */
import { POINT } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import { mapGlue, scanDimension, scanGlue } from "../../../tex/lengths.js";
import { rigid, variable, type Glue } from "../../../tex/meaning.js";
import { scanInteger, skipEquals } from "../../../tex/numbers.js";
import { reading } from "../../../tex/primitives/registers.js";
import { Cell } from "../../../tex/scopes.js";
import { binding, command, each, perDocument, pureIf, readerOf } from "../reader/binding.js";
import { sizeOf } from "../reader/boxes/packing.js";
import { inPoints, kernOf, pieceOf, type Piece, type TexBox, type TexRule } from "../reader/boxes/pieces.js";
import type { LatexReader } from "../reader/reader.js";
import { currentTexFont, fontParameter } from "../reader/tex-fonts.js";

const FORCED_BREAK = -10_000;
const NODE_TYPES: Record<Piece["kind"], number> = { box: 1, rule: 3, special: 9, glue: 11, kern: 12, penalty: 13 };

/** Set by `\leaders` for the glue that follows. */
export const nextLeader = perDocument(() => new Cell<TexBox | TexRule | undefined>(undefined));

function addGlue(reader: LatexReader, glue: Glue): void {
  const cell = nextLeader(reader);
  reader.builder.piece({ kind: "glue", glue: inPoints(glue), ...(cell.value && { leader: cell.value }) });
  cell.value = undefined;
}

export function horizontalSpace(reader: LatexReader, glue: Glue): void {
  if (!reader.builder.formula) reader.builder.startedLine();
  addGlue(reader, glue);
}

function verticalGlue(reader: LatexReader, glue: Glue): void {
  const { builder } = reader;
  if (!builder.frame.keepsSpaces && !builder.formula) builder.endParagraph();
  if (builder.isVertical) addGlue(reader, glue);
}

/** `\hfil` and its like, by what follows their first letter. */
const FIXED_GLUES: Record<string, Glue> = {
  fil: { ...rigid(0), stretch: POINT, stretchOrder: 1 },
  fill: { ...rigid(0), stretch: POINT, stretchOrder: 2 },
  filneg: { ...rigid(0), stretch: -POINT, stretchOrder: 1 },
  ss: { width: 0, stretch: POINT, stretchOrder: 1, shrink: POINT, shrinkOrder: 1 },
};

function lastPiece({ builder }: LatexReader): Piece | undefined {
  return pieceOf(builder.list.at(-1));
}

function endsInSpace({ builder }: LatexReader): boolean {
  return !builder.isVertical && builder.frame.line?.endsInSpace === true && !pieceOf(builder.list.at(-1));
}

function remover(kind: Piece["kind"]): (reader: LatexReader) => void {
  return (reader) => {
    const { list, frame } = reader.builder;
    if (lastPiece(reader)?.kind === kind) list.pop();
    else if (kind === "glue") frame.line?.trimEnd();
  };
}

function lastNodeType(reader: LatexReader): number {
  const { builder } = reader;
  const piece = lastPiece(reader);
  if (piece) return piece.kind === "box" && piece.vertical ? 2 : NODE_TYPES[piece.kind];
  if (endsInSpace(reader)) return NODE_TYPES.glue;
  if (builder.formula) return builder.formula.isEmpty ? -1 : 15;
  return builder.list.length === 0 ? -1 : builder.isVertical ? 1 : 0;
}

function lastSkip(reader: LatexReader): Glue {
  const piece = lastPiece(reader);
  if (piece?.kind === "glue") return mapGlue(piece.glue, (part) => Math.round(part * POINT));
  return rigid(endsInSpace(reader) ? fontParameter(reader, currentTexFont(reader), 2).value : 0);
}

export function breakLine({ builder }: LatexReader): void {
  if (builder.formula) builder.formula.write(builder.formula.depth > 0 ? "\\\\" : "");
  else if (builder.frame.line?.started && !(builder.frame.isBox && builder.frame.keepsSpaces))
    builder.inline({ type: "break" });
}

function addPenalty(reader: LatexReader): void {
  const { builder, engine } = reader;
  const value = scanInteger(engine);
  if (builder.frame.isBox && (builder.frame.keepsSpaces || builder.isVertical))
    builder.piece({ kind: "penalty", value });
  else if (value <= FORCED_BREAK && builder.inParagraph) {
    while (lastPiece(reader)?.kind === "glue") builder.list.pop();
    breakLine(reader);
  }
}

export const gluePrimitives = binding(() => ({
  primitives: {
    hskip: command("", (reader) => horizontalSpace(reader, scanGlue(reader.engine))),
    vskip: command("", (reader) => verticalGlue(reader, scanGlue(reader.engine))),
    ...Object.fromEntries(
      Object.entries(FIXED_GLUES).flatMap(([name, glue]) => [
        [`h${name}`, command("", (reader) => horizontalSpace(reader, glue))],
        [`v${name}`, command("", (reader) => verticalGlue(reader, glue))],
      ]),
    ),
    kern: command("", ({ builder, engine }) => builder.piece(kernOf(scanDimension(engine) / POINT))),
    ...each("mskip mkern", () =>
      command("", ({ builder, engine }) =>
        builder.formula?.write(`\\mkern${(scanGlue(engine).width / POINT).toFixed(1)}mu `),
      ),
    ),
    penalty: command("", addPenalty),
    unskip: pureIf(({ engine }) => engine.ask("ignoresUnskip"), remover("glue")),
    unkern: command("", remover("kern")),
    unpenalty: command("", remover("penalty")),
    lastskip: (name) => variable(name, "glue", (engine) => new Cell(lastSkip(readerOf(engine)))),
    lastkern: (name) =>
      reading(name, "dimension", (engine) => {
        const piece = lastPiece(readerOf(engine));
        return piece?.kind === "kern" ? Math.round(piece.glue.width * POINT) : 0;
      }),
    lastpenalty: (name) =>
      reading(name, "integer", (engine) => {
        const piece = lastPiece(readerOf(engine));
        return piece?.kind === "penalty" ? piece.value : 0;
      }),
    lastnodetype: (name) => reading(name, "integer", (engine) => lastNodeType(readerOf(engine))),
    prevdepth: (name) => ({
      ...reading(name, "dimension", (engine) => {
        const { builder, settler } = readerOf(engine);
        const { depthBefore, blocks, isBox } = builder.frame;
        const piece = pieceOf(blocks.findLast((block) => (pieceOf(block)?.kind ?? "box") === "box"));
        const natural = piece?.kind === "box" ? sizeOf(piece, settler).depth : isBox && blocks.length === 0 ? -1000 : 0;
        return Math.round((depthBefore ?? natural) * POINT);
      }),
      assign(engine: Engine) {
        skipEquals(engine);
        readerOf(engine).builder.frame.depthBefore = scanDimension(engine) / POINT;
      },
    }),
  },
}));
