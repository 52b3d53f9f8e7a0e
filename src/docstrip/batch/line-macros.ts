/**
 * The macros through which docstrip passes each line. While a batch file leaves them alone, none is ever called.
 * Once it redefines one, the lines that would reach it become tokens and do reach it.
 */
import { InputError } from "../../host/diagnostics.js";
import { longWork } from "../../host/long-work.js";
import { readArgument, readDelimited } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { macroText } from "../../tex/macros.js";
import { constantMacro, expandable, primitive, type Meaning } from "../../tex/meaning.js";
import { sameMeaning } from "../../tex/primitives/conditionals.js";
import type { Cell } from "../../tex/scopes.js";
import { Tokenizer } from "../../tex/tokenizer.js";
import {
  braced,
  CLOSE_BRACE,
  controlSequence,
  OPEN_BRACE,
  OTHER,
  stringTokens,
  type Token,
  type Tokens,
} from "../../tex/tokens.js";
import { words } from "../../tex/words.js";
import type { Filter, Target } from "../filter.js";
import { guardHolds, parseGuard } from "../guard.js";
import { ALWAYS_OTHER, SOFT_SPACE, type LineCodes } from "../line-codes.js";
import { Scanner, type Chunk } from "../scanner.js";
import type { SourceText } from "../source-text.js";
import { counterNamed, defineAll, meaningNamed, texCode } from "./definitions.js";
import type { Job } from "./job.js";
import { lineOf, lineTokens, routeOf, TEXT_BEFORE, withModuleName } from "./line-tokens.js";
import { splitOptions } from "./options.js";
import { readText, textNamed } from "./text.js";

export interface StreamTarget extends Target {
  token: Token;
  optionTokens: Tokens;
}

interface Pass {
  source: SourceText;
  codes: LineCodes;
  filter: Filter;
  scanner: Scanner;
  reader: Tokenizer;
  /** The watched macros that were redefined when the pass began. */
  redefined: Set<string>;
}

const END_LINE = [controlSequence("endLine")];
export const INPUT_STREAM = 14;
export const WRITE_LINE = "\\let\\do\\putline@do\\activefiles";
const WRITERS = words("putline@do StreamPut replaceModuleInLine");
const COUNTERS: Record<string, string> = {
  processLine: "processedLines",
  normalLine: "codeLinesPassed",
  removeComment: "commentsRemoved",
  putMetaComment: "commentsPassed",
};

/** Parts of docstrip that dtxkit does in another way, so that they can be neither called nor changed. */
const CLOSED = words(`readsource @fileX @need@d checkorder showfiles@do makeoutlist@do checkguard@do closeguard@do
  findactive@do Expression Secondary Primary Terminal TerminalX StopParse Endinput`);
/** These can be called, but not changed. */
const FIXED = words("Evaluate");

function guardedLine(sign: string, test: string): string {
  const write = "\\def\\inLine{#2}\\replaceModuleInLine\\StreamPut##1{\\inLine}";
  return `${sign}#1>#2\\endLine{\\Evaluate{#1}\\def\\do##1##2##3{\\if${test}\\Expr{##2}${write}\\fi}\\activefiles}`;
}

export class LineMacros {
  readonly moduleName: Cell<string>;
  private readonly engine: Engine;
  private readonly stock = new Map<string, { token: Token; meaning: Meaning | undefined }>();
  private readonly sourcesRead = new Set<SourceText>();
  private running: Pass | undefined;

  constructor(private readonly job: Job) {
    this.engine = job.engine;
    this.moduleName = job.engine.state.cell("docstrip module", "");
  }

  define(): void {
    const { engine } = this;
    const line = (): string => lineOf(readDelimited(engine, [controlSequence("endLine")]));
    const [start, end] = [controlSequence("do"), controlSequence("z@")];
    const streams = (targets: Target[]): void => {
      const { input } = engine;
      for (let index = targets.length - 1; index >= 0; index--) {
        const { token, optionTokens } = targets[index] as StreamTarget;
        input.push(end);
        input.push(CLOSE_BRACE);
        input.pushAll(optionTokens);
        input.push(OPEN_BRACE);
        input.push(token);
        input.push(start);
      }
    };
    const meanings = [
      ...Object.entries(TEXT_BEFORE).map(([name, before]) => primitive(name, () => this.route(before + line(), name))),
      ...CLOSED.map((name) => expandable(name, () => this.refuse(name, "calls"))),
      expandable("activefiles", () => streams(this.pass.filter.active)),
      expandable("outputfiles", () => streams(this.pass.filter.targets)),
      primitive("Evaluate", () => this.evaluate(lineOf(readArgument(engine)))),
      primitive("prepareActiveModule", () => this.setModuleName(readText(engine))),
      primitive("replaceModuleInLine", () => this.replaceModuleName()),
    ];
    for (const meaning of meanings) engine.define(meaning.name, meaning);
    defineAll(engine, {
      "putline@do": "#1#2#3{\\StreamPut#1{\\inLine}}",
      normalLine: `#1\\endLine{\\advance\\codeLinesPassed\\@ne\\def\\inLine{#1}\\replaceModuleInLine${WRITE_LINE}}`,
      putMetaComment: `#1#2\\endLine{\\advance\\commentsPassed\\@ne\\edef\\inLine{\\MetaPrefix#2}${WRITE_LINE}}`,
      doOption: guardedLine("", "1"),
      plusOption: guardedLine("+", "1"),
      minusOption: guardedLine("-", "0"),
    });
    for (const name of [...Object.keys(TEXT_BEFORE), ...WRITERS, ...CLOSED, ...FIXED, "prepareActiveModule"]) {
      const token = controlSequence(name);
      this.stock.set(name, { token, meaning: engine.meaningOf(token) });
    }
  }

  /** Whether the next source must go through the macros. */
  areInUse(): boolean {
    const redefined = this.findRedefined();
    for (const name of redefined) if (CLOSED.includes(name) || FIXED.includes(name)) this.refuse(name, "redefines");
    return redefined.size > 0 || this.job.countsLines;
  }

  run(source: SourceText, codes: LineCodes, filter: Filter): void {
    const { engine, job } = this;
    source.refuseBinary();
    longWork.begins?.();
    const reader = new Tokenizer(source.slice(), source.path, engine.state);
    this.running = {
      source,
      codes,
      filter,
      reader,
      scanner: new Scanner(source, codes, { take: (chunk) => this.take(chunk), afterEmptyLine: false }),
      redefined: this.findRedefined(),
    };
    if (!this.sourcesRead.has(source)) engine.spend(-20 * source.length);
    this.sourcesRead.add(source);
    // A macro may read on in the source by itself.
    engine.readStreams.set(INPUT_STREAM, reader);
    engine.setCategory(ALWAYS_OTHER, OTHER);
    engine.set(engine.state.endLineChar, -1);
    for (const name of Object.values(COUNTERS)) counterNamed(engine, name).value = 0;
    try {
      for (let line = this.readLine(); line !== undefined && line !== "\\endinput"; line = this.readLine()) {
        if (line !== "" || !filter.afterEmptyLine) this.route(line);
        filter.afterEmptyLine = line === "";
      }
    } catch (error) {
      throw this.placed(error);
    }
    for (const name of Object.values(COUNTERS)) {
      counterNamed(engine, `Total${name}`).value += counterNamed(engine, name).value;
    }
    engine.readStreams.delete(INPUT_STREAM);
    this.running = job.sourcePlace = undefined;
  }

  private get pass(): Pass {
    return this.running ?? this.engine.fail("misplaced-command", "this works only while docstrip reads a source");
  }

  private findRedefined(): Set<string> {
    const redefined = new Set<string>();
    this.stock.forEach(({ token, meaning }, name) => {
      if (!sameMeaning(meaning, this.engine.meaningOf(token))) redefined.add(name);
    });
    return redefined;
  }

  private readLine(): string | undefined {
    const { reader, codes, source } = this.pass;
    if (!reader.advanceLine()) return undefined;
    this.engine.spend(4);
    this.job.sourcePlace = { file: source.path, line: reader.lineNumber, column: 1 };
    return codes.read(reader.peekRest());
  }

  /** Takes a line down docstrip's chain of macros, from the stock one `from`, until one of them has been redefined. */
  private route(line: string, from?: string): void {
    const { engine } = this;
    const { redefined, codes } = this.pass;
    const chain = routeOf(line, codes, from);
    const writesByMacro = WRITERS.some((name) => redefined.has(name));
    for (const { name, text } of chain) {
      const isOwn = redefined.has(name) && name !== from;
      if (isOwn || (writesByMacro && this.stock.get(name)?.meaning?.kind === "macro")) {
        return engine.input.fenced(END_LINE, () => {
          engine.input.pushAll(lineTokens(text, codes));
          engine.input.push(controlSequence(name));
          engine.run();
        });
      }
      const counter = COUNTERS[name];
      if (counter) counterNamed(engine, counter).value++;
    }
    const last = chain.at(-1);
    if (last?.name === "verbOption") return this.copyVerbatim(last.text.slice(1));
    const { source, scanner, reader } = this.pass;
    if (last?.name !== "removeComment") scanner.scanLine(line, source.startOf(reader.lineNumber));
  }

  private take(chunk: Chunk): void {
    const { codes, filter, redefined } = this.pass;
    if (chunk.kind === "meta") filter.metaPrefix = textNamed(this.engine, "MetaPrefix");
    filter.take(chunk);
    if (chunk.kind !== "module" || !redefined.has("prepareActiveModule")) return;
    this.engine.runTokens([controlSequence("prepareActiveModule"), ...braced(lineTokens(chunk.name, codes))]);
    redefined.add("replaceModuleInLine");
  }

  private copyVerbatim(tag: string): void {
    const { engine } = this;
    for (let line = this.readLine(); line !== `%${tag}`; line = this.readLine()) {
      if (line === undefined) return engine.fail("verbatim-unclosed", "the source ends inside a verbatim block");
      engine.define("inLine", constantMacro(lineTokens(line, this.pass.codes)));
      engine.runTokens(texCode(WRITE_LINE));
    }
  }

  private evaluate(expression: string): void {
    const { engine } = this;
    const guard = parseGuard(expression.replaceAll(SOFT_SPACE, ""));
    if (!("steps" in guard)) return engine.fail("guard-syntax", `in the guard <${expression}>, ${guard.problem}`);
    engine.define(
      "Expr",
      expandable("Expr", () =>
        stringTokens(guardHolds(guard, splitOptions(readArgument(engine), this.pass.codes).effective) ? "1" : "0"),
      ),
    );
  }

  private setModuleName(name: string): void {
    if (this.running) this.running.filter.moduleName = name;
    else this.engine.set(this.moduleName, name);
  }

  private replaceModuleName(): void {
    const { filter, codes } = this.pass;
    const line = meaningNamed(this.engine, "inLine");
    if (line?.kind !== "macro" || filter.moduleName === "") return;
    this.engine.define(
      "inLine",
      constantMacro(withModuleName(this.engine, macroText(line).body, filter.moduleName, codes)),
    );
  }

  /** A fault within a macro belongs to the source line that it was given. */
  private placed(error: unknown): unknown {
    const place = this.job.sourcePlace;
    if (!(error instanceof InputError) || !place || error.diagnostic.place.file === place.file) return error;
    error.diagnostic.place = place;
    return error;
  }

  private refuse(name: string, verb: string): never {
    const message = `the batch file ${verb} \\${name}, a part of docstrip that dtxkit does not have as a macro`;
    return this.engine.fail("docstrip-unsupported", message, { hint: "unpack this package with TeX." });
  }
}
