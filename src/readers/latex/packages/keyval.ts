import { tokenize } from "../../../tex/tokenizer.js";
import { braced, controlSequence } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

/** Families that belong to packages with a binding, which takes their keys where it needs them. */
const BUILT_IN_FAMILIES = new Set(["Gin", "Hyp", "FV", "lst"]);
const OWN_COMMANDS: Record<string, string> = { lst: "lstset", FV: "fvset" };

function setKeys(reader: LatexReader, prefix: string, families: string[], keys: Argument, strict: boolean): void {
  const ownCommand = OWN_COMMANDS[families.join()];
  if (ownCommand && reader.isDefined(ownCommand)) return reader.push(`\\${ownCommand}{#1}`, keys.tokens);
  const calls = keys.pairs.flatMap(([key, value]) => {
    const name = families
      .map((family) => `${prefix}@${family}@${key}`)
      .find((candidate) => reader.isDefined(candidate));
    if (name)
      return value
        ? [controlSequence(name), ...braced(value.tokens)]
        : reader.macroBody(`${name}@default`).length > 0
          ? [controlSequence(`${name}@default`)]
          : [];
    if (strict && !families.some((family) => BUILT_IN_FAMILIES.has(family)))
      reader.warnOnce("unknown-key", `the key ${key} is unknown`);
    return [];
  });
  reader.engine.input.pushAll(calls);
}

function processOptions(reader: LatexReader, prefix: string, family: string): void {
  const { current, classOptions = [] } = reader.packages;
  const options = [...(current?.file.endsWith(".cls") ? [] : classOptions), ...(current?.options ?? [])];
  setKeys(reader, prefix, [family], new Argument(reader, tokenize(options.join())), false);
}

export const keyval = binding(() => ({
  commands: {
    ...each("setkeys kvsetkeys", () =>
      command("s t+ o m o m", (reader, lenient, _all, prefix, families, _except, keys) =>
        setKeys(
          reader,
          prefix?.name ?? "KV",
          families.list.map(({ name }) => name),
          keys,
          !lenient,
        ),
      ),
    ),
    "@process@keyval": command("m", (reader, family) => processOptions(reader, "KV", family.name)),
  },
  macros: tex`
    \define@key(O{KV} m m o){\IfValueT{#4}{\expandafter\edef\csname#1@#2@#3@default\endcsname
      {\expandafter\noexpand\csname#1@#2@#3\endcsname{\unexpanded{#4}}}}\long\expandafter\def\csname#1@#2@#3\endcsname##1}
    \KV@@sp@def#1#2{\edef#1{\@trim@spaces{#2}}}
  `,
}));
