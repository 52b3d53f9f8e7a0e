/** Which of the commands in the code are indexed. */
import { commandsIn } from "../../../../document/code-lines.js";
import type { CodeChunk, IndexPath, Meta } from "../../../../document/tree.js";
import { LETTER } from "../../../../tex/tokens.js";
import { perDocument, scoped, tex } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { perMeaning } from "./hooks.js";

/** What `\DoNotIndex` has named, in the groups that are open. */
const exclusions = scoped<readonly string[]>([]);

export const codeIndex = perDocument((): NonNullable<Meta["codeIndex"]> => ({ excluded: [] }));

/** Set once `Macro` has been renewed with a type or a group, which every command then has. */
export const usualPaths = perDocument<{ of?: ((name: string) => IndexPath[] | undefined) | undefined }>(() => ({}));

/** For the next chunk only. */
export const specialEscape = perDocument<{ character?: string | undefined }>(() => ({}));

export function excludeFromIndex(reader: LatexReader, names: string[]): void {
  const cell = exclusions(reader);
  reader.engine.set(cell, [...cell.value, ...names]);
}

const privateLetters = perMeaning("MakePrivateLetters", (reader) => {
  const { engine } = reader;
  engine.beginGroup();
  reader.runTex(tex`\makeatother\catcode95=12 \catcode58=12 \MakePrivateLetters`);
  const printable = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index));
  const letters = printable.filter(
    (one) => !/[a-z]/i.test(one) && engine.state.categories.at(one.charCodeAt(0)).value === LETTER,
  );
  engine.endGroup();
  return letters.join("");
});

/** Gives a chunk the settings that hold where it stands. */
export function noteIndexing(reader: LatexReader, chunk: CodeChunk): void {
  const letters = privateLetters(reader);
  if (letters === ":@_") chunk.expl3 = true;
  else if (letters !== "@") chunk.letters = letters;
  const special = specialEscape(reader);
  if (special.character && special.character !== "\\") chunk.escape = special.character;
  special.character = undefined;
  if (!reader.isOn("scan@allowed") || reader.isOn("doc@noindex")) {
    chunk.unindexed = true;
    return;
  }
  reader.meta.codeIndex = codeIndex(reader);
  const pathsOf = usualPaths(reader).of;
  for (const name of pathsOf ? chunk.value.split("\n").flatMap((line) => commandsIn(line, chunk)) : [])
    (codeIndex(reader).paths ??= {})[name] ??= pathsOf!(name) ?? [];
  const excluded = exclusions(reader).value.filter((name) => chunk.value.includes(chunk.escape ? name.slice(1) : name));
  if (excluded.length > 0) chunk.excluded = excluded;
}
