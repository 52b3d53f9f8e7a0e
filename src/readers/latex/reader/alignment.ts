/** What `&` and `\\` mean at the moment. Tables and the alignments of mathematics each bring their own. */
import type { Engine } from "../../../tex/engine.js";
import { ALIGNMENT_TAB, categoryOf, depthChange, type Token, type Tokens } from "../../../tex/tokens.js";
import { scoped } from "./binding.js";
import type { LatexReader } from "./reader.js";

export interface Alignment {
  nextCell(): void;
  /** `gap` is the extra space asked for, in points. */
  nextRow(gap: number): void;
}

export const currentAlignment = scoped<Alignment | undefined>(undefined);

/** Whether `\\` ends a row. Within a minipage in a cell, it breaks a line. */
export const breaksRow = scoped(false);

/** It lasts to the end of the current group, and keeps `&` from the cell around it. */
export function enterAlignment(reader: LatexReader, alignment: Alignment, takesRowBreaks = true): void {
  const { input, scopes } = reader.engine;
  const { cell } = input;
  const group = scopes.groups.at(-1);
  const { onEnd } = group ?? {};
  input.cell = undefined;
  if (group) {
    group.onEnd = () => {
      onEnd?.();
      input.cell = cell;
    };
  }
  reader.engine.set(currentAlignment(reader), alignment);
  reader.engine.set(breaksRow(reader), true);
  if (takesRowBreaks) reader.runTex("\\let\\\\\\@normalcr");
}

export type CellEnd = "tab" | "cr" | "span";

export function cellEndOf(engine: Engine, token: Token): CellEnd | undefined {
  const meaning = engine.meaningOf(token);
  if (meaning?.kind === "character") return categoryOf(meaning.token) === ALIGNMENT_TAB ? "tab" : undefined;
  if (meaning?.kind !== "command") return undefined;
  return meaning.name === "cr" || meaning.name === "crcr" ? "cr" : meaning.name === "span" ? "span" : undefined;
}

/** Has `before` read, and `end` called as soon as any command reads what ends the cell. */
export function watchCell(engine: Engine, before: Tokens, end: (how: CellEnd) => void): void {
  engine.input.pushAll(before);
  engine.input.cell = {
    braces: -before.reduce((sum, token) => sum + depthChange(token), 0),
    ends(token) {
      const how = cellEndOf(engine, token);
      if (how) end(how);
      return how !== undefined;
    },
  };
}

/** For boxes of paragraphs within a cell. */
export function leaveCell(reader: LatexReader, leaves = true): void {
  if (leaves) reader.engine.set(breaksRow(reader), false);
}

export function alignmentTab(reader: LatexReader): void {
  const alignment = currentAlignment(reader).value;
  if (alignment) alignment.nextCell();
  else {
    reader.specialInProse("&");
    reader.builder.type("&");
  }
}
