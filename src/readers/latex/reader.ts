import { plainText } from "../../document/text.js";
import type { Block, FootnoteDefinition, Meta, Phrasing, TextStyle } from "../../document/tree.js";
import { FatalError, InputError, type Details, type Place, type Severity } from "../../host/diagnostics.js";
import type { Host, Source } from "../../host/host.js";
import { characterOf, expandFully, nextNonSpace, readArgument } from "../../tex/arguments.js";
import type { Client, OutputStream, TextFile } from "../../tex/client.js";
import { showToken } from "../../tex/display.js";
import type { Engine } from "../../tex/engine.js";
import { createEngine } from "../../tex/index.js";
import { compileBody, macroText, pushBody } from "../../tex/macros.js";
import { constantMacro, relax } from "../../tex/meaning.js";
import { ifFalse, ifTrue } from "../../tex/primitives/conditionals.js";
import { secondName } from "../../tex/primitives/expansion.js";
import { tokenize } from "../../tex/tokenizer.js";
import {
  ALIGNMENT_TAB,
  BEGIN_GROUP,
  categoryOf,
  CLOSE_BRACE,
  controlSequence,
  isNamed,
  LETTER,
  MATH_SHIFT,
  nameOf,
  OTHER,
  SPACER,
  SUBSCRIPT,
  SUPERSCRIPT,
  type Token,
  type Tokens,
} from "../../tex/tokens.js";
import type { ReadOptions } from "../reader.js";
import type { Binding } from "./binding.js";
import { Builder, type FrameOptions } from "./builder.js";
import { Files } from "./files.js";
import { changeFont, normalFont } from "./font.js";
import { alignmentTab } from "./alignment.js";
import { toggleMath } from "./math-mode.js";
import { asPhrasing } from "./nodes.js";
import { Packages } from "./packages.js";
import { sourceOf } from "./verbatim.js";

const FAULT_COST = 500;
const NEW_FONT_COST = 200;
const templates = new Map<string, Tokens>();

/** One document being read: the TeX engine's client, and what bindings work with. */
export class LatexReader implements Client {
  readonly engine: Engine;
  readonly builder: Builder;
  readonly files: Files;
  readonly packages: Packages;
  readonly host: Host;
  readonly source: Source;
  readonly options: ReadOptions;
  readonly meta: Meta = {};
  readonly footnotes: FootnoteDefinition[] = [];
  private readonly said = new Set<string>();
  private quiet = false;
  /** The document has called an internal command that is not here. */
  private lacksInternals = false;

  constructor(source: Source, host: Host, options: ReadOptions, findBinding: (file: string) => Binding | undefined) {
    this.source = source;
    this.host = host;
    this.options = options;
    this.engine = createEngine(host, this, source.path);
    this.builder = new Builder(this.engine, source.path);
    this.files = new Files(this);
    this.packages = new Packages(this, findBinding);
  }

  get jobName(): string {
    return this.files.jobName;
  }

  character(token: Token): void {
    const { builder } = this;
    const category = categoryOf(token);
    this.engine.spend(4);
    if (category === SPACER) builder.space();
    else if (category === MATH_SHIFT) toggleMath(this);
    else if (category === ALIGNMENT_TAB) alignmentTab(this);
    else if (builder.formula && category === SUPERSCRIPT) builder.formula.write("^");
    else if (builder.formula && category === SUBSCRIPT) builder.formula.write("_");
    else builder.type(printable(token));
  }

  text(typed: string): void {
    this.builder.type(typed);
  }

  beginBrace(): (() => void) | undefined {
    const { formula, frame } = this.builder;
    frame.line?.breakLigature();
    if (!formula) return undefined;
    formula.write("{");
    formula.depth++;
    return () => {
      formula.write("}");
      formula.depth--;
    };
  }

  undefinedCommand(token: Token): void {
    this.engine.spend(20);
    this.lacksInternals ||= nameOf(token).includes("@");
    this.warnOnce(
      "unknown-command",
      `the command ${showToken(token)} is unknown`,
      "the text of its arguments was kept.",
    );
    if (!/^if./.test(nameOf(token)) || categoryOf(this.engine.input.peek()) === BEGIN_GROUP) return;
    // Most likely a switch, whose \else and \fi need a partner. Only an internal one is sure enough to skip text for.
    this.engine.define(token, nameOf(token).includes("@") ? ifFalse : ifTrue, true);
    this.engine.input.push(token);
  }

  /** `\the\font` gives something that selects the current font again. */
  fontIdentifier(): Token {
    const { value: font } = this.builder.font;
    return this.engine.action(() => this.engine.set(this.builder.font, font));
  }

  commandInName(token: Token): string {
    return showToken(token);
  }

  findFile(name: string): TextFile | undefined {
    return this.files.find(name);
  }

  input(name: string): boolean {
    return this.packages.inputBinding(name);
  }

  openOutput(name: string): OutputStream {
    return this.files.openOutput(name);
  }

  message(): void {}

  /** A self-extracting source runs its commands for the sake of its batch part, and `unpack` reports them. */
  shellEscape(commandLine: string): void {
    if (!this.packages.loaded.has("docstrip.tex")) {
      this.report("warning", "shell-escape", `\\write18 runs nothing: ${commandLine}`);
    }
  }

  mode(): "vertical" | "horizontal" | "math" {
    if (this.builder.formula) return "math";
    return this.builder.inParagraph ? "horizontal" : "vertical";
  }

  report(
    severity: Severity,
    id: string,
    message: string,
    details: Details = {},
    place: Place = this.engine.place,
  ): void {
    if (!this.quiet && !this.packages.absorbs(message, place))
      this.host.diagnostics.report(severity, id, message, place, details);
  }

  warnOnce(id: string, message: string, hint?: string, severity: Severity = "warning"): void {
    if (this.quiet || this.packages.absorbs(message, this.engine.place) || this.said.has(message)) return;
    this.said.add(message);
    this.report(severity, id, message, { hint });
  }

  /** Reads something that the document does not print here, so that faults in it are none of the document's. */
  quietly<Result>(read: () => Result): Result {
    const { quiet } = this;
    const footnotes = this.footnotes.length;
    this.quiet = true;
    try {
      return read();
    } finally {
      this.quiet = quiet;
      this.footnotes.length = footnotes;
    }
  }

  /** Runs to the end of the input. A fault is reported, and reading goes on after it. */
  run(): void {
    const { engine } = this;
    for (;;) {
      try {
        return engine.run();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error instanceof FatalError) this.breakOffLoop(error);
        else {
          const { id, message, place, hint = "reading went on after it." } = error.diagnostic;
          engine.spend(FAULT_COST);
          this.report("warning", id, message, { hint }, place);
        }
      }
    }
  }

  /** Code that has lost its way over an unknown command may loop through no fault of the author's. */
  private breakOffLoop(error: FatalError): void {
    const { engine } = this;
    const { message, place, trace } = error.diagnostic;
    const mayBeOurs = (this.packages.anyFailed || this.lacksInternals) && /expansionSteps|tokenMemory/.test(message);
    if (!mayBeOurs || !engine.renewBudget()) throw error;
    engine.input.takePending();
    this.report(
      "unsupported",
      "endless-macro",
      "this macro does not come to an end without the commands that are missing",
      { hint: "it was broken off.", trace },
      place,
    );
  }

  /** Carries out `tokens` now. */
  execute(tokens: Tokens): void {
    this.engine.input.fenced(tokens, () => this.run());
  }

  /** Has TeX code read next, with `values` for its `#1`, `#2` and so on. */
  push(template: string, ...values: Tokens[]): void {
    let body = templates.get(template);
    if (!body) templates.set(template, (body = compileBody(tokenize(template), 9)));
    pushBody(this.engine, body, values);
  }

  /** As `push`, but carries it out now. */
  runTex(template: string, ...values: Tokens[]): void {
    this.engine.input.fenced([], () => {
      this.push(template, ...values);
      this.run();
    });
  }

  /** What `tokens` typeset, in a group and in the normal font. */
  blocks(tokens: Tokens, keepsSpaces = false): Block[] {
    const { engine, builder } = this;
    const groups = engine.scopes.depth;
    let result: Block[] = [];
    this.beginFrameGroup("semi", {
      kind: "argument",
      isolated: true,
      keepsSpaces,
      onClose: (blocks) => (result = blocks),
    });
    engine.set(builder.font, normalFont);
    this.execute(tokens);
    engine.endGroupsTo(groups);
    return result;
  }

  phrasing(tokens: Tokens): Phrasing[] {
    return tokens.length === 0 ? [] : asPhrasing(this.blocks(tokens));
  }

  textOf(tokens: Tokens): string {
    const isPlain = tokens.every((token) => categoryOf(token) === LETTER || categoryOf(token) === OTHER);
    return isPlain ? sourceOf(tokens) : plainText(this.phrasing(tokens)).replace(/\s+/g, " ").trim();
  }

  expandToString(tokens: Tokens): string {
    return sourceOf(expandFully(this.engine, tokens));
  }

  /** What the macro with this name prints; nothing if it is undefined. */
  macroText(name: string): string {
    return this.isDefined(name) ? this.textOf([controlSequence(name)]) : "";
  }

  /** The body of the macro with this name, or else something that has its present meaning for good. */
  macroBody(name: string | Token): Tokens {
    const token = typeof name === "string" ? controlSequence(name) : name;
    const meaning = this.engine.meaningOf(token);
    if (meaning?.kind === "macro") return macroText(meaning).body;
    if (!meaning || meaning === relax) return [];
    return [meaning.kind === "command" || meaning.kind === "expandable" ? secondName(this.engine, meaning) : token];
  }

  setMacro(name: string | Token, body: Tokens, global = false): void {
    this.engine.define(name, constantMacro(body), global);
  }

  /** As LaTeX sees it: `\relax` counts as undefined. */
  isDefined(name: string | Token): boolean {
    const meaning = this.engine.meaningOf(typeof name === "string" ? controlSequence(name) : name);
    return meaning !== undefined && meaning !== relax;
  }

  /** Whether the `\newif` with this name, less its `if`, is true. */
  isOn(name: string): boolean {
    const meaning = this.engine.meaningOf(controlSequence(`if${name}`));
    return meaning?.kind === "expandable" && meaning.test?.(this.engine) === true;
  }

  changeFont(change: TextStyle): void {
    this.engine.spend(this.builder.font.value.changes.has(change) ? 0 : NEW_FONT_COST);
    this.engine.set(this.builder.font, changeFont(this.builder.font.value, change));
  }

  /** Begins a group, and in it a frame that closes with it. */
  beginFrameGroup(kind: "brace" | "semi", frame: FrameOptions): void {
    const { builder, engine } = this;
    const { depth } = builder;
    engine.beginGroup(kind, () => builder.closeTo(depth));
    builder.open(frame);
    engine.set(builder.alignment, undefined);
  }

  /** Reads the `{` of an argument that is to be typeset as it is read, so that verbatim text works within it. */
  enterArgument(): void {
    const { engine } = this;
    const token = nextNonSpace(engine);
    if (categoryOf(characterOf(engine, token)) === BEGIN_GROUP) return;
    engine.input.push(token);
    engine.input.pushAll([...readArgument(engine), CLOSE_BRACE]);
  }
}

/** Control characters name glyphs of TeX's text fonts, as in `\char13`. */
const LOW_GLYPHS = "ΓΔΘΛΞΠΣΥΦ  ↑↓'¡¿ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ";

function printable(token: Token): string {
  const character = isNamed(token) ? "" : nameOf(token);
  const code = character.charCodeAt(0);
  return code < 32 ? LOW_GLYPHS.charAt(code) : code === 127 ? "¨" : character;
}
