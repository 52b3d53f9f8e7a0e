import { basename, extname, join } from "node:path";
import type { Diagnostic } from "../../../host/diagnostics.js";
import type { Source } from "../../../host/host.js";
import type { TextFile } from "../../../tex/client.js";
import type { Meaning } from "../../../tex/meaning.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { LETTER, nameOf, stringTokens, type Token, type Tokens } from "../../../tex/tokens.js";
import { Argument } from "./argument.js";
import type { Binding, BindingEntry, FindBinding } from "./binding.js";
import { classFor } from "./driver.js";
import { reportUnclosed } from "./faults.js";
import { runHook } from "./hooks.js";
import { install, realName, revealClassCommands } from "./install.js";
import { placeInProject } from "./places.js";
import type { LatexReader } from "./reader.js";

/** A class or package that is being run on the built-in layer. */
export interface Loading {
  file: string;
  options: string[];
  declared: Map<string, Tokens>;
  atEnd: Tokens[];
  faults: number;
  /** Beneath a binding, the first fault stands for those that follow from it. */
  first?: Diagnostic;
}

export const WAYS_OUT = "run dtxkit fetch, name a TeX tree with --texmf, or typeset this manual with --engine auto.";
/** The date of the built-in layer, and of a binding whose real file is not there. */
export const BUILT_IN_DATE = "2025-06-01";
/** Past this many faults, going on with a package does more harm than good. */
const MOST_FAULTS = 400;
/** These are faults of the file itself, on any kernel. */
const FAULTS_OF_FORM = new Set([
  "unclosed-group",
  "unclosed-conditional",
  "stray-conditional",
  "text-in-preamble",
  "runaway-argument",
  "unknown-package",
]);

/** Decides, by the kind of its binding, what runs when a class or package is loaded. */
export class Packages {
  /** By file name, with the options that each was given. */
  readonly loaded = new Map<string, string[]>();
  /** Files that are loaded in the place of others. */
  readonly substitutes = new Map<string, string>();
  classOptions: string[] | undefined;
  /** A package is missing, or has run only in part. */
  anyFailed = false;
  /** The class is a binding alone so far, though a sibling source may generate the real one. */
  classWasPutOff = false;
  /** For each real file that is running beneath its binding, the structural commands as they were before. */
  private readonly shields: Map<Token, Meaning>[] = [];
  private readonly passed = new Map<string, string[]>();
  private readonly stack: Loading[] = [];
  private readonly reader: LatexReader;
  private readonly findBinding: FindBinding;

  constructor(reader: LatexReader, findBinding: FindBinding) {
    this.reader = reader;
    this.findBinding = findBinding;
  }

  get current(): Loading | undefined {
    return this.stack.at(-1);
  }

  get runsBeneathBinding(): boolean {
    return this.shields.length > 0;
  }

  pass(file: string, options: string[]): void {
    this.passed.set(file, [...(this.passed.get(file) ?? []), ...options]);
  }

  /** Whether `load` would find something. */
  exists(file: string): boolean {
    return this.findBinding(file) !== undefined || this.reader.files.locate(file) !== undefined;
  }

  /** Loads what a binding builds on. A class is written `article.cls`, and gets `options`. */
  require(name: string, options: string[], overReal: boolean): void {
    const isClass = name.endsWith(".cls");
    const file = isClass ? name : `${name}.sty`;
    const entry = this.findBinding(file);
    if (this.reader.realKernel && !overReal) return this.load(file, isClass ? options : []);
    if (this.reader.realKernel) {
      // The real file has loaded what it needs, or has the same commands within it.
      if (entry?.kind === "structural" && !this.loaded.has(file))
        this.install(entry.binding, isClass ? options : [], true);
      return;
    }
    if (!entry || this.loaded.has(file)) return this.load(file, []);
    this.announce(file, isClass ? options : [], (all) => this.install(entry.binding, all));
  }

  load(wanted: string, given: string[]): void {
    const { reader } = this;
    const file = this.substitutes.get(wanted) ?? wanted;
    if (reader.realKernel) {
      if (reader.isDefined(`ver@${file}`)) return;
      const values = [basename(file, extname(file)), given.join()].map((text) => tokenize(text));
      if (file.endsWith(".cfg")) return reader.runTex("\\input{#1}", stringTokens(file));
      return reader.runTex(
        `\\@onefilewithoptions#1[{#2}][]\\@${file.endsWith(".cls") ? "cls" : "pkg"}extension`,
        ...values,
      );
    }
    if (!this.loaded.has(file)) this.announce(file, given, (options) => this.loadOnBuiltInLayer(file, options));
  }

  /** What the real kernel reads in the place of a file of which only the binding is used. */
  standInFile(name: string): TextFile | undefined {
    const { reader } = this;
    const file = name.replaceAll('"', "");
    const entry = reader.realKernel ? this.findBinding(file) : undefined;
    if (!entry || this.realFile(file, entry) || entry.isOptional) return undefined;
    const info = `\\expandafter\\gdef\\csname ver@${file}\\endcsname{${BUILT_IN_DATE.replaceAll("-", "/")}}`;
    const text = /\.(sty|cls)$/.test(file) ? `${info}\\DeclareOption*{}\\ProcessOptions\\relax\n` : "%\n";
    return { path: placeInProject(reader.engine).file, text, isMade: true };
  }

  /** Takes over `\input` of a file that has a binding. */
  input(name: string): boolean {
    const { reader } = this;
    const file = extname(name) ? name : `${name}.tex`;
    const entry = this.findBinding(file);
    if (reader.realKernel && /\.(sty|cls)$/.test(file)) this.loaded.set(file, this.optionsOnRealKernel(file));
    if (!entry) return false;
    if (reader.realKernel && !file.endsWith(".tex")) return this.inputOnRealKernel(file, entry);
    if (entry.kind === "stand-in" && this.realFile(file, entry)) return false;
    // A file that documents itself reads its own text.
    if (reader.files.locate(file, true)?.path === reader.source.path) return false;
    this.loaded.set(file.replace(/^\w+docstrip/, "docstrip"), []);
    this.install(entry.binding, []);
    return true;
  }

  /** A fault while a package runs on the built-in layer is most likely that layer's. */
  ascribe(fault: Diagnostic): Diagnostic {
    const { current } = this;
    if (current && this.runsBeneathBinding && current.faults > 0 && current.first) {
      if (++current.faults > MOST_FAULTS) this.reader.engine.stopped = true;
      return current.first;
    }
    if (!current || FAULTS_OF_FORM.has(fault.id) || fault.id === "approximated") return fault;
    this.anyFailed ||= !this.runsBeneathBinding;
    if (++current.faults > MOST_FAULTS) this.reader.engine.stopped = true;
    const ascribed: Diagnostic = {
      ...fault,
      severity: fault.severity === "note" ? "note" : "unsupported",
      id: "package-failed",
      message: `${current.file} runs only in part: ${fault.message}`,
      hint: `what it did define is kept. For the rest, ${WAYS_OUT}`,
    };
    current.first ??= ascribed;
    return ascribed;
  }

  reportMissing(file: string): void {
    const { reader } = this;
    const isClass = file.endsWith(".cls");
    this.anyFailed = true;
    reader.host.wanted.add(file);
    const message = `the ${isClass ? "class" : "package"} ${file} is not in the project or in any TeX tree`;
    reader.report("unsupported", "unknown-package", message, { hint: WAYS_OUT });
    if (isClass) this.load(`${classFor(reader.files.decode(reader.source).text, false)}.cls`, this.classOptions ?? []);
  }

  /** From here to `lowerShield`, real code may replace structural commands only for itself. What other code has
   * made of them is kept too if `keepsPatches`, as when no binding is laid over them afterwards. */
  raiseShield(keepsPatches = false): void {
    this.shields.push(new Map());
    this.keepStructure(this.shields.slice(-1), keepsPatches);
  }

  private keepStructure(shields: Map<Token, Meaning>[], keepsPatches = false): void {
    const { engine, overlaid, builtIn } = this.reader;
    for (const token of shields.length > 0 ? overlaid : []) {
      const meaning = engine.meaningOf(token);
      if (meaning && (keepsPatches || builtIn.has(meaning))) for (const kept of shields) kept.set(token, meaning);
    }
  }

  lowerShield(): void {
    const { engine, builtIn } = this.reader;
    for (const [token, meaning] of this.shields.pop() ?? []) {
      const now = engine.meaningOf(token);
      if (now === meaning || (now && builtIn.has(now))) continue;
      if (now) engine.define(realName(nameOf(token)), now, true);
      engine.define(token, meaning, true);
    }
  }

  /** The project's own file, or else a tree's if it is to run. */
  private realFile(file: string, entry: BindingEntry): Source | undefined {
    const { files, host } = this.reader;
    const own = files.locate(file, true);
    if (own || entry.alone || entry.kind === "no effect") return own;
    const source = files.findInTrees([file]);
    if (!source) host.wanted.add(file);
    return source;
  }

  private optionsOnRealKernel(file: string): string[] {
    return new Argument(this.reader, this.reader.macroBody(`opt@${file}`)).list.map(({ raw }) => raw);
  }

  private inputOnRealKernel(file: string, entry: BindingEntry): boolean {
    const { reader } = this;
    const { engine } = reader;
    const real = this.realFile(file, entry);
    const options = this.optionsOnRealKernel(file);
    const isShielded = real !== undefined && entry.kind === "structural";
    const over = !real || isShielded ? entry.binding : entry.backEnd;
    if (file.endsWith(".cls")) this.classOptions ??= options;
    if (!over) return false;
    const before = new Map(
      entry.kind === "driver" && this.runsBeneathBinding
        ? Array.from(reader.overlaid, (token) => [token, engine.meaningOf(token)])
        : [],
    );
    const finish = engine.action(() => {
      if (isShielded) this.lowerShield();
      // What enumitem makes of the lists holds also where a class has loaded it.
      for (const [token, meaning] of before) {
        const now = engine.meaningOf(token);
        if (now && now !== meaning) for (const kept of this.shields) kept.set(token, now);
      }
      if (file.endsWith(".cls")) revealClassCommands(reader, true);
      this.install(over, options, real !== undefined);
    });
    const atEnd = `${file}-h@@k`;
    engine.input.push(
      engine.action(() =>
        reader.isDefined(atEnd)
          ? reader.setMacro(atEnd, [...reader.macroBody(atEnd), finish], true)
          : engine.input.push(finish),
      ),
    );
    if (isShielded) this.raiseShield();
    engine.open(real ? reader.files.decode(real) : this.standInFile(file)!);
    return true;
  }

  private announce(file: string, given: string[], load: (options: string[]) => void): void {
    const { reader } = this;
    const options = [...(this.passed.get(file) ?? []), ...given];
    const hook = `${file.endsWith(".cls") ? "class" : "package"}/${basename(file, extname(file))}`;
    this.loaded.set(file, options);
    runHook(reader, `${hook}/before`);
    if (!reader.isDefined(`ver@${file}`)) reader.setMacro(`ver@${file}`, [], true);
    reader.setMacro(`opt@${file}`, stringTokens(options.join()), true);
    load(options);
    runHook(reader, `${hook}/after`);
  }

  private loadOnBuiltInLayer(file: string, options: string[]): void {
    const { reader } = this;
    const entry = this.findBinding(file);
    const givesWay = !entry || (entry.kind === "stand-in" && !entry.onlyWhenNeeded && !this.runsBeneathBinding);
    const own = entry && this.putsOff(file, entry) ? undefined : reader.files.locate(file, true);
    const real = own ?? (givesWay ? reader.files.findInTrees([file]) : undefined);
    if (givesWay && !real) reader.host.wanted.add(file);
    if (!this.runsBeneathBinding && (givesWay || (own && entry?.kind !== "structural"))) reader.preferRealKernel();
    if (!real) return entry ? this.install(entry.binding, options) : this.reportMissing(file);
    if (entry?.kind !== "structural" && entry?.kind !== "driver") return this.run(real, file, options);
    const { frame } = reader.builder;
    const printed = reader.builder.isVertical ? frame.blocks.length : undefined;
    const faults = reader.faults.all.length;
    this.raiseShield();
    this.run(real, file, options);
    this.lowerShield();
    // What code prints when it misses the real kernel's internals is no text of the author's.
    if (printed !== undefined && reader.faults.all.length > faults) {
      reader.builder.endParagraph();
      frame.blocks.length = printed;
    }
    this.install(entry.binding, options, true);
  }

  /** Unpacking a bundle for its class takes longer than most manuals do, so that waits for a command that is unknown. */
  private putsOff(file: string, entry: BindingEntry): boolean {
    const { files, host, plan } = this.reader;
    if (entry.kind !== "structural" || plan.generatesClass || extname(file) !== ".cls") return false;
    if (file === `${files.jobName}.cls` || host.texPaths.length > 0 || files.written.size > 0) return false;
    const isPutOff = host.wouldBeGenerated(join(files.directory, file));
    this.classWasPutOff ||= isPutOff;
    return isPutOff;
  }

  /** As a real package does, a binding leaves `@` as it found it. */
  private install(binding: Binding, options: string[], overReal = false): void {
    const { engine } = this.reader;
    const atSign = engine.state.categories.at(64);
    const { value } = atSign;
    install(this.reader, binding(), options, overReal);
    this.keepStructure(this.shields);
    engine.set(atSign, value);
  }

  private run(source: Source, file: string, options: string[]): void {
    const { reader } = this;
    const { engine, builder } = reader;
    const loading: Loading = { file, options, declared: new Map(), atEnd: [], faults: 0 };
    const atSign = engine.state.categories.at(64);
    const before = {
      atSign: atSign.value,
      groups: engine.scopes.depth,
      frames: builder.depth,
      conditionals: engine.conditionals.length,
    };
    const restoreSyntax = reader.isDefined("@pushfilename");
    this.stack.push(loading);
    this.nameCurrent();
    if (restoreSyntax) reader.runTex("\\@pushfilename");
    engine.set(atSign, LETTER);
    engine.input.fenced([], () => {
      engine.open(reader.files.decode(source));
      reader.run();
    });
    for (const code of loading.atEnd) reader.execute(code);
    engine.stopped = false;
    if (loading.faults === 0) reportUnclosed(reader, before.groups, before.conditionals);
    this.stack.pop();
    engine.endGroupsTo(before.groups);
    builder.closeTo(before.frames);
    engine.conditionals.length = Math.min(engine.conditionals.length, before.conditionals);
    if (restoreSyntax) reader.runTex("\\@popfilename");
    engine.set(atSign, before.atSign);
    this.nameCurrent();
  }

  private nameCurrent(): void {
    const file = this.current?.file ?? "";
    this.reader.setMacro("@currname", stringTokens(basename(file, extname(file))), true);
    this.reader.setMacro(
      "@currext",
      this.reader.macroBody(file.endsWith(".cls") ? "@clsextension" : "@pkgextension"),
      true,
    );
  }
}
