import { basename, extname } from "node:path";
import type { Place } from "../../host/diagnostics.js";
import type { TextFile } from "../../tex/client.js";
import { LETTER, stringTokens, type Tokens } from "../../tex/tokens.js";
import type { Binding } from "./binding.js";
import { classFor } from "./driver.js";
import { runHook } from "./hooks.js";
import { install } from "./install.js";
import type { LatexReader } from "./reader.js";

/** A class or package of the author's that is being run. */
export interface Loading {
  file: string;
  options: string[];
  declared: Map<string, Tokens>;
  atEnd: Tokens[];
  faults: number;
}

/** Past this many faults, going on with a package does more harm than good. */
const MOST_FAULTS = 400;

/** Loads classes and packages: a binding where there is one, and else the author's file, through the expander. */
export class Packages {
  /** By file name, with the options that each was given. */
  readonly loaded = new Map<string, string[]>();
  /** Files that are loaded in the place of others. */
  readonly substitutes = new Map<string, string>();
  classOptions: string[] | undefined;
  /** A package is missing, or has run only in part. */
  anyFailed = false;
  private readonly passed = new Map<string, string[]>();
  private readonly stack: Loading[] = [];
  private readonly reader: LatexReader;
  private readonly findBinding: (file: string) => Binding | undefined;

  constructor(reader: LatexReader, findBinding: (file: string) => Binding | undefined) {
    this.reader = reader;
    this.findBinding = findBinding;
  }

  get current(): Loading | undefined {
    return this.stack.at(-1);
  }

  pass(file: string, options: string[]): void {
    this.passed.set(file, [...(this.passed.get(file) ?? []), ...options]);
  }

  /** Whether `load` would find something. */
  exists(file: string): boolean {
    return this.findBinding(file) !== undefined || this.reader.files.locate(file) !== undefined;
  }

  load(wanted: string, given: string[]): void {
    const file = this.substitutes.get(wanted) ?? wanted;
    if (this.loaded.has(file)) return;
    const { reader } = this;
    const options = [...(this.passed.get(file) ?? []), ...given];
    const kind = file.endsWith(".cls") ? "class" : "package";
    const hook = `${kind}/${basename(file, extname(file))}`;
    this.loaded.set(file, options);
    runHook(reader, `${hook}/before`);
    const binding = this.findBinding(file);
    const own = binding && !binding().yields ? undefined : reader.files.find(file);
    if (!reader.isDefined(`ver@${file}`)) reader.setMacro(`ver@${file}`, [], true);
    reader.setMacro(`opt@${file}`, stringTokens(options.join()), true);
    if (own) this.run(own, file, options);
    else if (binding) this.install(binding, options);
    else this.replaceMissing(file, kind, options);
    runHook(reader, `${hook}/after`);
  }

  /** Stands in for `\input` of a file that has a binding, such as docstrip.tex. */
  inputBinding(name: string): boolean {
    const file = extname(name) ? name : `${name}.tex`;
    const binding = this.findBinding(file);
    const own = binding && this.reader.files.find(file);
    // A file that documents itself reads its own text.
    if (own && (binding().yields || own.path === this.reader.source.path)) return false;
    if (binding) {
      this.loaded.set(file.replace(/^\w+docstrip/, "docstrip"), []);
      this.install(binding, []);
    }
    return binding !== undefined;
  }

  /** Folds the faults in a package into one warning. False if no package is being run. */
  absorbs(message: string, place: Place): boolean {
    const { current, reader } = this;
    if (!current) return false;
    this.anyFailed = true;
    if (current.faults++ === 0) {
      reader.host.diagnostics.report(
        "unsupported",
        "package-failed",
        `${current.file} runs only in part: ${message}`,
        place,
        {
          hint: "what it did define is kept.",
        },
      );
    }
    if (current.faults > MOST_FAULTS) reader.engine.stopped = true;
    return true;
  }

  /** As a real package does, a binding leaves `@` as it found it. */
  private install(binding: Binding, options: string[]): void {
    const { engine } = this.reader;
    const atSign = engine.state.categories.at(64);
    const { value } = atSign;
    install(this.reader, binding(), options);
    engine.set(atSign, value);
  }

  private replaceMissing(file: string, kind: string, options: string[]): void {
    const { reader } = this;
    this.anyFailed = true;
    reader.host.diagnostics.report(
      "unsupported",
      "unknown-package",
      `the ${kind} ${file} is neither built in nor in the project`,
      reader.engine.place,
      {
        hint: `if the manual needs its commands, name its folder with --tex-path.`,
      },
    );
    if (kind !== "class") return;
    const { text } = reader.files.decode(reader.source);
    this.load(`${classFor(text, false)}.cls`, options);
  }

  private run(source: TextFile, file: string, options: string[]): void {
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
      engine.open(source);
      reader.run();
    });
    for (const code of loading.atEnd) reader.execute(code);
    engine.stopped = false;
    this.stack.pop();
    if (loading.faults > 0) {
      engine.endGroupsTo(before.groups);
      builder.closeTo(before.frames);
      engine.conditionals.length = Math.min(engine.conditionals.length, before.conditionals);
    }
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
