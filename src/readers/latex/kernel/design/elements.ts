/** How the class, a package or the author sets headings, the title and captions. */
import type { AuthorDesign, HeadingDesign, Lettering } from "../../../../document/design.js";
import { plainText } from "../../../../document/text.js";
import type { HeadingLevel } from "../../../../document/tree.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { controlSequence, type Tokens } from "../../../../tex/tokens.js";
import { Argument } from "../../reader/argument.js";
import { command, tex } from "../../reader/binding.js";
import { rounded } from "../../reader/boxes/pdf-syntax.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";
import { lengthOf, letteringAfter, letteringOf, realCommand, rehearse } from "./probe.js";

/** The arguments that the standard classes give to `\@startsection`, or would: indent, space above and below, and font. */
const STANDARD: Record<HeadingLevel, string> = {
  part: tex`{0pt}{-4ex}{3ex}{\huge\bfseries}`,
  chapter: tex`{0pt}{-50pt}{40pt}{\Huge\bfseries}`,
  section: tex`{0pt}{-3.5ex}{2.3ex}{\Large\bfseries}`,
  subsection: tex`{0pt}{-3.25ex}{1.5ex}{\large\bfseries}`,
  subsubsection: tex`{0pt}{-3.25ex}{1.5ex}{\bfseries}`,
  paragraph: tex`{0pt}{3.25ex}{-1em}{\bfseries}`,
  subparagraph: tex`{\parindent}{3.25ex}{-1em}{\bfseries}`,
};

/** What a heading's command passes to `\@startsection`, or to KOMA-Script's version of it. */
function startArguments(reader: LatexReader, level: HeadingLevel): Tokens[] | undefined {
  const { engine } = reader;
  const real = level === "part" || level === "chapter" ? undefined : realCommand(reader, level);
  let found: Tokens[] | undefined;
  const note = command("m m m m m m s o m", (_reader, _name, _rank, ...[indent, above, below, font]) => {
    found ??= [indent, above, below, font].map(({ tokens }) => tokens);
  });
  const intercept = engine.action(() => {
    for (const name of ["@startsection", "scr@startsection"]) engine.define(name, note(name));
  });
  if (real && !reader.isDefined("ttl@straight@i")) rehearse(reader, "#1#2*{}", [intercept], [real]);
  return found;
}

/** The same, from what the options of titlesec have set up. */
function titlesecArguments(reader: LatexReader, level: HeadingLevel): Tokens[] | undefined {
  const kept = (prefix: string): Tokens[] => new Argument(reader, reader.macroBody(prefix + level)).items;
  const [indent, , above, below] = kept("ttls@");
  if (!indent || !above || !below) return undefined;
  const rank = Object.keys(STANDARD).indexOf(level) - 1;
  const standard = new Argument(reader, tokenize(STANDARD[level])).items[3]!;
  const face = reader.macroBody("ttl@fonts").length > 0 ? tex`\ttl@fonts` : tex`\bfseries`;
  const font = reader.isDefined("ttl@sizes") ? tokenize(tex`${face}\ttl@sizes{${rank}}`) : standard;
  const signed = (sign: string, length: Tokens): Tokens =>
    tokenize(tex`${sign}\glueexpr ${sourceOf(length).replace(/^\*(.*)/, "$1ex")}\relax`);
  return rank > 3
    ? [indent, signed("", above), signed("-", below), font]
    : [indent, signed("-", above), signed("", below), font];
}

function headingDesign(reader: LatexReader, level: HeadingLevel): HeadingDesign {
  const given = (name: string): Tokens | undefined =>
    reader.isDefined(`@heading@${name}@${level}`) ? reader.macroBody(`@heading@${name}@${level}`) : undefined;
  // memoir's option `article` makes sections of chapters.
  const isSection = level === "chapter" && reader.isOn("artopt");
  const standard = new Argument(reader, tokenize(STANDARD[isSection ? "section" : level])).items;
  const usual = startArguments(reader, level) ?? titlesecArguments(reader, level) ?? standard;
  const spacing = given("spacing");
  const [indent = 0, above = 0, below = 0] = (spacing ? new Argument(reader, spacing).items : usual.slice(0, 3)).map(
    (tokens) => rounded(reader.quietly(() => new Argument(reader, tokens).points)),
  );
  const opener = level === "chapter" ? realCommand(reader, "@makeschapterhead") : undefined;
  const isKoma = (level === "part" || level === "chapter") && reader.isDefined("sectfont");
  const format =
    given("format") ?? (isKoma ? tokenize(tex`\sectfont\usekomafont{${level}}`) : opener ? [opener] : usual[3]!);
  const shape = given("shape");
  const runsIn = shape ? /runin/.test(new Argument(reader, shape).raw) : !spacing && below < 0;
  // The package parskip keeps its space from adding to a heading's.
  const included = reader.packages.loaded.has("parskip.sty") ? lengthOf(reader, "parskip") : 0;
  return {
    ...(letteringAfter(reader, format) ?? { style: { weight: "bold" } }),
    ...((level === "chapter" ? !isSection : level === "part" && reader.isDefined("chapter")) && { opensPage: true }),
    above: Math.abs(above) - included,
    below: Math.abs(below) - (runsIn ? 0 : included),
    ...((runsIn || (!shape && /paragraph/.test(level) && spacing !== undefined)) && { runsIn: true }),
    ...(indent !== 0 && { indent }),
    ...(((above > 0 && !spacing) || reader.packages.loaded.has("indentfirst.sty")) && { indentsNext: true }),
  };
}

export function headingDesigns(reader: LatexReader): AuthorDesign["headings"] {
  const levels = (Object.keys(STANDARD) as HeadingLevel[]).filter((level) => reader.isDefined(level));
  return Object.fromEntries(levels.map((level) => [level, headingDesign(reader, level)]));
}

export function titleDesign(reader: LatexReader): AuthorDesign["title"] {
  const real = realCommand(reader, "@maketitle");
  const blocks = real
    ? rehearse(
        reader,
        tex`\def\@title{thetitle}\def\@subtitle{thesubtitle}\def\@author{theauthor}\let\authors\@author\def\@date{thedate}
          \let\newpage\relax\let\clearpage\relax\let\markboth\@gobbletwo#1\par`,
        [real],
      )
    : [];
  const standard = (size: string): Lettering => ({
    ...letteringAfter(reader, [controlSequence(size)])!,
    align: "center",
  });
  const title = letteringOf(blocks, "thetitle") ?? standard("LARGE");
  const other = (word: string): Lettering => ({
    ...(letteringOf(blocks, word) ?? standard("large")),
    align: title.align,
  });
  return { title, subtitle: other("thesubtitle"), author: other("theauthor"), date: other("thedate") };
}

export function captionDesign(reader: LatexReader): AuthorDesign["caption"] {
  const real = realCommand(reader, "@makecaption");
  const blocks = real ? rehearse(reader, tex`\def\@captype{figure}#1{thelabel}{thetext}\par`, [real]) : [];
  const [label = {}, text = {}] = ["thelabel", "thetext"].map((word) => letteringOf(blocks, word)?.style);
  return {
    label,
    text,
    separator: /thelabel(.{1,4})thetext/is.exec(plainText(blocks))?.[1]?.replace(/\s+/g, " ") ?? ": ",
  };
}
