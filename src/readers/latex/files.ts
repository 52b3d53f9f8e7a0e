import { basename, dirname, extname, resolve } from "node:path";
import { FatalError } from "../../host/diagnostics.js";
import { asBuffer, decodeText } from "../../host/encoding.js";
import type { Source } from "../../host/host.js";
import type { OutputStream, TextFile } from "../../tex/client.js";
import { pipeOutput } from "./pipes.js";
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
    this.encoding = INPUT_ENCODINGS[declared ?? ""];
  }

  decode(source: Source): TextFile {
    let text = this.texts.get(source.bytes);
    if (text === undefined) this.texts.set(source.bytes, (text = decodeText(source, this.reader.host, this.encoding)));
    return { path: source.path, text };
  }

  /** Finds a file as `\input` does. */
  find(name: string): TextFile | undefined {
    if (/^"?\|/.test(name)) return { path: this.reader.engine.place.file, text: pipeOutput(this.reader, name) };
    const list = /^(.*)\.(toc|lof|lot)$/.exec(name);
    // Authors who lay out the contents themselves read the file that LaTeX would have written.
    if (list?.[1] === this.jobName)
      return { path: this.reader.engine.place.file, text: `\\csname @contents@list\\endcsname{${list[2]}}` };
    const source = this.locate(name);
    return source && this.decode(source);
  }

  /** As `find`, for a file that need not be text. */
  locate(name: string): Source | undefined {
    if (name === "") return undefined;
    // The author's file system may not tell tray.dtx from TRAY.DTX.
    if (name.toLowerCase() === basename(this.reader.source.path).toLowerCase())
      return this.findSource([name]) ?? this.reader.source;
    const names = /\.(tex|dtx|sty|cls|def|cfg)$/i.test(name) ? [name] : [`${name}.tex`, name];
    return this.findSource([
      ...names,
      ...names.map((each) => each.replace(/\.(tex|dtx)$/, (ending) => ending.toUpperCase())),
    ]);
  }

  /** The first of these names that is there. */
  findSource(names: string[]): Source | undefined {
    const { host, engine } = this.reader;
    const directories = [...new Set([this.directory, dirname(engine.place.file)])];
    for (const name of names) {
      const source = name === "" || name.includes("\0") ? undefined : host.find(name, directories, engine.place);
      if (source) return source;
    }
    return undefined;
  }

  /** Whether the name lies within the project. A mere test for any other file finds nothing, and is no fault. */
  mayRead(name: string): boolean {
    return this.reader.host.mayRead(resolve(this.directory, name));
  }

  write(name: string, text: string): void {
    const path = resolve(this.directory, extname(name) ? name : `${name}.tex`);
    if (!this.reader.host.mayRead(path)) {
      throw new FatalError(
        "outside-output",
        `${name} is hidden or leads outside the project`,
        this.reader.engine.place,
        {
          hint: "a document may write only files that lie beside it or below.",
        },
      );
    }
    const bytes = Buffer.from(text);
    this.texts.set(bytes, text);
    this.reader.host.writeScratch(path, bytes);
  }

  openOutput(name: string): OutputStream {
    let text = "";
    this.write(name, text);
    return { write: (line) => void (text += `${line}\n`), close: () => this.write(name, text) };
  }
}
