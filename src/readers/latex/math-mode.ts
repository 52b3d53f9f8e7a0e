import { categoryOf, MATH_SHIFT } from "../../tex/tokens.js";
import { perDocument, scoped } from "./binding.js";
import { Formula } from "./formula.js";
import { leaveCell } from "./alignment.js";
import type { LatexReader } from "./reader.js";

export const mathAlphabet = scoped("");

/** For each open formula, how many groups were open before it. */
const groupsOutside = perDocument(() => new WeakMap<Formula, number>());

export function beginMath(reader: LatexReader, display: boolean): Formula {
  const { builder, engine } = reader;
  const formula = new Formula(display, mathAlphabet(reader));
  groupsOutside(reader).set(formula, engine.scopes.depth);
  reader.beginFrameGroup("semi", {
    kind: "math",
    isolated: true,
    formula,
    onClose(_, position) {
      if (display) builder.display(...formula.asBlocks().map((block) => ({ ...block, position })));
      else for (const node of formula.asPhrasing()) builder.inline(node);
    },
  });
  engine.set(mathAlphabet(reader), "");
  leaveCell(reader, display);
  return formula;
}

export function endMath(reader: LatexReader): void {
  const { formula } = reader.builder;
  if (formula) reader.engine.endGroupsTo(groupsOutside(reader).get(formula)!);
}

/** What a `$` does. */
export function toggleMath(reader: LatexReader): void {
  const { builder, engine } = reader;
  const takeSecond = (): boolean => categoryOf(engine.input.peek()) === MATH_SHIFT && engine.input.next() > 0;
  if (!builder.formula) {
    beginMath(reader, !builder.frame.keepsSpaces && builder.frame.kind !== "cell" && takeSecond());
    return;
  }
  if (builder.formula.display) takeSecond();
  endMath(reader);
}

/** Adds source to the current formula, or sets it as a formula of its own. */
export function writeMath(reader: LatexReader, source: string): void {
  const { formula } = reader.builder;
  (formula ?? beginMath(reader, false)).write(source);
  if (!formula) endMath(reader);
}
