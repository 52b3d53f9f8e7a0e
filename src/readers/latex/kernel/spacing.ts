/** Spaces, and the ends of lines, paragraphs and pages. */
import { plainText } from "../../../document/text.js";
import type { Block } from "../../../document/tree.js";
import { expectOpenBrace } from "../../../tex/arguments.js";
import { primitive, type Glue, type Meaning } from "../../../tex/meaning.js";
import { scanKeyword } from "../../../tex/numbers.js";
import { activeCharacter, braced, controlSequence } from "../../../tex/tokens.js";
import { breaksRow, currentAlignment } from "../reader/alignment.js";
import { binding, command, each, ignore, perDocument, pureIf, tex, type Definition } from "../reader/binding.js";
import { inPoints, pieceOf } from "../reader/boxes/pieces.js";
import { counterValue, setCounter } from "../reader/counters.js";
import { endMath } from "../reader/math-mode.js";
import { asPhrasing } from "../reader/nodes.js";
import { placeInProject } from "../reader/places.js";
import type { LatexReader } from "../reader/reader.js";
import { beginBox } from "./box-primitives.js";
import { breakLine, horizontalSpace } from "./glue-primitives.js";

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
  const isFirst = !builder.inParagraph && builder.frame.blocks.every((block) => pieceOf(block)?.kind === "special");
  builder.endParagraph();
  if (!isFirst) builder.frame.continued = false;
  if (builder.depth === 0) reader.shipOut();
}

function verticalSpace({ builder }: LatexReader, glue: Glue): void {
  if (builder.isVertical) builder.piece({ kind: "glue", glue: inPoints(glue) });
}

function addStrut(reader: LatexReader): void {
  const { builder } = reader;
  if (!builder.frame.isBox) return;
  const distance = Number.parseFloat(reader.expandToString([controlSequence("f@baselineskip")])) || 0;
  builder.startedLine();
  builder.piece({ kind: "rule", width: 0, height: 0.7 * distance, depth: 0.3 * distance });
}

function fixedSpace(em: number, inMath: string): Definition {
  return command("", ({ builder }) => {
    if (builder.formula) builder.formula.write(inMath);
    else if (em > 0) builder.inline({ type: "space", em });
  });
}

const startParagraph = command("", ({ builder }) => void (builder.formula ?? builder.startedLine()));
const controlSpace = command("", ({ builder }) =>
  builder.formula ? builder.formula.write("\\ ") : builder.print(" "),
);
/** What `\vadjust` puts below the line is most often space or a penalty, which must not end the paragraph. */
function addAdjustment(reader: LatexReader): void {
  const { engine, builder, settler } = reader;
  scanKeyword(engine, "pre");
  expectOpenBrace(engine);
  beginBox(reader, "brace", true, (items) => {
    const nodes = asPhrasing(settler.settleBlocks(items as Block[]));
    if (plainText(nodes).trim()) builder.place(nodes);
  });
}

/** More breaks than this at one place, with no text between them, are a loop that counts the pages shipped out. */
const MOST_EMPTY_PAGES = 50;
const emptyPages = perDocument(() => ({ place: "", count: 0 }));

function breakPage(reader: LatexReader): void {
  const { builder, engine } = reader;
  builder.endParagraph();
  reader.shipOut();
  const { blocks } = builder.frame;
  const last = blocks.at(-1);
  const empty = emptyPages(reader);
  const place = JSON.stringify(placeInProject(engine));
  const hasContent = last !== undefined && last.type !== "pageBreak";
  empty.count = place === empty.place && !hasContent ? empty.count + 1 : 0;
  empty.place = place;
  if (empty.count === MOST_EMPTY_PAGES) {
    engine.input.takePending();
    engine.conditionals.length = 0;
    reader.report("unsupported", "endless-macro", "this loop waits for an output routine, and dtxkit has none", {
      hint: "it was broken off. For TeX's own result, use --engine auto.",
    });
  } else if (hasContent && (builder.depth === 0 || !builder.frame.isolated)) {
    builder.block({ type: "pageBreak" });
    setCounter(reader, "page", counterValue(reader, "page") + 1);
  }
}

export const spacing = binding(() => ({
  ignored: {
    "": `@ nobreak allowbreak goodbreak smallbreak filbreak removelastskip mathstrut negthinspace negmedspace negthickspace nocorr`,
    m: "@finalstrut",
  },
  primitives: {
    par: pureIf(({ engine }) => engine.ask("ignoresPar"), endParagraph),
    ...each("/ -", () => ignore("")),
    " ": controlSpace,
    vadjust: command("", addAdjustment),
    noindent: command("", ({ builder }) => {
      if (!builder.isVertical) return;
      builder.frame.continued = true;
      builder.startedLine();
    }),
    ...each("indent quitvmode", () => startParagraph),
    discretionary: command("m m m", (reader, _before, _after, whole) =>
      reader.engine.input.pushAll(braced(whole.tokens)),
    ),
  },
  commands: {
    ...each("nolinebreak nopagebreak pagebreak", () => ignore("o")),
    ...each("- textcompwordmark", () => ignore("")),
    addpenalty: ignore("m"),
    strut: command("", addStrut),
    leavevmode: startParagraph,
    "@normalcr": command("!s !o", (reader, _star, gap) => {
      const alignment = breaksRow(reader).value ? currentAlignment(reader).value : undefined;
      if (alignment)
        return reader.engine.input.cell?.braces === 0 ? reader.push("\\cr") : alignment.nextRow(gap?.points ?? 0);
      breakLine(reader);
      reader.push("\\ignorespaces");
    }),
    newline: command("", breakLine),
    linebreak: command("o", (reader, strength) => ((strength?.integer ?? 4) === 4 ? breakLine(reader) : undefined)),
    "@obeyed@line": command("", (reader) => {
      const { line } = reader.builder.frame;
      if (line?.nodes.at(-1)?.type === "break") reader.builder.print("\u00a0");
      breakLine(reader);
    }),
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
    hrulefill: command("", (reader) => {
      const isAlone = reader.mode() === "vertical" && reader.builder.frame.kind !== "cell";
      if (isAlone) reader.builder.block({ type: "thematicBreak" });
      else reader.push(tex`\leavevmode\leaders\hrule\hfill\kern\z@`);
    }),
    hspace: command("s m", (reader, _star, length) => horizontalSpace(reader, length.glue)),
    vspace: command("s m", (reader, _star, length) => verticalSpace(reader, length.glue)),
    ...each("newpage clearpage cleardoublepage eject", () => command("", breakPage)),
    ...Object.fromEntries(
      Object.entries({ centering: "center", raggedleft: "flushRight", raggedright: "flushLeft" } as const).map(
        ([name, role]) => [
          name,
          command("", ({ engine, builder }) =>
            engine.set(builder.alignment, role === "flushLeft" && !builder.frame.isBox ? undefined : role),
          ),
        ],
      ),
    ),
  },
  defaults: tex`
    \break{\penalty-\@M}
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
  macros: tex`
    \\=\@normalcr
    \dotfill{\leavevmode\cleaders\hbox to.44em{\hss.\hss}\hfill\kern\z@}
    \@centercr=\@normalcr
    \@xobeysp{\nobreakspace}
    \smallskip(){\vspace\smallskipamount}
    \medskip(){\vspace\medskipamount}
    \bigskip(){\vspace\bigskipamount}
    \medbreak{\par\medskip}
    \bigbreak{\par\bigskip}
    \addvspace#1{\par\vspace{#1}}
  `,
  setup({ engine, realKernel }) {
    const meaning = (name: string): Meaning | undefined => engine.meaningOf(controlSequence(name));
    for (const name of ["par", "@@par", "endgraf"]) engine.define(name, engine.primitives.get("par"));
    if (realKernel) return;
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
