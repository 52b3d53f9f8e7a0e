import type { BindingTable } from "../../binding.js";
import { cnltxDoc } from "./cnltx.js";
import { dox } from "./dox.js";
import { catchfile } from "./editions/catchfile.js";
import { comment, versions } from "./editions/comment.js";
import { environ } from "./editions/environ.js";
import { xstring } from "./editions/xstring.js";
import { btxdockit, ltxdockit, ltxdockitPackage } from "./ltxdockit/index.js";
import { at } from "./mdwtools/at.js";
import { mdwtools } from "./mdwtools/driver.js";
import { cmtt, doafter, footnote, mdwlist, mdwmath, mdwtab } from "./mdwtools/small-packages.js";
import { sverb } from "./mdwtools/sverb.js";
import { syntax } from "./mdwtools/syntax.js";
import { newverbs } from "./newverbs.js";
import { nlctdoc } from "./nlctdoc.js";
import { sod, strayman } from "./sod/index.js";
import { ydoc, ydocCode, ydocDescriptions, ydocExamples, ydocPackage } from "./ydoc/index.js";
import { skdoc } from "./ydoc/skdoc.js";

export const dialectBindings: BindingTable = [
  ["ltxdockit.cls", ltxdockit],
  ["ltxdockit", ltxdockitPackage],
  ["btxdockit", btxdockit],
  ["mdwtools.tex", mdwtools],
  ["syntax", syntax],
  ["sverb", sverb],
  ["at", at],
  ["mdwtab", mdwtab],
  ["mdwlist", mdwlist],
  ["mdwmath", mdwmath],
  ["footnote", footnote],
  ["cmtt", cmtt],
  ["doafter", doafter],
  ["strayman.cls", strayman],
  ["sod", sod],
  ["ydoc.cls", ydoc],
  ["ydoc", ydocPackage],
  ["ydoc-desc", ydocDescriptions],
  ["ydoc-code", ydocCode],
  ["ydoc-expl", ydocExamples],
  ["skdoc.cls", skdoc],
  ["newverbs", newverbs],
  ["cnltx-doc.cls", cnltxDoc],
  ["dox", dox],
  ["nlctdoc.cls", nlctdoc],
  ["environ", environ],
  ["comment", comment],
  ["version versions", versions],
  ["xstring xstring.tex", xstring],
  ["catchfile", catchfile],
];
