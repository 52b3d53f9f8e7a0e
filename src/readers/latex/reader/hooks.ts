import { braced, controlSequence, stringTokens, type Tokens } from "../../../tex/tokens.js";
import { perDocument } from "./binding.js";
import type { LatexReader } from "./reader.js";

const hooks = perDocument(() => new Map<string, { code: Tokens; once: boolean }[]>());

export function addToHook(reader: LatexReader, name: string, code: Tokens, once = false): void {
  if (reader.realKernel)
    return reader.runTex(once ? "\\AddToHookNext{#1}{#2}" : "\\AddToHook{#1}{#2}", stringTokens(name), code);
  hooks(reader).set(name, [...(hooks(reader).get(name) ?? []), { code, once }]);
  reader.engine.spend(hooks(reader).get(name)!.length);
}

/** The code in a hook, for one use. */
export function takeHook(reader: LatexReader, name: string): Tokens {
  if (reader.realKernel) {
    // The real command is slow to find that a hook is empty, and would start a table's cell.
    const mayHaveCode =
      reader.isDefined(`g__hook_${name}_code_prop`) ||
      reader.isDefined(`__hook ${name}`) ||
      reader.isDefined(`__hook_next ${name}`);
    return mayHaveCode ? [controlSequence("UseHook"), ...braced(stringTokens(name))] : [];
  }
  const entries = hooks(reader).get(name);
  if (!entries) return [];
  hooks(reader).set(
    name,
    entries.filter(({ once }) => !once),
  );
  return entries.flatMap(({ code }) => code);
}

export function runHook(reader: LatexReader, name: string): void {
  const entries = hooks(reader).get(name) ?? [];
  if (entries.length > 0) takeHook(reader, name);
  // Each part runs alone, so that a fault in one package's code spoils no other's.
  for (const { code } of entries) reader.execute(code);
}
