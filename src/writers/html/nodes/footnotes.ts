import type { FootnoteReference } from "../../../document/tree.js";
import { element, escape } from "../escape.js";
import type { State } from "../state.js";

export function footnoteReference({ identifier, marker = "*" }: FootnoteReference, state: State): string {
  const { footnotes, inLink, manual } = state;
  if (!manual.outline.footnotes.has(identifier)) return `<sup>${escape(marker)}</sup>`;
  const known = footnotes.get(identifier);
  const count = known ?? footnotes.size + 1;
  footnotes.set(identifier, count);
  const link = { href: `#note.${count}`, role: "doc-noteref", "aria-label": `Note ${marker}` };
  const mark = inLink ? escape(marker) : element("a", link, escape(marker));
  return `<sup class="note-mark"${known ? "" : ` id="note-mark.${count}"`}>${mark}</sup>`;
}

/** The notes that the page has mentioned, and those that they mention in turn. */
export function footnoteList(state: State): string {
  const { outline } = state.manual;
  const stray = new Set(state.page.heading ? [] : outline.strayFootnotes());
  for (const identifier of stray) state.footnotes.set(identifier, state.footnotes.size + 1);
  let notes = "";
  for (const [identifier, count] of state.footnotes) {
    const note = outline.footnotes.get(identifier);
    const marker = note?.marker ?? "*";
    const link = { href: `#note-mark.${count}`, role: "doc-backlink", "aria-label": `Back to mark ${marker}` };
    const back = stray.has(identifier) ? escape(marker) : element("a", link, escape(marker));
    const text = state.all(note?.children ?? []);
    notes += `<li class="marked" id="note.${count}"><span class="marker">${back} </span>${text}</li>\n`;
  }
  return notes && `<section class="footnotes" role="doc-endnotes" aria-label="Notes"><ol>\n${notes}</ol></section>\n`;
}
