import { requireEngine } from "../kernel/unicode.js";
import { binding, command, each, ifTest, type Definition } from "../reader/binding.js";
import { isInTree } from "../reader/places.js";
import type { Plan } from "../reader/plan.js";

/** The author's files hear of the engine that they were written for. A tree's packages must take pdfTeX's drivers. */
function isEngine(...engines: Plan["engine"][]): Definition {
  return ifTest(({ engine, plan }) => engines.includes(isInTree(engine, engine.input.file) ? "pdftex" : plan.engine));
}

export const iftex = binding(() => ({
  switches: "vtex VTeX vtexdvi vtexpdf vtexps vtexhtml vtexgex ptex uptex ptexng alephtex luametatex hint prote",
  ignored: { "": "RequirePDFTeX RequireeTeX" },
  commands: {
    ...each("ifpdftex ifPDFTeX", () => isEngine("pdftex")),
    ...each("ifxetex ifXeTeX", () => isEngine("xetex")),
    ...each("ifluatex ifLuaTeX ifluahbtex ifLuaHBTeX", () => isEngine("luatex")),
    ...each("iftutex ifTUTeX", () => isEngine("xetex", "luatex")),
    ifpdf: isEngine("pdftex", "luatex"),
    ...each("ifetex ifeTeX", () => ifTest(() => true)),
    RequireXeTeX: command("", (reader) => requireEngine(reader, "xetex")),
    ...each("RequireLuaTeX RequireLuaHBTeX RequireTUTeX", () =>
      command("", (reader) => requireEngine(reader, "luatex")),
    ),
  },
}));
