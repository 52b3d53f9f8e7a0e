import type { Hyphenator } from "./hyphenation.js";
import { infinite, kinds, newWordItem, penaltyItem, type Item } from "./items.js";

const hyphenPenalty = 50;
/** Sans serif is how manuals write the names of packages. */
const namePenalty = 250;
const codePenalty = 500;
const anywherePenalty = 2500;

/** A word that may be hyphenated, with the punctuation around it. Names in capitals or camel case stay whole. */
const hyphenatable = /^([("“‘„«[]*)([A-Za-zÀ-ÖØ-öø-ɏΆ-ώЀ-ӿ][a-zß-öø-ɏά-ώа-ӿ]{4,40})(?:[’']s)?[.,;:!?)\]"”’“»]*$/;
const afterDash = /(?<=[^-–—/][-–—/])(?=[^-–—/]{2})/;
const withinCode = /(?<=[^_/-][_/.,;=|&?-]|[})\]])(?=[^_/.,;\-})\]].{2})|(?<=[^\\{[(]{2})(?=\\.{2})/u;

/** Adds the breaks that words allow: at hyphenation points, after dashes and, at a price, within code. */
export function withWordBreaks(items: readonly Item[], hyphenator: Hyphenator | undefined): Item[] {
  const result: Item[] = [];
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!;
    if (item.text.length < 5) result.push(item);
    else {
      const parts = (item.divided ??= dividedWord(item, hyphenator));
      for (let part = 0; part < parts.length; part++) result.push(parts[part]!);
    }
  }
  return result;
}

function dividedWord(item: Item, hyphenator: Hyphenator | undefined): Item[] {
  const { text, look } = item;
  if (look.face.monospaced) {
    const isUrl = typeof look.trim?.link === "object";
    return divide(item, text.length > 9 ? text.split(withinCode) : [text], isUrl ? hyphenPenalty : codePenalty, false);
  }
  const match = hyphenator && hyphenatable.exec(text);
  if (!match) return divide(item, text.split(afterDash), hyphenPenalty, false);
  return divide(
    item,
    cut(text, match[1]!.length, hyphenator.points(match[2]!)),
    look.family === "sans" ? namePenalty : hyphenPenalty,
    true,
  );
}

function cut(text: string, offset: number, points: readonly number[]): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const point of points) parts.push(text.slice(done, (done = offset + point)));
  parts.push(text.slice(done));
  return parts;
}

function divide(item: Item, parts: readonly string[], penalty: number, hyphen: boolean): Item[] {
  if (parts.length === 1) return [item];
  const result: Item[] = [];
  const between = penaltyItem(penalty, item.look, hyphen);
  for (let at = 0; at < parts.length; at++) {
    const part = newWordItem(parts[at]!, item.look);
    part.joins = at > 0 || item.joins;
    if (at > 0) result.push(between);
    result.push(part);
  }
  return result;
}

/** Lets each run that is wider than `width` break anywhere, so that nothing leaves the page. */
export function withDesperateBreaks(items: readonly Item[], width: number): Item[] {
  const result: Item[] = [];
  for (let start = 0, end = 0; start < items.length; start = end) {
    let runWidth = 0;
    for (; end < items.length && items[end]!.kind < kinds.glue + Number(items[end]!.penalty >= infinite); end++) {
      runWidth += items[end]!.width;
    }
    for (let at = start; at < end; at++) {
      const item = items[at]!;
      if (runWidth <= width + 0.01) result.push(item);
      else if (item.kind === kinds.glue) result.push(penaltyItem(codePenalty, item.look), item);
      else {
        if (at > start && item.width > 0) result.push(penaltyItem(anywherePenalty - 500, item.look));
        for (const part of divide(item, item.text.match(/[^]\p{M}{0,8}/gu) ?? [""], anywherePenalty, false))
          result.push(part);
      }
    }
    if (end < items.length) result.push(items[end++]!);
  }
  return result;
}

/** The widest run that has no break in it. */
export function widestRun(items: readonly Item[]): number {
  let widest = 0;
  let width = 0;
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!;
    width = item.kind >= kinds.glue && item.penalty < infinite ? 0 : width + item.width;
    if (width > widest) widest = width;
  }
  return widest;
}
