/** Hyphenation by the patterns of the package hyph-utf8, for the languages that are not built in. */
import { asBuffer } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";

/** Where a file's name is not the language's tag. */
const FILE_TAGS: Record<string, string> = {
  de: "de-1996",
  "de-ch": "de-1996",
  el: "el-monoton",
  mn: "mn-cyrl",
  no: "nb",
  sr: "sr-cyrl",
  "sr-latn": "sh-latn",
};

export class TreePatterns {
  /** By their letters, each with a weight before each letter and one after the last. */
  private readonly patterns = new Map<string, number[]>();
  private readonly exceptions = new Map<string, number[]>();
  private readonly shortest: [first: number, last: number];

  constructor(source: string) {
    const [, first = 2, last = 3] = /typesetting:\s*%\s*left: *(\d+)\s*%\s*right: *(\d+)/.exec(source) ?? [];
    this.shortest = [Number(first), Number(last)];
    const code = source.replace(/%.*/g, "");
    const listed = (command: string): string[] =>
      new RegExp(`\\\\${command}\\s*\\{([^}]*)`).exec(code)?.[1]?.match(/\S+/g) ?? [];
    for (const pattern of listed("patterns"))
      this.patterns.set(pattern.replace(/\d/g, ""), pattern.split(/\D/).map(Number));
    for (const word of listed("hyphenation")) {
      const points = Array.from(word.matchAll(/-/g), ({ index }, count) => index - count);
      this.exceptions.set(word.replaceAll("-", "").toLowerCase(), points);
    }
  }

  /** Where a word, which is all letters, may be divided. */
  points(word: string): number[] {
    const text = `.${word.toLowerCase()}.`;
    const known = this.exceptions.get(text.slice(1, -1));
    if (known || text.length !== word.length + 2) return known ?? [];
    const weights = new Uint8Array(text.length + 1);
    for (let start = 0; start < text.length; start++) {
      for (let end = start + 1; end <= text.length; end++) {
        this.patterns.get(text.slice(start, end))?.forEach((weight, at) => {
          weights[start + at] = Math.max(weights[start + at]!, weight);
        });
      }
    }
    const [first, last] = this.shortest;
    return Array.from(word, (_, at) => at).filter(
      (at) => at >= Math.max(first, 1) && at <= word.length - last && weights[at + 1]! % 2 === 1,
    );
  }
}

/** `tag` is in lower case. */
export function treePatterns(tag: string, host: Host): TreePatterns | undefined {
  const names = [tag, tag.split("-")[0]!].map((each) => `hyph-${FILE_TAGS[each] ?? each}.tex`);
  const source = names.map((name) => (/^[\w.-]+$/.test(name) ? host.findInTrees(name) : undefined)).find(Boolean);
  if (!source) host.wanted.add(names[1]!);
  return source && new TreePatterns(asBuffer(source.bytes).toString());
}
