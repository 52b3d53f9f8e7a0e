import type { ListDesign } from "../../../document/design.js";
import { plainText } from "../../../document/text.js";
import type { Block, DefinitionItem, DivisionRole, ListItem, Phrasing } from "../../../document/tree.js";
import { braced, controlSequence, stringTokens, type Tokens } from "../../../tex/tokens.js";
import { leaveCell } from "../reader/alignment.js";
import { Argument } from "../reader/argument.js";
import {
  binding,
  blockEnvironment,
  command,
  environment,
  perDocument,
  tex,
  type Environment,
} from "../reader/binding.js";
import type { Frame } from "../reader/builder.js";
import { setCounter, stepLabelCounter } from "../reader/counters.js";
import { division, isBlank, paragraph, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { sourceOf } from "../reader/verbatim.js";
import { boxRegisters } from "./box-primitives.js";
import { listDesign, setListLengths } from "./design/lists.js";
import { currentEnvironment } from "./environments.js";
import { hasDesign } from "./design/sizes.js";

export interface ListStyle {
  /** "plain" is `\trivlist`, whose items without a label are just paragraphs. */
  kind: "bullet" | "numbered" | "description" | "terms" | "general" | "plain";
  /** The label of an `\item` that brings none. */
  label?: Tokens;
  counter?: string;
}

interface Item {
  label: Phrasing[] | undefined;
  /** The author gave this item its own label. */
  explicit: boolean;
  /** What stands before its text. */
  lead?: Phrasing[];
  blocks: Block[];
  spacing: ListDesign | undefined;
}

const LEVELS = ["i", "ii", "iii", "iv"];
const INNER_ITEM = controlSequence("@item");
const LABELS = controlSequence("@labels");
const latest = perDocument<{ item?: Item }>(() => ({}));
const openLists = perDocument(() => new WeakMap<Frame, { style: ListStyle; items: Item[] }>());

function spacingOf([first]: Item[]): { spacing?: ListDesign } {
  return first?.spacing ? { spacing: first.spacing } : {};
}

function asDefinitions(items: Item[]): Block {
  const children: DefinitionItem[] = [];
  for (const { label, blocks } of items) {
    const terms = label ? [{ type: "definitionTerm" as const, children: label }] : [];
    const last = children.at(-1);
    // Terms with nothing between them share one description.
    const joins = last && (!label || last.children.every(({ type }) => type === "definitionTerm"));
    if (joins) last.children.push(...terms, ...blocks);
    else children.push({ type: "definitionItem", children: [...terms, ...blocks] });
  }
  return { type: "definitionList", ...spacingOf(items), children };
}

function asList(items: Item[], ordered: boolean): Block {
  const first = Number.parseInt(plainText(items[0]?.label ?? []), 10);
  const start = ordered && first >= 0 ? first : 1;
  const children = items.map(({ label, blocks }, index): ListItem => {
    const isUsual =
      !label || (!ordered && plainText(label) === "•") || (ordered && plainText(label) === `${start + index}.`);
    return isUsual ? { type: "listItem", children: blocks } : { type: "listItem", marker: label, children: blocks };
  });
  return { type: "list", ordered, ...(ordered && { start }), ...spacingOf(items), children };
}

function listBlocks({ kind, counter }: ListStyle, items: Item[]): Block[] {
  if (items.length === 0) return [];
  const labelled = items.filter(({ label }) => label && label.length > 0);
  if (labelled.length === 0 && kind !== "bullet") {
    const blocks = items.flatMap((item) => item.blocks);
    return kind === "plain" ? blocks : [{ ...division("indent", blocks), ...spacingOf(items) }];
  }
  const [only] = items;
  const [start] = only!.blocks;
  // A theorem and its like: the label starts the paragraph.
  if (kind === "plain" && items.length === 1 && start?.type === "paragraph")
    return [{ ...start, children: [...only!.label!, text(" "), ...start.children] }, ...only!.blocks.slice(1)];
  const hasLongLabels = labelled.some(
    ({ label, explicit }) => (explicit || kind !== "numbered") && plainText(label!).length > 5,
  );
  if (
    kind === "description" ||
    kind === "terms" ||
    kind === "plain" ||
    (hasLongLabels && labelled.length === items.length)
  )
    return [asDefinitions(items)];
  return [asList(items, counter !== undefined)];
}

export function beginList(reader: LatexReader, style: ListStyle): void {
  const { builder } = reader;
  const items: Item[] = [];
  builder.open({
    kind: "list",
    onClose(before, position) {
      builder.display(
        ...before.filter((block) => block.type !== "verticalSpace"),
        ...listBlocks(style, items).map((block) => ({ position, ...block })),
      );
    },
  });
  openLists(reader).set(builder.frame, { style, items });
  leaveCell(reader);
  if (style.kind === "general" || style.kind === "terms") return;
  reader.runTex(tex`\let\makelabel\@firstofone`);
  if (hasDesign(reader) && style.kind !== "plain") {
    reader.runTex(tex`\advance\@listdepth\@ne\def\@given@labelwidth{0pt}`);
    setListLengths(reader);
    if (style.kind === "description") reader.runTex(tex`\let\makelabel\descriptionlabel`);
  }
  if (style.counter) setCounter(reader, style.counter, 0);
}

export function endList(reader: LatexReader): void {
  reader.builder.close("list");
}

/** Real code adds to the box of the latest item's label, and LaTeX sets that where the item's text starts. */
function takeLabelBox(reader: LatexReader): void {
  const { item } = latest(reader);
  const register = item && reader.realKernel ? reader.engine.meaningOf(LABELS) : undefined;
  const cell = register?.kind === "constant" ? boxRegisters(reader).at(register.value) : undefined;
  if (!cell?.value || cell.value.vertical) return;
  item!.lead = reader.settler.settleLine(cell.value.items as Phrasing[], false);
  cell.value = undefined;
}

function withLead(blocks: Block[], lead: Phrasing[] = []): Block[] {
  const [first, ...rest] = blocks;
  if (lead.length === 0) return blocks;
  return first?.type === "paragraph"
    ? [{ ...first, children: [...lead, ...first.children] }, ...rest]
    : [paragraph(lead), ...blocks];
}

function beginItem(reader: LatexReader, given: Tokens | undefined): void {
  const { builder } = reader;
  takeLabelBox(reader);
  const depth = builder.depthOf("list");
  if (depth < 0) {
    // Commands such as \center start a list in LaTeX, and none here.
    builder.endParagraph();
    if (given) reader.push("{#1} ", given);
    return;
  }
  builder.closeTo(depth);
  builder.endParagraph();
  const { style, items } = openLists(reader).get(builder.frame)!;
  if (!given && style.counter) stepLabelCounter(reader, style.counter);
  const tokens = given ?? style.label;
  const label = tokens && reader.phrasing([controlSequence("makelabel"), ...braced(tokens)]);
  const spacing = hasDesign(reader) && items.length === 0 && style.kind !== "plain" ? listDesign(reader) : undefined;
  const item: Item = { label: label && trimmedLabel(label), explicit: given !== undefined, blocks: [], spacing };
  items.push(item);
  latest(reader).item = item;
  builder.open({
    kind: "item",
    onClose(blocks) {
      takeLabelBox(reader);
      item.blocks = withLead(blocks, item.lead);
    },
  });
  builder.frame.continued = true;
  if (item.label && isBlank([paragraph(item.label)]) && item.label.length > 0) builder.place(item.label.splice(0));
  if (item.label?.length === 0 && style.kind !== "bullet" && style.kind !== "numbered") item.label = undefined;
}

function addItem(reader: LatexReader, label: Argument | undefined): void {
  beginItem(reader, label?.tokens);
  reader.push("\\ignorespaces");
}

function trimmedLabel(nodes: Phrasing[]): Phrasing[] {
  const prints = (node: Phrasing): boolean => node.type !== "space" && node.type !== "break";
  return nodes.slice(Math.max(0, nodes.findIndex(prints)), nodes.findLastIndex(prints) + 1);
}

/** The style of an `enumerate` that begins here. */
export function enumerationStyle(reader: LatexReader): ListStyle & { counter: string } {
  reader.runTex(tex`\advance\@enumdepth\@ne`);
  const counter = `enum${LEVELS[Math.min(new Argument(reader, [controlSequence("@enumdepth")]).integer, 4) - 1] ?? "i"}`;
  for (const name of ["@enumctr", "@listctr"]) reader.setMacro(name, stringTokens(counter));
  return { kind: "numbered", counter, label: [controlSequence(`label${counter}`)] };
}

/** The writers have bullets of their own for LaTeX's four. */
function itemizeStyle(reader: LatexReader): ListStyle {
  reader.runTex(tex`\advance\@itemdepth\@ne`);
  const name = `labelitem${LEVELS[Math.min(new Argument(reader, [controlSequence("@itemdepth")]).integer, 4) - 1]}`;
  const isUsual =
    /^(\\(labelitemfont|normalfont|bfseries|m@th) ?|\$)*\\(text)?(bullet|endash|asteriskcentered|periodcentered|ast|cdot) ?\$?$/;
  const body = reader.macroBody(name);
  return body.length === 0 || isUsual.test(sourceOf(body))
    ? { kind: "bullet" }
    : { kind: "bullet", label: [controlSequence(name)] };
}

function aligned(role: DivisionRole): Environment {
  return blockEnvironment("", (reader) => {
    leaveCell(reader);
    reader.engine.input.push(reader.engine.action(() => (reader.builder.frame.isAligned = role !== "flushLeft")));
    return (blocks) => division(role, blocks);
  });
}

export const quotation = blockEnvironment("", (reader) => {
  leaveCell(reader);
  return (children) => ({ type: "blockquote", children });
});

export const lists = binding(() => ({
  counters: "enumi enumii enumiii enumiv",
  switches: "@noitemarg",
  counts: "@listdepth @enumdepth @itemdepth",
  lengths: `topsep partopsep itemsep parsep leftmargin rightmargin listparindent itemindent labelwidth labelsep leftmargini
    leftmarginii leftmarginiii leftmarginiv leftmarginv leftmarginvi @topsep @topsepadd`,
  commands: {
    item: command("o", (reader, label) => {
      // A list within a paragraph has an \@item of its own.
      if (reader.builtIn.has(reader.engine.meaningOf(INNER_ITEM)!)) return addItem(reader, label);
      reader.push(
        label ? tex`\@noitemargfalse\@item[#1]` : tex`\@noitemargtrue\@item[\@itemlabel]`,
        label?.tokens ?? [],
      );
    }),
    "@@item": command("o", addItem),
    "@begin@list": command("m", (reader, label) => {
      const counter = reader.isOn("@nmbrlist") ? reader.macroText("@listctr") || undefined : undefined;
      const isDescription = currentEnvironment(reader).startsWith("description");
      beginList(reader, { kind: isDescription ? "terms" : "general", label: label.tokens, counter });
    }),
    "@list@lengths": command("", setListLengths),
    endlist: command("", endList),
  },
  environments: {
    itemize: environment("", (reader) => beginList(reader, itemizeStyle(reader)), endList),
    enumerate: environment("", (reader) => beginList(reader, enumerationStyle(reader)), endList),
    description: environment("", (reader) => beginList(reader, { kind: "description" }), endList),
    "@trivlist": environment("", (reader) => beginList(reader, { kind: "plain" })),
    center: aligned("center"),
    flushleft: aligned("flushLeft"),
    flushright: aligned("flushRight"),
    quote: quotation,
    quotation,
    verse: quotation,
  },
  defaults: tex`
    \makelabel#1{#1}
    \@listi{}
    \@listI{}
    \descriptionlabel#1{\textbf{#1}}
    \theenumii{\alph{enumii}}
    \theenumiii{\roman{enumiii}}
    \theenumiv{\Alph{enumiv}}
    \labelenumi{\theenumi.}
    \labelenumii{(\theenumii)}
    \labelenumiii{\theenumiii.}
    \labelenumiv{\theenumiv.}
    \p@enumii{\theenumi}
    \p@enumiii{\theenumi(\theenumii)}
    \p@enumiv{\p@enumiii\theenumiii}
    \labelitemi{\textbullet}
    \labelitemii{\textendash}
    \labelitemiii{\textasteriskcentered}
    \labelitemiv{\textperiodcentered}
  `,
  macros: tex`
    \list#1#2{\par\advance\@listdepth\@ne\def\@itemlabel{#1}\let\makelabel\@firstofone\@nmbrlistfalse\labelwidth\z@\@list@lengths#2\relax
      \edef\@given@labelwidth{\the\labelwidth}\labelwidth\z@\@begin@list\@itemlabel\ignorespaces}
    \trivlist{\par\@trivlist}
    \endtrivlist=\endlist
    \usecounter#1{\@nmbrlisttrue\def\@listctr{#1}\setcounter{#1}\z@}
    \@item[#1]{\if@noitemarg\@noitemargfalse\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi{\@@item\relax\ignorespaces}{\@@item[{#1}]}}
  `,
  setup(reader) {
    reader.runTex(
      tex`\leftmargini=25pt \leftmargin=25pt \labelsep=5pt \labelwidth=20pt \topsep=8pt \itemsep=4pt \parsep=4pt`,
    );
  },
}));
