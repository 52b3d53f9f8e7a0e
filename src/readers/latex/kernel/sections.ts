/** Headings and the table of contents. */
import type { Contents, Heading, Phrasing } from "../../../document/tree.js";
import { plainText } from "../../../document/text.js";
import { stringTokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, tex, type Definition } from "../reader/binding.js";
import { counterText, counterValue, stepLabelCounter } from "../reader/counters.js";
import { HEADING_LEVELS } from "../reader/finish.js";
import { isMarker } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { sourceOf } from "../reader/verbatim.js";
import { markHeading } from "./design/page-styles.js";
import { wording } from "./design/probe.js";
import { addToOwnList, ownLists } from "./own-lists.js";

const USUAL_NUMBER = /^\\csname the#1\\endcsname ?\\quad ?$/;

function numberOf(reader: LatexReader, counter: string, rank: number): string {
  return rank < 1 || USUAL_NUMBER.test(sourceOf(reader.macroBody("@seccntformat")))
    ? counterText(reader, counter)
    : wording(reader, tex`\@seccntformat{#1}`, stringTokens(counter));
}

/** `rank` is LaTeX's number for the level: 1 for a section. */
export function addHeading(
  reader: LatexReader,
  counter: string,
  rank: number,
  star: boolean,
  title: Argument,
  short?: Argument,
): Heading {
  const { builder } = reader;
  builder.endParagraph();
  const level = HEADING_LEVELS[Math.max(0, Math.min(rank + 1, 6))]!;
  const heading: Heading = { type: "heading", depth: 1, level, children: [], position: builder.here() };
  const inMainMatter = level !== "chapter" || reader.isOn("@mainmatter");
  if (!star && inMainMatter && rank <= counterValue(reader, "secnumdepth")) {
    stepLabelCounter(reader, counter);
    const label = `@heading@label@${counter}`;
    const isOwn = reader.isDefined(label);
    const number = isOwn ? reader.macroText(label) : numberOf(reader, counter, rank);
    const prefix =
      level === "part" ? reader.macroText("partname") : level === "chapter" ? reader.macroText("@chapapp") : "";
    if (number) heading.number = number;
    if (number && prefix && !isOwn) heading.prefix = prefix;
  }
  if (star || rank > counterValue(reader, "tocdepth")) heading.unlisted = true;
  heading.children = title.nodes;
  if (short) heading.shortTitle = reader.quietly(() => short.nodes).filter((node) => !isMarker(node));
  reader.setMacro("@currentlabelname", title.tokens, true);
  builder.block(heading);
  builder.frame.continued = false;
  markHeading(reader, heading, counter, star ? undefined : (short ?? title).tokens);
  return heading;
}

export function sectioning(counter: string, rank: number): Definition {
  return command("s o m", (reader, star, short, title) => void addHeading(reader, counter, rank, star, title, short));
}

/** Has the heading just before listed, or lists a place that has none. */
function addContentsLine(reader: LatexReader, entry: Phrasing[]): void {
  const heading = reader.builder.frame.blocks.slice(-3).findLast((block) => block.type === "heading");
  if (!heading?.unlisted) return;
  delete heading.unlisted;
  if (plainText(entry) !== plainText(heading.children)) heading.shortTitle = entry;
}

const LISTS: Record<string, Contents["of"]> = { toc: "section", lof: "figure", lot: "table", lol: "listing" };

export const sections = binding(() => ({
  counters:
    "secnumdepth tocdepth part section subsection:section subsubsection:subsection paragraph:subsubsection subparagraph:paragraph",
  parts: [ownLists],
  ignored: { "m m": "addtocontents", m: "numberline", "m m m m m": "@dottedtocline", "m m m g": "contentsline" },
  commands: {
    part: sectioning("part", -1),
    section: sectioning("section", 1),
    subsection: sectioning("subsection", 2),
    subsubsection: sectioning("subsubsection", 3),
    paragraph: sectioning("paragraph", 4),
    subparagraph: sectioning("subparagraph", 5),
    "@startsection": command(
      "m m m m m m s o m",
      (reader, counter, rank, _indent, _before, _after, _style, star, short, title) =>
        void addHeading(reader, counter.name, rank.integer, star, title, short),
    ),
    "@afterheading": command("", ({ builder }) => {
      const last = builder.isVertical
        ? builder.frame.blocks.findLast(({ type }) => type !== "verticalSpace")
        : undefined;
      if (last?.type === "paragraph") last.leads = true;
    }),
    addcontentsline: command("m m m", (reader, list, level, entry) => {
      const rank = HEADING_LEVELS.indexOf(level.name as Heading["level"] & string) - 1;
      if (!LISTS[list.name] && reader.realKernel) return addToOwnList(reader, list.name, entry);
      if (list.name !== "toc" || rank > counterValue(reader, "tocdepth")) return;
      addContentsLine(
        reader,
        reader.quietly(() => entry.nodes).filter((node) => !isMarker(node)),
      );
    }),
    "@contents@list": command("m", (reader, list) => {
      const of = LISTS[list.name];
      if (of) return reader.builder.block({ type: "contents", of });
      if (reader.realKernel) reader.push(tex`\@own@list{#1}`, list.tokens);
      else reader.approximated(`the list from the .${list.name} file`);
    }),
    // An author's own `\@starttoc` reads the file that LaTeX would have written.
    "@contents@file": command("m", ({ builder, jobName }, file) => {
      const of = Object.entries(LISTS).find(([ending]) => file.name === `${jobName}.${ending}`)?.[1];
      if (of) builder.block({ type: "contents", of });
    }),
  },
  defaults: tex`
    \secdef#1#2{\@ifstar{#2}{\@dblarg{#1}}}
    \@seccntformat#1{\csname the#1\endcsname\quad}
    \thepart{\Roman{part}}
    \thesubsection{\thesection.\arabic{subsection}}
    \thesubsubsection{\thesubsection.\arabic{subsubsection}}
    \theparagraph{\thesubsubsection.\arabic{paragraph}}
    \thesubparagraph{\theparagraph.\arabic{subparagraph}}
    \l@part#1#2{}
    \l@section#1#2{}
    \l@subsection#1#2{}
    \l@subsubsection#1#2{}
  `,
  macros: tex`
    \@starttoc=\@contents@list
    \@part=\part
    \@plain@part=\part
    \@spart{\@plain@part*}
    \@top@heading{\section*}
    \tableofcontents{\@top@heading{\contentsname}\@starttoc{toc}}
    \listoffigures{\@top@heading{\listfigurename}\@starttoc{lof}}
    \listoftables{\@top@heading{\listtablename}\@starttoc{lot}}
    \appendix{\par\setcounter{section}{0}\setcounter{subsection}{0}\gdef\thesection{\Alph{section}}}
    \contentsname{Contents}
    \listfigurename{List of Figures}
    \listtablename{List of Tables}
    \partname{Part}
    \appendixname{Appendix}
    \@pnumwidth{1.55em}
    \@tocrmarg{2.55em}
    \@dotsep{4.5}
  `,
  setup(reader) {
    reader.runTex(tex`\c@secnumdepth=3 \c@tocdepth=3 `);
  },
}));
