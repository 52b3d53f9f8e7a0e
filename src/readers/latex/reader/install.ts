import { newRegister, newSwitch } from "../../../tex/allocation.js";
import { seemingPlain } from "../../../tex/display.js";
import { macroText } from "../../../tex/macros.js";
import { expandable, Macro, primitive, type Meaning } from "../../../tex/meaning.js";
import {
  ARGUMENT_SLOT,
  braced,
  characterToken,
  controlSequence,
  nameOf,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { words } from "../../../tex/words.js";
import { perDocument, plainArguments, type Binding, type Declaration } from "./binding.js";
import { newCounter } from "./counters.js";
import { defineMacroBlock } from "./macro-block.js";
import type { LatexReader } from "./reader.js";
import { readValues, signatureOf } from "./signature.js";

interface Hidden {
  token: Token;
  isStructural: boolean;
  meaning?: Meaning | undefined;
}

/** What the structural layer has and the real kernel has not. A real class asks whether its commands are there already. */
const classLevel = perDocument<{ collecting?: Hidden[] | undefined; hidden: Hidden[] }>(() => ({ hidden: [] }));

/** Installs these layers, but keeps what is a class's to define out of sight until `revealClassCommands`. */
export function installBeforeClass(reader: LatexReader, layers: Binding[]): void {
  const state = classLevel(reader);
  state.collecting = state.hidden;
  for (const layer of layers) install(reader, layer());
  state.collecting = undefined;
  for (const entry of state.hidden) entry.meaning = reader.engine.meaningOf(entry.token);
  for (const { token } of state.hidden) reader.engine.define(token, undefined, true);
}

/** With `overClass`, the class has a binding, and the structural commands lie over its own. */
export function revealClassCommands(reader: LatexReader, overClass: boolean): void {
  for (const { token, isStructural, meaning } of classLevel(reader).hidden.splice(0)) {
    const isReal = reader.isDefined(token);
    if (isReal && !(overClass && isStructural)) continue;
    if (isReal) reader.engine.define(realName(nameOf(token)), reader.engine.meaningOf(token), true);
    reader.engine.define(token, meaning, true);
  }
}

const wrappers = perDocument(() => ({ count: 0 }));

/**
 * Real packages patch commands and look into them, so on the real kernel a structural command is a macro, as it is in
 * LaTeX. The macro calls the command itself under another name.
 */
function asMacro(reader: LatexReader, name: string, meaning: Meaning, real: Meaning | undefined): Meaning {
  if (!reader.realKernel || !("opaque" in meaning) || !meaning.opaque) return meaning;
  const serial = (wrappers(reader).count++)
    .toString(26)
    .replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)));
  const inner = controlSequence(`${name.replace(/[^A-Za-z@]/g, "")}@@${serial}`);
  reader.engine.define(inner, { ...meaning, opaque: false }, true);
  const isRobust = real?.kind === "macro" && macroText(real).delimiters.length === 0;
  const delimiters = Array.from({ length: isRobust ? 0 : (plainArguments.get(meaning) ?? 0) }, () => []);
  const body = [inner, ...delimiters.flatMap((_, index) => braced([characterToken(index + 1, ARGUMENT_SLOT)]))];
  const macro = new Macro({ prefix: [], delimiters, body }, delimiters.length > 0 && name.length > 1, true);
  // TikZ's mathematics lets `\c` be a variable only if it looks like a plain macro, as LaTeX's accents do.
  if (name.length === 1) seemingPlain.add(macro);
  return macro;
}

/** Text alone, such as `\contentsname`, has no part in the structure. */
function isWording(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "macro" && typeof meaning.text === "string" && /^\{[^\\]*\}$/.test(meaning.text);
}

function reportUses(reader: LatexReader, name: string): void {
  const { engine } = reader;
  const meaning = engine.meaningOf(controlSequence(name));
  if (!meaning) return;
  const inner = controlSequence(`approximate ${name}`);
  engine.define(inner, meaning, true);
  const use = (): Tokens => {
    reader.approximated(`\\${name}`);
    return [inner];
  };
  engine.define(
    name,
    expandable(name, use, { protected: meaning.kind === "command" || ("protected" in meaning && meaning.protected) }),
  );
}

/** The name under which a structural command's real meaning is kept. */
export function realName(name: string): string {
  return `real@${name}`;
}

/** Gives only a binding's primitives to a document. */
export function installPrimitives(reader: LatexReader, binding: Declaration): void {
  for (const part of binding.parts ?? []) installPrimitives(reader, part());
  for (const [name, definition] of Object.entries(binding.primitives ?? {})) {
    const meaning = definition(name);
    if ("opaque" in meaning) meaning.opaque = false;
    reader.engine.definePrimitive(name, meaning);
  }
}

/** Gives a binding's definitions to a document. With `overReal`, the real file has run. */
export function install(reader: LatexReader, binding: Declaration, options: string[] = [], overReal = false): void {
  const { engine, builder, builtIn, overlaid } = reader;
  const hidden = classLevel(reader).collecting;
  const yields = overReal || reader.realKernel;
  const isWanted = (name: string): boolean => !yields || !reader.isDefined(name);
  const listed = (list: string | undefined, prefix = ""): string[] =>
    list ? words(list).filter((name) => isWanted(prefix + name.split(":")[0])) : [];
  const markBuiltIn = (name: string): void => void (yields && builtIn.add(engine.meaningOf(controlSequence(name))!));
  const fallBack = (name: string, meaning: Meaning | undefined): void => {
    if (!isWanted(name)) return;
    hidden?.push({ token: controlSequence(name), isStructural: false });
    engine.define(name, meaning);
    if (meaning) markBuiltIn(name);
  };
  const overlay = (name: string, given: Meaning | undefined): void => {
    if (isWording(given) || !given) return fallBack(name, given);
    const token = controlSequence(name);
    const real = yields ? engine.meaningOf(token) : undefined;
    if (real && !builtIn.has(real)) engine.define(realName(name), real, true);
    if (!real && !name.includes("@") && /^[A-Za-z]/.test(name)) hidden?.push({ token, isStructural: true });
    const meaning = asMacro(reader, name, given, real);
    engine.define(token, meaning);
    builtIn.add(meaning);
    overlaid.add(token);
  };
  for (const name of binding.requires ?? []) reader.packages.require(name, options, overReal);
  for (const part of binding.parts ?? []) install(reader, part(), options, overReal);
  for (const [kind, list] of [
    ["count", binding.counts],
    ["skip", binding.lengths],
  ] as const) {
    for (const name of listed(list)) {
      newRegister(engine, kind, name);
      markBuiltIn(name);
    }
  }
  for (const name of listed(binding.switches, "if")) newSwitch(engine, name);
  for (const entry of listed(binding.counters, "c@")) {
    const [name = "", within] = entry.split(":");
    newCounter(reader, name, within);
    markBuiltIn(`c@${name}`);
  }
  for (const [signature, names] of Object.entries(binding.ignored ?? {})) {
    for (const name of words(names))
      fallBack(
        name,
        primitive(name, (_, token) => void readValues(engine, signatureOf(engine, signature), token), true),
      );
  }
  for (const [name, definition] of Object.entries(binding.fallbacks ?? {})) fallBack(name, definition(name));
  for (const [name, value] of Object.entries(binding.symbols ?? {}))
    overlay(
      name,
      primitive(name, () => builder.print(value), true),
    );
  for (const [name, definition] of Object.entries(binding.commands ?? {})) overlay(name, definition(name));
  for (const [name, { begin, end }] of Object.entries(binding.environments ?? {})) {
    const start = begin(name);
    // Packages put code before an environment as if it had no parameters.
    plainArguments.delete(start);
    overlay(name, start);
    overlay(`end${name}`, end(`end${name}`));
  }
  if (binding.macros) defineMacroBlock(engine, binding.macros, overlay);
  if (binding.defaults) defineMacroBlock(engine, binding.defaults, fallBack);
  for (const name of binding.approximate ? words(binding.approximate) : []) reportUses(reader, name);
  binding.setup?.(reader, options, overReal);
}
