/** The at-syntax of the sod package, and lines of code set with it. */
import type { Phrasing } from "../../../../document/tree.js";
import { readArgument } from "../../../../tex/arguments.js";
import {
  ACTIVE,
  activeCharacter,
  characterToken,
  controlSequence,
  END,
  isActive,
  nameOf,
  other,
  SUPERSCRIPT,
  type Tokens,
} from "../../../../tex/tokens.js";
import { binding, command, environment, perDocument, tex, type Definition } from "../../reader/binding.js";
import { asPhrasing, styled, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { accept } from "../../reader/signature.js";
import { readUpTo, typedCharacter } from "../../reader/typed-characters.js";
import { readAbbreviated } from "../syntax/shorthand.js";

const INDENT_EM = 1.5;

/** The indents of the synopses and programs that are open. They outlast groups. */
const indents = perDocument<number[]>(() => [0]);

function indent(reader: LatexReader, change: number): number {
  const levels = indents(reader);
  return (levels[levels.length - 1] = Math.max(0, levels.at(-1)! + change));
}

function lineEnd(reader: LatexReader): Phrasing[] {
  reader.push("\\ignorespaces");
  const em = indent(reader, 0) * INDENT_EM;
  return em > 0 ? [{ type: "break" }, { type: "space", em }] : [{ type: "break" }];
}

/** `\ind` and `\-` count from the next line, or from this one if it is still empty. */
function shift(change: number): Definition {
  return command("", (reader) => {
    const em = indent(reader, change) * INDENT_EM;
    const nodes = reader.builder.frame.line?.nodes ?? [];
    if (nodes.at(-1)?.type === "space" && nodes.at(-2)?.type === "break") nodes.pop();
    if (nodes.at(-1)?.type === "break" && em > 0) nodes.push({ type: "space", em });
  });
}

function beginLines(reader: LatexReader, use: (nodes: Phrasing[]) => void): void {
  indents(reader).push(0);
  reader.beginFrameGroup("semi", {
    kind: "synopsis lines",
    isolated: true,
    onClose(blocks) {
      indents(reader).pop();
      use(asPhrasing(blocks));
    },
  });
  reader.runTex(tex`\normalfont\codeface\let\\\sod@line\let\-\sod@outdent\let\+\ind\let\=\relax\def\>{\quad}`);
}

export function setSynopsis(reader: LatexReader, tokens: Tokens): Phrasing[] {
  const groups = reader.engine.scopes.depth;
  let result: Phrasing[] = [];
  beginLines(reader, (nodes) => (result = nodes));
  reader.execute(tokens);
  reader.engine.endGroupsTo(groups);
  return result;
}

/** A mark of the notation, as against one of the language that is described. */
function metaMark(value: string): Phrasing {
  return styled({ family: "serif" }, [text(value)]);
}

function bracket(single: string, double: string): Definition {
  return command("", ({ engine }) =>
    metaMark(accept(engine, (token) => typedCharacter(token) === single, true) === END ? single : double),
  );
}

/** In code, the characters that mean something to other notations are themselves; `@` and `^` go on working. */
function asCode(tokens: Tokens): Tokens {
  return tokens.map((token) => (isActive(token) && !"@^~".includes(nameOf(token)) ? other(nameOf(token)) : token));
}

export const notation = binding(() => ({
  commands: {
    "at.<": command("", (reader) => reader.push(tex`\synt{#1}`, readUpTo(reader.engine, ">"))),
    "at.|": command("", (reader) => reader.push(tex`\code{#1}`, asCode(readUpTo(reader.engine, "|")))),
    'at."': command("", (reader) => reader.push(tex`\lit*{#1}`, readAbbreviated(reader, '"'))),
    "at.`": command("", (reader) => reader.push(tex`\lit{#1}`, readAbbreviated(reader, "'"))),
    "at.[": bracket("[", "⟦"),
    "at.]": bracket("]", "⟧"),
    ...Object.fromEntries([..."{}()"].map((mark) => [`at.${mark}`, command("", () => metaMark(mark))])),
    "at.!": command("", () => metaMark("|")),
    "at.>": command("", (reader) => reader.push(tex`\returns`)),
    "at.;": command("", (reader) => reader.push(tex`\sod@comment`)),
    "sod@arrow": command("", () => metaMark("→")),
    "sod@caret": command("", (reader) => {
      const { builder, engine } = reader;
      if (builder.formula) return reader.character(characterToken(94, SUPERSCRIPT));
      const mark = reader.phrasing(readArgument(engine));
      builder.inline(styled({ script: "super", family: "serif" }, mark));
    }),
    "sod@activate": command("", ({ engine }) => {
      engine.setCategory("^", ACTIVE);
      engine.define(activeCharacter(94), engine.meaningOf(controlSequence("sod@caret")));
    }),
    "sod@line": command("s !o", (reader) => reader.builder.place(lineEnd(reader))),
    ind: shift(1),
    "sod@outdent": shift(-1),
  },
  symbols: { "at.-": "-", "at.~": "~" },
  environments: {
    prog: environment("", (reader) => {
      reader.builder.endParagraph();
      beginLines(reader, (children) => reader.builder.display({ type: "preformatted", children }));
    }),
    nprog: environment("", (reader) =>
      beginLines(reader, (children) =>
        reader.builder.place([{ type: "box", children: [{ type: "preformatted", children }] }]),
      ),
    ),
  },
  macros: tex`
    \codeface{\ttfamily}
    \code(m){{\normalfont\codeface#1}}
    \returns{\unskip\space\sod@arrow\space\ignorespaces}
    \nlret{\\\qquad\sod@arrow\space\ignorespaces}
    \sod@comment#1\\{\textnormal{\itshape#1}\\}
  `,
  setup: (reader) => reader.runTex(tex`\AtBeginDocument{\sod@activate}`),
}));
