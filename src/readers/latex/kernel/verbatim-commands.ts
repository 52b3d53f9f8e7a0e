import type { Code } from "../../../document/tree.js";
import { primitive } from "../../../tex/meaning.js";
import { plainCategory } from "../../../tex/state.js";
import { ACTIVE, activeCharacter, controlSequence } from "../../../tex/tokens.js";
import { binding, command, environment, tex, type Environment } from "../binding.js";
import { code } from "../nodes.js";
import type { LatexReader } from "../reader.js";
import { readVerbatimBody, readVerbatimCharacter, readVerbatimUntil, shownLines } from "../verbatim.js";
import { currentEnvironment } from "./environments.js";

function addVerbatim({ builder }: LatexReader, value: string, showsSpaces: boolean): void {
  if (value !== "") builder.inline(code(showsSpaces ? value.replaceAll(" ", "␣") : value.replaceAll("\t", " ")));
}

export function addCodeBlock(reader: LatexReader, value: string, fields: Partial<Code> = {}): void {
  if (value.trim() !== "") reader.builder.display({ type: "code", value, ...fields });
}

/** The body of the current environment, which is `name` or one that an author built on it. */
export function verbatimLines(reader: LatexReader, name: string): string[] {
  return readVerbatimBody(reader.engine, [currentEnvironment(reader), name]).lines;
}

export function verbatimEnvironment(name: string, showsSpaces = false): Environment {
  return environment("", (reader) => {
    const position = reader.builder.here();
    const value = shownLines(reader.engine, verbatimLines(reader, name));
    addCodeBlock(reader, showsSpaces ? value.replaceAll(" ", "␣") : value, { position });
  });
}

/** Has `character` quote verbatim text from here on. */
export function makeShortVerbatim(reader: LatexReader, character: string, showsSpaces = false): void {
  const { engine } = reader;
  const codePoint = character.codePointAt(0) ?? 124;
  engine.set(engine.state.categories.at(codePoint), ACTIVE, true);
  engine.define(
    activeCharacter(codePoint),
    primitive(character, () => addVerbatim(reader, readVerbatimUntil(engine, character), showsSpaces)),
    true,
  );
  reader.runTex(tex`\g@addto@macro\dospecials{\do#1}\g@addto@macro\@sanitize{\@makeother#1}`, [
    controlSequence(character),
  ]);
}

export function deleteShortVerbatim({ engine }: LatexReader, character: string): void {
  const codePoint = character.codePointAt(0) ?? 124;
  engine.set(engine.state.categories.at(codePoint), plainCategory(codePoint), true);
}

export const verbatimCommands = binding(() => ({
  ignored: { m: "do@noligs", "": "verbatim@nolig@list verb@eol@error @setupverbvisiblespace" },
  commands: {
    verb: command("", (reader) => {
      const first = readVerbatimCharacter(reader.engine);
      const delimiter = first === "*" ? readVerbatimCharacter(reader.engine) : first;
      addVerbatim(reader, readVerbatimUntil(reader.engine, delimiter), first === "*");
    }),
  },
  environments: { verbatim: verbatimEnvironment("verbatim"), "verbatim*": verbatimEnvironment("verbatim*", true) },
  macros: tex`
    \@verbatim{\trivlist\item\let\do\@makeother\dospecials\obeylines\ttfamily}
    \@xverbatim=\verbatim
    \@unknown@code=\verbatim
    \verbvisiblespace{\textvisiblespace}
  `,
}));
