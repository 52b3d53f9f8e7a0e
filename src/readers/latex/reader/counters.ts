import { newRegister } from "../../../tex/allocation.js";
import { expandFully } from "../../../tex/arguments.js";
import { constantMacro, macroFromSource } from "../../../tex/meaning.js";
import type { Cell } from "../../../tex/scopes.js";
import { braced, controlSequence, splitTokens, stringTokens, unbraced } from "../../../tex/tokens.js";
import type { LatexReader } from "./reader.js";
import { sourceOf } from "./verbatim.js";

const ELEMENT = controlSequence("@elt");

/** The counters that this one resets. As in LaTeX, they are listed in `\cl@NAME`. */
export function resetsOf(reader: LatexReader, counter: string): string[] {
  return splitTokens(reader.macroBody(`cl@${counter}`), ELEMENT)
    .slice(1)
    .map((entry) => sourceOf(unbraced(entry)));
}

export function setResets(reader: LatexReader, counter: string, inner: string[]): void {
  reader.setMacro(
    `cl@${counter}`,
    inner.flatMap((name) => [ELEMENT, ...braced(stringTokens(name))]),
    true,
  );
}

export function newCounter(reader: LatexReader, name: string, within?: string): void {
  const { engine } = reader;
  newRegister(engine, "count", `c@${name}`);
  engine.define(`the${name}`, constantMacro([controlSequence("@arabic"), controlSequence(`c@${name}`)]), true);
  engine.define(`p@${name}`, macroFromSource("{}"), true);
  setResets(reader, name, resetsOf(reader, name));
  if (within) setResets(reader, within, [...resetsOf(reader, within), name]);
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
  // Packages for references hook into the real command.
  if (reader.realKernel) return reader.runTex("\\refstepcounter{#1}", stringTokens(name));
  stepCounter(reader, name);
  const label = expandFully(engine, [controlSequence(`p@${name}`), controlSequence(`the${name}`)]);
  engine.define("@currentlabel", constantMacro(label));
  engine.define("@currentcounter", constantMacro(stringTokens(name)));
}

/** The counter as the document prints it. */
export function counterText(reader: LatexReader, name: string): string {
  return reader.macroText(`the${name}`);
}
