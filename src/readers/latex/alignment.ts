/** What `&` and `\\` mean at the moment. Tables and the alignments of mathematics each bring their own. */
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

export function enterAlignment(reader: LatexReader, alignment: Alignment): void {
  reader.engine.set(currentAlignment(reader), alignment);
  reader.engine.set(breaksRow(reader), true);
  reader.runTex("\\let\\\\\\@normalcr");
}

/** For boxes of paragraphs within a cell. */
export function leaveCell(reader: LatexReader, leaves = true): void {
  if (leaves) reader.engine.set(breaksRow(reader), false);
}

export function alignmentTab(reader: LatexReader): void {
  const alignment = currentAlignment(reader).value;
  if (alignment) alignment.nextCell();
  else reader.builder.type("&");
}
