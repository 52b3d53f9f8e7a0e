import type { Phrasing, Track } from "../../document/tree.js";

const text = (value: string): Phrasing => ({ type: "text", value });
const isEmpty = (track: Track): boolean => track.kind === "sequence" && track.items.every(isEmpty);

function joined(parts: Phrasing[][], separator: string): Phrasing[] {
  return parts.filter((part) => part.length > 0).flatMap((part, index) => (index ? [text(separator), ...part] : part));
}

/** A railroad diagram as EBNF: `[ optional ]`, `{ repeated }`, `( one | other )` and `? free text ?`. */
export function ebnf(track: Track, inSequence = false): Phrasing[] {
  switch (track.kind) {
    case "terminal": {
      const quote = text(track.text.includes('"') ? "'" : '"');
      return [quote, { type: "inlineCode", value: track.text }, quote];
    }
    case "nonterminal":
      return [{ type: "placeholder", children: [text(track.text)] }];
    case "comment":
      return [text(`? ${track.text} ?`)];
    case "sequence":
      return joined(
        track.items.map((item) => ebnf(item, inSequence || track.items.length > 1)),
        " ",
      );
    case "choice": {
      const items = track.items.filter((item) => !isEmpty(item));
      const body = joined(
        items.map((item) => ebnf(item)),
        " | ",
      );
      if (items.length === 0) return [];
      if (items.length < track.items.length) return [text("[ "), ...body, text(" ]")];
      return inSequence ? [text("( "), ...body, text(" )")] : body;
    }
    case "repeat": {
      const item = ebnf(track.item, true);
      // Writing the item twice at each level would double the text with every nested loop.
      if (item.length > 40) {
        const separator = isEmpty(track.separator)
          ? []
          : [text(" (* between: "), ...ebnf(track.separator), text(" *)")];
        return [text("{ "), ...item, text(" }+"), ...separator];
      }
      return joined([item, [text("{")], ebnf(track.separator, true), item, [text("}")]], " ");
    }
  }
}
