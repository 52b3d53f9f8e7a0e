/** The page and its furniture. The writers lay pages out in their own way, so these only keep their values. */
import { binding, tex } from "../binding.js";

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
    "": `onecolumn raggedbottom flushbottom sloppy fussy frenchspacing nonfrenchspacing reversemarginpar normalmarginpar
      samepage nointerlineskip offinterlineskip normalbaselines ps@plain ps@empty ps@headings ps@myheadings footnoterule
      leftmark rightmark firstmark botmark topmark @parboxrestore @arrayparboxrestore @setminipage @minipagerestore`,
    m: "NewMarkClass pagestyle thispagestyle pagenumbering markright linespread mark special sectionmark subsectionmark chaptermark pdfinfo pdfcatalog pdfliteral pdfmapfile pdfmapline DocumentMetadata",
    "m m": "InsertMark markboth @mkboth pdfglyphtounicode",
    "s m": "enlargethispage",
    o: "suppressfloats",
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
  setup(reader) {
    reader.runTex(tex`\textwidth=345pt \linewidth=345pt \columnwidth=345pt \textheight=550pt \paperwidth=614pt \paperheight=795pt
      \marginparwidth=65pt \marginparsep=11pt \columnsep=10pt \normalbaselineskip=12pt \unitlength=1pt \jot=3pt
      \fill=0pt plus 1fill \@flushglue=0pt plus 1fil \smallskipamount=3pt \medskipamount=6pt \bigskipamount=12pt
      \c@page=1 \@mainmattertrue \newinsert\footins \newinsert\@mpfootins`);
  },
}));
