import { constants, inflateSync } from "node:zlib";
import { PdfReference, PdfScanner, PdfStream, type PdfDictionary, type PdfValue } from "./pdf-objects.js";

export interface PdfPage {
  source: PdfSource;
  /** Counted from 1. */
  number: number;
  /** What is shown, in its own coordinates: left, bottom, right and top. */
  box: [number, number, number, number];
  /** Clockwise. */
  quarterTurns: number;
  /** As it is seen, in big points. */
  width: number;
  height: number;
  /** With what it inherits. */
  dictionary: PdfDictionary;
  content: PdfStream;
}

const inherited = ["Resources", "MediaBox", "CropBox", "Rotate"];

/**
 * The objects of a PDF file. The libraries for this are asynchronous, and the reader needs a page's size at once.
 * The file is read from start to end, so a damaged table of objects does no harm.
 */
export class PdfSource {
  private readonly objects = new Map<number, PdfValue>();
  private readonly pages: PdfDictionary[] = [];

  /** `limit` is how many bytes may be decompressed. */
  constructor(
    bytes: Buffer,
    private limit: number,
  ) {
    const text = bytes.toString("latin1");
    const starts = /\b(\d{1,10})\s+\d{1,5}\s+obj\b|\btrailer\b/g;
    let root: PdfValue | undefined;
    let fault: unknown = new Error("it has no pages");
    const packs: [PdfStream, number][] = [];
    const places = new Map<number, number>();
    for (let match; (match = starts.exec(text));) {
      const scanner = new PdfScanner(text, starts.lastIndex);
      let value: PdfValue = "null";
      try {
        value = scanner.value();
        const data = value instanceof Map && scanner.streamData(bytes, Math.max(numberOf(value.get("Length")), 0));
        if (data) value = new PdfStream(value as PdfDictionary, data);
      } catch (error) {
        fault = error;
        if (!text.includes("endstream", scanner.at) && !text.includes("endobj", scanner.at)) break;
      }
      starts.lastIndex = Math.max(scanner.at, starts.lastIndex);
      const dictionary = this.dictionaryOf(value instanceof PdfReference ? undefined : value);
      if (dictionary.has("Encrypt")) throw new Error("it is encrypted");
      if (!match[1] || dictionary.get("Type") === "/XRef") root = dictionary.get("Root") ?? root;
      else if (value instanceof PdfStream && dictionary.get("Type") === "/ObjStm") packs.push([value, match.index]);
      else {
        this.objects.set(Number(match[1]), value);
        places.set(Number(match[1]), match.index);
      }
    }
    for (const [pack, place] of packs) this.unpack(pack, (id) => (places.get(id) ?? 0) > place);
    this.collectPages(this.dictionaryOf(root).get("Pages"), new Map(), new Set(), 0);
    if (this.pages.length === 0) throw fault;
  }

  resolve(value: PdfValue | undefined): PdfValue | undefined {
    const found = value instanceof PdfReference ? this.objects.get(value.id) : value;
    if (!(found instanceof PdfStream)) return found;
    const length = found.dictionary.get("Length");
    const known = length instanceof PdfReference ? numberOf(this.objects.get(length.id)) : 0;
    return known > 0 ? new PdfStream(found.dictionary, found.data.subarray(0, known)) : found;
  }

  page(number: number): PdfPage {
    const dictionary = this.pages[number - 1];
    if (!dictionary) throw new Error(`it has no page ${number}, only ${this.pages.length}`);
    const [media, crop = media] = ["MediaBox", "CropBox"].map((key) => this.boxOf(dictionary.get(key)));
    if (!media || !crop) throw new Error("its page has no size");
    const box = media.map((edge, at) => (at < 2 ? Math.max : Math.min)(edge, crop[at]!)) as PdfPage["box"];
    const quarterTurns = Math.round(numberOf(this.resolve(dictionary.get("Rotate"))) / 90) & 3;
    const unit = numberOf(this.resolve(dictionary.get("UserUnit"))) || 1;
    const sides = [(box[2] - box[0]) * unit, (box[3] - box[1]) * unit];
    const [width = 0, height = 0] = quarterTurns % 2 === 0 ? sides : sides.reverse();
    return { source: this, number, box, quarterTurns, width, height, dictionary, content: this.contentOf(dictionary) };
  }

  private contentOf(page: PdfDictionary): PdfStream {
    const parts = this.listOf(page.get("Contents")).map((part) => {
      if (!(part instanceof PdfStream)) throw new Error("a part of its page is missing");
      return part;
    });
    // One stream is copied as it is, whatever its encoding.
    if (parts.length === 1 && this.listOf(parts[0]!.dictionary.get("Filter")).some((name) => name !== "/FlateDecode"))
      return parts[0]!;
    return new PdfStream(new Map(), Buffer.concat(parts.flatMap((part) => [this.decoded(part), Buffer.from("\n")])));
  }

  private decoded({ dictionary, data }: PdfStream): Buffer {
    for (const filter of this.listOf(dictionary.get("Filter"))) {
      if (filter !== "/FlateDecode") throw new Error("it has an encoding that dtxkit lacks");
      data = inflateSync(data, { maxOutputLength: Math.max(this.limit, 1), finishFlush: constants.Z_SYNC_FLUSH });
      this.limit -= data.length;
    }
    return data;
  }

  private unpack(pack: PdfStream, isSuperseded: (id: number) => boolean): void {
    const text = this.decoded(pack).toString("latin1");
    const first = numberOf(this.resolve(pack.dictionary.get("First")));
    for (const [, id, offset] of text.slice(0, first).matchAll(/(\d+)\s+(\d+)/g)) {
      if (!isSuperseded(Number(id))) this.objects.set(Number(id), new PdfScanner(text, first + Number(offset)).value());
    }
  }

  private collectPages(
    value: PdfValue | undefined,
    outer: PdfDictionary,
    seen: Set<PdfDictionary>,
    depth: number,
  ): void {
    const own = this.dictionaryOf(value);
    if (own.size === 0 || seen.has(own) || depth > 100) return;
    seen.add(own);
    const node = new Map([...[...outer].filter(([key]) => inherited.includes(key)), ...own]);
    if (!own.has("Kids")) this.pages.push(node);
    else for (const kid of this.listOf(own.get("Kids"))) this.collectPages(kid, node, seen, depth + 1);
  }

  private boxOf(value: PdfValue | undefined): number[] | undefined {
    const [a = 0, b = 0, c = 0, d] = this.listOf(value).map(numberOf);
    return d === undefined ? undefined : [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)];
  }

  /** PDF lets one item stand for a list of one. */
  private listOf(value: PdfValue | undefined): (PdfValue | undefined)[] {
    const found = this.resolve(value);
    if (value === undefined || found === "null") return [];
    return Array.isArray(found) ? found.map((item) => this.resolve(item)) : [found];
  }

  private dictionaryOf(value: PdfValue | undefined): PdfDictionary {
    const found = this.resolve(value);
    return found instanceof PdfStream ? found.dictionary : found instanceof Map ? found : new Map();
  }
}

function numberOf(value: PdfValue | undefined): number {
  return (typeof value === "string" && Number(value)) || 0;
}
