import { characterOf } from "../../../tex/arguments.js";
import {
  activeCharacter,
  categoryOf,
  codeOf,
  controlSequence,
  MATH_SHIFT,
  nameOf,
  SUBSCRIPT,
  SUPERSCRIPT,
  type Token,
} from "../../../tex/tokens.js";
import { leaveCell } from "./alignment.js";
import { perDocument, scoped } from "./binding.js";
import { FormulaInsets } from "./boxes/formula-insets.js";
import { Formula } from "./formula.js";
import { asPhrasing } from "./nodes.js";
import type { LatexReader } from "./reader.js";

/** In a matrix each cell is a formula of its own, so a `$` there leads out of it and back. */
export const matrixFormula = scoped<Formula | undefined>(undefined);
export const CELL_TEXT = "text in a cell";

export const mathAlphabet = scoped("");

/** For each open formula, how many groups were open before it. */
const groupsOutside = perDocument(() => new WeakMap<Formula, number>());

export function beginMath(reader: LatexReader, display: boolean): Formula {
  const { builder, engine } = reader;
  const insets = new FormulaInsets(() => reader.settler.measurer, builder.font.value.style.size);
  const formula = new Formula(display, mathAlphabet(reader), (what) => reader.approximated(what), insets);
  if (!display && builder.isVertical) builder.startedLine();
  groupsOutside(reader).set(formula, engine.scopes.depth);
  reader.beginFrameGroup("semi", {
    kind: "math",
    isolated: true,
    formula,
    onClose(_, position) {
      if (display) builder.display(...formula.asBlocks().map((block) => ({ ...block, position })));
      else if (formula.loneBox) builder.piece(formula.loneBox);
      else for (const node of formula.asPhrasing()) builder.inline(node);
    },
  });
  engine.set(mathAlphabet(reader), "");
  leaveCell(reader, display);
  const every = engine.meaningOf(controlSequence(display ? "everydisplay" : "everymath"));
  const code = every?.kind === "variable" && every.type === "tokens" ? every.locate(engine).value : [];
  if (code.length > 0) reader.execute(code);
  return formula;
}

export function endMath(reader: LatexReader): void {
  const { formula } = reader.builder;
  if (formula) reader.engine.endGroupsTo(groupsOutside(reader).get(formula)!);
}

/** What a `$` does. */
export function toggleMath(reader: LatexReader): void {
  const { builder, engine } = reader;
  const takeSecond = (): boolean =>
    categoryOf(characterOf(engine, engine.input.peek())) === MATH_SHIFT && engine.input.next() > 0;
  if (builder.frame.kind === CELL_TEXT) return builder.close(CELL_TEXT);
  if (builder.formula && builder.formula === matrixFormula(reader).value) {
    return builder.open({
      kind: CELL_TEXT,
      isolated: true,
      keepsSpaces: true,
      onClose: (blocks) => builder.place(asPhrasing(blocks)),
    });
  }
  if (!builder.formula) {
    beginMath(reader, !builder.frame.keepsSpaces && !builder.frame.restricted && takeSecond());
    return;
  }
  if (builder.formula.display) takeSecond();
  endMath(reader);
}

const ACTIVE_IN_MATH = 0x8000;

/** A character has reached the main loop within a formula. */
export function mathCharacter(reader: LatexReader, formula: Formula, token: Token): void {
  const { engine } = reader;
  const [category, code] = [categoryOf(token), codeOf(token)];
  if (category === SUPERSCRIPT || category === SUBSCRIPT) return formula.write(category === SUPERSCRIPT ? "^" : "_");
  // The writers know LaTeX's own primes.
  const isActive = engine.state.mathCodes.at(code).value === ACTIVE_IN_MATH && !"' ".includes(nameOf(token));
  if (isActive && engine.meaningOf(activeCharacter(code))) engine.input.push(activeCharacter(code));
  else formula.symbols(code < 32 ? "" : nameOf(token));
}

/** Adds source to the current formula, or sets it as a formula of its own. */
export function writeMath(reader: LatexReader, source: string): void {
  const { formula } = reader.builder;
  (formula ?? beginMath(reader, false)).write(source);
  if (!formula) endMath(reader);
}
