/** The ways in which manuals attach text to the names of commands. */
import type { Block, Described, DescribedName } from "../../../document/tree.js";
import { perDocument, scoped } from "./binding.js";
import type { Frame } from "./builder.js";
import { isBlank } from "./nodes.js";
import type { LatexReader } from "./reader.js";

const KIND = "described";
const openItems = perDocument(() => new WeakMap<Frame, Described>());
const marginNames = perDocument(() => new WeakMap<object, DescribedName[]>());

/** The name that `\changes` entries belong to. */
export const currentSubject = scoped<string | undefined>(undefined);

/** Items made by `describeParagraph`, which take in the blocks that follow them. */
export const openEnded = new WeakSet<DescribedName[]>();

/** Puts a name beside the current paragraph, as `\DescribeMacro` does. */
export function describeParagraph(reader: LatexReader, name: DescribedName): void {
  const { builder } = reader;
  const line = builder.line();
  let names = marginNames(reader).get(line);
  if (!names) {
    const all: DescribedName[] = (names = []);
    marginNames(reader).set(line, all);
    openEnded.add(all);
    builder.frame.wrapParagraph = (children) => ({
      type: "described",
      role: "description",
      layout: "margin",
      names: all,
      children,
    });
  }
  names.push(name);
}

/** Opens an item. One that starts right inside another of its sort adds its names to that one. */
export function beginDescribed(reader: LatexReader, item: Omit<Described, "type" | "children">): void {
  const { builder, engine } = reader;
  builder.endParagraph();
  const outer = openItems(reader).get(builder.frame);
  const joins =
    outer?.role === item.role && outer.layout === "margin" && item.layout === "margin" && isBlank(builder.frame.blocks);
  const node: Described = joins ? outer : { type: "described", ...item, children: [] };
  if (joins) outer.names.push(...item.names);
  const onClose = (children: Block[], position: Described["position"]): void => {
    builder.display(...(joins ? children : [{ ...node, children, position }]));
  };
  builder.open({ kind: KIND, onClose });
  builder.frame.continued = true;
  openItems(reader).set(builder.frame, node);
  engine.set(currentSubject(reader), item.names.at(-1)?.name);
}

export function endDescribed(reader: LatexReader): void {
  reader.builder.close(KIND);
}
