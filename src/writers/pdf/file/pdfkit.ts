/**
 * The file, as pdfkit builds it: objects, pages, catalog, metadata, outline and images. Its own ways to set text and to
 * describe objects are too slow for a long manual, so content streams and the thousands of links and tags are handed
 * to it ready-made. That needs its private interface, and every use of that is in this file.
 */
import { deflateSync } from "node:zlib";
import type * as Pdfkit from "../libraries/pdfkit.js";
import { loadLibrary } from "../../../layout/libraries/load.js";

export interface Description {
  title: string;
  author: string;
  subject: string;
  language: string;
  created: Date;
}

export interface OutlineItem {
  title: string;
  depth: number;
  /** Counted from 1. */
  page: number;
  /** From the top of the page. */
  y: number;
}

/** For each key, a value in PDF's syntax. */
export type Entries = Record<string, string>;

interface Reference {
  id: number;
  data: Record<string, unknown>;
  compress: boolean;
  buffer: Uint8Array[];
  write(bytes: Uint8Array): void;
  end(bytes?: Uint8Array): void;
}

interface KitPage {
  dictionary: Reference;
  content: Reference;
  resources: Reference;
}

interface Outline {
  addItem(title: string, options: { pageNumber: number; top: number; left: number }): Outline;
}

interface KitDocument {
  _offsets: (number | null)[];
  _root: Reference & { data: { Names: Reference } };
  _objectStreams: { add(object: { id: number; data: Written }): void };
  page: KitPage;
  outline: Outline;
  ref(data?: Reference["data"]): Reference;
  addPage(options: { size: number[]; margin: number }): unknown;
  addContent(operators: string): unknown;
  openImage(bytes: Uint8Array): {
    obj: Reference;
    embed(document: Pick<KitDocument, "ref">): void;
  };
  appendXML(xml: string): void;
  end(): void;
  read(): Buffer;
}

/** pdfkit writes an object of a kind that it does not know as its string. */
class Written {
  constructor(private readonly text: string) {}

  get [Symbol.toStringTag](): string {
    return "Written";
  }

  toString(): string {
    return this.text;
  }

  /** pdfkit ends whatever the catalog has as its structure tree. */
  end(): void {}
}

function assign({ data }: Reference, entries: Entries): void {
  for (const key in entries) data[key] = new Written(entries[key]!);
}

/** pdfkit would compress at a level that takes three times as long. */
function writeCompressed(reference: Reference, data: string | Uint8Array): void {
  reference.compress = false;
  reference.data.Filter = "FlateDecode";
  reference.write(deflateSync(typeof data === "string" ? Buffer.from(data, "latin1") : data, { level: 1 }));
}

function newDocument(options: object): KitDocument {
  const { Document } = loadLibrary<typeof Pdfkit>("pdfkit");
  return new Document({ autoFirstPage: false, font: null as never, ...options }) as unknown as KitDocument;
}

export class PdfFile {
  private readonly document: KitDocument;
  private readonly pages: KitPage[] = [];
  private pageWidth = 0;

  constructor({ title, author, subject, language, created }: Description) {
    const optional = { ...(author && { Author: author }), ...(subject && { Subject: subject }) };
    const info = { Title: title, ...optional, Creator: "dtxkit", CreationDate: created };
    const document = newDocument({
      pdfVersion: "1.7",
      objectStreams: true,
      bufferPages: true,
      displayTitle: true,
      lang: language,
      info,
    });
    const newReference = document.ref.bind(document);
    document.ref = (data) => {
      const reference = newReference(data);
      if (data?.Type !== "ObjStm") return reference;
      const end = reference.end.bind(reference);
      reference.end = (bytes) => {
        writeCompressed(reference, bytes!);
        end();
      };
      return reference;
    };
    this.document = document;
  }

  /** A number for an object that must then be added. */
  reserve(): number {
    return this.document._offsets.push(null);
  }

  /** Adds an object that is not a stream, under a reserved number or a new one. */
  add(body: string, id: number = this.reserve()): number {
    this.document._objectStreams.add({ id, data: new Written(body) });
    return id;
  }

  stream(data: string | Uint8Array, entries: Entries = {}): number {
    const { id, fill } = this.reserveStream();
    fill(typeof data === "string" ? Buffer.from(data, "latin1") : data, entries);
    return id;
  }

  /** A stream that must then be filled. Its data is compressed unless the entries name its encoding. */
  reserveStream(): { id: number; fill(data: Uint8Array, entries: Entries): void } {
    const reference = this.document.ref();
    const fill = (data: Uint8Array, entries: Entries): void => {
      assign(reference, entries);
      reference.compress = false;
      if (entries.Filter) reference.write(data);
      else writeCompressed(reference, data);
      reference.end();
    };
    return { id: reference.id, fill };
  }

  /** Adds an empty page, and returns the number of its object. */
  addPage(width: number, height: number): number {
    this.document.addPage({ size: [width, height], margin: 0 });
    this.pages.push(this.document.page);
    this.pageWidth = width;
    return this.document.page.dictionary.id;
  }

  /** `content` has PDF's own coordinates, and replaces the change of them that pdfkit starts a page with. */
  fillPage(index: number, content: string, entries: Entries, resources: Entries): void {
    const page = this.pages[index]!;
    page.content.buffer = [];
    writeCompressed(page.content, content);
    assign(page.dictionary, entries);
    assign(page.resources, resources);
  }

  /** Embeds a PNG or JPEG file. Throws if it is damaged. */
  embedImage(bytes: Uint8Array): number {
    const image = this.document.openImage(bytes);
    try {
      image.embed(this.document);
    } catch (error) {
      // pdfkit would wait for the half-made object for ever.
      if (image.obj) Object.assign(image.obj, { data: {} }).end();
      throw error;
    }
    return image.obj.id;
  }

  addOutline(items: readonly OutlineItem[]): void {
    const open = [{ depth: -Infinity, branch: this.document.outline }];
    for (const { title, depth, page, y } of items) {
      while (open.at(-1)!.depth >= depth) open.pop();
      // pdfkit measures `left` from the right.
      open.push({
        depth,
        branch: open.at(-1)!.branch.addItem(title, { pageNumber: page - 1, top: y, left: this.pageWidth }),
      });
    }
  }

  /** Says in the metadata that the file conforms to PDF/UA-1. */
  claimAccessibility(): void {
    this.document.appendXML(
      '<rdf:Description rdf:about="" xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/"><pdfuaid:part>1</pdfuaid:part></rdf:Description>',
    );
  }

  /** `destinations` is a name tree: pdfkit's own is sorted by locale, which readers cannot search. */
  finish(catalog: Entries, destinations: string): Uint8Array {
    assign(this.document._root, catalog);
    assign(this.document._root.data.Names, { Dests: destinations });
    this.document.end();
    return this.document.read();
  }
}

/** The operators with which `draw` draws on a page of pdfkit's, from its top left corner with y downward. */
export function captureOperators(width: number, height: number, draw: (document: PDFKit.PDFDocument) => void): string {
  const document = newDocument({});
  const operators: string[] = [];
  document.addPage({ size: [width + 1, height + 1], margin: 0 });
  document.addContent = (content) => {
    // Graphics states are resources of that page, and only say that all is opaque.
    if (!content.endsWith(" gs")) operators.push(content);
    return document;
  };
  draw(document as unknown as PDFKit.PDFDocument);
  return operators.join("\n");
}

/** A file of one page, on which `draw` draws from the top left corner. */
export function onePageFile(width: number, height: number, draw: (document: PDFKit.PDFDocument) => void): Buffer {
  const document = newDocument({ pdfVersion: "1.7", info: { CreationDate: new Date(0) } });
  document.addPage({ size: [width, height], margin: 0 });
  draw(document as unknown as PDFKit.PDFDocument);
  document.end();
  return document.read();
}
