/** Displayed formulas, their numbers, and the alignments within formulas. */
import { nextNonSpace } from "../../../tex/arguments.js";
import { relax } from "../../../tex/meaning.js";
import { isNamed, nameOf, stringTokens, type Tokens } from "../../../tex/tokens.js";
import { enterAlignment } from "../reader/alignment.js";
import { binding, command, environment, perDocument, scoped, tex, type Environment } from "../reader/binding.js";
import { counterText, counterValue, setCounter, stepLabelCounter } from "../reader/counters.js";
import type { Formula } from "../reader/formula.js";
import { beginMath, CELL_TEXT, endMath, matrixFormula } from "../reader/math-mode.js";
import type { LatexReader } from "../reader/reader.js";
import { parseColumns, type ColumnSpec } from "./columns.js";
import { wording } from "./design/probe.js";

interface Row {
  /** The equation counter was stepped for this row. */
  counted: boolean;
  tag: string | undefined;
  /** It is shown with nothing round it. */
  isBare?: boolean;
}

const rows = perDocument(() => new WeakMap<Formula, Row>());

function beginRow(reader: LatexReader, formula: Formula, numbered: boolean): void {
  if (numbered) stepLabelCounter(reader, "equation");
  rows(reader).set(formula, { counted: numbered, tag: numbered ? counterText(reader, "equation") : undefined });
}

function endRow(reader: LatexReader, formula: Formula): void {
  const { tag, isBare } = rows(reader).get(formula) ?? {};
  if (tag === undefined) return;
  const form = !isBare && reader.isDefined("tagform@") && wording(reader, tex`\tagform@{thetag}`);
  const shown = isBare ? tag : form && form.includes("thetag") ? form.replace("thetag", () => tag) : `(${tag})`;
  const inner = /^\((.*)\)$/s.exec(shown)?.[1];
  formula.write(`\\tag${inner === undefined ? "*" : ""}{${(inner ?? shown).replace(/[\\{}$&#%_^~]/g, "")}}`);
}

/** Gives the current row this tag, or none, in place of its number. */
export function retag(reader: LatexReader, tag: string | undefined, isBare = false): void {
  const { formula } = reader.builder;
  if (!formula) return;
  if (rows(reader).get(formula)?.counted) setCounter(reader, "equation", counterValue(reader, "equation") - 1);
  rows(reader).set(formula, { counted: false, tag, isBare });
  if (tag !== undefined) reader.setMacro("@currentlabel", stringTokens(tag));
}

/** A display. `inner` is the environment that aligns its rows; `numbering` says which of them count. */
export function mathDisplay(
  numbering: "none" | "once" | "rows",
  inner?: string,
  signature: "" | "m" = "",
): Environment {
  return environment(
    signature,
    (reader, ..._ignored) => {
      const formula = beginMath(reader, true);
      beginRow(reader, formula, numbering !== "none");
      if (!inner) return;
      formula.write(`\\begin{${inner}}`);
      formula.depth++;
      let tabs = 0;
      enterAlignment(reader, {
        // eqnarray has a column for the relation, which align has not.
        nextCell: () =>
          formula.write(++tabs === 2 && reader.macroText("@currenvir").startsWith("eqnarray") ? " " : "&"),
        nextRow() {
          tabs = 0;
          if (numbering !== "once") endRow(reader, formula);
          formula.write("\\\\{}");
          if (numbering !== "once") beginRow(reader, formula, numbering === "rows");
        },
      });
    },
    (reader) => {
      const { formula } = reader.builder;
      if (!formula) return;
      endRow(reader, formula);
      if (inner) formula.write(`\\end{${inner}}`);
      endMath(reader);
    },
  );
}

/** These come before a row's first cell, or in its place. */
const BETWEEN_ROWS = /^(\w*line|\w*rule|multicolumn|noalign|omit|end|endarray)$/;
/** Takes the closing code of the open cell. */
const cellEnding = scoped<(() => Tokens) | undefined>(undefined);

function beginMatrix(reader: LatexReader, opening: string, name: string, columns: ColumnSpec[] = []): void {
  const { builder, engine } = reader;
  const isAlone = !builder.formula;
  const formula = builder.formula ?? beginMath(reader, false);
  formula.write(opening);
  formula.depth++;
  engine.beginGroup("semi", () => {
    builder.close(CELL_TEXT);
    formula.write(`\\end{${name}}`);
    formula.depth--;
    if (isAlone) engine.input.push(engine.action(() => endMath(reader)));
  });
  let column = 0;
  let closing: Tokens = [];
  const beginCell = (): void => {
    const { before = [], after = [] } = columns[column] ?? {};
    if (before.length + after.length === 0) return;
    const next = nextNonSpace(engine);
    engine.input.push(next);
    if (isNamed(next) && BETWEEN_ROWS.test(nameOf(next))) return;
    engine.input.pushAll(before);
    closing = after;
  };
  const endCell = (): Tokens => {
    const code = closing;
    closing = [];
    return code;
  };
  const separate = (mark: string, next: number): void => {
    const goOn = (): void => {
      builder.close(CELL_TEXT);
      formula.write(mark);
      column = next;
      beginCell();
    };
    if (closing.length === 0) goOn();
    else engine.input.pushAll([...endCell(), engine.action(goOn)]);
  };
  enterAlignment(reader, { nextCell: () => separate("&", column + 1), nextRow: () => separate("\\\\ ", 0) });
  engine.set(matrixFormula(reader), formula);
  engine.set(cellEnding(reader), endCell);
  engine.define("par", relax);
  beginCell();
}

/** An alignment within a formula, written there as the environment `name`. */
export function mathMatrix(name: string, signature: "" | "o" | "o m" = ""): Environment {
  return environment(
    signature,
    (reader, ..._ignored) => beginMatrix(reader, `\\begin{${name}}`, name),
    (reader) => reader.engine.endGroup(),
  );
}

const unnumbered = mathDisplay("none");

export const mathDisplays = binding(() => ({
  counters: "equation",
  commands: {
    "[": unnumbered.begin,
    "]": unnumbered.end,
    nonumber: command("", (reader) => retag(reader, undefined)),
  },
  environments: {
    displaymath: unnumbered,
    equation: mathDisplay("once"),
    eqnarray: mathDisplay("rows", "align*"),
    "eqnarray*": mathDisplay("none", "align*"),
    array: environment(
      "o m",
      (reader, _position, preamble) => {
        const columns = parseColumns(reader, preamble.tokens);
        const letters = columns.map(
          ({ align, ruleBefore, ruleAfter }) =>
            (ruleBefore ? "|" : "") + (align ?? "l").charAt(0) + (ruleAfter ? "|" : ""),
        );
        beginMatrix(reader, `\\begin{array}{${letters.join("")}}`, "array", columns);
      },
      (reader) => {
        reader.execute(cellEnding(reader).value?.() ?? []);
        reader.engine.endGroup();
      },
    ),
    "@matrix": mathMatrix("matrix"),
    "@pmatrix": mathMatrix("pmatrix"),
    "@cases": mathMatrix("cases"),
  },
  macros: tex`
    \lefteqn#1{#1}
    \matrix#1{\@matrix#1\end@matrix}
    \pmatrix#1{\@pmatrix#1\end@pmatrix}
    \cases#1{\@cases#1\end@cases}
  `,
  defaults: tex`
    \newtheorem(s m o m o){\IfBooleanTF{#1}{\@namedef{#2}{\@theorem{#4}}}{\IfValueTF{#3}{\@counted@theorem{#2}{#3}{#4}}
      {\newcounter{#2}\IfValueT{#5}{\counterwithin{#2}{#5}}\@counted@theorem{#2}{#2}{#4}}}\@namedef{end#2}{\par\smallskip}}
    \@counted@theorem#1#2#3{\@namedef{#1}{\refstepcounter{#2}\@theorem{#3 \csname the#2\endcsname}}}
    \@theorem(m o){\par\smallskip\noindent\textbf{#1\IfValueT{#2}{ (#2)}}\ \itshape\ignorespaces}
  `,
}));
