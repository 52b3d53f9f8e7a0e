import { basename, dirname, extname, resolve } from "node:path";
import { InputError, type Place } from "../../host/diagnostics.js";
import type { Host, Source } from "../../host/host.js";
import { readGeneralText } from "../../tex/arguments.js";
import type { Client, OutputStream, TextFile } from "../../tex/client.js";
import { showToken } from "../../tex/display.js";
import type { Engine } from "../../tex/engine.js";
import { createEngine } from "../../tex/index.js";
import { primitive, type Command } from "../../tex/meaning.js";
import { closeOutputs } from "../../tex/primitives/files.js";
import { activeCharacter, nameOf, type Token } from "../../tex/tokens.js";
import { LineCodes, printable } from "../line-codes.js";
import { checkedOutputName } from "../output-name.js";
import { Output, OutputBudget } from "../output.js";
import type { GeneratedFile } from "../results.js";
import { fromBytes, SourceText, toBytes } from "../source-text.js";
import { textOf } from "./text.js";

/** Files of every TeX installation that a batch file may look for. The stock texsys.cfg has only comments. */
const INSTALLED = /^(texsys\.cfg|(l3)?docstrip(\.tex)?)$/;
const DRIVER_STARTS = /^(NeedsTeXFormat|Provides\w+|RequirePackage|PassOptionsTo\w+|DocumentMetadata|listfiles)$/;
const LINE_COUNTERS = /\\(Total)?(processedLines|commentsRemoved|commentsPassed|codeLinesPassed)/;

export class UndefinedCommand extends InputError {
  constructor(
    readonly token: Token,
    place: Place,
  ) {
    super("undefined-command", `${fromBytes(showToken(token))} is not defined`, place, {
      hint: "a batch file has TeX's programming commands, docstrip's, and the most used of plain TeX's and LaTeX's.",
    });
  }
}

/** One run of a batch file: the engine's link to files and messages. Nothing reaches the host before it has ended well. */
export class Job implements Client {
  readonly engine: Engine;
  readonly jobName: string;
  readonly directory: string;
  readonly messages: string[] = [];
  /** By the path that each would have beside the batch file. */
  readonly files = new Map<string, GeneratedFile>();
  /** Whether a `\generate` has run. */
  hasGenerated = false;
  /** Whether the batch file names one of docstrip's counters of lines, which otherwise are not kept. */
  countsLines = false;
  /** The source line that a macro of the batch file is working on. */
  sourcePlace: Place | undefined;
  private codes: LineCodes | undefined;
  private inMessage = false;
  private readonly budget: OutputBudget;
  private readonly found = new Map<string, SourceText>();
  private readonly texts = new Map<string, SourceText>();

  constructor(
    readonly batch: Source,
    readonly host: Host,
    private readonly inputBuiltIn: (job: Job, name: string) => boolean,
  ) {
    this.jobName = toBytes(basename(batch.path, extname(batch.path)));
    this.directory = dirname(batch.path);
    this.budget = new OutputBudget(host.limits);
    this.engine = createEngine(host, this, batch.path);
  }

  run(): void {
    const text = this.textOf(this.batch);
    text.refuseBinary();
    this.engine.open(this.asProgram(text));
    this.engine.run();
    closeOutputs(this.engine);
  }

  /** A self-extracting source is done where its LaTeX driver starts. */
  stopsAtDriver(command: string): boolean {
    if (/\.ins$/i.test(this.engine.place.file)) return false;
    const isClass = command === "documentclass" || command === "documentstyle";
    this.engine.stopped = isClass || (this.hasGenerated && DRIVER_STARTS.test(command));
    return this.engine.stopped;
  }

  /** Finds a file as TeX does: among those just written too, and with `.tex` added. */
  find(name: string, place = this.engine.place): SourceText | undefined {
    const found = this.found.get(name) ?? this.search(fromBytes(name), place);
    if (found) this.found.set(name, found);
    return found;
  }

  /** `find`, and failing that a name that differs only in case, as TeX Live allows. */
  findInAnyCase(name: string, place = this.engine.place): SourceText | undefined {
    const found = this.find(name, place);
    if (found) return found;
    const wanted = fromBytes(name).toLowerCase();
    const match = this.host
      .list(this.directory)
      .find((entry) => [wanted, `${wanted}.tex`].includes(entry.toLowerCase()));
    return match === undefined ? undefined : this.find(toBytes(match), place);
  }

  findFile(name: string): TextFile | undefined {
    const found = this.findInAnyCase(name);
    if (found) return this.asProgram(found);
    return INSTALLED.test(name) ? { path: resolve(this.directory, name), text: "" } : undefined;
  }

  asProgram(source: SourceText): TextFile {
    const text = source.slice();
    this.countsLines ||= LINE_COUNTERS.test(text);
    return { path: source.path, text };
  }

  /** Where `{name}` was last written before `place`. TeX itself is at the end of the whole `\generate` by then. */
  mentionOf(name: string, place: Place): Place {
    const source = this.find(toBytes(place.file));
    const offset = source?.slice(0, source.startOf(place.line + 1)).lastIndexOf(`{${name}}`) ?? -1;
    if (!source || offset < 0) return place;
    return source.placeOf(offset, offset + 2 - source.startOf(source.lineAt(offset)));
  }

  input(name: string): boolean {
    return this.inputBuiltIn(this, name);
  }

  /** How a source would be read now. */
  lineCodes(): LineCodes {
    const { engine } = this;
    const categoryOf = (code: number): number => engine.state.categories.at(code).value;
    if (!this.codes?.agreesWith(categoryOf)) {
      this.codes = new LineCodes(categoryOf, (code) => textOf(engine, [activeCharacter(code)]));
    }
    return this.codes;
  }

  createOutput(name: string, place: Place): Output {
    const plain = fromBytes(name).replaceAll('"', "");
    return new Output(checkedOutputName(/\.[^/]*$/.test(plain) ? plain : `${plain}.tex`, place), place, this.budget);
  }

  streamTo(output: Output): OutputStream {
    return {
      write: (line, place) => output.addText(`${printable(line)}\n`, this.sourcePlace ?? place),
      close: () => {
        const path = resolve(this.directory, output.name);
        this.files.set(path, output.finish());
        this.texts.delete(path);
        this.found.clear();
      },
    };
  }

  openOutput(name: string): OutputStream {
    return this.streamTo(this.createOutput(name, this.engine.place));
  }

  message(text: string): void {
    this.budget.spend(text.length, this.engine.place);
    this.messages.push(fromBytes(text));
  }

  /** A command that writes to the terminal. A macro that dtxkit lacks is shown by its name, and does no harm there. */
  messageCommand(name: string): Command {
    return primitive(name, (engine) => {
      this.inMessage = true;
      this.message(textOf(engine, readGeneralText(engine)));
      this.inMessage = false;
    });
  }

  character(): void {}

  undefinedCommand(token: Token): void {
    if (!this.stopsAtDriver(nameOf(token))) this.undefinedInExpansion(token);
  }

  undefinedInExpansion(token: Token): void {
    if (!this.inMessage) throw new UndefinedCommand(token, this.engine.place);
  }

  private search(plain: string, place: Place): SourceText | undefined {
    if (plain === "" || plain.includes("\0")) return undefined;
    const names = extname(plain) ? [plain, `${plain}.tex`] : [`${plain}.tex`, plain];
    for (const candidate of names) {
      const path = resolve(this.directory, candidate);
      const written = this.files.get(path);
      const source = written ? { path, bytes: written.bytes } : this.host.find(candidate, [this.directory], place);
      if (source) return this.textOf(source);
    }
    return undefined;
  }

  private textOf(source: Source): SourceText {
    let text = this.texts.get(source.path);
    if (!text) this.texts.set(source.path, (text = new SourceText(source)));
    return text;
  }
}
