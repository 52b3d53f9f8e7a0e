/** The indents and spaces of lists. */
import type { ListDesign } from "../../../../document/design.js";
import { controlSequence } from "../../../../tex/tokens.js";
import { Argument } from "../../reader/argument.js";
import { rounded } from "../../reader/boxes/pdf-syntax.js";
import type { LatexReader } from "../../reader/reader.js";
import { lengthOf, realCommand, rehearse } from "./probe.js";
import { hasDesign } from "./sizes.js";

const LEVELS = ["@listi", "@listii", "@listiii", "@listiv"];

/** Sets the class's lengths for a list at the present depth, as `\list` does. */
export function setListLengths(reader: LatexReader): void {
  if (!hasDesign(reader)) return;
  const depth = new Argument(reader, [controlSequence("@listdepth")]).integer;
  const level = realCommand(reader, depth <= 1 ? "@listI" : (LEVELS[depth - 1] ?? ""));
  if (level) reader.quietly(() => reader.runTex("\\itemindent\\z@#1", [level]));
}

/** From the lengths as they are now. */
export function listDesign(reader: LatexReader): ListDesign {
  const length = (name: string): number => lengthOf(reader, name);
  const termWidth = length("itemindent") === 0 ? length("@given@labelwidth") : 0;
  return {
    indent: length("leftmargin"),
    // Whether `\partopsep` counts depends on an empty line in the source.
    around: rounded(length("topsep") + length("partopsep") / 2),
    betweenItems: length("itemsep"),
    betweenParagraphs: length("parsep"),
    ...(termWidth > 0 && { termWidth }),
  };
}

export function classLists(reader: LatexReader): ListDesign[] {
  const lists: ListDesign[] = [];
  const note = reader.engine.action(() => lists.push(listDesign(reader)));
  const levels = ["@listI", ...LEVELS.slice(1)].flatMap((name) => [realCommand(reader, name) ?? [], note].flat());
  rehearse(reader, "#1", levels);
  return lists;
}
