import type { FootnoteDefinition, FootnoteReference } from "../../../document/tree.js";
import { leaveCell } from "../reader/alignment.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, perDocument, tex } from "../reader/binding.js";
import { counterValue, setCounter, stepCounter } from "../reader/counters.js";
import type { LatexReader } from "../reader/reader.js";

/** Notes whose mark has been set, and whose text is still to come. */
const awaitingText = perDocument<FootnoteDefinition[]>(() => []);

function markerFor(reader: LatexReader, number: Argument | undefined): string {
  const counter = reader.macroText("@mpfn");
  const current = counterValue(reader, counter);
  if (number) setCounter(reader, counter, number.integer);
  const marker = reader.quietly(() => reader.macroText("thempfn"));
  setCounter(reader, counter, current);
  return marker;
}

function newNote(reader: LatexReader, marker: string): FootnoteDefinition {
  const identifier = String(reader.footnotes.length + 1);
  const note: FootnoteDefinition = {
    type: "footnoteDefinition",
    identifier,
    marker,
    children: [],
    position: reader.builder.here(),
  };
  reader.footnotes.push(note);
  return note;
}

function markOf({ identifier, marker }: FootnoteDefinition): FootnoteReference {
  return { type: "footnoteReference", identifier, marker };
}

function readText(reader: LatexReader, note: FootnoteDefinition): void {
  reader.enterArgument();
  reader.beginFrameGroup("brace", { kind: "footnote", isolated: true, onClose: (blocks) => (note.children = blocks) });
  reader.builder.frame.continued = true;
  reader.resetFont();
  reader.runTex(tex`\everypar{}\protected@edef\@currentlabel{\thempfn}\def\@currentcounter{footnote}`);
  leaveCell(reader);
}

function addMark(reader: LatexReader, number: Argument | undefined): FootnoteDefinition {
  if (!number) stepCounter(reader, reader.macroText("@mpfn"));
  const note = newNote(reader, markerFor(reader, number));
  reader.builder.place([markOf(note)]);
  return note;
}

function addText(reader: LatexReader, marker: string): void {
  const waiting = awaitingText(reader);
  const [marked] = waiting.splice(
    Math.max(
      0,
      waiting.findIndex((note) => note.marker === marker),
    ),
    1,
  );
  const note = marked ?? newNote(reader, marker);
  if (!marked) reader.builder.place([markOf(note)]);
  readText(reader, note);
}

export const footnotes = binding(() => ({
  counters: "footnote mpfootnote",
  commands: {
    footnote: command("o", (reader, number) => readText(reader, addMark(reader, number))),
    "@the@footnotemark": command("o", (reader, number) => {
      const marker = number && markerFor(reader, number);
      const earlier = reader.footnotes.findLast((note) => note.marker === marker);
      if (earlier)
        reader.builder.place([
          { type: "styled", style: { script: "super" }, children: [{ type: "text", value: marker! }] },
        ]);
      else awaitingText(reader).push(addMark(reader, number));
    }),
    footnotetext: command("o", (reader, number) => addText(reader, markerFor(reader, number))),
    "@footnotemark": command("", (reader) => {
      const note = newNote(reader, reader.macroText("@thefnmark"));
      reader.builder.place([markOf(note)]);
      awaitingText(reader).push(note);
    }),
    "@footnotetext": command("", (reader) => addText(reader, reader.macroText("@thefnmark"))),
    marginpar: command("o m", (reader, _left, note) => {
      const children = note.nodes;
      if (children.length > 0) reader.builder.place([{ type: "marginNote", children }]);
    }),
  },
  defaults: tex`
    \@mpfn{footnote}
    \thempfn{\thefootnote}
    \@makefnmark{}
    \@thefnmark{}
    \@makefntext#1{#1}
  `,
  macros: tex`
    \thempfootnote{\alph{mpfootnote}}
    \thanks=\footnote
    \footnotemark(o){{\def\@mpfn{footnote}\def\thempfn{\thefootnote}\IfValueTF{#1}{\@the@footnotemark[#1]}{\@the@footnotemark\relax}}}
    \footref(m){\textsuperscript{\ref{#1}}}
  `,
}));
