/** The parts of PGF that have nothing to do with drawing: `\foreach`, and keys with their common handlers. */
import { nextNonSpace, readArgument } from "../../../../tex/arguments.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import {
  braced,
  controlSequence,
  END,
  isNamed,
  nameOf,
  other,
  splitTokens,
  stringTokens,
  trimSpaces,
  unbraced,
  type Tokens,
} from "../../../../tex/tokens.js";
import { Argument } from "../../argument.js";
import { binding, command, each, expansion, perDocument, tex } from "../../binding.js";
import type { LatexReader } from "../../reader.js";

/** The items of a list, with `1,3,...,9` written out. */
function listItems(reader: LatexReader, list: Argument): Tokens[] {
  const items: Tokens[] = [];
  const given = list.list;
  given.forEach((item, index) => {
    if (item.raw !== "...") return void items.push(unbraced(item.tokens));
    const [before, from, to] = [index - 2, index - 1, index + 1].map((at) => Number(given[at]?.name));
    const step = Number.isNaN(before) ? Math.sign(to! - from!) : from! - before!;
    for (let value = from! + step; step !== 0 && (to! - value) * Math.sign(step) > 1e-6; value += step) {
      reader.engine.spend(20);
      items.push(stringTokens(String(Number(value.toFixed(5)))));
    }
  });
  return items;
}

function forEach(reader: LatexReader): void {
  const { engine } = reader;
  const variables: Tokens[] = [];
  for (
    let token = nextNonSpace(engine), brackets = 0;
    brackets > 0 || nameOf(token) !== "n" || isNamed(token);
    token = nextNonSpace(engine)
  ) {
    if (token === END) engine.fail("runaway-argument", '\\foreach has no "in"');
    if (isNamed(token) && brackets === 0) variables.push([token]);
    brackets += Number(token === other("[")) - Number(token === other("]"));
  }
  const list = readArgument(engine);
  const items = listItems(
    reader,
    new Argument(reader, list.length === 1 && isNamed(list[0]!) ? reader.macroBody(list[0]!) : list),
  );
  const body = readArgument(engine);
  for (const item of items.toReversed()) {
    const values = variables.length > 1 ? splitTokens(item, other("/")) : [item];
    const assign = engine.action(() =>
      variables.forEach(([name = END], index) => reader.setMacro(name, values[index] ?? values.at(-1)!)),
    );
    reader.push(tex`\begingroup#1#2\endgroup`, [assign], body);
  }
}

export const pgffor = binding(() => ({ commands: { foreach: command("", forEach) } }));

interface Key {
  /** The macro that takes its value. */
  action?: string;
  value?: Tokens;
  fallback?: Tokens;
  isFamily?: boolean;
}

const allKeys = perDocument(() => new Map<string, Key>());

/** How each handler defines a key's action, `#2`, from what it was given, `#1`. `#3` is the key's folder and `#4` its path. */
const HANDLERS: Record<string, string> = {
  code: tex`\long\def#2##1{#1}`,
  style: tex`\long\def#2##1{\@pgf@keys{#3}{#1}}`,
  "store in": tex`\long\def#2##1{\def#1{##1}}`,
  "estore in": tex`\long\def#2##1{\edef#1{##1}}`,
  "is if": tex`\def#2##1{\csname#1##1\endcsname}`,
  "is choice": tex`\def#2##1{\@pgf@keys{#4}{##1}}`,
};

function setKeys(reader: LatexReader, start: string, list: Argument): void {
  const keys = allKeys(reader);
  let directory = start;
  for (const [written, value] of list.pairs) {
    const [, name = "", handler] = /^(.*?)(?:\/\.(.*))?$/s.exec(written) ?? [];
    const path = name.startsWith("/") ? name : `${directory}/${name}`;
    const key = keys.get(path) ?? {};
    const given = value?.tokens ?? key.fallback;
    if (handler !== undefined) keys.set(path, key);
    if (handler === "cd" || (handler === undefined && key.isFamily)) directory = path;
    else if (handler === "is family") key.isFamily = true;
    else if (handler === "initial") key.value = value?.tokens ?? [];
    else if (handler === "default") key.fallback = value?.tokens ?? [];
    else if (handler !== undefined && HANDLERS[handler]) {
      key.action = `pgfkeys ${path}`;
      if (handler === "is if") key.fallback = tokenize("true");
      reader.runTex(
        HANDLERS[handler],
        value?.tokens ?? [],
        [controlSequence(key.action)],
        stringTokens(path.replace(/\/[^/]*$/, "")),
        stringTokens(path),
      );
    } else if (handler === undefined && key.action)
      reader.execute([controlSequence(key.action), ...braced(given ?? [])]);
    else if (handler === undefined && key.value && given) key.value = trimSpaces(given);
    // Other keys and handlers belong to PGF's drawing, or to libraries that are not here.
  }
}

export const pgfkeys = binding(() => ({
  commands: {
    pgfkeys: command("m", (reader, list) => setKeys(reader, "", list)),
    ...each("pgfqkeys @pgf@keys", () =>
      command("m m", (reader, directory, list) => setKeys(reader, directory.name, list)),
    ),
    pgfkeyssetvalue: command(
      "m m",
      (reader, path, value) => void allKeys(reader).set(path.name, { value: value.tokens }),
    ),
    pgfkeysvalueof: expansion("m", (reader, path) => allKeys(reader).get(path.name)?.value),
    "@pgf@options": command("m", (reader, directory) =>
      setKeys(reader, directory.name, new Argument(reader, tokenize(reader.packages.current?.options.join() ?? ""))),
    ),
  },
  macros: tex`
    \ProcessPgfOptions{\@ifstar{\@pgf@options{/\@currname}}\@pgf@options}
    \ProcessPgfPackageOptions=\ProcessPgfOptions
  `,
}));
