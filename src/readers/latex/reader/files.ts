import { isUtf8 } from "node:buffer";
import { basename, dirname, extname, resolve } from "node:path";
import { FatalError } from "../../../host/diagnostics.js";
import { asBuffer, decodeText, invalidUtf8, withoutUnicodeMarks } from "../../../host/encoding.js";
import type { Source } from "../../../host/host.js";
import type { OutputStream, TextFile } from "../../../tex/client.js";
import { pipeOutput } from "./pipes.js";
import { isInTree, placeInProject } from "./places.js";
import { Restart } from "./plan.js";
import type { LatexReader } from "./reader.js";

const INPUT_ENCODINGS: Record<string, string> = {
  latin1: "iso-8859-1",
  latin2: "iso-8859-2",
  latin3: "iso-8859-3",
  latin4: "iso-8859-4",
  latin5: "iso-8859-9",
  latin9: "iso-8859-15",
  ansinew: "windows-1252",
  cp1250: "windows-1250",
  cp1251: "windows-1251",
  cp1252: "windows-1252",
  cp1257: "windows-1257",
  cp866: "ibm866",
  applemac: "macintosh",
  "koi8-r": "koi8-r",
};

/** A document's files: those beside it, and those that it writes. */
export class Files {
  readonly jobName: string;
  readonly directory: string;
  private readonly reader: LatexReader;
  private readonly encoding: string | undefined;
  private lateEncoding: string | undefined;
  private hasGuessed = false;
  /** The files that the document has written, by path. They never reach the disk. */
  readonly written = new Map<string, string>();
  /** Those that it asked for before it wrote them, if it ever does. */
  readonly askedEarly = new Set<string>();
  /** Those that LaTeX would write only as the document ends, so that until then they have the last run's text. */
  private readonly writtenAtEnd = new Set<string>();
  /** Told of each line that is written to the `.aux` file. */
  readonly auxListeners: ((line: string) => void)[] = [];
  /** LaTeX asks for each package's file many times. */
  private readonly vainSearches = new Set<string>();
  private readonly paths = new Map<string, string>();
  private readonly texts = new WeakMap<Uint8Array, string>();

  constructor(reader: LatexReader) {
    const { path, bytes } = reader.source;
    this.reader = reader;
    this.jobName = basename(path, extname(path));
    this.directory = dirname(path);
    // The encoding must be known before the first token is read.
    const buffer = asBuffer(bytes);
    const use = buffer.indexOf("]{inputenc}");
    const declared =
      use < 0 ? undefined : /([\w-]+)\s*$/.exec(buffer.toString("latin1", Math.max(0, use - 20), use))?.[1];
    this.lateEncoding = reader.plan.encoding;
    this.encoding = INPUT_ENCODINGS[declared ?? ""];
  }

  decode(source: Source): TextFile {
    let text = this.texts.get(source.bytes);
    if (text === undefined) this.texts.set(source.bytes, (text = this.decoded(source)));
    const isCode = this.reader.host.isTreeFile(source.path) || /\.(sty|cls|def|clo)$/.test(source.path);
    return { path: source.path, text, isMade: this.written.has(source.path), isCode };
  }

  /** Takes note of inputenc's options. A file that was read by guess is read again. */
  declareEncoding(options: string[]): void {
    const encoding = INPUT_ENCODINGS[options.at(-1) ?? ""];
    if (!encoding || this.encoding || this.lateEncoding) return;
    if (this.hasGuessed) throw new Restart({ encoding });
    this.lateEncoding = encoding;
  }

  /** Old packages have names in Latin-1 in their comments, and that is nothing that an author can mend. */
  private decoded(source: Source): string {
    const { host, faults } = this.reader;
    const isOfTree = host.isTreeFile(source.path);
    const declared = isOfTree ? undefined : this.encoding;
    const bytes = withoutUnicodeMarks(source.bytes);
    if (declared || isUtf8(bytes) || bytes.length !== source.bytes.length) return decodeText(source, host, declared);
    if (isOfTree || this.lateEncoding)
      return decodeText(source, host, (!isOfTree && this.lateEncoding) || "windows-1252");
    this.hasGuessed = true;
    const printable = bytes.toString("latin1").replace(/(?<!\\)%.*/g, "");
    const onlyInComments = !/\.(dtx|fdd)$/i.test(source.path) && isUtf8(Buffer.from(printable, "latin1"));
    faults.add({ ...invalidUtf8(bytes, source.path), ...(onlyInComments && { severity: "note" }) });
    return decodeText(source, host, "windows-1252");
  }

  /** Finds a file as `\input` does. */
  find(name: string): TextFile | undefined {
    if (/^"?\|/.test(name)) return { path: this.reader.engine.place.file, text: pipeOutput(this.reader, name) };
    const list = /^(.*)\.(toc|lof|lot)$/.exec(name);
    // Authors who lay out the contents themselves read the file that LaTeX would have written.
    if (list?.[1] === this.jobName)
      return { path: this.reader.engine.place.file, text: `\\csname @contents@list\\endcsname{${list[2]}}` };
    const source = this.locate(name);
    // Packages open an image to see whether it is there.
    return source && (/\.(pdf|png|jpe?g|tfm)$/i.test(name) ? { path: source.path, text: "%\n" } : this.decode(source));
  }

  /** As `find`, for a file that need not be text. */
  locate(name: string, ownOnly = false): Source | undefined {
    if (name === "") return undefined;
    // The author's file system may not tell tray.dtx from TRAY.DTX.
    if (name.toLowerCase() === basename(this.reader.source.path).toLowerCase())
      return this.findSource([name]) ?? this.reader.source;
    const names = /\.(tex|dtx|sty|cls|def|cfg)$/i.test(name) ? [name] : [`${name}.tex`, name];
    const upperCase = names.map((each) => each.replace(/\.(tex|dtx)$/, (ending) => ending.toUpperCase()));
    return this.findSource([...names, ...upperCase]) ?? (ownOnly ? undefined : this.findInTrees(names));
  }

  /** A tree's files are made for the real kernel. */
  findInTrees(names: string[]): Source | undefined {
    for (const name of names) {
      const source =
        name.startsWith(`${this.jobName}.`) && !/\.(sty|cls|def|cfg|tex)$/.test(name)
          ? undefined
          : this.reader.host.findInTrees(name);
      if (!source) continue;
      if (!this.reader.packages.runsBeneathBinding) this.reader.preferRealKernel();
      return source;
    }
    return undefined;
  }

  /** The first of these names that is there. */
  findSource(names: string[]): Source | undefined {
    const { host, engine } = this.reader;
    const place = placeInProject(engine);
    for (const name of names) {
      // Packages probe for files such as /dev/null, which is no fault of the author's.
      if (name === "" || name.includes("\0") || (isInTree(engine, engine.input.file) && !this.mayRead(name))) continue;
      const written = this.findWritten(this.pathOf(name));
      if (written) return written;
      const search = `${place.file}\0${name}`;
      if (this.isLeftOver(name) || this.vainSearches.has(search)) continue;
      const directories = [...new Set([this.directory, dirname(place.file)])].filter((folder) => host.mayRead(folder));
      const source = host.find(name, directories, place);
      if (source) return source;
      this.vainSearches.add(search);
    }
    return undefined;
  }

  /** What an earlier run of TeX left beside the source must not steer this one. */
  private isLeftOver(name: string): boolean {
    return name.endsWith(".aux") || name === `${this.jobName}.out`;
  }

  private findWritten(path: string): Source | undefined {
    const current = this.writtenAtEnd.has(path) ? undefined : this.written.get(path);
    if (current === undefined) this.askedEarly.add(path);
    // LaTeX reads this run's .aux file only to see whether another run is needed, which `needsAnotherReading` does.
    const text =
      this.written.has(path) && path.endsWith(".aux") ? "\\relax\n" : (current ?? this.reader.plan.written.get(path));
    if (text === undefined) return undefined;
    const bytes = Buffer.from(text);
    this.texts.set(bytes, text);
    return { path, bytes };
  }

  /** Whether the name lies within the project. A mere test for any other file finds nothing, and is no fault. */
  mayRead(name: string): boolean {
    return this.reader.host.mayRead(this.pathOf(name));
  }

  private pathOf(name: string): string {
    return this.paths.get(name) ?? this.paths.set(name, resolve(this.directory, name)).get(name)!;
  }

  write(name: string, text: string): void {
    const path = resolve(this.directory, extname(name) ? name : `${name}.tex`);
    if (name !== "" && !this.reader.host.mayRead(path)) {
      throw new FatalError(
        "outside-output",
        `${name} is hidden or leads outside the project`,
        this.reader.engine.place,
        {
          hint: "a document may write only files that lie beside it or below.",
        },
      );
    }
    this.written.set(path, text);
  }

  writeAtEnd(name: string, text: string): void {
    this.write(name, text);
    this.writtenAtEnd.add(this.pathOf(name));
  }

  openOutput(name: string): OutputStream {
    let text = "";
    this.write(name, text);
    // BibTeX runs after the document, and so finds all that is still to be written.
    if (name.endsWith(".bib")) this.writtenAtEnd.add(this.pathOf(name));
    const listeners = name.endsWith(".aux") ? this.auxListeners : [];
    return {
      write: (line) => {
        text += `${line}\n`;
        for (const listener of listeners) listener(line);
      },
      close: () => {
        if (!this.askedEarly.has(this.pathOf(name))) this.writtenAtEnd.delete(this.pathOf(name));
        this.write(name, text);
      },
    };
  }
}
