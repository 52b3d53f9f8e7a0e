import { newRegister, newSwitch } from "../../tex/allocation.js";
import { primitive } from "../../tex/meaning.js";
import { words, type Declaration } from "./binding.js";
import { newCounter } from "./counters.js";
import { defineMacroBlock } from "./macro-block.js";
import type { LatexReader } from "./reader.js";
import { readValues, signatureOf } from "./signature.js";

/** Gives a binding's definitions to a document. */
export function install(reader: LatexReader, binding: Declaration, options: string[] = []): void {
  const { engine, builder } = reader;
  const listed = (list: string | undefined): string[] => (list ? words(list) : []);
  for (const name of binding.requires ?? []) {
    if (name.endsWith(".cls")) reader.packages.load(name, options);
    else reader.packages.load(`${name}.sty`, []);
  }
  for (const part of binding.parts ?? []) install(reader, part(), options);
  for (const name of listed(binding.counts)) newRegister(engine, "count", name);
  for (const name of listed(binding.lengths)) newRegister(engine, "skip", name);
  for (const name of listed(binding.switches)) newSwitch(engine, name);
  for (const entry of listed(binding.counters)) newCounter(reader, ...(entry.split(":") as [string, string?]));
  for (const [signature, names] of Object.entries(binding.ignored ?? {})) {
    for (const name of words(names)) {
      engine.define(
        name,
        primitive(name, (_, token) => void readValues(engine, signatureOf(engine, signature), token), true),
      );
    }
  }
  for (const [name, value] of Object.entries(binding.symbols ?? {}))
    engine.define(
      name,
      primitive(name, () => builder.print(value), true),
    );
  for (const [name, definition] of Object.entries(binding.commands ?? {})) engine.define(name, definition(name));
  for (const [name, { begin, end }] of Object.entries(binding.environments ?? {})) {
    engine.define(name, begin(name));
    engine.define(`end${name}`, end(`end${name}`));
  }
  if (binding.macros) defineMacroBlock(engine, binding.macros);
  binding.setup?.(reader, options);
}
