/**
 * For each closing mark, micromark searches the whole paragraph for its partner. In a long paragraph these
 * constructs come first, and take a mark that can have none as text.
 */
import type { Construct, Effects, Extension, State, TokenizeContext } from "micromark-util-types";

/** A paragraph is long once it has this many events. */
const LONG = 2000;
/** Far deeper than the converter accepts, but reached before the parser's time goes up. */
const DEEPEST = 1000;

interface Marks {
  /** How many opening marks of each kind may still be waiting. */
  open: Record<string, number>;
  closedInARow: number;
}

export class TooDeep extends RangeError {
  constructor(readonly line: number) {
    super("nested too deeply");
  }
}

/** For each line that leaves out its `>` or its indentation, micromark goes over the paragraph again. */
export const LAZY_LINES = 500;

export class TooLazy extends RangeError {
  constructor(readonly line: number) {
    super("too many lazy lines");
  }
}

function asText(effects: Effects, length: number, ok: State): State {
  let left = length;
  const next: State = (code) => {
    if (left === length) effects.enter("data");
    effects.consume(code);
    if (--left > 0) return next;
    effects.exit("data");
    return ok;
  };
  return next;
}

export function guards(text: string, mayLink: boolean): Extension {
  const paragraphs = new WeakMap<TokenizeContext, Marks>();
  const lastOf = new Map<string, number>();

  /** How many characters from here on are certainly text. */
  const deadLength = (parser: TokenizeContext): number => {
    const { offset, line } = parser.now();
    const mark = text.charAt(offset);
    if (/[hw]/i.test(mark))
      return parser.events.length > LONG && !/^(www\.|https?:)/i.test(text.slice(offset, offset + 6)) ? 1 : 0;
    if (mark === "<") {
      const closer = text.startsWith("<!--", offset)
        ? "-->"
        : text.startsWith("<![", offset)
          ? "]]>"
          : text[offset + 1] === "?"
            ? "?>"
            : ">";
      if (!lastOf.has(closer)) lastOf.set(closer, text.lastIndexOf(closer));
      return (lastOf.get(closer) ?? -1) < offset ? 1 : 0;
    }
    const marks = paragraphs.get(parser) ?? { open: {}, closedInARow: 0 };
    paragraphs.set(parser, marks);
    const isBracket = mark === "[" || mark === "]";
    // The parser asks again within a run of marks that no construct has taken.
    if (!isBracket && text[offset - 1] === mark && text[offset - 2] !== "\\") return 0;
    let length = 1;
    while (!isBracket && text[offset + length] === mark) length++;
    const kind = isBracket ? "[" : mark;
    const waiting = marks.open[kind] ?? 0;
    if (isBracket ? mark === "[" : /\S/.test(text.charAt(offset + length))) {
      marks.open[kind] = waiting + length;
      marks.closedInARow = 0;
    } else if (waiting === 0) {
      return parser.events.length > LONG ? length : 0;
    } else if (isBracket || /\S/.test(text.charAt(offset - 1))) {
      marks.open[kind] = Math.max(0, waiting - length);
      if ((marks.closedInARow += Math.min(length, waiting)) > DEEPEST) throw new TooDeep(line);
    }
    return 0;
  };

  const inline: Construct = {
    tokenize(effects, ok, nok) {
      const length = deadLength(this);
      return length > 0 ? asText(effects, length, ok) : nok;
    },
  };

  let [lastLine, containers] = [0, 0];
  const container: Construct = {
    tokenize(_effects, _ok, nok) {
      const { line } = this.now();
      containers = line === lastLine ? containers + 1 : 0;
      lastLine = line;
      if (containers > DEEPEST) throw new TooDeep(line);
      return nok;
    },
  };

  let [lastSeen, lazyLines] = [0, 0];
  const lazy: Construct = {
    tokenize(_effects, _ok, nok) {
      const { line } = this.now();
      if (line !== lastSeen)
        lazyLines = this.parser.lazy[line - 1] && text[this.now().offset] !== "\n" ? lazyLines + 1 : 0;
      lastSeen = line;
      if (lazyLines > LAZY_LINES) throw new TooLazy(line);
      return nok;
    },
  };

  const on = (characters: string, construct: Construct): Record<number, Construct> =>
    Object.fromEntries([...characters].map((character) => [character.charCodeAt(0), construct]));
  return {
    text: on(`*_~[]<${mayLink ? "hHwW" : ""}`, inline),
    document: { ...on(">-+*:[0123456789", container), null: lazy },
  };
}
