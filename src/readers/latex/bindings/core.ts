import type { BindingTable } from "../binding.js";
import { color } from "./color.js";
import { doc } from "./doc.js";
import { docstrip } from "./docstrip.js";
import { hyperref, url } from "./hyperref.js";
import { ltxdoc } from "./ltxdoc.js";
import { markdown } from "./markdown.js";
import { multicol } from "./multicol.js";
import { shortvrb } from "./shortvrb.js";
import { article, report } from "./standard-classes.js";

export const coreBindings: BindingTable = [
  ["article.cls proc.cls minimal.cls extarticle.cls", article],
  ["report.cls book.cls extreport.cls extbook.cls", report],
  ["ltxdoc.cls", ltxdoc],
  ["doc", doc],
  ["docstrip.tex l3docstrip.tex ctxdocstrip.tex", docstrip],
  ["shortvrb", shortvrb],
  ["url xurl", url],
  ["hyperref hypdoc nameref bookmark", hyperref],
  ["color xcolor colortbl", color],
  ["multicol", multicol],
  ["markdown", markdown],
];
