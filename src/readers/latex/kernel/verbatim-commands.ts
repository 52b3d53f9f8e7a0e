import { plainText } from "../../../document/text.js";
import type { Block, Code, Phrasing, TextStyle } from "../../../document/tree.js";
import { primitive } from "../../../tex/meaning.js";
import { plainCategory } from "../../../tex/state.js";
import { ACTIVE, activeCharacter, controlSequence, type Tokens } from "../../../tex/tokens.js";
import { binding, command, environment, tex, type Environment } from "../reader/binding.js";
import { code } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { readVerbatimBody, readVerbatimCharacter, readVerbatimUntil, shownLines } from "../reader/verbatim.js";
import { after } from "./design/probe.js";
import { currentEnvironment } from "./environments.js";
import { hasDesign } from "./design/sizes.js";

function addVerbatim({ builder }: LatexReader, value: string, showsSpaces: boolean): void {
  if (value !== "") builder.inline(code(showsSpaces ? value.replaceAll(" ", "␣") : value.replaceAll("\t", " ")));
}

export function addCodeBlock(reader: LatexReader, value: string, fields: Partial<Code> = {}, font?: Tokens): void {
  if (value.trim() === "") return;
  const style = hasDesign(reader) && codeStyle(reader, font ?? reader.macroBody("verbatim@font"));
  reader.builder.display({ type: "code", value, ...fields, ...(style && { style: { ...style, ...fields.style } }) });
}

/** The size and colour that these declarations give to a listing here. */
function codeStyle(reader: LatexReader, font: Tokens): TextStyle | undefined {
  const around = reader.builder.font.value;
  const resume = reader.engine.action(() => reader.engine.set(reader.builder.font, around));
  const { size, color } = after(reader, [resume, ...font], () => reader.builder.font.value.style) ?? {};
  return size || color ? { ...(size && { size }), ...(color && { color }) } : undefined;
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

/** For the verbatim environments that real code makes: each paragraph is a line. */
function beginVerbatimLines(reader: LatexReader): void {
  const { builder } = reader;
  builder.open({ kind: "lines", onClose: (blocks) => builder.display(...joinedLines(blocks)) });
  if (reader.realKernel) reader.runTex(tex`\def\par{\ifvmode\nobreakspace\fi\@@par}`);
}

/** For a listing with markup, which has no margin for numbers. */
export function withLineNumbers(nodes: Phrasing[], first: number | undefined): Phrasing[] {
  if (first === undefined) return nodes;
  const width = String(first + nodes.filter(({ type }) => type === "break").length).length;
  let line = first;
  const number = (): Phrasing => code(`${String(line++).padStart(width)}  `);
  return [number(), ...nodes.flatMap((node) => (node.type === "break" ? [node, number()] : [node]))];
}

/** Lines of the typewriter as a listing, which is plain code if nothing in them is marked up. */
export function listingOf(lines: Phrasing[][], fields: Partial<Code> = {}): Block {
  const bare = lines.map((line) => line.flatMap(withoutSize));
  const first = lines.find((line) => line.length > 0)?.[0];
  const size = first?.type === "styled" ? first.style.size : undefined;
  const typed = (line: Phrasing[]): string => plainText(line).replaceAll("\u00a0", " ").trimEnd();
  if (bare.every((line) => line.every(({ type }) => type === "inlineCode")))
    return {
      type: "code",
      value: bare
        .map(typed)
        .join("\n")
        .replace(/^\n|\n$/g, ""),
      ...fields,
      ...(size && { style: { size, ...fields.style } }),
    };
  return {
    type: "preformatted",
    children: withLineNumbers(
      bare.flatMap((line, index): Phrasing[] => (index > 0 ? [{ type: "break" }, ...line] : line)),
      fields.firstLine,
    ),
  };
}

function withoutSize(node: Phrasing): Phrasing[] {
  return node.type === "styled" && Object.keys(node.style).join() === "size" ? node.children : [node];
}

function joinedLines(blocks: Block[]): Block[] {
  const lines = blocks.flatMap((block) => (block.type === "paragraph" ? [block.children] : []));
  const isAllLines = blocks.every(({ type }) => type === "paragraph" || type === "verticalSpace");
  return isAllLines && lines.length > 0 ? [listingOf(lines)] : blocks;
}

export const verbatimCommands = binding(() => ({
  ignored: { m: "do@noligs", "": "verbatim@nolig@list verb@eol@error @setupverbvisiblespace" },
  commands: {
    "@verbatim@lines": command("", beginVerbatimLines),
    verb: command("", (reader) => {
      const first = readVerbatimCharacter(reader.engine);
      const delimiter = first === "*" ? readVerbatimCharacter(reader.engine) : first;
      addVerbatim(reader, readVerbatimUntil(reader.engine, delimiter), first === "*");
    }),
  },
  environments: { verbatim: verbatimEnvironment("verbatim"), "verbatim*": verbatimEnvironment("verbatim*", true) },
  defaults: tex`
    \@xverbatim=\verbatim
  `,
  macros: tex`
    \@verbatim{\trivlist\item\@verbatim@lines\let\do\@makeother\dospecials\obeylines\verbatim@font}
    \@unknown@code=\verbatim
    \verbvisiblespace{\textvisiblespace}
  `,
}));
