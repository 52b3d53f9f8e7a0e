interface Mention {
  text: string;
  at: number;
}

/** Finds names in texts by their words, since an item may have thousands of names and as many lines. */
export class Mentions {
  private words: Map<string, Mention[]> | undefined;

  constructor(private readonly texts: readonly string[]) {}

  /** In order, each place where `wanted` stands and is not part of a longer word. */
  of(wanted: string): Mention[] {
    const choices = Array.from(wanted.matchAll(/\w+/g), (word) => ({
      offset: word.index,
      places: this.index().get(word[0]) ?? [],
    }));
    if (choices.length === 0) return this.scan(wanted);
    const { offset, places } = choices.reduce((rarest, each) =>
      each.places.length < rarest.places.length ? each : rarest,
    );
    return places
      .map(({ text, at }) => ({ text, at: at - offset }))
      .filter(({ text, at }) => at >= 0 && text.startsWith(wanted, at));
  }

  private scan(wanted: string): Mention[] {
    const found: Mention[] = [];
    for (const text of wanted ? this.texts : []) {
      for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length))
        found.push({ text, at });
    }
    return found;
  }

  private index(): Map<string, Mention[]> {
    if (this.words) return this.words;
    const words = new Map<string, Mention[]>();
    for (const text of this.texts) {
      for (const { 0: word, index: at } of text.matchAll(/\w+/g)) {
        if (!words.get(word)?.push({ text, at })) words.set(word, [{ text, at }]);
      }
    }
    return (this.words = words);
  }
}
