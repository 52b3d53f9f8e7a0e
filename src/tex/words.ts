/** The names in a list that white space separates. */
export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** Whether `words(list)` has `word`, without making them. */
export function hasWord(list: string, word: string): boolean {
  if (word === "" || word.includes(" ") || word.includes("\n")) return false;
  for (let at = list.indexOf(word); at >= 0; at = list.indexOf(word, at + 1)) {
    if (!list[at - 1]?.trim() && !list[at + word.length]?.trim()) return true;
  }
  return false;
}
