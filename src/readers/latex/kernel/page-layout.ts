/** The page and its furniture. These only keep their values, which `design` reads. */
import { binding, command, each, expansion, ignore, tex } from "../reader/binding.js";
import { askForDesign } from "./design/index.js";
import { markCommands } from "./design/page-styles.js";

const ONE_PAGE_OF_SOURCE = 2500;

export const pageLayout = binding(() => ({
  counters: "page topnumber bottomnumber totalnumber dbltopnumber",
  counts:
    "@lowpenalty @medpenalty @highpenalty @beginparpenalty @endparpenalty @itempenalty @secpenalty @topnum @botnum @clubpenalty col@number",
  lengths: `textwidth textheight linewidth columnwidth paperwidth paperheight oddsidemargin evensidemargin topmargin headheight
    headsep footskip marginparwidth marginparsep marginparpush columnsep columnseprule footnotesep floatsep textfloatsep
    intextsep dblfloatsep dbltextfloatsep @fptop @fpsep @fpbot normalbaselineskip normallineskip normallineskiplimit @centering hideskip jot unitlength fill
    @flushglue smallskipamount medskipamount bigskipamount @totalleftmargin @rightskip mathindent @colht @colroom`,
  switches: "@twoside @twocolumn @mparswitch @reversemargin @titlepage @openright @mainmatter @restonecol @firstcolumn",
  ignored: {
    "": `raggedbottom flushbottom sloppy fussy frenchspacing nonfrenchspacing reversemarginpar normalmarginpar
      samepage normalbaselines ps@plain ps@empty ps@headings ps@myheadings footnoterule
      leftmark rightmark @setminipage @minipagerestore`,
    m: "NewMarkClass sectionmark subsectionmark chaptermark",
    "m m": "InsertMark @mkboth",
    o: "suppressfloats",
  },
  fallbacks: each("pagestyle linespread", () => command("m", askForDesign)),
  commands: {
    ...markCommands,
    enlargethispage: ignore("s m"),
    DocumentMetadata: ignore("m"),
    onecolumn: ignore(""),
    // Only the PDF's writer knows the pages. The reader counts the breaks that were asked for.
    "@page@guess": expansion("m", (reader, number) => {
      if (reader.source.bytes.length > ONE_PAGE_OF_SOURCE)
        reader.approximated("a page number that a package works out", "note");
      return number.tokens;
    }),
  },
  macros: tex`
    \twocolumn(O{}){\par#1\par}
    \sloppypar{\par}
    \endsloppypar{\par}
    \baselinestretch{1}
    \topfraction{.7}
    \bottomfraction{.3}
    \textfraction{.2}
    \floatpagefraction{.5}
    \dbltopfraction{.7}
    \dblfloatpagefraction{.5}
    \@oddhead{}
    \@evenhead{}
    \@oddfoot{}
    \@evenfoot{}
    \@ptsize{0}
  `,
  defaults: tex`
    \nointerlineskip{\prevdepth-1000pt }
    \offinterlineskip{\baselineskip-1000pt \lineskip\z@\lineskiplimit\maxdimen}
  `,
  setup(reader) {
    if (reader.realKernel)
      return reader.runTex(
        tex`\textwidth=345pt \textheight=550pt \hsize\textwidth\linewidth\hsize\columnwidth\hsize\@mainmattertrue`,
      );
    reader.runTex(tex`\textwidth=345pt \linewidth=345pt \columnwidth=345pt \textheight=550pt \paperwidth=614pt \paperheight=795pt
      \marginparwidth=65pt \marginparsep=11pt \columnsep=10pt \normalbaselineskip=12pt \unitlength=1pt \jot=3pt
      \fill=0pt plus 1fill \@flushglue=0pt plus 1fil \smallskipamount=3pt \medskipamount=6pt \bigskipamount=12pt
      \lineskip=1pt \c@page=1 \@mainmattertrue \newinsert\footins \newinsert\@mpfootins`);
  },
}));
