/** Railroad diagrams. Their parts are set in a line as nodes, and that line becomes a track. */
import { plainText } from "../../../../document/text.js";
import type { Phrasing, RailEnd, Railroad, Track } from "../../../../document/tree.js";
import type { Argument } from "../../reader/argument.js";
import { binding, command, environment, tex } from "../../reader/binding.js";
import { normalFont } from "../../reader/font.js";
import { asPhrasing, isMarker } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { enableShorthand, inDiagram } from "./shorthand.js";

const ENDS: Record<string, RailEnd> = { ">>-": "terminus", "-><": "terminus", "...": "dots", "-": "plain" };

function sequence(items: Track[]): Track {
  return items.length === 1 ? items[0]! : { kind: "sequence", items };
}

function tracksOf(node: Phrasing): Track[] {
  if (node.type === "railroad") return [node.track];
  if (node.type === "placeholder") return [{ kind: "nonterminal", text: plainText(node.children) }];
  if (node.type === "styled" || node.type === "strong" || node.type === "emphasis")
    return node.children.flatMap(tracksOf);
  const text = plainText([node]).trim();
  if (text === "" || (node.type === "text" && /^[‘’\s]+$/.test(text))) return [];
  return [{ kind: node.type === "inlineCode" ? "terminal" : "comment", text }];
}

function rowsOf(nodes: Phrasing[]): Track[][] {
  const rows: Track[][] = [[]];
  for (const node of nodes) {
    if (node.type === "break") rows.push([]);
    else rows.at(-1)!.push(...tracksOf(node));
  }
  return rows;
}

function beginPart(
  reader: LatexReader,
  group: "semi" | "brace",
  make: (nodes: Phrasing[]) => Track,
  ends?: Railroad["ends"],
): void {
  const { builder, engine } = reader;
  reader.beginFrameGroup(group, {
    kind: "diagram",
    isolated: true,
    keepsSpaces: true,
    onClose(blocks, position) {
      const nodes = blocks.flatMap((block) => (block.type === "paragraph" ? block.children : asPhrasing([block])));
      builder.place([
        ...nodes.filter(isMarker),
        { type: "railroad", track: make(nodes), ...(ends && { ends }), position },
      ]);
    },
  });
  engine.set(builder.font, normalFont);
  engine.set(inDiagram(reader), group === "semi");
  enableShorthand(reader);
  reader.runTex(tex`\let\\\sd@row`);
}

function endPart({ builder, engine }: LatexReader): void {
  if (builder.frame.kind === "diagram") engine.endGroup();
}

/** Writers break a long diagram where it suits their width, so its own line breaks count for nothing. */
function beginDiagram(reader: LatexReader, ends?: Railroad["ends"]): void {
  beginPart(reader, "semi", (nodes) => sequence(rowsOf(nodes).flat()), ends);
}

function beginFragment(reader: LatexReader, declarations: Argument | undefined): void {
  const end = (side: string): RailEnd =>
    ENDS[new RegExp(`\\\\${side} *\\{(.*?)\\}`).exec(declarations?.raw ?? "")?.[1] ?? ""] ?? "arrow";
  beginDiagram(reader, [end("left"), end("right")]);
}

function repetition(nodes: Phrasing[]): Track {
  const [item = [], ...back] = rowsOf(nodes);
  // The way back is written as it is seen, from left to right, and travelled from right to left.
  return { kind: "repeat", item: sequence(item), separator: reversed(sequence(back.flat())) };
}

function reversed(track: Track): Track {
  if (track.kind === "sequence") return { ...track, items: track.items.map(reversed).reverse() };
  if (track.kind === "choice") return { ...track, items: track.items.map(reversed) };
  return track.kind === "repeat"
    ? { ...track, item: reversed(track.item), separator: reversed(track.separator) }
    : track;
}

function freeText(nodes: Phrasing[]): Track {
  const [only, ...more] = nodes.flatMap(tracksOf);
  return only && more.length === 0 ? only : { kind: "comment", text: plainText(nodes).trim() };
}

export const diagrams = binding(() => ({
  lengths: "sdstartspace sdendspace sdmidskip sdtokskip sdfinalskip sdrulewidth sdcirclediam sdindent",
  commands: {
    "sd@row": command("s !o", ({ builder }) => builder.place([{ type: "break" }])),
    tok: command("", (reader) => {
      reader.enterArgument();
      beginPart(reader, "brace", freeText);
    }),
  },
  environments: {
    "sd@diagram": environment("", beginDiagram, endPart),
    "syntdiag*": environment("o o", beginFragment, endPart),
    stack: environment(
      "o",
      (reader) => beginPart(reader, "semi", (nodes) => ({ kind: "choice", items: rowsOf(nodes).map(sequence) })),
      endPart,
    ),
    rep: environment("o", (reader) => beginPart(reader, "semi", repetition), endPart),
  },
  macros: tex`
    \sdsize{\small}
    \sdlengths{}
    \syntdiag{\par\noindent\sd@diagram\sd@options}
    \endsyntdiag{\endsd@diagram\par}
    \sd@options(o){}
  `,
}));
