/** Between a place in a page and a line of its source, by the `data-source` marks of the HTML writer. */
import { resolve } from "node:path";
import { linesOfWords, wordsOf } from "../../document/source-lines.js";
import { InputError, type Place } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import { Host, type HostOptions } from "../../host/host.js";
import { portableName } from "../../host/paths.js";
import { escape } from "../../writers/html/escape.js";

/** The preview's way to the sources and the editor. */
export interface SourceLink {
  root: string;
  /** Nothing for a file that the project may not read. */
  textOf(path: string): string | undefined;
  open(place: Place): void;
}

/** A block of a page, and a line within it, counted from 0. */
export interface Target {
  page: string;
  /** Which of the page's marked blocks. */
  block: number;
  line: number;
}

/** Nothing, if the file is missing, not text, or not the project's to read. */
export function readText(path: string, access: HostOptions): string | undefined {
  const host = new Host(access);
  try {
    const file = host.read(path);
    return file && decodeText(file, host);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `click` is what a page sent: a block's mark, its text, and how far into that the click was. */
export function placeOfClick(click: Record<string, unknown>, link: SourceLink): Place | undefined {
  const { source, text, offset, isCode } = click;
  if (typeof source !== "string" || typeof text !== "string" || typeof offset !== "number") return undefined;
  const [, from, to, name] = /^([1-9]\d*)-(\d+):([^\0]+)$/.exec(source) ?? [];
  const file = name && resolve(link.root, name);
  const lines =
    file &&
    link
      .textOf(file)
      ?.split("\n")
      .slice(Number(from) - 1, Number(to));
  if (!file || !lines) return undefined;
  const word = Math.max(0, wordsOf(text.slice(0, offset + 1)).length - 1);
  const within = isCode ? text.slice(0, offset).split("\n").length - 1 : linesOfWords(wordsOf(text), lines)[word];
  return { file, line: Number(from) + Math.max(0, Math.min(within ?? 0, lines.length - 1)), column: 1 };
}

/** The smallest block that holds the line, or else the nearest. */
export function targetOf(
  place: Place,
  root: string,
  pages: Iterable<[name: string, html: string]>,
): Target | undefined {
  const wanted = escape(portableName(root, place.file));
  let best: (Target & { cost: number }) | undefined;
  for (const [page, html] of pages) {
    let block = -1;
    for (const [, from, to, name] of html.matchAll(/ data-source="(\d+)-(\d+):([^"]*)"/g)) {
      block++;
      const [first, last] = [Number(from), Number(to)];
      // A paragraph's last line is the one that ended it, where the next block may start.
      const cost = Math.max(first - place.line, place.line - last, 0) + 1 - 1 / (2 + Math.abs(place.line - first));
      if (name === wanted && cost <= (best?.cost ?? Infinity))
        best = { page, block, line: Math.max(0, Math.min(place.line, last) - first), cost };
    }
  }
  return best && { page: best.page, block: best.block, line: best.line };
}
