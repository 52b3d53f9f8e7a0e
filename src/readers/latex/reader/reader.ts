import { basename } from "node:path";
import { plainText } from "../../../document/text.js";
import type { Block, FootnoteDefinition, Meta, Phrasing, TextStyle } from "../../../document/tree.js";
import { FatalError, InputError, type Details, type Place, type Severity } from "../../../host/diagnostics.js";
import type { Host, Source } from "../../../host/host.js";
import { nearest } from "../../../host/spelling.js";
import { characterOf, expandFully, nextNonSpace, readArgument } from "../../../tex/arguments.js";
import type { Client, OutputStream, TextFile } from "../../../tex/client.js";
import { POINT, showToken } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import { createEngine } from "../../../tex/index.js";
import { compileBody, macroText, pushBody } from "../../../tex/macros.js";
import { constantMacro, relax, type Meaning } from "../../../tex/meaning.js";
import { ifFalse, ifTrue } from "../../../tex/primitives/conditionals.js";
import { secondName } from "../../../tex/primitives/expansion.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { Cell, type Group } from "../../../tex/scopes.js";
import { tokenize } from "../../../tex/tokenizer.js";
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
} from "../../../tex/tokens.js";
import type { ReadOptions } from "../../reader.js";
import { alignmentTab } from "./alignment.js";
import { tex, type FindBinding } from "./binding.js";
import { pieceOf, type Item } from "./boxes/pieces.js";
import { Settler } from "./boxes/settler.js";
import { Builder, type FrameOptions } from "./builder.js";
import { Faults } from "./faults.js";
import { Files } from "./files.js";
import { changeFont, normalFont } from "./font.js";
import { mathCharacter, toggleMath } from "./math-mode.js";
import { asPhrasing } from "./nodes.js";
import { Packages, WAYS_OUT } from "./packages.js";
import { isInTree, placeInProject } from "./places.js";
import { Restart, type Plan } from "./plan.js";
import { currentTexFont, FONT_UNITS, fontParameter, identifierOf, SWALLOWS } from "./tex-fonts.js";
import { sourceOf } from "./verbatim.js";

const FAULT_COST = 500;
/** Faults that the real kernel would not mend. */
const SAME_ON_ANY_KERNEL = new Set(["shell-escape", "hidden-variable", "unclosed-verbatim", "lua-code"]);
const UNKNOWN_COMMAND_COST = 300;
const NEW_FONT_COST = 200;
const templates = new Map<string, Tokens>();

export type Probe = (reader: LatexReader) => unknown;
export type TakeItems = (items: Item[]) => void;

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
  readonly plan: Plan;
  readonly faults = new Faults();
  readonly settler: Settler;
  /** The meanings that bindings have given, for real code to replace without a fault. */
  readonly builtIn = new WeakSet<Meaning>();
  /** The names of the structural commands. */
  readonly overlaid = new Set<Token>();
  /** The font that `\font` loaded, while one is selected. */
  readonly loadedFont = new Cell<{ print(text: string): void } | undefined>(undefined);
  mathCharacter: ((code: number) => void) | undefined;
  /** Given the register that a box is for, and what takes its items. It gives what takes them instead, or nothing if it has them. */
  recallBox: ((register: number, done: TakeItems) => TakeItems | undefined) | undefined;
  /** While a box is made that may be recalled, it is told of state that is about to be used. A number is a box register. */
  dependsOn: ((key: unknown, probe: Probe) => void) | undefined;
  quiet = false;
  private deferred: (() => void)[] = [];
  /** The document has called an internal command that is not here. */
  private lacksInternals = false;

  constructor(source: Source, host: Host, options: ReadOptions, plan: Plan, findBinding: FindBinding, bare = false) {
    this.plan = plan;
    this.source = source;
    this.host = host;
    this.options = options;
    this.engine = createEngine(host, this, source.path, bare);
    this.settler = new Settler(this);
    this.builder = new Builder(this.engine, source.path, this.settler, (tokens) => this.execute(tokens));
    this.files = new Files(this);
    this.packages = new Packages(this, findBinding);
  }

  get jobName(): string {
    return this.files.jobName;
  }

  get realKernel(): boolean {
    return this.plan.format !== undefined;
  }

  /** Starts again on the real kernel, if there is one. */
  preferRealKernel(): void {
    const format = this.realKernel ? undefined : this.plan.realKernel();
    if (format) throw new Restart({ format });
  }

  character(token: Token): void {
    const { builder, engine } = this;
    const category = categoryOf(token);
    engine.spend(2);
    if (category === SPACER) return this.loadedFont.value ? this.loadedFont.value.print(" ") : builder.space();
    if (category === ALIGNMENT_TAB) return alignmentTab(this);
    if (builder.everyPar.value.length > 0 && builder.isVertical) {
      builder.line().started = true;
      engine.input.push(token);
      engine.input.pushAll(builder.everyPar.value);
    } else if (category === MATH_SHIFT) toggleMath(this);
    else if (builder.formula) mathCharacter(this, builder.formula, token);
    else if (this.loadedFont.value) this.loadedFont.value.print(nameOf(token));
    else {
      if (category === SUPERSCRIPT || category === SUBSCRIPT) this.specialInProse(nameOf(token));
      builder.type(printable(token));
    }
  }

  get takesText(): boolean {
    return !this.loadedFont.value && !(this.realKernel && this.builder.formula);
  }

  text(typed: string): void {
    this.builder.type(typed);
  }

  specialInProse(character: string): void {
    if (
      this.builder.font.value.style.family === "mono" ||
      (character === "_" && this.packages.loaded.has("underscore.sty"))
    )
      return;
    this.report(
      "warning",
      "special-in-prose",
      `${character} stands outside a ${character === "&" ? "table" : "formula"}`,
      {
        hint: `it was printed, but TeX would stop here. Write \\${character}${character === "^" ? "{}" : ""}.`,
      },
    );
  }

  beginBrace(): (() => void) | undefined {
    const { formula, frame } = this.builder;
    frame.line?.breakLigature();
    if (!formula) return undefined;
    formula.openBrace();
    return () => formula.closeBrace();
  }

  ignores(what: "braces" | "spaces" | "par" | "unskip"): boolean {
    const { builder, loadedFont } = this;
    if (what === "spaces") {
      const isVertical = this.engine.ask("mode") === "vertical";
      return loadedFont.value ? loadedFont.value === SWALLOWS : isVertical;
    }
    if (what === "unskip") return pieceOf(builder.list.at(-1))?.kind !== "glue" && !builder.frame.line?.endsInSpace;
    if (what === "par") return builder.depth === 0 && builder.frame.blocks.length === 0 && !builder.frame.line;
    builder.frame.line?.breakLigature();
    return !builder.formula;
  }

  undefinedCommand(token: Token): void {
    this.engine.spend(UNKNOWN_COMMAND_COST);
    this.lacksInternals ||= nameOf(token).includes("@");
    if (/^(directlua|latelua|luaexec|luadirect)$/.test(nameOf(token))) return this.skipLua();
    const message = `the command ${showToken(token)} is unknown`;
    const near =
      this.quiet || this.faults.has("unknown-command", message) ? undefined : this.nearestName(nameOf(token));
    this.warnOnce(
      "unknown-command",
      message,
      `${near ? `did you mean \\${near}? T` : "t"}he text of its arguments was kept.`,
    );
    if (!/^if./.test(nameOf(token)) || categoryOf(this.engine.input.peek()) === BEGIN_GROUP) return;
    // Most likely a switch, whose \else and \fi need a partner. Only an internal one is sure enough to skip text for.
    this.engine.define(token, nameOf(token).includes("@") ? ifFalse : ifTrue, true);
    this.engine.input.push(token);
  }

  private skipLua(): void {
    if (this.plan.engine === "pdftex") throw new Restart({ engine: "luatex" });
    readArgument(this.engine);
    this.report("unsupported", "lua-code", "Lua code cannot be run", {
      hint: "what it would print is missing. Use --engine auto.",
    });
  }

  private nearestName(name: string): string | undefined {
    if (!/^[A-Za-z]{4,}$/.test(name)) return undefined;
    const known = this.engine.names.meanings.flatMap((value, index) =>
      value && value !== relax ? [nameOf(index << 4)] : [],
    );
    return nearest(
      name,
      known.filter((other) => Math.abs(other.length - name.length) < 3 && /^[A-Za-z]+$/.test(other)),
    );
  }

  fontIdentifier(token: Token): Token {
    return identifierOf(this, token);
  }

  fontUnit(unit: "em" | "ex"): number {
    return fontParameter(this, currentTexFont(this), FONT_UNITS[unit]).value;
  }

  /** In points. */
  lineWidth(): number {
    return parameterCell(this.engine, "hsize", "dimension").value / POINT;
  }

  isInner(): boolean {
    const { frame } = this.builder;
    return frame.formula ? !frame.formula.display : frame.isolated === true && frame.kind !== "root";
  }

  defer(work: () => void): void {
    this.deferred.push(work);
  }

  /** Does what TeX leaves until a page is shipped out. */
  shipOut(): void {
    const { engine, deferred } = this;
    if (deferred.length === 0) return;
    this.deferred = [];
    engine.beginGroup();
    this.runTex(
      tex`\let\protect\noexpand\escapechar=92 \newlinechar=10 \edef\thepage{\noexpand\noexpand\noexpand\@page@guess{\thepage}}`,
    );
    for (const work of deferred) this.execute([engine.action(work)]);
    engine.endGroup();
  }

  fileBytes(name: string): Uint8Array | undefined {
    if (!this.files.mayRead(name)) return undefined;
    const standIn = this.packages.standInFile(name);
    return standIn ? Buffer.from(standIn.text) : this.files.locate(name)?.bytes;
  }

  commandInName(token: Token): string {
    return showToken(token);
  }

  findFile(name: string, readStream?: number): TextFile | undefined {
    const probe = this.engine.meaningOf(controlSequence("@inputcheck"));
    // LaTeX opens a file on this stream to see whether it is there.
    if (probe?.kind === "constant" && probe.value === readStream && !this.files.mayRead(name)) return undefined;
    if (!isInTree(this.engine, this.engine.input.file)) this.shipOut();
    return this.packages.standInFile(name) ?? this.files.find(name);
  }

  input(name: string): boolean {
    return this.packages.input(name);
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
    return this.builder.isVertical ? "vertical" : "horizontal";
  }

  report(
    severity: Severity,
    id: string,
    message: string,
    details: Details = {},
    place: Place = this.engine.place,
  ): void {
    if (this.quiet) return;
    const { packages, host } = this;
    const isBeneath = packages.runsBeneathBinding;
    if (!isBeneath && (severity !== "note" || id === "approximated") && !SAME_ON_ANY_KERNEL.has(id))
      this.preferRealKernel();
    if (packages.classWasPutOff && /^unknown-(command|environment)$/.test(id) && this.hasOwnClass())
      throw new Restart({ generatesClass: true });
    const isOurs = !host.isTreeFile(place.file) && !this.files.written.has(place.file);
    const trace = isOurs ? details.trace : [`${basename(place.file)}:${place.line}`, ...(details.trace ?? [])];
    const fault = {
      severity: isBeneath ? "note" : severity,
      id,
      message,
      ...details,
      trace,
      place: isOurs ? place : placeInProject(this.engine),
    };
    this.faults.add(packages.ascribe(fault));
  }

  private hasOwnClass(): boolean {
    this.packages.classWasPutOff = false;
    return [...this.packages.loaded.keys()].some((file) => file.endsWith(".cls") && this.files.locate(file, true));
  }

  warnOnce(id: string, message: string, hint?: string, severity: Severity = "warning"): void {
    this.report(severity, id, message, { hint });
  }

  /** Says that something was set only roughly. A note is for what changes no text. */
  approximated(what: string, severity: Severity = "unsupported"): void {
    this.report(severity, "approximated", `${what} is only approximated`, {
      hint: this.realKernel ? "for TeX's own result, use --engine auto." : WAYS_OUT,
    });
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
        if (error instanceof RangeError && /call stack/.test(error.message)) engine.overflow("nesting");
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
    const { place, trace } = error.diagnostic;
    if (error.diagnostic.id !== "limit") throw error;
    const mayBeOurs = this.packages.anyFailed || this.packages.runsBeneathBinding || this.lacksInternals;
    if (!mayBeOurs || !engine.budget.renew()) throw error;
    // No document nests half as deep as the limit, so such groups are the loop's.
    const { nesting } = this.host.limits;
    if (engine.scopes.depth > nesting / 2) engine.endGroupsTo(Math.floor(nesting / 10));
    engine.input.takePending();
    engine.input.cell = undefined;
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
  blocks(tokens: Tokens, keepsSpaces = false, restricted = false): Block[] {
    const { engine } = this;
    const groups = engine.scopes.depth;
    let result: Block[] = [];
    this.beginFrameGroup("semi", {
      kind: "argument",
      isolated: true,
      keepsSpaces,
      restricted,
      onClose: (blocks) => (result = blocks),
    });
    this.resetFont();
    this.execute(tokens);
    engine.endGroupsTo(groups);
    return result;
  }

  phrasing(tokens: Tokens): Phrasing[] {
    return tokens.length === 0 ? [] : asPhrasing(this.blocks(tokens, false, true));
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

  resetFont(): void {
    this.engine.set(this.builder.font, normalFont);
    if (this.loadedFont.value) this.engine.set(this.loadedFont, undefined);
  }

  /** Begins a group, and in it a frame that closes with it. */
  beginFrameGroup(kind: "brace" | "semi", frame: FrameOptions): Group {
    const { builder, engine } = this;
    const { depth } = builder;
    const group = engine.beginGroup(kind, () => builder.closeTo(depth));
    builder.open(frame);
    engine.set(builder.alignment, undefined);
    return group;
  }

  /** Reads the `{` of an argument that is to be typeset as it is read, so that verbatim text works within it. */
  enterArgument(): void {
    const { engine } = this;
    const token = nextNonSpace(engine);
    if (categoryOf(characterOf(engine, token)) === BEGIN_GROUP) return;
    engine.input.push(token);
    engine.input.putBack([...readArgument(engine), CLOSE_BRACE]);
  }
}

/** Control characters name glyphs of TeX's text fonts, as in `\char13`. */
const LOW_GLYPHS = "ΓΔΘΛΞΠΣΥΦ  ↑↓'¡¿ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ";

function printable(token: Token): string {
  const character = isNamed(token) ? "" : nameOf(token);
  const code = character.charCodeAt(0);
  return code < 32 ? LOW_GLYPHS.charAt(code) : code === 127 ? "¨" : character;
}
