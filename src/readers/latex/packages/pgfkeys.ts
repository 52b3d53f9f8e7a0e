import { tokenize } from "../../../tex/tokenizer.js";
import { braced, controlSequence, stringTokens, trimSpaces, type Tokens } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, expansion, perDocument, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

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
    else if (!/^\/(tikz|pgf|tcb)/.test(path)) reader.approximated(`the key ${written}`);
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
