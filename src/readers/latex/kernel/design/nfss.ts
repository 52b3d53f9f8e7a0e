/** Reads LaTeX's tables of fonts, as `.fd` files and packages have filled them. */
import type { FontCut, FontShape, Typeface } from "../../../../document/design.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import { nameOf } from "../../../../tex/tokens.js";
import { tex } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { expanded } from "./probe.js";

type Family = Typeface["family"];

export const FAMILY_LETTERS: Record<Family, string> = { serif: "rm", sans: "sf", mono: "tt" };
/** Each with the shapes that LaTeX would try for it. */
const SHAPES = { upright: ["n"], italic: ["it", "sl", "n"], slanted: ["sl", "it", "n"], smallCaps: ["sc", "n"] };

function loadFamily(reader: LatexReader, encoding: string, family: string): void {
  reader.quietly(() =>
    reader.runTex(
      tex`\begingroup\def\f@encoding{#1}\def\f@family{#2}\try@load@fontshape\endgroup`,
      tokenize(encoding),
      tokenize(family),
    ),
  );
}

/** `shape` is like `lmr/bx/it`. Nothing if it is not declared. */
export function cutsOf(reader: LatexReader, encoding: string, shape: string, depth = 0): FontCut[] {
  loadFamily(reader, encoding, shape.split("/")[0]!);
  // LaTeX keeps the table as the name of a command.
  const table = reader.macroBody(`${encoding}/${shape}`).map(nameOf).join("").replace(/\s/g, "");
  const ranged: { from: number; to: number; isPoint: boolean; cut: FontCut }[] = [];
  for (const [, sizes, entry] of table.matchAll(/((?:<[^>]*>)+)([^<]+)/g)) {
    const [, how = "", factor, name = ""] = /^(?:(\w*)\*)?(?:\[([^\]]*)\])?(.*)$/.exec(entry!)!;
    if (/^s?sub$|^alias$/.test(how)) {
      if (ranged.length === 0 && depth < 6) return cutsOf(reader, encoding, name, depth + 1);
      continue;
    }
    const scale = Number(factor) > 0.05 && Number(factor) < 8 && !how.includes("fixed") ? Number(factor) : 1;
    for (const [, from, dash, to] of sizes!.matchAll(/<([\d.]*)(-?)([\d.]*)>/g)) {
      const suffix = how.endsWith("genb")
        ? String(Math.round(100 * Number(from))).padStart(4, "0")
        : how.endsWith("gen")
          ? from
          : "";
      const cut = { font: name + suffix, ...(scale !== 1 && { scale }) };
      ranged.push({ from: Number(from), to: dash ? Number(to || Infinity) : Number(from), isPoint: !dash, cut });
    }
  }
  ranged.sort((one, other) => one.from - other.from);
  // A size that is not declared gets the nearest that is.
  return ranged.flatMap(({ to, isPoint, cut }, at) => {
    const next = ranged[at + 1];
    if (!next) return [cut];
    if (next.cut.font === cut.font && next.cut.scale === cut.scale) return [];
    return [{ ...cut, below: Math.round(100 * (isPoint ? (to + next.from) / 2 : to)) / 100 }];
  });
}

/** Nothing if the family is not declared in this encoding. */
export function nfssTypeface(
  reader: LatexReader,
  encoding: string,
  name: string,
  family: Family,
): Typeface | undefined {
  const series = (letters: string): string[] => [
    expanded(reader, `${letters}series@${FAMILY_LETTERS[family]}`),
    expanded(reader, `${letters}default`),
  ];
  const normal = [...series("md"), "m"];
  const weights = { normal, bold: [...series("bf"), "bx", "b", "sb", ...normal] };
  const shapes: Typeface["shapes"] = {};
  loadFamily(reader, encoding, name);
  for (const [weight, tried] of Object.entries(weights)) {
    for (const [shape, forms] of Object.entries(SHAPES)) {
      const declared = tried
        .flatMap((each) => forms.map((form) => `${name}/${each}/${form}`))
        .find((each) => reader.isDefined(`${encoding}/${each}`));
      const cuts = declared ? cutsOf(reader, encoding, declared) : [];
      if (cuts.length > 0) shapes[`${weight} ${shape}` as FontShape] = cuts;
    }
  }
  return shapes["normal upright"] && { family, shapes };
}
