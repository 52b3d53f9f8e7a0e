/** LaTeX's boxes, and the stand-in for drawings. */
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { controlSequence, OPEN_BRACE, stringTokens, type Tokens } from "../../../tex/tokens.js";
import { leaveCell } from "../reader/alignment.js";
import { Argument } from "../reader/argument.js";
import {
  binding,
  command,
  each,
  environment,
  scoped,
  tex,
  type Environment,
  type ValuesOf,
} from "../reader/binding.js";
import { BLACK } from "../reader/boxes/pdf-syntax.js";
import { amongBlocks, type Item, type Piece } from "../reader/boxes/pieces.js";
import type { LatexReader } from "../reader/reader.js";
import { readVerbatimBody, shownLines } from "../reader/verbatim.js";
import { beginBox } from "./box-primitives.js";
import { currentEnvironment } from "./environments.js";
import { setArgumentIn } from "./fonts.js";

const SPRING: Piece = { kind: "glue", glue: { width: 0, stretch: 1, stretchOrder: 1, shrink: 1, shrinkOrder: 1 } };
const BASELINES = { t: "top", b: undefined } as const;

/** What LaTeX sets up in a box of paragraphs. */
export function enterParagraphBox(reader: LatexReader, width: Argument): void {
  reader.engine.set(parameterCell(reader.engine, "hsize", "dimension"), width.glue.width);
  reader.runTex(tex`\@parboxrestore`);
}

/** Within a box it is one of TeX's. In the text it holds blocks that reflow. It ends with the group. */
function beginParagraphBox(
  reader: LatexReader,
  kind: "brace" | "semi",
  [position, height, inner, length]: ValuesOf<"o o o m">,
): void {
  const { builder } = reader;
  const side = position?.name === "t" || position?.name === "b" ? position.name : undefined;
  if (builder.frame.withinBox && !builder.formula) {
    const to =
      height && !/\\(height|depth|totalheight|relax)\b/.test(height.raw) && !height.isEmpty ? height.points : undefined;
    const place = to === undefined ? "s" : (inner?.name ?? side ?? "c");
    const spring = (sides: string): Item[] => (sides.includes(place) ? [amongBlocks(SPRING)] : []);
    const baseline = side ? BASELINES[side] : "axis";
    builder.startedLine();
    beginBox(reader, kind, true, (items) =>
      builder.piece({ kind: "box", vertical: true, baseline, to, items: [...spring("bc"), ...items, ...spring("tc")] }),
    );
  } else {
    const { width } = length;
    const stands = side === "t" ? {} : ({ baseline: side ? "bottom" : "middle" } as const);
    reader.beginFrameGroup(kind, {
      kind: "minipage",
      isolated: true,
      onClose: (children, at) => builder.place([{ type: "box", width, ...stands, children, position: at }]),
    });
    leaveCell(reader);
  }
  builder.frame.continued = true;
  enterParagraphBox(reader, length);
}

/** How many groups were open outside the minipage. */
const groupsOutside = scoped<number | undefined>(undefined);

function beginMinipage(reader: LatexReader, ...values: ValuesOf<"o o o m">): void {
  const { depth } = reader.engine.scopes;
  beginParagraphBox(reader, "semi", values);
  reader.engine.set(groupsOutside(reader), depth);
  reader.runTex(
    tex`\textwidth\hsize\columnwidth\hsize\def\@mpfn{mpfootnote}\def\thempfn{\thempfootnote}\c@mpfootnote\z@`,
  );
}

function endMinipage(reader: LatexReader): void {
  const depth = groupsOutside(reader).value;
  if (depth === undefined) return;
  reader.builder.endParagraph();
  if (reader.builder.frame.isBox) reader.runTex(tex`\unskip`);
  reader.engine.endGroupsTo(depth);
}

/** A frame or a coloured ground round the next argument. */
export function frameArgument(reader: LatexReader, look: { frame?: string; ground?: string }): void {
  const { builder } = reader;
  const length = (name: string): number => new Argument(reader, [controlSequence(name)]).points;
  const border = {
    padding: length("fboxsep"),
    thickness: look.frame ? length("fboxrule") : 0,
    color: look.frame,
    ground: look.ground,
  };
  if (!builder.formula) builder.startedLine();
  reader.enterArgument();
  beginBox(reader, "brace", false, (items) => builder.piece({ kind: "box", vertical: false, items, border }));
}

/** The colour that this code sets, whichever package defines `\color`. It may use `#1` and `#2`. */
export function colorSetBy(reader: LatexReader, code: string, first: Tokens, second: Tokens = []): string {
  let color = BLACK;
  const note = reader.engine.action(() => (color = reader.builder.font.value.style.color ?? BLACK));
  reader.runTex(tex`\begingroup\setbox\z@\hbox{${code}#3}\endgroup`, first, second, [note]);
  return color;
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
    fbox: command("", (reader) => frameArgument(reader, { frame: reader.builder.font.value.style.color ?? BLACK })),
    parbox: command("o o o m", (reader, ...values) => {
      reader.enterArgument();
      beginParagraphBox(reader, "brace", values);
    }),
    shortstack: command("o m", (reader, _position, lines) => {
      reader.engine.beginGroup();
      leaveCell(reader);
      reader.runTex(tex`\let\\\@normalcr`);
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
    minipage: environment("o o o m", beginMinipage, endMinipage),
  },
  macros: tex`
    \@iiiparbox#1#2[#3]{\parbox[#1][#2][#3]}
    \@iiiminipage#1#2[#3]{\minipage[#1][#2][#3]}
    \@arrayparboxrestore{\let\par\@@par\parindent\z@\parskip\z@\everypar{}\linewidth\hsize\@totalleftmargin\z@
      \leftskip\z@\rightskip\z@\hangindent\z@\lineskip\p@\lineskiplimit\z@\baselineskip\f@baselineskip\relax\tolerance9999 }
    \@parboxrestore{\@arrayparboxrestore\let\\\@normalcr}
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
