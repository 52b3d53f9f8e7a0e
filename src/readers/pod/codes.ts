import type { Place } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";

/** A formatting code such as `B<…>`, and what it holds. */
export interface Code {
  letter: string;
  children: Piece[];
  place: Place;
}

export type Piece = string | Code;

/** Finds the formatting codes in a paragraph that starts at `start`. */
export function parseCodes(text: string, start: Place, host: Host): Piece[] {
  const pieces: Piece[] = [];
  const open: { code: Code; brackets: number }[] = [];
  const into = (): Piece[] => open.at(-1)?.code.children ?? pieces;
  const placeAt = placeFinder(text, start);
  const token = /([A-Z])<(?:(<+)[ \t\n]+)?|>/g;
  let done = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [whole, letter, more = ""] = match;
    let before = text.slice(done, match.index);
    if (letter) {
      const code: Code = { letter, children: [], place: placeAt(match.index) };
      if (open.length >= host.limits.nesting) throw limitExceeded(host.limits, "nesting", code.place);
      into().push(before, code);
      open.push({ code, brackets: more.length + 1 });
      done = match.index + whole.length;
      continue;
    }
    const brackets = open.at(-1)?.brackets ?? 0;
    if (brackets === 0) continue;
    if (brackets > 1) {
      if (!/\s/.test(text.charAt(match.index - 1)) || !text.startsWith(">".repeat(brackets), match.index)) continue;
      before = before.trimEnd();
    }
    into().push(before);
    open.pop();
    done = token.lastIndex = match.index + brackets;
  }
  into().push(text.slice(done));
  for (const { code } of open) {
    host.diagnostics.report("warning", "unclosed-code", `this ${code.letter}< is never closed`, code.place, {
      hint: "it ends with its paragraph.",
      length: 2,
    });
  }
  return pieces;
}

/** Gives the place of each offset, when they are asked for in order. */
function placeFinder(text: string, start: Place): (offset: number) => Place {
  let { line, column } = start;
  let reached = 0;
  return (offset) => {
    for (; reached < offset; reached++) {
      if (text[reached] === "\n") [line, column] = [line + 1, 1];
      else column++;
    }
    return { file: start.file, line, column };
  };
}

/** The pieces before and after the first `separator` that stands outside any code. */
export function splitAt(pieces: Piece[], separator: string): [Piece[], Piece[]] | undefined {
  const index = pieces.findIndex((piece) => typeof piece === "string" && piece.includes(separator));
  const piece = pieces[index];
  if (typeof piece !== "string") return undefined;
  const at = piece.indexOf(separator);
  return [
    [...pieces.slice(0, index), piece.slice(0, at)],
    [piece.slice(at + 1), ...pieces.slice(index + 1)],
  ];
}
