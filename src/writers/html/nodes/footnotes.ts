import type { FootnoteReference } from "../../../document/tree.js";
import { attribute, element, escape } from "../escape.js";
import type { State } from "../state.js";

export function footnoteReference({ identifier, marker = "*" }: FootnoteReference, state: State): string {
  const { inLink, manual } = state;
  if (!manual.outline.footnotes.has(identifier)) return `<sup>${escape(marker)}</sup>`;
  const { href, id } = mentionNote(identifier, state);
  const link = { href, role: "doc-noteref", "aria-label": `Note ${marker}` };
  const mark = inLink ? escape(marker) : element("a", link, escape(marker));
  return `<sup class="note-mark"${attribute("id", id)}>${mark}</sup>`;
}

/** Enters a note in the page's list. Its first mention gets the id that the note links back to. */
export function mentionNote(identifier: string, { footnotes }: State): { href: string; id?: string } {
  const known = footnotes.get(identifier);
  const count = known ?? footnotes.size + 1;
  footnotes.set(identifier, count);
  return { href: `#note.${count}`, id: known ? undefined : `note-mark.${count}` };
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
