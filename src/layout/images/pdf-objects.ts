/** A string is a number, a name, a keyword or a hexadecimal string, as PDF writes it. */
export type PdfValue = string | PdfReference | PdfValue[] | PdfDictionary | PdfStream;
/** Its keys have no slash. */
export type PdfDictionary = Map<string, PdfValue>;

export class PdfReference {
  constructor(readonly id: number) {}
}

export class PdfStream {
  constructor(
    readonly dictionary: PdfDictionary,
    /** Still encoded. */
    readonly data: Buffer,
  ) {}
}

const blank = /[\0\t\n\f\r ]+|%[^\r\n]*/y;
const token = /(\d+)\s+\d+\s+R\b|<<|>>|<[\da-f\s]*>|[[\](]|\/[^\0\t\n\f\r ()<>[\]{}/%]*|[^\0\t\n\f\r ()<>[\]{}/%]+/iy;
const escapes: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", "\n": "", "\r": "", "\r\n": "" };
const deepest = 100;

/** Reads values from a PDF file's text, which has a character for each byte. */
export class PdfScanner {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  value(depth: number = 0): PdfValue {
    while (this.take(blank));
    const match = depth < deepest ? this.take(token) : undefined;
    if (!match) throw new Error(this.at < this.text.length ? "its syntax is damaged" : "it is cut short");
    const [word, id] = match;
    if (id) return new PdfReference(Number(id));
    if (word === "(") return this.literal();
    if (word !== "[" && word !== "<<") return word.replace(/[^\0-~]/g, (byte) => `#${byte.charCodeAt(0).toString(16)}`);
    const items: PdfValue[] = [];
    for (let item; (item = this.value(depth + 1)) !== (word === "[" ? "]" : ">>");) {
      if (item === "]" || item === ">>") throw new Error("its syntax is damaged");
      items.push(item);
    }
    if (word === "[") return items;
    const dictionary: PdfDictionary = new Map();
    items.forEach(
      (key, at) => at % 2 === 0 && typeof key === "string" && dictionary.set(key.slice(1), items[at + 1] ?? "null"),
    );
    return dictionary;
  }

  /** The data that follows a dictionary, if it is a stream's. */
  streamData({ buffer, byteOffset }: Buffer, length: number): Buffer | undefined {
    if (!this.take(/\s*stream[ \t]*(?:\r\n|\n|\r)/y)) return undefined;
    const start = this.at;
    this.at += length;
    // A length that is kept in another object is not known yet.
    if (!this.take(/\s*endstream/y)) {
      const end = this.text.indexOf("endstream", start);
      if (end < 0) throw new Error("it is cut short");
      this.at = end;
      length = end - start;
    }
    return Buffer.from(buffer, byteOffset + start, length);
  }

  private literal(): string {
    const start = this.at;
    for (let open = 1; open > 0; this.at++) {
      const character = this.text[this.at];
      if (character === undefined) throw new Error("it is cut short");
      if (character === "\\") this.at++;
      else open += character === "(" ? 1 : character === ")" ? -1 : 0;
    }
    const bytes = this.text
      .slice(start, this.at - 1)
      .replace(/\\(?:([0-7]{1,3})|(\r\n|[^]))/g, (_, octal: string | undefined, other: string) =>
        octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (escapes[other] ?? other),
      );
    return `<${Buffer.from(bytes, "latin1").toString("hex")}>`;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match ?? undefined;
  }
}
