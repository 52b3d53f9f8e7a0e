import type { EntryKind, SearchManual, SearchName } from "./search-data.js";

export interface Passage {
  kind: EntryKind;
  names: SearchName[];
  /** The address of its manual's entry page. */
  page: string;
  manual: string;
  /** How far it is preferred: a description to a definition, and the open manual to the rest of its bundle. */
  weight: number;
  section: string;
  text: string;
  /** The names and the text as they are matched. */
  keys: string[];
  body: string;
}

export interface Hit {
  passage: Passage;
  /** The one of its names that matched best. */
  name: SearchName;
}

/** Without case and accents, and as long as before, so that a match can be marked in the original. */
export function fold(text: string): string {
  return text
    .replace(/[^\0-\x7f]/g, (letter) => (letter === "’" ? "'" : letter.normalize("NFD").charAt(0)))
    .toLowerCase();
}

export function termsOf(query: string): string[] {
  return fold(query).split(/\s+/).filter(Boolean);
}

const weights: Record<EntryKind, number> = { description: 1, section: 0.9, term: 0.8, definition: 0.6 };

/** `base` is the address of the file that held `manual`. */
export function passagesOf(manual: SearchManual, base: string): Passage[] {
  const page = new URL(manual.href, base).href;
  const isOpen = location.href.startsWith(page.replace(/html$/, ""));
  return manual.entries.map(([kind, names, section, text]) => ({
    kind,
    names,
    section,
    text,
    page,
    manual: manual.title,
    weight: weights[kind] * (isOpen ? 1.5 : 1),
    keys: names.map(([name]) => fold(name)),
    body: fold(text),
  }));
}

/**
 * The passages that have every term, best first. A plain scan is quick enough for megabytes, needs no index
 * built first, and finds any part of a name such as \seq_put_right:Nn.
 */
export function search(passages: Passage[], query: string): Hit[] {
  const terms = termsOf(query);
  const typed = query.trim().replace(/^\\/, "");
  const ranked = (score: (passage: Passage, key: string) => number): Hit[] =>
    passages
      .flatMap((passage) => {
        const scores = passage.keys.map(
          (key, at) => score(passage, key) * (passage.names[at]?.[0].endsWith(typed) ? 1.05 : 1),
        );
        const best = Math.max(0, ...scores);
        const name = best > 0 && passage.names[scores.indexOf(best)];
        return name ? [{ passage, name, score: best * passage.weight }] : [];
      })
      .sort((a, b) => b.score - a.score);

  if (terms.length === 0) return [];
  const hits = ranked((passage, key) => {
    const scores = terms.map((term) => nameScore(key, term) + textScore(passage.body, term));
    const phrase = terms.length > 1 && `${key} ${passage.body}`.includes(terms.join(" ")) ? 2 : 1;
    return scores.includes(0) ? 0 : phrase * scores.reduce((a, b) => a + b);
  });
  if (hits.length > 0 || terms.length > 1) return hits;
  return ranked((_, key) => (hasInOrder(key, terms.join("")) ? 1 / key.length : 0));
}

function nameScore(key: string, term: string): number {
  const at = key.indexOf(term);
  if (at < 0) return 0;
  const [before, after] = [key.slice(0, at), key.slice(at + term.length)];
  const atStart = /^(?:[\\⟨]|--?|[\d.]+ )?$/.test(before);
  if (atStart && /^(?:$|[⟩:,=]| =)/.test(after)) return after.length > 1 ? 150 : 200;
  return (atStart ? 50 : /\p{L}$/u.test(before) ? 15 : 30) + (10 * term.length) / key.length;
}

function textScore(body: string, term: string): number {
  let count = 0;
  for (let at = body.indexOf(term); at >= 0 && count < 8; at = body.indexOf(term, at + term.length)) {
    count += /\p{L}/u.test(body.charAt(at - 1)) ? 0.3 : 1;
  }
  return Math.sqrt(count);
}

/** For a name typed with letters left out, such as `seqputr`. */
function hasInOrder(key: string, letters: string): boolean {
  let at = 0;
  for (const letter of letters) {
    at = key.indexOf(letter, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
