/** What fancyvrb, listings and minted have in common: a block of lines, shaped by options. */
import type { TextStyle } from "../../../../document/tree.js";
import { letteringAfter } from "../../kernel/design/probe.js";
import { hasDesign } from "../../kernel/design/sizes.js";
import type { InlineCode } from "../../../../document/tree.js";
import { END, other, type Tokens } from "../../../../tex/tokens.js";
import { makeCaption } from "../../kernel/floats.js";
import { anchorHere } from "../../kernel/references.js";
import { addCodeBlock, withLineNumbers } from "../../kernel/verbatim-commands.js";
import { Argument } from "../../reader/argument.js";
import { perDocument } from "../../reader/binding.js";
import { code } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { readValues, signatureOf } from "../../reader/signature.js";
import { expandTabs, inDocumentedSource, nextOnLineIs, withVisibleSpaces } from "../../reader/verbatim.js";
import { addLinesWithCommands } from "../alltt.js";
import { runListingHook } from "./hooks.js";
import { withMarkup } from "./markup.js";

const CHANGES_TEXT = /^(linerange|texcl|commentchar|showtabs|stepnumber)$/;

export type Options = Map<string, Argument | undefined>;

/** Options in brackets, if they start on this line. The body that follows stays unread. */
export function optionsOnLine(reader: LatexReader): Argument | undefined {
  const { engine } = reader;
  if (!nextOnLineIs(engine, "[")) return undefined;
  return new Argument(reader, readValues(engine, signatureOf(engine, "o"), END)[0] as Tokens);
}

export function merged(base: Options, ...more: (Argument | undefined)[]): Options {
  return new Map([...base, ...more.flatMap((options) => options?.pairs ?? [])]);
}

export function showsSpaces(options: Options): boolean {
  return options.has("showspaces") && options.get("showspaces")?.name !== "false";
}

/** What a star asks of a verbatim command or environment. */
export function starred(options: Options, star: boolean): Options {
  return star ? new Map([...options, ["showspaces", undefined]]) : options;
}

export function inlineListing(value: string, options: Options): InlineCode {
  return code(showsSpaces(options) ? value.replaceAll(" ", "␣") : value);
}

function numberOption(options: Options, key: string): number | undefined {
  const value = Number.parseInt(options.get(key)?.name ?? "", 10);
  return value >= 0 ? value : undefined;
}

/** The lines that the options select, less the characters that they gobble. */
export function selectedLines(lines: string[], options: Options): string[] {
  const gobble = numberOption(options, "gobble") ?? 0;
  const ranges = options
    .get("linerange")
    ?.name.split(",")
    .map((range) => range.split("-").map(Number));
  const selected = ranges?.flat().every(Number.isInteger)
    ? ranges.flatMap(([first = 1, last = first]) => lines.slice(Math.max(1, first) - 1, last || undefined))
    : lines.slice(Math.max(1, numberOption(options, "firstline") ?? 1) - 1, numberOption(options, "lastline"));

  return selected.map((line) => line.slice(gobble));
}

function withoutCommonIndent(lines: string[]): string[] {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent));
}

/** The frame and the background that the options ask for. */
function panelOf(reader: LatexReader, options: Options): TextStyle {
  const ground = options.get("backgroundcolor");
  const background = ground && letteringAfter(reader, ground.tokens)?.style.color;
  const framed = /^(single|shadowbox|[trblTRBL]{4})$/.test(options.get("frame")?.name ?? "");
  return { ...(framed && { framed }), ...(background && { background }) };
}

/** The number that its next line would have had. */
const latestListing = perDocument(() => ({ end: 1 }));

/** A caption may start with its short form, in brackets. */
function longCaption(reader: LatexReader, caption: Argument): Argument {
  const { tokens } = caption;
  return tokens[0] === other("[") ? new Argument(reader, tokens.slice(tokens.indexOf(other("]")) + 1)) : caption;
}

export function addListing(reader: LatexReader, typed: string[], options: Options, language?: string): void {
  let lines = selectedLines(typed, options).map((line) =>
    expandTabs(line.trimEnd(), numberOption(options, "tabsize") || 8),
  );
  const unheeded = [...options].find(
    ([key, value]) =>
      CHANGES_TEXT.test(key) &&
      !/^(false|none|1|)$/.test(value?.raw ?? "true") &&
      (key !== "linerange" || /[^\d,\s-]/.test(value!.name)),
  );
  if (unheeded)
    reader.approximated(
      `the key ${unheeded[0]} of a listing`,
      /range|texcl|comment/.test(unheeded[0]) ? "unsupported" : "note",
    );
  const hasMargin =
    inDocumentedSource(reader.engine) &&
    !numberOption(options, "gobble") &&
    lines.every((line) => line === "" || line[0] === "%");
  if (hasMargin) lines = lines.map((line) => line.slice(1));
  if (options.has("autogobble")) lines = withoutCommonIndent(lines);
  if (showsSpaces(options)) lines = lines.map(withVisibleSpaces);
  const caption = options.get("caption") ?? options.get("title");
  const label = options.get("label");
  if (caption && !caption.isEmpty) {
    runListingHook(reader, "PreInit", label?.tokens ?? []);
    reader.builder.block(makeCaption(reader, "lstlisting", longCaption(reader, caption), options.has("caption")));
    runListingHook(reader, "Init", label?.tokens ?? []);
  }
  if (label && !label.isEmpty) reader.builder.inline(anchorHere(reader, label.name));
  const commandCharacters = options.get("commandchars")?.raw.replace(/\\(.)/g, "$1");
  if (commandCharacters?.length === 3) return addLinesWithCommands(reader, lines.join("\n"), commandCharacters);
  const isNumbered =
    /left|right/.test(options.get("numbers")?.raw ?? "") ||
    (options.has("linenos") && options.get("linenos")?.raw !== "false");
  const latest = latestListing(reader);
  const first = options.get("firstnumber")?.name === "last" ? latest.end : (numberOption(options, "firstnumber") ?? 1);
  const firstLine = isNumbered ? first : undefined;
  latest.end = first + lines.length;
  const marked = withMarkup(reader, lines.join("\n"), options);
  if (marked) return reader.builder.display({ type: "preformatted", children: withLineNumbers(marked, firstLine) });
  const lang = (language ?? options.get("language")?.raw)
    ?.replace(/\[.*\]|[{}]/g, "")
    .trim()
    .toLowerCase();
  addCodeBlock(
    reader,
    lines.join("\n"),
    {
      ...(hasDesign(reader) && { style: panelOf(reader, options), skip: options.get("aboveskip")?.points ?? 6 }),
      ...(lang && { lang }),
      ...(isNumbered && { firstLine }),
    },
    (options.get("basicstyle") ?? options.get("fontsize"))?.tokens ?? [],
  );
}
