import type { BindingTable } from "../../binding.js";
import { catchfile } from "./editions/catchfile.js";
import { comment } from "./editions/comment.js";
import { environ } from "./editions/environ.js";
import { xstring } from "./editions/xstring.js";
import { btxdockit, ltxdockit, ltxdockitPackage } from "./ltxdockit/index.js";
import { at } from "./mdwtools/at.js";
import { mdwtools } from "./mdwtools/driver.js";
import { cmtt, doafter, footnote, mdwlist, mdwmath, mdwtab } from "./mdwtools/small-packages.js";
import { sverb } from "./mdwtools/sverb.js";
import { syntax } from "./mdwtools/syntax.js";
import { sod, strayman } from "./sod/index.js";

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
  ["environ", environ],
  ["comment version versions", comment],
  ["xstring xstring.tex", xstring],
  ["catchfile", catchfile],
];
