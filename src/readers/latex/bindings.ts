/** The one table of classes and packages. A key lists the files that a binding serves; a name without an ending is a package. */
import { words } from "../../tex/words.js";
import { amsart } from "./classes/amsart.js";
import { amsdtx } from "./classes/amsdtx.js";
import { article } from "./classes/article.js";
import { cnltxDoc } from "./classes/cnltx-doc.js";
import { l3doc } from "./classes/l3doc/index.js";
import { l3in2edoc } from "./classes/l3in2edoc.js";
import { ltxdoc } from "./classes/ltxdoc.js";
import { ltxdockit } from "./classes/ltxdockit.js";
import { ltxguide } from "./classes/ltxguide.js";
import { memoir } from "./classes/memoir.js";
import { nlctdoc } from "./classes/nlctdoc.js";
import { report } from "./classes/report.js";
import { scrartcl } from "./classes/scrartcl.js";
import { scrdoc } from "./classes/scrdoc.js";
import { scrreprt } from "./classes/scrreprt.js";
import { skdoc } from "./classes/skdoc.js";
import { source2edoc } from "./classes/source2edoc.js";
import { strayman } from "./classes/strayman.js";
import { ydoc } from "./classes/ydoc.js";
import { fancyvrbBackEnd } from "./drivers/fancyvrb.js";
import { graphicsBackEnd } from "./drivers/graphics.js";
import { l3backend } from "./drivers/l3backend.js";
import { DESIGN_PACKAGES, FONT_PACKAGES } from "./kernel/design/index.js";
import { acro } from "./packages/acro.js";
import { acronym } from "./packages/acronym.js";
import { afterpage } from "./packages/afterpage.js";
import { algorithm } from "./packages/algorithm.js";
import { algorithm2e } from "./packages/algorithm2e.js";
import { algpseudocode } from "./packages/algpseudocode.js";
import { alltt } from "./packages/alltt.js";
import { amsmath } from "./packages/amsmath.js";
import { amssymb } from "./packages/amssymb.js";
import { amsthm } from "./packages/amsthm.js";
import { appendix } from "./packages/appendix.js";
import { array } from "./packages/array.js";
import { arydshln } from "./packages/arydshln.js";
import { at } from "./packages/at.js";
import { attachfile } from "./packages/attachfile.js";
import { authblk } from "./packages/authblk.js";
import { babel, babelBackEnd } from "./packages/babel.js";
import { bbding } from "./packages/bbding.js";
import { biblatex } from "./packages/biblatex.js";
import { bm } from "./packages/bm.js";
import { booktabs } from "./packages/booktabs.js";
import { boxedminipage } from "./packages/boxedminipage.js";
import { btxdockit } from "./packages/btxdockit.js";
import { calc } from "./packages/calc.js";
import { caption } from "./packages/caption.js";
import { catchfile } from "./packages/catchfile.js";
import { changepage } from "./packages/changepage.js";
import { cleveref } from "./packages/cleveref.js";
import { cmtt } from "./packages/cmtt.js";
import { color, xcolorBackEnd } from "./packages/color.js";
import { colortbl } from "./packages/colortbl.js";
import { comment } from "./packages/comment.js";
import { csquotes } from "./packages/csquotes.js";
import { doafter } from "./packages/doafter.js";
import { doc } from "./packages/doc/index.js";
import { docmute } from "./packages/docmute.js";
import { docstrip } from "./packages/docstrip.js";
import { dox } from "./packages/dox.js";
import { enumitem, enumitemBackEnd } from "./packages/enumitem.js";
import { environ } from "./packages/environ.js";
import { etex } from "./packages/etex.js";
import { etoolbox } from "./packages/etoolbox.js";
import { eurosym } from "./packages/eurosym.js";
import { fancybox } from "./packages/fancybox.js";
import { fancyhdr } from "./packages/fancyhdr.js";
import { fancyvrb } from "./packages/fancyvrb.js";
import { float } from "./packages/float.js";
import { fontenc } from "./packages/fontenc.js";
import { fontspec } from "./packages/fontspec.js";
import { footmisc } from "./packages/footmisc.js";
import { footnote } from "./packages/footnote.js";
import { framed } from "./packages/framed.js";
import { fvrbEx } from "./packages/fvrb-ex.js";
import { gensymb } from "./packages/gensymb.js";
import { geometry } from "./packages/geometry.js";
import { glossaries, glossariesBackEnd } from "./packages/glossaries.js";
import { graphicx } from "./packages/graphicx.js";
import { hhline } from "./packages/hhline.js";
import { hologo } from "./packages/hologo.js";
import { holtxdoc } from "./packages/holtxdoc.js";
import { hyperref } from "./packages/hyperref.js";
import { hyphenat } from "./packages/hyphenat.js";
import { iftex } from "./packages/iftex.js";
import { ifthen } from "./packages/ifthen.js";
import { inputenc } from "./packages/inputenc.js";
import { keyval } from "./packages/keyval.js";
import { kvoptions } from "./packages/kvoptions.js";
import { listings } from "./packages/listings/index.js";
import { longtable } from "./packages/longtable.js";
import { lscape } from "./packages/lscape.js";
import { ltxcmds } from "./packages/ltxcmds.js";
import { ltxdockitPackage } from "./packages/ltxdockit/index.js";
import { makecell } from "./packages/makecell.js";
import { makeidx } from "./packages/makeidx.js";
import { manfnt } from "./packages/manfnt.js";
import { marginnote } from "./packages/marginnote.js";
import { markdown } from "./packages/markdown.js";
import { marvosym } from "./packages/marvosym.js";
import { mathtools } from "./packages/mathtools.js";
import { mdframed, mdframedBackEnd } from "./packages/mdframed.js";
import { mdwlist } from "./packages/mdwlist.js";
import { mdwmath } from "./packages/mdwmath.js";
import { mdwtab } from "./packages/mdwtab.js";
import { mdwtools } from "./packages/mdwtools.js";
import { metalogo } from "./packages/metalogo.js";
import { microtype } from "./packages/microtype.js";
import { minted } from "./packages/minted.js";
import { moreverb } from "./packages/moreverb.js";
import { multicol } from "./packages/multicol.js";
import { multirow } from "./packages/multirow.js";
import { natbib } from "./packages/natbib.js";
import { needspace } from "./packages/needspace.js";
import { newfloat } from "./packages/newfloat.js";
import { newunicodechar } from "./packages/newunicodechar.js";
import { newverbs } from "./packages/newverbs.js";
import { nicefrac } from "./packages/nicefrac.js";
import { paracol } from "./packages/paracol.js";
import { pdfpages } from "./packages/pdfpages.js";
import { pgffor } from "./packages/pgffor.js";
import { pgfkeys } from "./packages/pgfkeys.js";
import { pifont } from "./packages/pifont.js";
import { placeins } from "./packages/placeins.js";
import { ragged2e } from "./packages/ragged2e.js";
import { refstyle } from "./packages/refstyle.js";
import { relsize } from "./packages/relsize.js";
import { rotating } from "./packages/rotating.js";
import { scrextend } from "./packages/scrextend.js";
import { sectsty } from "./packages/sectsty.js";
import { setspace } from "./packages/setspace.js";
import { shortvrb } from "./packages/shortvrb.js";
import { showexpl } from "./packages/showexpl.js";
import { silence } from "./packages/silence.js";
import { sod } from "./packages/sod/index.js";
import { soul } from "./packages/soul.js";
import { subcaption } from "./packages/subcaption.js";
import { suffix } from "./packages/suffix.js";
import { sverb } from "./packages/sverb.js";
import { syntax } from "./packages/syntax/index.js";
import { tabularx } from "./packages/tabularx.js";
import { tabulary } from "./packages/tabulary.js";
import { tcolorbox, tcolorboxBackEnd } from "./packages/tcolorbox.js";
import { textcase } from "./packages/textcase.js";
import { threeparttable } from "./packages/threeparttable.js";
import { tikz } from "./packages/tikz.js";
import { titlesec } from "./packages/titlesec.js";
import { titletoc } from "./packages/titletoc.js";
import { titling } from "./packages/titling.js";
import { tocloft } from "./packages/tocloft.js";
import { todonotes } from "./packages/todonotes.js";
import { translations } from "./packages/translations.js";
import { trimspaces } from "./packages/trimspaces.js";
import { ulem } from "./packages/ulem.js";
import { unicodeMath } from "./packages/unicode-math.js";
import { url } from "./packages/url.js";
import { varioref } from "./packages/varioref.js";
import { varwidth } from "./packages/varwidth.js";
import { verbatim } from "./packages/verbatim.js";
import { versions } from "./packages/versions.js";
import { wasysym } from "./packages/wasysym.js";
import { wrapfig } from "./packages/wrapfig.js";
import { xargs } from "./packages/xargs.js";
import { xkeyval } from "./packages/xkeyval.js";
import { xltxtra } from "./packages/xltxtra.js";
import { xspace } from "./packages/xspace.js";
import { xstring } from "./packages/xstring.js";
import { ydocCode } from "./packages/ydoc-code.js";
import { ydocDesc } from "./packages/ydoc-desc/index.js";
import { ydocExpl } from "./packages/ydoc-expl.js";
import { ydocPackage } from "./packages/ydoc.js";
import { binding, type Binding, type BindingEntry, type BindingKind } from "./reader/binding.js";

const withoutCommands = binding(() => ({}));

function rows(kind: BindingKind, table: Record<string, Binding>, more: Partial<BindingEntry> = {}): BindingEntry[] {
  return Object.entries(table).map(([files, binding]) => ({ files, kind, binding, ...more }));
}

function driver(files: string, standIn: Binding, backEnd = withoutCommands): BindingEntry {
  return { files, kind: "driver", binding: standIn, backEnd };
}

const WITHOUT_EFFECT = `textcomp aecompl type1cm type1ec fix-cm anyfontsize exscale cmap upquote fixltx2e indentfirst emptypage nag
  hypcap hypbmsec flafter fltrace ellipsis multitoc morefloats morewrites scrhack grffile epstopdf nowidow widows-and-orphans
  ftnright showframe pdfcolmk hyperxmp subdepth hypdestopt xunicode luacolor luatex85 selnolig mparhack dblfnote`;

export const allBindings: BindingEntry[] = [
  ...rows("structural", {
    "article.cls proc.cls minimal.cls extarticle.cls": article,
    "report.cls book.cls extreport.cls extbook.cls": report,
    "ltxdoc.cls": ltxdoc,
    "l3doc.cls": l3doc,
    "scrartcl.cls": scrartcl,
    "scrreprt.cls scrbook.cls": scrreprt,
    "scrdoc.cls": scrdoc,
    "amsart.cls amsproc.cls": amsart,
    "memoir.cls": memoir,
    "ltxguide.cls": ltxguide,
    "amsdtx.cls amsldoc.cls": amsdtx,
    "ltxdockit.cls": ltxdockit,
    "ydoc.cls": ydoc,
    "nlctdoc.cls": nlctdoc,
    doc: doc,
    dox: dox,
    holtxdoc: holtxdoc,
    ltxdockit: ltxdockitPackage,
    btxdockit: btxdockit,
    ydoc: ydocPackage,
    "ydoc-desc": ydocDesc,
    "ydoc-code": ydocCode,
    "ydoc-expl": ydocExpl,
    shortvrb: shortvrb,
    "url xurl": url,
    "hyperref hypdoc nameref bookmark": hyperref,
    multicol: multicol,
    verbatim: verbatim,
    alltt: alltt,
    moreverb: moreverb,
    "listings listingsutf8": listings,
    "amsmath amstext amsbsy amsopn amsgen amsxtra": amsmath,
    "amssymb amsfonts mathrsfs eucal": amssymb,
    mathtools: mathtools,
    bm: bm,
    pdfpages: pdfpages,
    "attachfile attachfile2": attachfile,
    "array dcolumn delarray": array,
    tabularx: tabularx,
    tabulary: tabulary,
    arydshln,
    varwidth,
    relsize,
    hhline: hhline,
    multirow: multirow,
    threeparttable: threeparttable,
    booktabs: booktabs,
    "longtable supertabular xltabular": longtable,
    colortbl: colortbl,
    "caption capt-of": caption,
    "subcaption subfig": subcaption,
    float: float,
    newfloat: newfloat,
    wrapfig: wrapfig,
    "lscape pdflscape": lscape,
    rotating: rotating,
    varioref: varioref,
    "makeidx imakeidx": makeidx,
    "titling abstract": titling,
    authblk: authblk,
    geometry: geometry,
    fancyhdr: fancyhdr,
    titlesec: titlesec,
    titletoc: titletoc,
    tocloft: tocloft,
    sectsty: sectsty,
    setspace: setspace,
    needspace: needspace,
    placeins: placeins,
    "changepage chngpage": changepage,
    ragged2e: ragged2e,
    marginnote: marginnote,
    footmisc: footmisc,
    paracol: paracol,
    ulem: ulem,
    "soul soulutf8": soul,
    framed: framed,
    boxedminipage: boxedminipage,
    eurosym: eurosym,
    gensymb: gensymb,
    hologo: hologo,
    "metalogo mflogo dtk-logos hvlogos texnames texlogos": metalogo,
    scrextend: scrextend,
    syntax: syntax,
    sverb: sverb,
    mdwtab: mdwtab,
    mdwlist: mdwlist,
    footnote: footnote,
    cmtt: cmtt,
    newverbs: newverbs,
    showexpl: showexpl,
  }),
  ...rows(
    "structural",
    {
      "l3in2edoc.cls": l3in2edoc,
      "source2edoc.cls": source2edoc,
      "skdoc.cls": skdoc,
      "cnltx-doc.cls": cnltxDoc,
      "strayman.cls": strayman,
      sod: sod,
      "docstrip.tex l3docstrip.tex ctxdocstrip.tex": docstrip,
      "mdwtools.tex": mdwtools,
      markdown: markdown,
      minted: minted,
      biblatex: biblatex,
      "inputenc luainputenc": inputenc,
      fontenc: fontenc,
      fontspec: fontspec,
      etex,
      "unicode-math": unicodeMath,
      xltxtra: xltxtra,
      polyglossia: babel,
      "iftex ifpdf ifxetex ifluatex ifvtex": iftex,
      microtype: microtype,
      silence: silence,
      afterpage: afterpage,
      newunicodechar: newunicodechar,
      underscore: withoutCommands,
      pstricks: tikz,
    },
    { alone: true },
  ),
  driver("color xcolor", color, xcolorBackEnd),
  driver("graphicx graphics epsfig", graphicx, graphicsBackEnd),
  driver("tikz pgf pgfplots tikz-cd forest pgf-umlsd", tikz),
  driver("tcolorbox", tcolorbox, tcolorboxBackEnd),
  driver("mdframed", mdframed, mdframedBackEnd),
  driver("glossaries glossaries-extra", glossaries, glossariesBackEnd),
  driver("pifont", pifont),
  driver("l3backend-pdftex.def", l3backend),
  driver("babel", babel, babelBackEnd),
  driver("fancyvrb fvextra", fancyvrb, fancyvrbBackEnd),
  driver("enumitem", enumitem, enumitemBackEnd),
  ...rows("stand-in", {
    "enumerate paralist": enumitem,
    "amsthm theorem ntheorem": amsthm,
    etoolbox: etoolbox,
    "keyval kvsetkeys": keyval,
    xkeyval: xkeyval,
    kvoptions: kvoptions,
    "ifthen xifthen": ifthen,
    calc: calc,
    xargs: xargs,
    suffix: suffix,
    xspace: xspace,
    "ltxcmds pdftexcmds infwarerr pdfescape etexcmds": ltxcmds,
    trimspaces: trimspaces,
    csquotes: csquotes,
    "pgfkeys pgfopts": pgfkeys,
    pgffor: pgffor,
    environ: environ,
    "xstring xstring.tex": xstring,
    catchfile: catchfile,
    comment: comment,
    "versions version": versions,
    translations: translations,
    acronym: acronym,
    acro: acro,
    algorithm: algorithm,
    algorithm2e: algorithm2e,
    "algpseudocode algorithmicx": algpseudocode,
    todonotes: todonotes,
    "natbib cite": natbib,
    "cleveref zref-clever": cleveref,
    refstyle: refstyle,
    "fvrb-ex": fvrbEx,
    "nicefrac xfrac": nicefrac,
    textcase: textcase,
    appendix: appendix,
    fancybox: fancybox,
    wasysym: wasysym,
    marvosym: marvosym,
    bbding: bbding,
    manfnt: manfnt,
    makecell: makecell,
    hyphenat: hyphenat,
    docmute: docmute,
    at: at,
    mdwmath: mdwmath,
    doafter: doafter,
    "scrbase scrlfile scrlogo scrlayer-scrpage scrpage2 typearea tocbasic": scrextend,
  }),
  ...rows(
    "stand-in",
    {
      [`${DESIGN_PACKAGES} newtxmath newpxmath eulervm latexsym`]: withoutCommands,
      "expl3 xparse xfp xtemplate l3keys2e l3regex l3str l3sort l3color l3pdf": withoutCommands,
      "letltxmacro chngcntr remreset idxlayout tocbibind pict2e": withoutCommands,
    },
    { onlyWhenNeeded: true },
  ),
  ...rows("stand-in", { [FONT_PACKAGES]: withoutCommands }, { onlyWhenNeeded: true, isOptional: true }),
  ...rows("no effect", { [WITHOUT_EFFECT]: withoutCommands }),
];

let byFile: Map<string, BindingEntry> | undefined;

export function findBinding(file: string): BindingEntry | undefined {
  byFile ??= new Map(
    allBindings.flatMap((entry) =>
      words(entry.files).map((name): [string, BindingEntry] => [name.includes(".") ? name : `${name}.sty`, entry]),
    ),
  );
  return byFile.get(file);
}
