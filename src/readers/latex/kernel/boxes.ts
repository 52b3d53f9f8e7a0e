/** LaTeX's boxes, and the stand-in for drawings. */
import { plainText } from "../../../document/text.js";
import type { Width } from "../../../document/tree.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { controlSequence, OPEN_BRACE, stringTokens } from "../../../tex/tokens.js";
import { leaveCell } from "../reader/alignment.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, environment, tex, type Environment } from "../reader/binding.js";
import type { FrameOptions } from "../reader/builder.js";
import { asPhrasing, division, styled } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { readVerbatimBody, shownLines } from "../reader/verbatim.js";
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

/** What LaTeX sets up in a box of paragraphs. */
export function enterParagraphBox(reader: LatexReader, width: Argument): void {
  reader.engine.set(parameterCell(reader.engine, "hsize", "dimension"), width.glue.width);
  reader.runTex(tex`\linewidth\hsize\everypar{}\let\\\@normalcr\let\par\@@par`);
}

/** A frame or a coloured ground round the next argument. */
export function frameArgument(reader: LatexReader, look: { framed?: boolean; background?: string }): void {
  const { builder } = reader;
  reader.enterArgument();
  reader.beginFrameGroup("brace", {
    kind: "framed",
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
  lengths: "fboxsep fboxrule",
  ignored: { "": "color@begingroup color@endgroup color@setgroup normalcolor" },
  commands: {
    mbox: command("", (reader) => {
      const { builder, engine } = reader;
      if (builder.formula || !(reader.realKernel || builder.frame.isBox)) return setArgumentIn(reader, {});
      builder.startedLine();
      reader.enterArgument();
      engine.input.putBack([controlSequence("hbox"), OPEN_BRACE]);
    }),
    fbox: command("", (reader) => frameArgument(reader, { framed: true })),
    parbox: command("o o o m", (reader, _position, _height, _inner, length) => {
      const { width } = length;
      reader.enterArgument();
      reader.beginFrameGroup("brace", paragraphBox(reader, width));
      reader.builder.frame.continued = true;
      leaveCell(reader);
      enterParagraphBox(reader, length);
    }),
    shortstack: command("o m", (reader, _position, lines) => {
      reader.engine.beginGroup();
      leaveCell(reader);
      const children = lines.blocks;
      reader.engine.endGroup();
      return { type: "box", children };
    }),
    ...each("phantom hphantom vphantom", (name) =>
      command("m", (reader, content) => {
        if (reader.builder.formula) return reader.push(tex`\@math{#1}{#2}`, stringTokens(`\\${name}`), content.tokens);
        const sides = [name !== "vphantom" && "wd", name !== "hphantom" && "ht", name !== "hphantom" && "dp"];
        const sizes = sides.flatMap((side) => (side ? `\\${side}\\tw@\\${side}\\z@` : [])).join("");
        reader.push(tex`\leavevmode\setbox\z@\hbox{#1}\setbox\tw@\null${sizes}\box\tw@`, content.tokens);
      }),
    ),
  },
  environments: {
    minipage: environment(
      "o o o m",
      (reader, _position, _height, _inner, length) => {
        beginMinipage(reader, length.width);
        enterParagraphBox(reader, length);
        reader.runTex(
          tex`\textwidth\hsize\columnwidth\hsize\def\@mpfn{mpfootnote}\def\thempfn{\thempfootnote}\c@mpfootnote\z@`,
        );
      },
      (reader) => reader.builder.close("minipage"),
    ),
  },
  macros: tex`
    \@iiiparbox#1#2[#3]{\parbox}
    \@iiiminipage#1#2[#3]{\minipage}
    \centerline#1{\par{\centering#1\par}}
    \leftline#1{\par\noindent#1\par}
    \rightline#1{\par{\raggedleft#1\par}}
  `,
  defaults: tex`
    \frame=\fbox
    \hb@xt@{\hbox to}
    \rule(O{\z@} m m){\leavevmode\hbox{\vrule width\dimexpr#2\relax height\dimexpr#3+#1\relax depth-\dimexpr#1\relax\relax}}
    \raisebox(m o o m){\leavevmode{\@measured@box{#4}\raise\dimexpr#1\relax\box\@tempboxa}}
    \@measured@box#1{\setbox\@tempboxa\hbox{#1}\def\width{\wd\@tempboxa}\def\height{\ht\@tempboxa}\def\depth{\dp\@tempboxa}
      \def\totalheight{\dimexpr\height+\depth\relax}}
    \@imakebox[#1][#2]#3{{\@measured@box{#3}\hbox to\dimexpr#1\relax{\if l#2\else\if s#2\else\hss\fi\fi\unhbox\@tempboxa
      \if r#2\else\if s#2\else\hss\fi\fi}}}
    \smash(o m){{#2}}
    \llap(m){\hbox to\z@{\hss#1}}
    \rlap(m){\hbox to\z@{#1\hss}}
    \clap(m){\hbox to\z@{\hss#1\hss}}
    \newsavebox{\newbox}
    \sbox(m m){\setbox#1\hbox{#2}}
    \savebox(m d() o o){\sbox{#1}}
    \usebox(m){\leavevmode\copy#1\relax}
    \lrbox#1{\global\setbox#1\hbox\bgroup\ignorespaces}
    \endlrbox{\unskip\egroup}
    \oalign#1{\leavevmode\vtop{\baselineskip\z@\lineskip.25ex\halign{##\crcr#1\crcr}}}
    \ooalign{\lineskiplimit-\maxdimen\oalign}
    \hidewidth{\hskip-1000pt plus 1fill\relax}
  `,
  setup(reader) {
    reader.runTex(tex`\fboxsep=3pt \fboxrule=.4pt `);
  },
}));
