import type { BindingTable } from "../../binding.js";
import { acro, acronym, glossaries } from "./acronyms.js";
import { algorithm2e, algorithmFloat, algpseudocode } from "./algorithms.js";
import { amsmath, amssymb, amsthm, bm, mathtools } from "./amsmath.js";
import { amsart, komaArticle, komaCommands, komaReport, memoir, scrdoc } from "./classes.js";
import { dingbats, frames, todonotes, underlining } from "./decoration.js";
import { etoolbox } from "./etoolbox.js";
import { fancyExamples, fancyvrb } from "./fancyvrb.js";
import { floatPackages } from "./floats.js";
import { authblk, dates, ornaments, titling } from "./front-matter.js";
import { attachments, graphicx, pdfpages, tikz } from "./graphics.js";
import { amsdtx, holtxdoc, ltxguide } from "./guides.js";
import { ifthen } from "./ifthen.js";
import { keyval, kvoptions, xkeyval } from "./keyval.js";
import { babel, csquotes } from "./language.js";
import {
  fontspec,
  footmisc,
  geometry,
  pageDesign,
  paracol,
  relsize,
  WITHOUT_COMMANDS,
  withoutCommands,
} from "./layout.js";
import { listings } from "./listings.js";
import { enumitem } from "./lists.js";
import { hologo, logoCommands, xltxtra } from "./logos.js";
import { minted } from "./minted.js";
import { pgffor, pgfkeys } from "./pgf-programming.js";
import { biblatex, cleveref, makeidx, natbib, refstyle, varioref } from "./references.js";
import { array, booktabs, longtable } from "./tables.js";
import { showexpl, tcolorbox } from "./tcolorbox.js";
import { appendix, filler, fractions, siunitx, textcase } from "./text.js";
import { afterpage, calc, iftex, ltxcmds, newunicodechar, suffix, trimspaces, xargs, xspace } from "./utilities.js";
import { alltt, moreverb, verbatim } from "./verbatim.js";

export const packageBindings: BindingTable = [
  ["scrartcl.cls", komaArticle],
  ["scrreprt.cls scrbook.cls", komaReport],
  ["scrdoc.cls", scrdoc],
  ["scrextend scrbase scrlfile scrlogo scrlayer-scrpage scrpage2 typearea tocbasic", komaCommands],
  ["amsart.cls amsproc.cls", amsart],
  ["memoir.cls", memoir],
  ["ltxguide.cls", ltxguide],
  ["amsdtx.cls amsldoc.cls", amsdtx],
  ["holtxdoc", holtxdoc],
  ["verbatim", verbatim],
  ["alltt", alltt],
  ["moreverb", moreverb],
  ["fancyvrb fvextra", fancyvrb],
  ["listings listingsutf8", listings],
  ["minted", minted],
  ["tcolorbox", tcolorbox],
  ["amsmath amstext amsbsy amsopn amsgen amsxtra unicode-math", amsmath],
  ["amssymb amsfonts mathrsfs mathabx stmaryrd eucal", amssymb],
  ["amsthm theorem ntheorem", amsthm],
  ["mathtools", mathtools],
  ["bm", bm],
  ["graphicx graphics epsfig rotating lscape pdflscape adjustbox", graphicx],
  ["pdfpages", pdfpages],
  ["pgffor", pgffor],
  ["pgfkeys pgfopts", pgfkeys],
  ["titling abstract", titling],
  ["authblk", authblk],
  ["isodate datetime datetime2", dates],
  ["epigraph lettrine", ornaments],
  ["showexpl", showexpl],
  ["attachfile attachfile2", attachments],
  ["pdfescape etexcmds", ltxcmds],
  ["tikz pgf pgfplots tikz-cd pstricks forest pgf-umlsd", tikz],
  ["array tabularx tabulary dcolumn delarray hhline multirow makecell threeparttable", array],
  ["booktabs", booktabs],
  ["longtable supertabular xltabular", longtable],
  ["enumitem enumerate paralist", enumitem],
  ["caption subcaption subfig capt-of float newfloat wrapfig", floatPackages],
  ["varioref", varioref],
  ["cleveref zref-clever", cleveref],
  ["refstyle", refstyle],
  ["natbib cite", natbib],
  ["biblatex", biblatex],
  ["makeidx imakeidx", makeidx],
  ["keyval kvsetkeys", keyval],
  ["xkeyval", xkeyval],
  ["kvoptions", kvoptions],
  ["ifthen xifthen", ifthen],
  ["etoolbox xpatch", etoolbox],
  ["calc", calc],
  ["xargs", xargs],
  ["suffix", suffix],
  ["xspace", xspace],
  ["iftex ifpdf ifxetex ifluatex ifvtex", iftex],
  ["ltxcmds pdftexcmds infwarerr", ltxcmds],
  ["trimspaces", trimspaces],
  ["newunicodechar", newunicodechar],
  ["afterpage", afterpage],
  ["hologo", hologo],
  ["metalogo mflogo dtk-logos hvlogos texnames texlogos", logoCommands],
  ["babel polyglossia", babel],
  ["csquotes", csquotes],
  ["geometry", geometry],
  [
    `fancyhdr titlesec titletoc tocloft sectsty setspace microtype needspace placeins changepage chngpage ragged2e marginnote
    hyphenat balance lineno xr xr-hyper silence embedfile`,
    pageDesign,
  ],
  ["fontspec", fontspec],
  ["relsize", relsize],
  ["ulem soul soulutf8", underlining],
  ["pifont wasysym marvosym bbding manfnt eurosym gensymb", dingbats],
  ["framed mdframed fancybox boxedminipage", frames],
  ["todonotes fixme", todonotes],
  ["siunitx numprint", siunitx],
  ["nicefrac xfrac", fractions],
  ["textcase", textcase],
  ["lipsum blindtext kantlipsum", filler],
  ["appendix", appendix],
  ["glossaries glossaries-extra", glossaries],
  ["acronym", acronym],
  ["acro", acro],
  ["algorithm", algorithmFloat],
  ["algorithm2e", algorithm2e],
  ["algorithmicx algpseudocode", algpseudocode],
  ["xltxtra", xltxtra],
  ["footmisc", footmisc],
  ["paracol", paracol],
  ["fvrb-ex", fancyExamples],
  [WITHOUT_COMMANDS, withoutCommands],
];
