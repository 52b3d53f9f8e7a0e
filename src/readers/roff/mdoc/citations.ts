import { linkTo } from "../runs.js";
import type { State } from "./state.js";

/** The letters of `%A`, `%T` and so on, in the order in which they are printed. */
export const FIELDS = "ATBIJRNVUPQCDO";

/** `.Rs` */
export function startCitation(state: State): void {
  const fields = (state.citation = new Map<string, string[]>());
  const { words, page } = state;
  if (state.section === "SEE ALSO") page.layout.space();

  function close(): void {
    state.citation = undefined;
    const isPart = fields.has("B") || fields.has("J");
    const parts = [...FIELDS].flatMap((letter) => {
      const values = fields.get(letter) ?? [];
      return (letter === "A" && values.length > 0 ? [enumerated(values)] : values).map((text) => ({ letter, text }));
    });
    for (const [index, { letter, text }] of parts.entries()) {
      if (letter === "T" && isPart) words.add(`“${text}”`);
      else if (letter === "U") words.add(text, undefined, linkTo(page.decoder.plain(text)));
      else words.add(text, "TBIJ".includes(letter) ? "I" : undefined);
      words.closing(index < parts.length - 1 ? "," : ".");
    }
    words.flush();
  }

  state.open({ macro: "Rs", end: "Re", close });
}

/** "a", "a and b", or "a, b, and c". */
export function enumerated(items: string[]): string {
  return items.length < 3 ? items.join(" and ") : `${items.slice(0, -1).join(", ")}, and ${items.at(-1)}`;
}
