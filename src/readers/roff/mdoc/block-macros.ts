import { STANDARD_INDENT } from "../macros.js";
import { enumerated, FIELDS, startCitation } from "./citations.js";
import { startDeclaration } from "./inline-macros.js";
import { startList } from "./lists.js";
import { library, VOLUMES } from "./names.js";
import type { State } from "./state.js";

type BlockMacro = (state: State, args: string[]) => void;

/** The header has the order of `.TH`: name, section, date, source, manual. */
const headerOf = ({ page }: State): string[] => (page.header ??= []);

const heading =
  (depth: 1 | 2): BlockMacro =>
  (state, args) => {
    const { page } = state;
    page.closeAll();
    state.closeAll();
    if (depth === 1) Object.assign(state, { section: page.decoder.plain(args.join(" ")), hasNamedAuthor: false });
    Object.assign(page.layout, { indent: 0, filling: true, inSynopsis: false });
    page.layout.heading(depth);
    state.run(args);
    state.closeText();
    page.layout.stopWaiting();
  };

const paragraph: BlockMacro = ({ page: { layout }, words }) => {
  words.flush();
  words.unglue();
  layout.space();
  layout.inSynopsis = false;
};

/** Sets what follows apart, and returns what ends that. */
function display(state: State, filling: boolean, isIndented: boolean, isCentred = false): () => void {
  const { layout } = state.page;
  const before = { indent: layout.indent, filling: layout.filling, linesToCentre: layout.linesToCentre };
  paragraph(state, []);
  Object.assign(layout, { filling, linesToCentre: isCentred ? Infinity : 0 });
  if (isIndented) layout.indent += STANDARD_INDENT;
  return () => {
    paragraph(state, []);
    Object.assign(layout, before);
  };
}

const oneLineDisplay =
  (filling: boolean): BlockMacro =>
  (state, args) => {
    const end = display(state, filling, true);
    state.run(args);
    state.closeWithLine();
    end();
  };

/** A sentence that mdoc words itself, about the names after `-std`. */
const standardSentence =
  (word: (names: string[], state: State) => string): BlockMacro =>
  (state, args) => {
    const names = args.filter((each) => each !== "-std");
    state.page.layout.lineBreak();
    state.words.add(word(names, state));
  };

const ending =
  (end: string): BlockMacro =>
  (state) => {
    if (end === "El") state.closeText();
    state.closeBlock(end);
  };

const FONTS: Record<string, string> = {
  "-emphasis": "I",
  Em: "I",
  "-literal": "CR",
  Li: "CR",
  "-symbolic": "B",
  Sy: "B",
};

const field =
  (letter: string): BlockMacro =>
  ({ citation, run }, args) => {
    if (citation) citation.set(letter, [...(citation.get(letter) ?? []), args.join(" ")]);
    else run(args);
  };

/** The macros that can only start a line. */
export const blockMacros = new Map<string, BlockMacro>([
  ...[...FIELDS].map((letter): [string, BlockMacro] => [`%${letter}`, field(letter)]),
  ...Object.entries<BlockMacro>({
    Dd(state, args) {
      const date = state.page.decoder.plain(args.join(" "));
      headerOf(state)[2] = date.replace(/^\$Mdocdate(?:: (\w+ \d+) (\d+) )?\$$/, (_, day, year) =>
        day ? `${day}, ${year}` : "",
      );
    },
    Dt(state, args) {
      const [name = "", section = "", machine] = args.map((word) => state.page.decoder.plain(word));
      const volume = VOLUMES[section.charAt(0)] ?? "";
      Object.assign(headerOf(state), { 0: name, 1: section, 4: machine ? `${volume} (${machine})`.trim() : volume });
    },
    Os: (state, args) => void (headerOf(state)[3] = state.page.decoder.plain(args.join(" "))),
    Sh: heading(1),
    Ss: heading(2),
    Pp: paragraph,
    Lp: paragraph,
    Nd: ({ words }, args) => words.add(["\\-", ...args].join(" ").replace(/ ([.,:;?!])(?= |$)/g, "$1")),
    Bl: startList,
    It(state, args) {
      state.closeText();
      const list = state.innermost("El");
      if (list) return list.item?.(args);
      state.warn("stray-item", "this .It is not in a list", "it starts a paragraph.");
      paragraph(state, []);
      state.run(args);
    },
    El: ending("El"),
    Bd(state, args) {
      const offset = args.includes("-offset") ? args[args.indexOf("-offset") + 1] : "left";
      const isFilled = !args.includes("-literal") && !args.includes("-unfilled");
      if (args.includes("-file"))
        state.warn("unsupported-request", "a display cannot show a file", "use .so within the display.");
      const close = display(state, isFilled, offset !== "left", args.includes("-centered"));
      state.open({ macro: "Bd", end: "Ed", close });
    },
    Ed: ending("Ed"),
    D1: oneLineDisplay(true),
    Dl: oneLineDisplay(false),
    Bf(state, [kind = ""]) {
      const { words, page } = state;
      const { baseFont } = words;
      const use = (font: string): void => page.decoder.setFont((words.baseFont = font));
      use(Object.hasOwn(FONTS, kind) ? FONTS[kind]! : baseFont);
      state.open({ macro: "Bf", end: "Ef", close: () => use(baseFont) });
    },
    Ef: ending("Ef"),
    Rs: startCitation,
    Re: ending("Re"),
    Sm({ words, run }, args) {
      const isNamed = args[0] === "on" || args[0] === "off";
      words.spacing = isNamed ? args[0] === "on" : !words.spacing;
      if (words.spacing) words.unglue();
      run(args.slice(Number(isNamed)));
    },
    Fd(state, args) {
      startDeclaration(state, "Fd");
      state.words.add(args.join(" "), "B");
      state.words.flush();
      state.page.layout.lineBreak();
    },
    Lb(state, [name = "", ...rest]) {
      state.words.add(library(name));
      state.run(rest);
    },
    Ex: standardSentence((given, state) => {
      const names = given.length > 0 ? given : [state.name];
      const subject = `${enumerated(names.map((name) => `\\fB${name}\\fP`))} ${names.length > 1 ? "utilities exit" : "utility exits"}`;
      return `The ${subject} 0 on success, and >0 if an error occurs.`;
    }),
    Rv: standardSentence((names) => {
      const functions = enumerated(names.map((name) => `\\fB${name}\\fP()`));
      const success =
        names.length === 0
          ? "Upon successful completion, the value 0 is returned"
          : `The ${functions} ${names.length > 1 ? "functions return" : "function returns"} the value 0 if successful`;
      return `${success}; otherwise the value \\-1 is returned and the global variable \\fIerrno\\fP is set to indicate the error.`;
    }),
    Bt: ({ words }) => words.add("is currently in beta test."),
    Ud: ({ words }) => words.add("currently under development."),
    // These keep words on one line, mark a place for a pager, and debug.
    ...Object.fromEntries(["Bk", "Ek", "Tg", "Db"].map((name) => [name, () => {}])),
  }),
]);
