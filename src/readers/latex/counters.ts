import { newRegister } from "../../tex/allocation.js";
import { constantMacro, macroFromSource } from "../../tex/meaning.js";
import type { Cell } from "../../tex/scopes.js";
import { expandFully } from "../../tex/arguments.js";
import { controlSequence, stringTokens } from "../../tex/tokens.js";
import { perDocument } from "./binding.js";
import type { LatexReader } from "./reader.js";

/** For each counter, those that it resets. */
const resets = perDocument(() => new Map<string, Set<string>>());

export function resetsOf(reader: LatexReader, counter: string): Set<string> {
  const all = resets(reader);
  if (!all.has(counter)) all.set(counter, new Set());
  return all.get(counter)!;
}

export function newCounter(reader: LatexReader, name: string, within?: string): void {
  const { engine } = reader;
  newRegister(engine, "count", `c@${name}`);
  engine.define(`the${name}`, constantMacro([controlSequence("@arabic"), controlSequence(`c@${name}`)]), true);
  engine.define(`p@${name}`, macroFromSource("{}"), true);
  if (within) resetsOf(reader, within).add(name);
}

function cellOf(reader: LatexReader, name: string): Cell<number> {
  const meaning = reader.engine.meaningOf(controlSequence(`c@${name}`));
  if (meaning?.kind === "variable" && meaning.type === "integer") return meaning.locate(reader.engine);
  reader.warnOnce("unknown-counter", `the counter ${name} is unknown`, "it was started at 0.");
  newCounter(reader, name);
  return cellOf(reader, name);
}

export function counterValue(reader: LatexReader, name: string): number {
  return cellOf(reader, name).value;
}

export function setCounter(reader: LatexReader, name: string, value: number): void {
  reader.engine.set(cellOf(reader, name), value, true);
}

export function stepCounter(reader: LatexReader, name: string): void {
  setCounter(reader, name, counterValue(reader, name) + 1);
  // A set visits what is added to it on the way, and each only once.
  const inner = new Set(resetsOf(reader, name));
  for (const counter of inner) {
    setCounter(reader, counter, 0);
    for (const deeper of resetsOf(reader, counter)) inner.add(deeper);
  }
}

/** Steps a counter, and makes it what `\label` refers to. */
export function stepLabelCounter(reader: LatexReader, name: string): void {
  const { engine } = reader;
  stepCounter(reader, name);
  const label = expandFully(engine, [controlSequence(`p@${name}`), controlSequence(`the${name}`)]);
  engine.define("@currentlabel", constantMacro(label));
  engine.define("@currentcounter", constantMacro(stringTokens(name)));
}

/** The counter as the document prints it. */
export function counterText(reader: LatexReader, name: string): string {
  return reader.macroText(`the${name}`);
}
