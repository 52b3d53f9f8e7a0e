/** Spaces, and the ends of lines, paragraphs and pages. */
import { plainText } from "../../../document/text.js";
import type { Phrasing } from "../../../document/tree.js";
import { POINT } from "../../../tex/display.js";
import { scanDimension, scanGlue } from "../../../tex/lengths.js";
import { primitive, rigid, type Glue, type Meaning } from "../../../tex/meaning.js";
import { scanInteger, scanKeyword } from "../../../tex/numbers.js";
import { activeCharacter, BEGIN_GROUP, categoryOf, controlSequence } from "../../../tex/tokens.js";
import { breaksRow, currentAlignment } from "../alignment.js";
import { Argument } from "../argument.js";
import { binding, command, each, tex, type Definition } from "../binding.js";
import { endMath } from "../math-mode.js";
import type { LatexReader } from "../reader.js";

const POINTS_TO_THE_EM = 10;

export function horizontalSpace(reader: LatexReader, { width, stretch, stretchOrder }: Glue): void {
  const em = width / POINT / POINTS_TO_THE_EM;
  if (stretchOrder > 0 && stretch > 0) reader.builder.inline({ type: "space", em: Math.max(0, em), fill: true });
  else if (em >= 0.1) reader.builder.inline({ type: "space", em });
  else reader.builder.frame.line?.breakLigature();
}

export function verticalSpace(reader: LatexReader, points: number): void {
  const { builder } = reader;
  if (builder.formula || builder.inParagraph || points <= 0) return;
  builder.block({ type: "verticalSpace", points: Math.min(points, 200) });
}

function endParagraph(reader: LatexReader): void {
  const { builder } = reader;
  if (builder.formula) {
    reader.report("warning", "unclosed-math", "the paragraph ends within a formula", {
      hint: "the formula was ended there.",
    });
    endMath(reader);
  }
  if (builder.frame.keepsSpaces) return;
  // The first paragraph in a frame has no indent, whether or not an empty line comes first.
  const isFirst = builder.frame.blocks.length === 0 && !builder.inParagraph;
  builder.endParagraph();
  if (!isFirst) builder.frame.continued = false;
}

function breakLine({ builder }: LatexReader): void {
  if (builder.formula) builder.formula.write(builder.formula.depth > 0 ? "\\\\" : "");
  else if (builder.frame.line?.started) builder.inline({ type: "break" });
}

function fixedSpace(em: number, inMath: string): Definition {
  return command("", ({ builder }) => {
    if (builder.formula) builder.formula.write(inMath);
    else if (em > 0) builder.inline({ type: "space", em });
  });
}

const controlSpace = command("", ({ builder }) =>
  builder.formula ? builder.formula.write("\\ ") : builder.print(" "),
);
const fill = command("", ({ builder }) => (builder.formula ? undefined : { type: "space", em: 0, fill: true }));

/** What `\vadjust` puts below the line is most often space or a penalty, which must not end the paragraph. */
function addAdjustment(reader: LatexReader): Phrasing[] | undefined {
  const { engine } = reader;
  scanKeyword(engine, "pre");
  // A group that \bgroup opens is read as it comes.
  if (categoryOf(engine.input.peek()) !== BEGIN_GROUP) return undefined;
  const { nodes } = Argument.read(reader);
  return plainText(nodes).trim() ? nodes : undefined;
}

export const spacing = binding(() => ({
  ignored: {
    "": `/ - @ nobreak allowbreak unpenalty unkern goodbreak smallbreak filbreak removelastskip noboundary textcompwordmark
      strut mathstrut vfill vfil vss vfilneg hfilneg hss hfil negthinspace negmedspace negthickspace nocorr @finalstrut`,
    o: "nolinebreak nopagebreak pagebreak",
    m: "addpenalty",
  },
  commands: {
    ...each("par @@par endgraf", () => command("", endParagraph)),
    "@normalcr": command("!s !o", (reader, _star, gap) => {
      const alignment = breaksRow(reader).value ? currentAlignment(reader).value : undefined;
      if (alignment) return alignment.nextRow(gap?.points ?? 0);
      breakLine(reader);
      reader.push("\\ignorespaces");
    }),
    vadjust: command("", addAdjustment),
    ...each("newline break", () => command("", breakLine)),
    linebreak: command("o", (reader, strength) => ((strength?.integer ?? 4) === 4 ? breakLine(reader) : undefined)),
    "@obeyed@line": command("", (reader) => {
      const { line } = reader.builder.frame;
      if (line?.nodes.at(-1)?.type === "break") reader.builder.print("\u00a0");
      breakLine(reader);
    }),
    noindent: command("", ({ builder }) => {
      if (!builder.inParagraph) builder.frame.continued = true;
    }),
    ...each("leavevmode indent quitvmode", () =>
      command("", ({ builder }) => {
        if (!builder.formula) builder.line().started = true;
      }),
    ),
    unskip: command("", ({ builder }) => builder.frame.line?.trimEnd()),
    " ": controlSpace,
    "\r": controlSpace,
    "\t": controlSpace,
    "": controlSpace,
    nobreakspace: command("", ({ builder }) =>
      builder.formula ? builder.formula.write("~") : builder.print("\u00a0"),
    ),
    ...each(", thinspace", () => fixedSpace(1 / 6, "\\,")),
    ...each(": > medspace", () => fixedSpace(2 / 9, "\\:")),
    ...each("; thickspace", () => fixedSpace(5 / 18, "\\;")),
    "!": fixedSpace(0, "\\!"),
    ...each("enspace enskip", () => fixedSpace(0.5, "\\enspace ")),
    quad: fixedSpace(1, "\\quad "),
    qquad: fixedSpace(2, "\\qquad "),
    ...each("hfill dotfill", () => fill),
    hrulefill: command("", (reader) => {
      const isAlone = reader.mode() === "vertical" && reader.builder.frame.kind !== "cell";
      if (isAlone) reader.builder.block({ type: "thematicBreak" });
      else reader.push("\\hfill");
    }),
    hskip: command("", (reader) => horizontalSpace(reader, scanGlue(reader.engine))),
    hspace: command("s m", (reader, _star, length) => horizontalSpace(reader, length.glue)),
    kern: command("", (reader) => {
      const width = scanDimension(reader.engine);
      if (reader.mode() === "vertical") verticalSpace(reader, width / POINT);
      else horizontalSpace(reader, rigid(width));
    }),
    ...each("mskip mkern", () =>
      command("", ({ builder, engine }) => {
        const mu = scanGlue(engine).width / POINT;
        builder.formula?.write(`\\mkern${mu.toFixed(1)}mu `);
      }),
    ),
    vskip: command("", (reader) => {
      const { width } = scanGlue(reader.engine);
      if (!reader.builder.frame.keepsSpaces) reader.builder.endParagraph();
      verticalSpace(reader, width / POINT);
    }),
    vspace: command("s m", (reader, _star, length) => verticalSpace(reader, length.points)),
    penalty: command("", ({ engine }) => void scanInteger(engine)),
    discretionary: command("m m m", (reader, _before, _after, whole) => reader.engine.input.pushAll(whole.tokens)),
    ...each("newpage clearpage cleardoublepage eject", () =>
      command("", ({ builder }) => {
        builder.endParagraph();
        const last = builder.frame.blocks.at(-1);
        if (last && last.type !== "pageBreak" && (builder.depth === 0 || !builder.frame.isolated))
          builder.block({ type: "pageBreak" });
      }),
    ),
    ...Object.fromEntries(
      Object.entries({ centering: "center", raggedleft: "flushRight", raggedright: undefined } as const).map(
        ([name, role]) => [name, command("", ({ engine, builder }) => engine.set(builder.alignment, role))],
      ),
    ),
  },
  macros: tex`
    \\=\@normalcr
    \@centercr=\@normalcr
    \@xobeysp=\nobreakspace
    \smallskip(){\vspace\smallskipamount}
    \medskip(){\vspace\medskipamount}
    \bigskip(){\vspace\bigskipamount}
    \medbreak{\par\medskip}
    \bigbreak{\par\bigskip}
    \addvspace#1{\par\vspace{#1}}
    \hglue=\hskip
    \vglue=\vskip
    \null{\hbox{}}
    \slash{/}
    \obeylines(){\catcode13=13 \@obey@lines}
    \obeyspaces(){\catcode32=13 }
    \obeycr=\obeylines
    \restorecr(){\catcode13=5 }
    \@vobeyspaces=\obeyspaces
    \@hangfrom#1{\noindent#1}
  `,
  setup({ engine }) {
    const meaning = (name: string): Meaning | undefined => engine.meaningOf(controlSequence(name));
    engine.define(activeCharacter(126), meaning("nobreakspace"));
    engine.define(activeCharacter(32), meaning("nobreakspace"));
    engine.define(activeCharacter(12), meaning("par"));
    engine.define(activeCharacter(13), meaning("@obeyed@line"));
    engine.define(
      "@obey@lines",
      primitive("relax", () => engine.define(activeCharacter(13), meaning("@obeyed@line"))),
    );
  },
}));
