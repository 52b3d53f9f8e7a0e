import { InputError } from "../host/diagnostics.js";
import { SOFT_SPACE } from "./line-codes.js";
import { fromBytes, type SourceText } from "./source-text.js";

/** A `%<*expression>` or `%</expression>` line. */
export interface BlockMark {
  expression: string;
  source: SourceText;
  offset: number;
}

export function shownExpression({ expression }: BlockMark): string {
  return fromBytes(expression.replaceAll(SOFT_SPACE, "\t"));
}

/** What is wrong with `close`, if `open` is the innermost open block. */
export function closingFault(open: BlockMark | undefined, close: BlockMark): InputError | undefined {
  if (open?.expression === close.expression) return undefined;
  const place = close.source.placeOf(close.offset);
  const name = shownExpression(close);
  const length = name.length + 4;
  if (!open) {
    const hint = `open it with %<*${name}>, or remove this line.`;
    return new InputError("guard-unopened", `guard </${name}> closes no block`, place, { hint, length });
  }
  const file = open.source === close.source ? "" : ` of ${open.source.path.replace(/^.*[\\/]/, "")}`;
  const opened = `<*${shownExpression(open)}>, opened at line ${open.source.lineAt(open.offset)}${file}`;
  const hint = `write %</${shownExpression(open)}>.`;
  return new InputError("guard-mismatch", `guard </${name}> closes ${opened}`, place, { hint, length });
}
