import type { Place } from "../../host/diagnostics.js";

/**
 * What the manual makes of a line. "code" is within `macrocode`, and "end" closes that. "verbatim" is an example in
 * the prose. "hidden" is skipped by `\iffalse`, or has no `%`.
 */
export type LineKind = "prose" | "code" | "end" | "verbatim" | "hidden";

export interface DtxLine {
  kind: LineKind;
  number: number;
  text: string;
  /** For prose: the text with its comment and inline verbatim blanked out, so that columns stay. */
  markup: string;
  /** For the line that starts a `macrocode`. */
  opensCode?: boolean;
}

export interface Dtx {
  path: string;
  lines: DtxLine[];
}

export const placeIn = ({ path }: Dtx, { number }: DtxLine, index = 0): Place => ({
  file: path,
  line: number,
  column: index + 1,
});

/** A `macrocode` end as people mistype it: doc takes only `%`, four spaces and `\end`. */
export const CODE_END = /^[\s%]*\\end\s*\{macrocode\*?\}\s*(%.*)?$/;
export const isExactCodeEnd = (text: string): boolean => text.includes("%    \\end{macrocode");

const INLINE_VERBATIM = new RegExp(
  [
    /\^\^A.*/,
    /\\(?:verb|lstinline)\*?([^a-zA-Z\s]).{0,200}?\1/,
    /\\string *\\[a-zA-Z]+|\\[|"`\\]/,
    /\|[^|]{0,200}\||`[^`']{0,200}`|"\\[^"]{0,200}"/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);
/** Authors define their own verbatim environments, and name them alike. */
const VERBATIM_WORD = "verbatim|listing|example|demo|comment|code|minted|verbwrite|filecontents";
const VERBATIM_START = new RegExp(
  String.raw`\\begin\s*\{((?!macrocode)[a-z]{0,20}(?:${VERBATIM_WORD})[a-z]{0,20}\*?)\}`,
  "i",
);
const CONDITIONAL = /\\(?:fi|if(?:x|num|dim|case|true|false|cat|odd|defined|csname|eof|[hvm]mode)?)(?![a-zA-Z@])/g;

/** Sorts a source's lines without running TeX. Where it cannot tell, a line counts as something that no rule looks at. */
export function readDtx(path: string, content: string): Dtx {
  const hasFences = /^% ?prose: *["']?markdown/m.test(content.slice(0, 10_000));
  let codeEnd: string | undefined;
  let verbatimEnd: string | undefined;
  let skipped = 0;
  const classify = (text: string, index: number): DtxLine => {
    const line = (kind: LineKind, markup = ""): DtxLine => ({ kind, number: index + 1, text, markup });
    const commented = /^ *%(?!<)/.test(text);
    if (codeEnd) {
      if (text.includes(`%    ${codeEnd}`) || (commented && text.includes(codeEnd) && CODE_END.test(text)))
        codeEnd = undefined;
      return line(codeEnd ? "code" : "end");
    }
    if (verbatimEnd) {
      if (text.includes(verbatimEnd)) verbatimEnd = undefined;
      return line("verbatim");
    }
    if (skipped > 0) {
      for (const [word] of text.matchAll(CONDITIONAL)) skipped += word === "\\fi" ? -1 : 1;
      if (skipped < 0 || /^%+ *\\fi\b/.test(text)) skipped = 0;
      return line("hidden");
    }
    if (!commented) {
      const example = VERBATIM_START.exec(text);
      if (example?.index === 0 && /verbatim/i.test(text)) verbatimEnd = `\\end{${example[1]}}`;
      return line("hidden");
    }
    const markup = text.replace(INLINE_VERBATIM, (found) => " ".repeat(found.length));
    if (/^[% ]*\\iffalse\b/.test(markup) && !/\\fi\b/.test(markup)) {
      skipped = 1;
      return line("hidden");
    }
    const code = /^[^#]*\\begin\s*(\{macrocode\*?\})\s*(%.*)?$/.exec(markup)?.[1];
    codeEnd = code && `\\end${code}`;
    const environment = VERBATIM_START.exec(markup)?.[1];
    const end = hasFences ? /^% *(```|~~~)/.exec(text)?.[1] : environment && `\\end{${environment}}`;
    if (end && (hasFences || !text.includes(end))) verbatimEnd = end;
    return { ...line("prose", markup), opensCode: code !== undefined };
  };
  return { path, lines: content.replace(/\n$/, "").split("\n").map(classify) };
}
