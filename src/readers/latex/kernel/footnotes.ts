import type { FootnoteDefinition, FootnoteReference } from "../../../document/tree.js";
import { leaveCell } from "../alignment.js";
import type { Argument } from "../argument.js";
import { binding, command, perDocument, tex } from "../binding.js";
import { counterText, counterValue, setCounter, stepCounter } from "../counters.js";
import { normalFont } from "../font.js";
import type { LatexReader } from "../reader.js";

/** Notes whose mark has been set, and whose text is still to come. */
const awaitingText = perDocument<FootnoteDefinition[]>(() => []);

function markerFor(reader: LatexReader, number: Argument | undefined): string {
  const current = counterValue(reader, "footnote");
  if (number) setCounter(reader, "footnote", number.integer);
  const marker = reader.quietly(() => counterText(reader, "footnote"));
  setCounter(reader, "footnote", current);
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
  reader.engine.set(reader.builder.font, normalFont);
  reader.runTex(tex`\edef\@currentlabel{\thefootnote}\def\@currentcounter{footnote}`);
  leaveCell(reader);
}

function addMark(reader: LatexReader, number: Argument | undefined): FootnoteDefinition {
  if (!number) stepCounter(reader, "footnote");
  const note = newNote(reader, markerFor(reader, number));
  reader.builder.place([markOf(note)]);
  return note;
}

export const footnotes = binding(() => ({
  counters: "footnote mpfootnote",
  commands: {
    footnote: command("o", (reader, number) => readText(reader, addMark(reader, number))),
    footnotemark: command("o", (reader, number) => {
      const marker = number && markerFor(reader, number);
      const earlier = reader.footnotes.findLast((note) => note.marker === marker);
      if (earlier)
        reader.builder.place([
          { type: "styled", style: { script: "super" }, children: [{ type: "text", value: marker! }] },
        ]);
      else awaitingText(reader).push(addMark(reader, number));
    }),
    footnotetext: command("o", (reader, number) => {
      const marker = markerFor(reader, number);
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
    }),
    marginpar: command("o m", (reader, _left, note) => {
      const children = note.nodes;
      if (children.length > 0) reader.builder.place([{ type: "marginNote", children }]);
    }),
  },
  macros: tex`
    \thanks=\footnote
    \@footnotetext=\footnotetext
    \@footnotemark{}
    \@makefnmark{}
    \@thefnmark{}
    \@makefntext#1{#1}
    \footref(m){\textsuperscript{\ref{#1}}}
  `,
}));
