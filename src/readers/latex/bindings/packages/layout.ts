/** Packages that only change the page or the fonts. The writers have their own design, so these are read and set aside. */
import { primitive } from "../../../../tex/meaning.js";
import { binding, command, each, tex } from "../../binding.js";
import { declaration, familyByName, textCommand } from "../../kernel/fonts.js";
import { namedToken } from "../../signature.js";

export const WITHOUT_COMMANDS = `
  fontenc inputenc luainputenc textcomp lmodern mathpazo mathptmx times palatino helvet courier charter bookman
  newcent avant utopia fourier libertine libertinus newtxtext newtxmath newpxtext newpxmath txfonts pxfonts kpfonts
  inconsolata zi4 beramono berasans beraserif bera luximono sourcecodepro sourcesanspro sourceserifpro tgpagella
  tgtermes tgheros tgcursor tgschola tgbonum ebgaramond XCharter erewhon cochineal FiraSans FiraMono roboto
  DejaVuSansMono dejavu cfr-lm mlmodern eulervm mathdesign arev cmbright ae aecompl type1cm type1ec fix-cm anyfontsize
  exscale cmap upquote fixltx2e etex indentfirst parskip a4 a4wide fullpage emptypage nag hypcap hypbmsec flafter
  fltrace ellipsis fnpct perpage multitoc tocbibind idxlayout morefloats morewrites scrhack underscore
  letltxmacro grffile epstopdf backref nowidow widows-and-orphans latexsym ftnright showframe pdfcolmk hyperxmp
  subdepth pict2e chngcntr remreset fontaxes eso-pic everypage atbegshi atveryend auxhook docmute shellesc hypdestopt
  xunicode luacolor luatex85 selnolig mparhack dblfnote footnotehyper icomma`;

export const withoutCommands = binding(() => ({ ignored: { m: "inputencoding" } }));

export const pageDesign = binding(() => ({
  lengths:
    "headwidth cftbeforesecskip cftsecindent cftsecnumwidth cftsubsecindent cftsubsecnumwidth cftsubsubsecindent cftsubsubsecnumwidth",
  ignored: {
    "": `restoregeometry singlespacing onehalfspacing doublespacing singlespace onehalfspace doublespace FloatBarrier
      balance nobalance linenumbers nolinenumbers lsstyle cftdotsep`,
    m: `geometry newgeometry savegeometry loadgeometry setstretch spacing microtypesetup microtypecontext titlelabel
      allsectionsfont sectionfont subsectionfont subsubsectionfont paragraphfont externaldocument WarningsOff`,
    "s m": "needspace Needspace",
    "o m":
      "fancyhead fancyfoot fancyhf lhead chead rhead lfoot cfoot rfoot fancyheadoffset fancyhfoffset UseMicrotypeSet DisableLigatures embedfile",
    "m o m": "fancypagestyle",
    "s m m m m o": "titlespacing",
    "m o m m m o o": "titlecontents",
    "m m": "WarningFilter",
    "o m m": "SetTracking SetProtrusion SetExpansion",
  },
  commands: { textls: command("s o", () => {}) },
  macros: tex`
    \titleformat{\@ifstar\@gobbletwo\@title@format}
    \@title@format(m o m m m m o){}
    \headrulewidth{0pt}
    \footrulewidth{0pt}
    \nouppercase#1{#1}
    \adjustwidth(o m m){\list{}{}\item}
    \endadjustwidth{\endlist}
    \RaggedRight=\raggedright
    \RaggedLeft=\raggedleft
    \Centering=\centering
    \justifying=\raggedright
    \marginnote(o m o){\marginpar{#2}}
    \nohyphens#1{#1}
    \hyp{-}
  `,
}));

export const footmisc = binding(() => ({
  lengths: "footnotemargin",
  macros: tex`
    \footnotelayout{}
    \multfootsep{,}
  `,
}));

/** The columns follow one another. */
export const paracol = binding(() => ({
  yields: true,
  ignored: { "m o": "columnratio" },
  macros: tex`
    \paracol(o m o){\par\IfValueT{#3}{#3\par}}
    \endparacol{\par}
    \switchcolumn(o s o){\par\IfValueT{#3}{#3\par}}
  `,
}));

export const geometry = binding(() => ({
  parts: [pageDesign],
  setup({ meta }, options) {
    if (options.includes("a4paper")) meta.paper = "a4";
    if (options.includes("letterpaper")) meta.paper = "letter";
  },
}));

export const fontspec = binding(() => ({
  ignored: {
    "o m o": "setmainfont setsansfont setmonofont setromanfont setmathfont",
    m: "addfontfeature addfontfeatures unimathsetup",
    "t+ o m": "defaultfontfeatures",
  },
  commands: {
    fontspec: command("o m o", (reader, _before, { name }) => reader.changeFont(familyByName(name))),
    ...each("newfontfamily newfontface setfontfamily", () =>
      command("m o m o", (reader, target, _before, { name }) =>
        reader.engine.define(
          namedToken(reader.engine, target.tokens),
          primitive(name, () => reader.changeFont(familyByName(name))),
        ),
      ),
    ),
    strong: textCommand({ weight: "bold" }),
  },
}));

function resized(steps: number): (current: { size?: number }) => { size: number } {
  return ({ size = 1 }) => ({ size: Math.max(0.5, Math.min(2.5, Math.round(size * 1.15 ** steps * 100) / 100)) });
}

export const relsize = binding(() => ({
  commands: {
    relsize: command("m", (reader, steps) =>
      reader.changeFont(resized(Number(steps.name) || 0)(reader.builder.font.value.style)),
    ),
    "@smaller": declaration(resized(-1)),
    "@larger": declaration(resized(1)),
  },
  macros: tex`
    \smaller(o){\@smaller}
    \larger(o){\@larger}
    \textsmaller(o m){{\@smaller#2}}
    \textlarger(o m){{\@larger#2}}
    \relscale#1{}
    \mathsmaller#1{{#1}}
    \mathlarger#1{{#1}}
  `,
}));
