import { linkTo, type Link } from "../runs.js";
import type { InlineMacro, Line } from "./line.js";
import { standard, unixVersion } from "./names.js";
import type { State } from "./state.js";

const styled =
  (font?: string, fallback?: string): InlineMacro =>
  ({ words }, line) =>
    line.each(
      (word) => words.add(word, font),
      () => fallback && words.add(fallback, font),
    );

const system =
  (name: string): InlineMacro =>
  ({ words }, line) => {
    line.leadIn();
    words.add([name, line.word() ?? []].flat().join(" "));
  };

/** Each has a macro for the rest of the line, such as `Bq`, and a pair for any stretch, `Bo` and `Bc`. */
const BRACKETS = { A: "⟨⟩", B: "[]", Br: "{}", D: "“”", O: "[]", P: "()", Q: '""', S: "‘’" };

function bracketing(macro: string, [left = "", right = ""]: Iterable<string>, end?: string): InlineMacro {
  return (state, line) => {
    line.leadIn();
    state.words.opening(left);
    state.enclose(macro, end, () => {
      const { sticks } = state.words;
      state.words.closing(right);
      if (sticks) state.words.glue();
    });
  };
}

const brackets = Object.entries(BRACKETS).flatMap(([key, pair]): [string, InlineMacro][] => [
  [key === "O" ? "Op" : `${key}q`, bracketing(`${key}q`, pair)],
  [`${key}o`, bracketing(`${key}o`, pair, `${key}c`)],
  [`${key}c`, (state) => state.closeEnclosure(`${key}c`)],
]);

/** In the synopsis, a declaration starts a line, and a new group of them a paragraph. */
export function startDeclaration(state: State, macro: string): void {
  const { layout } = state.page;
  const { previous } = state;
  if (!state.inSynopsis || state.enclosures.length > 0 || !layout.filling) return;
  const isFunction = macro === "Fn" || macro === "Fo";
  const goesOn = isFunction
    ? previous === "Ft"
    : /^(In|Fd)$/.test(macro)
      ? /^(In|Fd)$/.test(previous)
      : previous === macro;
  if (goesOn && macro !== "Ft") layout.lineBreak();
  else if (macro === "Nm" && layout.inSynopsis) layout.lineBreak();
  else layout.space();
  layout.inSynopsis = true;
}

const declaring =
  (name: string, macro: InlineMacro): InlineMacro =>
  (state, line) => {
    if (line.isFirst) startDeclaration(state, name);
    macro(state, line);
  };

function startFunction(state: State, line: Line): void {
  line.leadIn();
  state.words.add(line.word() ?? "", "B");
  state.words.glue();
  state.words.opening("(");
  state.parameters = 0;
}

function addParameter(state: State, text: string): void {
  if (state.parameters !== undefined && state.parameters++ > 0) state.words.closing(",");
  state.words.add(text, "I");
}

function endFunction(state: State): void {
  state.words.closing(state.inSynopsis ? ");" : ")");
  state.parameters = undefined;
}

/** The macros that may also be called from another's arguments. */
export const inlineMacros = new Map<string, InlineMacro>([
  ...brackets,
  ...Object.entries<InlineMacro>({
    Ad: styled("I"),
    Ar: styled("I", "file ..."),
    Cd: declaring("Cd", styled("B")),
    Cm: styled("B"),
    Dv: styled("CR"),
    Em: styled("I"),
    Er: styled("CR"),
    Ev: styled("CR"),
    Fr: styled("I"),
    Ft: declaring("Ft", styled("I")),
    Ic: styled("B"),
    Li: styled("CR"),
    Ms: styled("B"),
    No: styled(),
    Ot: declaring("Ft", styled("I")),
    Pa: styled("I", "~"),
    Sy: styled("B"),
    Tn: styled(),
    Va: styled("I"),
    Vt: declaring("Vt", styled("I")),
    Bsx: system("BSD/OS"),
    Dx: system("DragonFly"),
    Fx: system("FreeBSD"),
    Nx: system("NetBSD"),
    Ox: system("OpenBSD"),
    Ux: ({ words }) => words.add("UNIX"),
    At: ({ words }, line) => words.add(unixVersion(line.word())),
    Bx({ words }, line) {
      const [version = "", variant] = [line.word(), line.word()];
      words.add(`${version}BSD${variant ? `-${variant.charAt(0).toUpperCase()}${variant.slice(1)}` : ""}`);
    },
    St(state, line) {
      const key = line.word() ?? "";
      const title = standard(key.replaceAll("\\-", "-"));
      if (!title) state.warn("unknown-standard", `the standard ${key} is unknown`, "its abbreviation is shown.");
      state.words.add(title ?? key);
    },
    Fl: ({ words }, line) =>
      line.each(
        (word) => words.add(`\\-${word}`, "B"),
        () => (line.isAtMacro ? words.opening("\\-", "B") : words.add("\\-", "B")),
      ),
    Nm: declaring("Nm", (state, line) => {
      const font = state.section === "NAME" ? "R" : "B";
      const print = (word: string): void => {
        state.name ||= word;
        state.words.add(word, font);
      };
      line.each(print, () => print(state.name));
    }),
    An(state, line) {
      const word = line.word();
      if (word === "-split" || word === "-nosplit") return void (state.splitsAuthors = word === "-split");
      if (state.hasNamedAuthor && (state.splitsAuthors ?? state.section === "AUTHORS") && line.startsWith("An"))
        state.page.layout.lineBreak();
      state.hasNamedAuthor = true;
      if (word !== undefined) state.words.add(word);
    },
    Ap({ words }) {
      words.glue();
      words.opening("'");
    },
    Ns({ words }, line) {
      if (line.isFirst && !line.isAtEnd) return;
      words.glue();
      words.sticks = true;
    },
    Aq: (state, line) => bracketing("Aq", line.isBefore("Mt") ? "<>" : BRACKETS.A)(state, line),
    Pf: ({ words }, line) => words.opening(line.any() ?? ""),
    Ql(state, line) {
      const { words } = state;
      const { baseFont } = words;
      line.leadIn();
      words.opening("‘");
      words.baseFont = "CR";
      state.enclose("Ql", undefined, () => {
        words.baseFont = baseFont;
        words.closing("’");
      });
    },
    Xo: (state) => state.enclose("Xo", "Xc", () => {}),
    Xc: (state) => state.closeEnclosure("Xc"),
    Eo(state, line) {
      if (!line.isAtEnd && !line.isAtMacro) state.words.opening(line.any() ?? "");
      state.enclose("Eo", "Ec", () => {});
    },
    Ec(state, line) {
      state.closeEnclosure("Ec");
      if (!line.isAtEnd && !line.isAtMacro) state.words.closing(line.any() ?? "");
    },
    Es: (state, line) => void (state.quotes = [line.any() ?? "", line.any() ?? ""]),
    En: (state, line) => bracketing("En", state.quotes)(state, line),
    Fa: (state, line) => line.each((word) => addParameter(state, word)),
    Fn: declaring("Fn", (state, line) => {
      const { parameters } = state;
      startFunction(state, line);
      for (const word of line.words()) addParameter(state, word);
      endFunction(state);
      state.parameters = parameters;
    }),
    Fo: declaring("Fo", (state, line) => {
      startFunction(state, line);
      state.enclose("Fo", "Fc", () => endFunction(state));
    }),
    Fc: (state) => state.closeEnclosure("Fc"),
    In: declaring("In", (state, line) => {
      const isDeclaration = state.inSynopsis && line.isFirst;
      line.leadIn();
      const file = line.word() ?? "";
      state.words.add(isDeclaration ? `#include <${file}>` : `<\\fI${file}\\fP>`, isDeclaration ? "B" : undefined);
    }),
    Lk({ words, page }, line) {
      line.leadIn();
      const address = line.word() ?? "";
      words.add(line.rest().join(" ") || address, undefined, linkTo(page.decoder.plain(address)));
    },
    Mt: ({ words, page }, line) =>
      line.each((word) => words.add(word, undefined, linkTo(`mailto:${page.decoder.plain(word)}`))),
    Sx({ words, page }, line) {
      line.leadIn();
      const title = line.words().join(" ");
      const label = page.decoder.plain(title);
      const link: Link = {
        around: (children) => ({ type: "reference", label, show: "text", optional: true, children }),
      };
      words.add(title, "I", link);
    },
    Xr({ words, page }, line) {
      line.leadIn();
      const [written = "", number] = [line.word(), line.word()];
      if (number === undefined) return words.add(written, "B");
      const [name, section] = [page.decoder.plain(written), page.decoder.plain(number)];
      const link: Link = { around: (children) => ({ type: "manReference", name, section, children }) };
      words.add(`\\fB${written}\\fP(${number})`, undefined, link);
    },
    Ta(state) {
      const list = state.blocks.findLast(({ end }) => end === "El");
      if (list?.nextCell) state.innermost("El")?.nextCell?.();
      else state.warn("stray-cell", "this .Ta is not in a list with -column", "it was passed over.");
    },
  }),
]);
