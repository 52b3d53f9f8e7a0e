/** LaTeX's boxes, and the stand-in for drawings. */
import { plainText } from "../../../document/text.js";
import type { Width } from "../../../document/tree.js";
import { leaveCell } from "../alignment.js";
import { binding, command, each, environment, tex, type Environment } from "../binding.js";
import type { FrameOptions } from "../builder.js";
import { asPhrasing, division, styled } from "../nodes.js";
import type { LatexReader } from "../reader.js";
import { readVerbatimBody, shownLines } from "../verbatim.js";
import { estimatedWidth } from "./box-primitives.js";
import { currentEnvironment } from "./environments.js";
import { setArgumentIn } from "./fonts.js";

function paragraphBox({ builder }: LatexReader, width: Width | undefined): FrameOptions {
  return {
    kind: "minipage",
    isolated: true,
    onClose: (children, position) => builder.place([{ type: "box", width, children, position }]),
  };
}

export function beginMinipage(reader: LatexReader, width: Width | undefined): void {
  reader.builder.open(paragraphBox(reader, width));
  reader.builder.frame.continued = true;
  reader.engine.set(reader.builder.alignment, undefined);
  leaveCell(reader);
}

/** A frame or a coloured ground round the next argument. */
export function frameArgument(reader: LatexReader, look: { framed?: boolean; background?: string }): void {
  const { builder } = reader;
  reader.enterArgument();
  reader.beginFrameGroup("brace", {
    kind: "box",
    isolated: true,
    keepsSpaces: true,
    onClose(blocks) {
      const nodes = asPhrasing(blocks);
      const boxes = nodes.filter((node) => node.type === "box");
      const [box] = boxes;
      if (boxes.length !== 1 || !box || plainText(nodes.filter((node) => node !== box)).trim())
        return builder.place([styled(look, nodes)]);
      const [only] = box.children;
      const isFramed = box.children.length === 1 && only?.type === "division" && only.role === "frame";
      builder.place([isFramed ? box : { ...box, children: [division("frame", box.children)] }]);
    },
  });
}

/** Leaves the source of something that cannot be set, in its place. */
export function showUnsupported(reader: LatexReader, what: string, source: string, place = reader.engine.place): void {
  reader.report(
    "unsupported",
    "not-typeset",
    `${what} cannot be typeset`,
    { hint: "its source is shown in its place." },
    place,
  );
  reader.builder.display({ type: "unsupported", what, value: source });
}

export function unsupportedEnvironment(name: string, what: string): Environment {
  return environment("", (reader) => {
    const { engine } = reader;
    const { place } = engine;
    const { lines } = readVerbatimBody(engine, [name, currentEnvironment(reader)]);
    showUnsupported(reader, what, `\\begin{${name}}\n${shownLines(engine, lines)}\n\\end{${name}}`, place);
  });
}

export const boxes = binding(() => ({
  lengths: "fboxsep fboxrule width height depth totalheight",
  ignored: { m: "vphantom", "": "color@begingroup color@endgroup color@setgroup normalcolor" },
  commands: {
    mbox: command("", (reader) => setArgumentIn(reader, {})),
    fbox: command("", (reader) => frameArgument(reader, { framed: true })),
    parbox: command("o o o m", (reader, _position, _height, _inner, length) => {
      const { width } = length;
      reader.enterArgument();
      reader.beginFrameGroup("brace", paragraphBox(reader, width));
      reader.builder.frame.continued = true;
      leaveCell(reader);
      reader.runTex(tex`\let\\\@normalcr`);
    }),
    shortstack: command("o m", (reader, _position, lines) => {
      reader.engine.beginGroup();
      leaveCell(reader);
      const children = lines.blocks;
      reader.engine.endGroup();
      return { type: "box", children };
    }),
    rule: command("o m m", (_, _raise, length, height) => {
      const [{ width }, { points }] = [length, height];
      if (length.points <= 0) return undefined;
      return points > 0 ? { type: "rule", width, heightPoints: points } : { type: "space", em: length.points / 10 };
    }),
    ...each("phantom hphantom", () =>
      command("m", (reader, content) => {
        if (reader.builder.formula) return reader.push(tex`\@math{\string\phantom}{#1}`, content.tokens);
        return { type: "space", em: reader.quietly(() => estimatedWidth(content.blocks)) / 10 };
      }),
    ),
  },
  environments: {
    minipage: environment(
      "o o o m",
      (reader, _position, _height, _inner, length) => beginMinipage(reader, length.width),
      (reader) => reader.builder.close("minipage"),
    ),
  },
  macros: tex`
    \frame=\fbox
    \raisebox(m o o){\mbox}
    \smash(o m){{#2}}
    \llap=\mbox
    \rlap=\mbox
    \clap=\mbox
    \centerline#1{\par{\centering#1\par}}
    \leftline#1{\par\noindent#1\par}
    \rightline#1{\par{\raggedleft#1\par}}
    \newsavebox=\newbox
    \sbox(m m){\setbox#1\hbox{#2}}
    \savebox(m d() o o){\sbox{#1}}
    \usebox(m){\leavevmode\copy#1\relax}
    \lrbox#1{\global\setbox#1\hbox\bgroup\ignorespaces}
    \endlrbox{\unskip\egroup}
    \ooalign(m){{\let\crcr\relax\let\cr\relax#1}}
    \oalign=\ooalign
    \hidewidth{}
  `,
  setup(reader) {
    reader.runTex(tex`\fboxsep=3pt \fboxrule=.4pt \width=20pt \height=7pt \depth=2pt \totalheight=9pt`);
  },
}));
