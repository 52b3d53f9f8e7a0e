/** Heads and feet, and the marks that go into them. */
import {
  NUMBERINGS,
  PAGE_FIELDS,
  type AuthorDesign,
  type Band,
  type PageStyle,
  type RunningMarks,
} from "../../../../document/design.js";
import type { Heading, Nodes, Phrasing } from "../../../../document/tree.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { controlSequence, stringTokens, type Tokens } from "../../../../tex/tokens.js";
import { Argument } from "../../reader/argument.js";
import { command, perDocument, tex } from "../../reader/binding.js";
import { setCounter } from "../../reader/counters.js";
import { asPhrasing, isMarker } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { sourceOf } from "../../reader/verbatim.js";
import { after, expanded, isFill, rehearse } from "./probe.js";
import { hasDesign } from "./sizes.js";

/** Around text that is to be in capitals, unless the page style says `\nouppercase`. */
const [CAPITALS, END_CAPITALS] = ["\ue00a", "\ue00b"];

const state = perDocument(() => ({
  /** Those of the start, and then those of each heading. */
  marks: [{}] as RunningMarks[],
  heading: undefined as Heading | undefined,
  /** It waits for the next heading, which most often starts the page. */
  numbering: undefined as RunningMarks["numbering"],
  firstStyle: undefined as string | undefined,
}));

function setMark(reader: LatexReader, side: "left" | "right", text: Argument): void {
  const { marks, heading } = state(reader);
  if (!reader.realKernel || reader.options.design === "dtxkit") return;
  if (heading && !heading.marks) marks.push((heading.marks = {}));
  const setUp = tex`\def\MakeUppercase#1{${CAPITALS}#1${END_CAPITALS}}\let\uppercase\MakeUppercase\let\label\@gobble\let\index\@gobble\def\quad{\ }\def\enskip{\ }`;
  marks.at(-1)![side] = reader.quietly(() => reader.textOf([...tokenize(setUp), ...text.tokens]));
}

/** Runs `\sectionmark` or its like for a heading. */
export function markHeading(reader: LatexReader, heading: Heading, counter: string, title: Tokens | undefined): void {
  const { marks, numbering } = state(reader);
  Object.assign(state(reader), { heading, numbering: undefined });
  if (numbering && hasDesign(reader)) marks.push((heading.marks = { numbering }));
  if (!title || !hasDesign(reader) || reader.macroBody(`${counter}mark`).length === 0) return;
  rehearse(reader, "#1{#2}", [controlSequence(`${counter}mark`)], title);
}

export const markCommands = {
  markboth: command("m m", (reader, left, right) => {
    setMark(reader, "left", left);
    setMark(reader, "right", right);
  }),
  markright: command("m", (reader, right) => setMark(reader, "right", right)),
  pagenumbering: command("m", (reader, { name }) => {
    const numbering = NUMBERINGS.find((each) => each === name);
    const { marks, heading } = state(reader);
    if (heading || reader.builder.frame.blocks.some(({ type }) => type === "pageBreak"))
      state(reader).numbering = numbering;
    else if (numbering) marks[0]!.numbering = numbering;
    setCounter(reader, "page", 1);
    if (numbering) reader.runTex(tex`\gdef\thepage{\csname @#1\endcsname\c@page}`, stringTokens(numbering));
  }),
  thispagestyle: command("m", (reader, { name }) => {
    if (!state(reader).heading) state(reader).firstStyle = name;
  }),
};

/** Links and anchors do not repeat on each page. Of references, only that to the last page is known. */
function repeatable(nodes: readonly Nodes[]): Phrasing[] {
  return nodes.flatMap((node): Phrasing[] => {
    if (isMarker(node as Phrasing) || node.type === "footnoteReference") return [];
    if (node.type === "reference" && node.show === "page") return [{ type: "text", value: PAGE_FIELDS.lastPage }];
    if (node.type === "reference" || node.type === "link") return repeatable(node.children);
    return ["children" in node ? { ...node, children: repeatable(node.children) } : node] as Phrasing[];
  });
}

function fieldOf(reader: LatexReader, code: string): Phrasing[] {
  const { page, leftMark, rightMark } = PAGE_FIELDS;
  const fields = tex`\def\thepage{${page}}\def\leftmark{${leftMark}}\def\rightmark{${rightMark}}\let\nouppercase\@firstofone`;
  return repeatable(asPhrasing(rehearse(reader, tex`${fields}\normalsize\noindent#1`, tokenize(code))));
}

/** fancyhdr and scrlayer-scrpage keep the three parts apart. Any other style has them in one line, with glue between. */
function bandOf(reader: LatexReader, side: "odd" | "even", kind: "head" | "foot"): Band {
  const line = sourceOf(reader.macroBody(`@${side}${kind}`));
  const parts = (code: (part: keyof Band) => string): Band => ({
    left: fieldOf(reader, code("left")),
    center: fieldOf(reader, code("center")),
    right: fieldOf(reader, code("right")),
  });
  if (line.includes("f@nch@")) {
    const rule = reader.quietly(() => new Argument(reader, [controlSequence(`${kind}rulewidth`)]).points);
    return { ...parts((part) => `\\f@nch@${side[0]}${part[0]}${kind[0]}`), ...(rule > 0 && { rule }) };
  }
  const layered = `sls@ps@${expanded(reader, "currentpagestyle")}@${side}`;
  if (reader.isDefined(`${layered}@left@${kind}`)) {
    const font = tex`\usekomafont{pageheadfoot}\usekomafont{page${kind}}`;
    return parts((part) => tex`${font}\csname ${layered}@${part === "center" ? "middle" : part}@${kind}\endcsname`);
  }
  const runs = cutAtFills(fieldOf(reader, tex`\@${side}${kind}`));
  return { left: runs[0]!, center: runs.slice(1, -1).flat(), right: runs.length > 1 ? runs.at(-1)! : [] };
}

function cutAtFills(nodes: readonly Phrasing[]): Phrasing[][] {
  const runs: Phrasing[][] = [[]];
  for (const node of nodes) {
    const isWrapper = node.type === "styled" || node.type === "strong" || node.type === "emphasis";
    const pieces = isWrapper
      ? cutAtFills(node.children).map((children) => (children.length > 0 ? [{ ...node, children }] : []))
      : isFill(node)
        ? [[], []]
        : [[node]];
    runs.at(-1)!.push(...pieces[0]!);
    runs.push(...pieces.slice(1));
  }
  return runs;
}

function styleOf(reader: LatexReader, side: "odd" | "even", name?: string): PageStyle {
  const read = (): PageStyle => ({ head: bandOf(reader, side, "head"), foot: bandOf(reader, side, "foot") });
  if (name === undefined || !reader.isDefined(`ps@${name}`)) return read();
  const { marks } = state(reader);
  const choose = [...tokenize(tex`\def\currentpagestyle`), ...tokenize("{"), ...stringTokens(name), ...tokenize("}")];
  state(reader).marks = [{}];
  const style = after(reader, [...choose, controlSequence(`ps@${name}`)], read);
  state(reader).marks = marks;
  return style ?? read();
}

/** The style that is in force at the end is taken for all the ordinary pages. */
export function pageStyles(reader: LatexReader, hasTitle: boolean): Pick<AuthorDesign, "pageStyles" | "marks"> {
  const { marks, firstStyle } = state(reader);
  const fields = "olh och orh elh ech erh olf ocf orf".split(" ").map((field) => reader.macroBody(`f@nch@${field}`));
  const keepsCase = fields.some((tokens) => sourceOf(tokens).includes("nouppercase"));
  const inCapitals = new RegExp(`${CAPITALS}([^${END_CAPITALS}]*)${END_CAPITALS}*`, "g");
  for (const each of marks) {
    for (const side of ["left", "right"] as const) {
      const text = each[side]?.replace(inCapitals, (_, inner: string) => (keepsCase ? inner : inner.toUpperCase()));
      if (text !== undefined) each[side] = text.replace(/[\ue00a\ue00b]/g, "");
    }
  }
  const odd = styleOf(reader, "odd");
  const even = reader.isOn("@twoside") ? styleOf(reader, "even") : odd;
  const plain = (kind: string): string => expanded(reader, `${kind}pagestyle`) || "plain";
  const named = firstStyle ?? (hasTitle ? (reader.isOn("@titlepage") ? "empty" : plain("title")) : undefined);
  const first = named ? styleOf(reader, "odd", named) : odd;
  const opening = reader.isDefined("chapter") ? styleOf(reader, "odd", plain("chapter")) : odd;
  return { pageStyles: { first, opening, odd, even }, marks: marks[0]! };
}
