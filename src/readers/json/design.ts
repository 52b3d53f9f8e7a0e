/** What a stored tree may say of its author's design. */
import * as v from "valibot";
import { NUMBERINGS } from "../../document/design.js";
import type * as Design from "../../document/design.js";

type Schema = v.GenericSchema;
type Fields<Shape> = { [Key in keyof Shape]-?: Schema };

const { nullish: maybe, picklist: oneOf } = v;
const text = v.string();
const flag = maybe(v.boolean());
const between = (least: number, most: number): Schema => v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const length = between(-20_000, 20_000);
const extent = between(20, 20_000);
const share = between(0, 100);

const cut = v.object({
  font: text,
  below: maybe(length),
  scale: maybe(between(0.05, 8)),
} satisfies Fields<Design.FontCut>);

export const typeface = v.object({
  family: oneOf(["serif", "sans", "mono"]),
  shapes: v.record(text, v.array(cut)),
} satisfies Fields<Design.Typeface>);

export const runningMarks = v.object({
  left: maybe(text),
  right: maybe(text),
  numbering: maybe(oneOf(NUMBERINGS)),
} satisfies Fields<Design.RunningMarks>);

const page = v.object({
  paperWidth: extent,
  paperHeight: extent,
  left: length,
  top: length,
  width: extent,
  height: extent,
  evenLeft: maybe(length),
  columnGap: maybe(length),
  columnRule: maybe(length),
  topSkip: length,
  headGap: length,
  footGap: length,
  marginGap: length,
} satisfies Fields<Design.PageFrame>);

export const listDesign = v.object({
  indent: length,
  around: length,
  betweenItems: length,
  betweenParagraphs: length,
  termWidth: maybe(length),
} satisfies Fields<Design.ListDesign>);

const floats = v.object({
  topCount: length,
  bottomCount: length,
  totalCount: length,
  topShare: share,
  bottomShare: share,
  textShare: share,
  pageShare: share,
} satisfies Fields<Design.FloatRules>);

export function authorDesign(style: Schema, phrasing: Schema): Schema {
  const lettering = {
    style,
    align: maybe(oneOf(["center", "right"])),
    capitals: flag,
  } satisfies Fields<Design.Lettering>;
  const heading = v.object({
    ...lettering,
    above: length,
    below: length,
    runsIn: flag,
    indent: maybe(length),
    indentsNext: flag,
    opensPage: flag,
  } satisfies Fields<Design.HeadingDesign>);
  const band = v.object({
    left: phrasing,
    center: phrasing,
    right: phrasing,
    rule: maybe(length),
  } satisfies Fields<Design.Band>);
  const pageStyle = v.object({ head: band, foot: band } satisfies Fields<Design.PageStyle>);
  const linkColor = maybe(v.pipe(text, v.regex(/^(text|#[\da-f]{6})$/i)));
  return v.object({
    page,
    sizes: v.pipe(v.array(v.tuple([between(1, 2000), between(1, 2000)])), v.minLength(1)),
    lineSpread: between(0.1, 10),
    paragraphIndent: length,
    paragraphSkip: length,
    displaySkip: length,
    blockSkip: length,
    lists: v.pipe(v.array(listDesign), v.minLength(1)),
    headings: v.record(text, heading),
    title: v.record(text, v.object(lettering)),
    titleDrop: length,
    titlePage: flag,
    opensRight: flag,
    flushBottom: flag,
    caption: v.object({ label: style, separator: text, text: style }),
    links: v.object({ internal: linkColor, external: linkColor }),
    floats,
    pageStyles: v.object({ first: pageStyle, opening: pageStyle, odd: pageStyle, even: pageStyle }),
    marks: runningMarks,
  } satisfies Fields<Design.AuthorDesign>);
}
