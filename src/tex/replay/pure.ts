import { words } from "../words.js";

/** The primitives that use nothing but names, cells, the groups and conditionals that they open, and `Engine.ask`. */
export const PURE_PRIMITIVES = new Set(
  words(`def edef gdef xdef global long protected outer chardef mathchardef let futurelet afterassignment
    endcsname csname expandafter noexpand the unexpanded expanded string detokenize meaning number romannumeral jobname
    pdfstrcmp eTeXrevision pdftexrevision eTeXversion pdftexversion pdfshellescape pdfescapehex pdfunescapehex
    pdfescapestring pdfescapename pdffilesize
    iftrue iffalse else or fi ifcase if ifcat ifx ifnum ifdim ifodd ifdefined ifcsname ifinner ifincsname ifpdfabsnum
    ifpdfabsdim ifvmode ifhmode ifmmode unless
    countdef dimendef skipdef muskipdef toksdef advance multiply divide catcode lccode uccode sfcode mathcode delcode
    numexpr dimexpr glueexpr muexpr mutoglue gluetomu gluestretch glueshrink gluestretchorder glueshrinkorder
    pdfoutput globaldefs endlinechar escapechar newlinechar everyeof
    relax begingroup endgroup aftergroup lowercase uppercase ignorespaces`),
);
