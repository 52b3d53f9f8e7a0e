/** Boxes and other plain data apart from where they are in the source, for use in a later reading. */
import type { Position } from "unist";
import { Cell, CellTable } from "../../../../tex/scopes.js";

export class NotPlainData extends Error {}

/** Lines are counted from `line` in the file that a position names as `file`. */
export interface Origin {
  file: string | undefined;
  line: number;
}

type Fields = Record<string | symbol, unknown>;

function moved(position: Position, { file, line }: Origin): Position {
  if (position.file !== file) return position;
  const { start, end } = position;
  return { ...position, start: { ...start, line: start.line + line }, end: { ...end, line: end.line + line } };
}

/** The pieces with no text in them. Pieces never change, so these need no copy, and keep what is known of their sizes. */
const placeless = new WeakSet<object>();
let positions = 0;

/** A copy that shares no node of text with `value`, and whose lines are later by `by.line`. */
export function movedCopy<Value>(value: Value, by: Origin): Value {
  if (typeof value === "function") throw new NotPlainData();
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Map) return new Map(movedCopy([...value], by)) as Value;
  if (Array.isArray(value)) return value.map((item: unknown) => movedCopy(item, by)) as Value;
  const isPiece = "kind" in value && !("type" in value);
  if (isPiece && placeless.has(value)) return value;
  const before = positions;
  const copy = { ...value } as Fields;
  for (const key in copy) {
    if (key === "position" && copy[key]) {
      copy[key] = moved(copy[key] as Position, by);
      positions++;
      // Text joins the run before it only if their styles are one object.
    } else if (key !== "style") copy[key] = movedCopy(copy[key], by);
  }
  for (const key of Object.getOwnPropertySymbols(copy)) copy[key] = movedCopy(copy[key], by);
  if (isPiece && positions === before) placeless.add(copy);
  return copy as Value;
}

/** The same text for the same data. What is kept weakly, by node or by frame, is no part of it. */
export function describe(value: unknown, origin: Origin): string {
  const all = (parts: Iterable<unknown>): string => `[${Array.from(parts, (part) => describe(part, origin)).join()}]`;
  if (typeof value === "function") throw new NotPlainData();
  if (typeof value !== "object" || value === null) return String(JSON.stringify(value));
  if (value instanceof WeakMap || value instanceof WeakSet) return "";
  if (value instanceof Cell) return all([value.value, value.level === 0]);
  if (value instanceof CellTable) return all(value.changed());
  if (Symbol.iterator in value) return all(value as Iterable<unknown>);
  if (Object.getPrototypeOf(value) !== Object.prototype) throw new NotPlainData();
  const fields = value as Fields;
  const back = { ...origin, line: -origin.line };
  return all(
    Reflect.ownKeys(fields).flatMap((key) => [
      String(key),
      key === "position" && fields[key] ? moved(fields[key] as Position, back) : fields[key],
    ]),
  );
}
