import type { Block, Phrasing, Width } from "../../../document/tree.js";
import { expandFully, readArgument } from "../../../tex/arguments.js";
import { POINT } from "../../../tex/display.js";
import { scanExpression } from "../../../tex/expressions.js";
import type { Glue } from "../../../tex/meaning.js";
import { scanInteger } from "../../../tex/numbers.js";
import {
  controlSequence,
  hasCategory,
  NAMED,
  other,
  RELAX,
  splitTokens,
  trimSpaces,
  unbraced,
  type Tokens,
} from "../../../tex/tokens.js";
import type { LatexReader } from "./reader.js";
import { sourceOf } from "./verbatim.js";

const COMMA = other(",");
const EQUALS = other("=");
const LINE_WIDTHS = ["linewidth", "textwidth", "columnwidth", "hsize"].map(controlSequence);

/** A command's argument, and the ways to read it. Each getter works afresh. */
export class Argument {
  readonly tokens: Tokens;
  private readonly reader: LatexReader;

  constructor(reader: LatexReader, tokens: Tokens) {
    this.reader = reader;
    this.tokens = tokens;
  }

  /** The next argument in the input. */
  static read(reader: LatexReader): Argument {
    return new Argument(reader, readArgument(reader.engine));
  }

  /** As it was typed. */
  get raw(): string {
    return sourceOf(this.tokens);
  }

  get expanded(): Argument {
    return new Argument(this.reader, expandFully(this.reader.engine, this.tokens));
  }

  /** With macros expanded: for names, keys and labels. */
  get name(): string {
    return this.reader.expandToString(this.tokens).trim();
  }

  /** What it prints, without formatting. */
  get text(): string {
    return this.reader.textOf(this.tokens);
  }

  get nodes(): Phrasing[] {
    return this.reader.phrasing(this.tokens);
  }

  get blocks(): Block[] {
    return this.reader.blocks(this.tokens);
  }

  get isEmpty(): boolean {
    return trimSpaces(this.tokens).length === 0;
  }

  get integer(): number {
    const { engine } = this.reader;
    return engine.input.fenced([controlSequence("numexpr"), ...this.tokens, RELAX], () => scanInteger(engine));
  }

  get glue(): Glue {
    const { reader } = this;
    const { engine } = reader;
    const byCalc = reader.realKernel && reader.isDefined("calc@assign@skip") && hasCategory(this.tokens, NAMED);
    if (!byCalc) return engine.input.fenced([...this.tokens, RELAX], () => scanExpression(engine, "glue"));
    engine.beginGroup();
    reader.runTex("\\setlength{\\skip@}{#1}", this.tokens);
    const { value } = engine.state.skips.at(0);
    engine.endGroup();
    return value;
  }

  get points(): number {
    return this.glue.width / POINT;
  }

  /** A length; as a share of the line where it is given in terms of the line. */
  get width(): Width {
    const line = LINE_WIDTHS.find((token) => this.tokens.includes(token));
    if (line === undefined || this.reader.builder.frame.withinBox) return { points: Math.max(0, this.points) };
    return { fraction: Math.max(0, Math.min(1, this.points / (new Argument(this.reader, [line]).points || 1))) };
  }

  /** The items of a comma list, without the empty ones. */
  get list(): Argument[] {
    const items = splitTokens(this.tokens, COMMA)
      .map(trimSpaces)
      .filter((item) => item.length > 0);
    return items.map((item) => new Argument(this.reader, item));
  }

  /** Its tokens and brace groups, one by one. */
  get items(): Tokens[] {
    const { engine } = this.reader;
    return engine.input.fenced(trimSpaces(this.tokens), () => {
      const items: Tokens[] = [];
      while (engine.input.hasPending) items.push(readArgument(engine));
      return items;
    });
  }

  /** `key=value, key`, in order. A key alone has no value. */
  get pairs(): [key: string, value: Argument | undefined][] {
    return this.list.map(({ tokens }) => {
      const [key = [], ...rest] = splitTokens(tokens, EQUALS);
      const value =
        rest.length > 0 ? new Argument(this.reader, unbraced(trimSpaces(tokens.slice(key.length + 1)))) : undefined;
      return [sourceOf(unbraced(trimSpaces(key))), value];
    });
  }

  get keys(): Map<string, Argument | undefined> {
    return new Map(this.pairs);
  }
}
