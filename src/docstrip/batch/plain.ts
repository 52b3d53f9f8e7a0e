/** As much of plain TeX as batch files use. Nothing is typeset. */
import { readDefinable } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { macroFromSource, primitive } from "../../tex/meaning.js";
import { activeCharacter, CLOSE_BRACE, controlSequence, OPEN_BRACE } from "../../tex/tokens.js";
import { register } from "../../tex/variables.js";
import { hasWord } from "../../tex/words.js";
import { alias, defineAll, defineOnFirstUse, type Definitions } from "./definitions.js";

const TYPESETTING = `kern lower raise hbox vbox vtop hrule vrule penalty accent delimiter hskip vskip mskip hfil hfill vfil
  vfill hss vss unhbox unvbox box setbox indent noindent unskip shipout special mathinner ldotp voidb@x - / fam tracingall
  eject smallskip medskip bigskip centerline leftline rightline`;

// In a preamble, TeX writes what these macros expand to, so each has plain TeX's own replacement text.
const MACROS: Definitions = {
  fmtname: "{plain}",
  fmtversion: "{3.1415926535}",
  empty: "{}",
  space: "{ }",
  null: "{\\hbox{}}",
  lq: "{`}",
  rq: "{'}",
  lbrack: "{[}",
  rbrack: "{]}",
  slash: "{/\\penalty\\exhyphenpenalty}",
  TeX: "{T\\kern-.1667em\\lower.5ex\\hbox{E}\\kern-.125emX}",
  leavevmode: "{\\unhbox\\voidb@x}",
  break: "{\\penalty-\\@M}",
  nobreak: "{\\penalty\\@M}",
  quad: "{\\hskip1em\\relax}",
  qquad: "{\\hskip2em\\relax}",
  enspace: "{\\kern.5em }",
  thinspace: "{\\kern.16667em }",
  _: "{\\leavevmode\\kern.06em \\vbox{\\hrule width.3em}}",
  ",": "{\\mskip\\thinmuskip}",
  ";": "{\\mskip\\thickmuskip}",
  "{": '{\\delimiter"4266308 }',
  "}": '{\\delimiter"5267309 }',
  backslash: '{\\delimiter"26E30F }',
  '"': '#1{{\\accent"7F #1}}',
  "'": "#1{{\\accent19 #1}}",
  "`": "#1{{\\accent18 #1}}",
  "^": "#1{{\\accent94 #1}}",
  "~": '#1{{\\accent"7E #1}}',
  ".": "#1{{\\accent95 #1}}",
  "=": "#1{{\\accent22 #1}}",
  u: "#1{{\\accent21 #1}}",
  v: "#1{{\\accent20 #1}}",
  H: '#1{{\\accent"7D #1}}',
  l: "{\\char32l}",
  aa: "{\\accent23a}",
  ldots: "{\\mathinner{\\ldotp\\ldotp\\ldotp}}",
  dots: "{\\relax$\\mathsurround\\z@\\ldots\\,$}",
  it: "{\\fam\\itfam\\tenit}",
  bf: "{\\fam\\bffam\\tenbf}",
  tt: "{\\fam\\ttfam\\tentt}",
  rm: "{\\fam\\z@\\tenrm}",
  sl: "{\\fam\\slfam\\tensl}",
  "\r": "{\\ }",
  "\t": "{\\ }",
  "%": 37,
  "&": 38,
  "#": 35,
  $: 36,
  i: 16,
  j: 17,
  ss: 25,
  ae: 26,
  oe: 27,
  o: 28,
  AE: 29,
  OE: 30,
  O: 31,
  active: 13,
  "@ne": 1,
  "tw@": 2,
  "thr@@": 3,
  "sixt@@n": 16,
  "@cclv": 255,
  "@cclvi": 256,
  "@m": 1000,
  "@M": 10_000,
  loop: "#1\\repeat{\\def\\body{#1}\\iterate}",
  iterate: "{\\body\\let\\next\\iterate\\else\\let\\next\\relax\\fi\\next}",
  wlog: "{\\immediate\\write\\m@ne}",
  newhelp: "#1#2{\\newtoks#1#1{#2}}",
  obeyspaces: "{\\catcode32\\active}",
  dospecials: "{\\do\\ \\do\\\\\\do\\{\\do\\}\\do\\$\\do\\&\\do\\#\\do\\^\\do\\^^K\\do\\_\\do\\^^A\\do\\%\\do\\~}",
};

/** By these a batch file can tell plain TeX from LaTeX. */
const PLAIN_ONLY = `plainoutput beginsection proclaim supereject nopagenumbers headline footline pageno folio magnification
  tenit tenbf tentt tenrm tensl itfam bffam ttfam slfam`;

function defineIdle(engine: Engine, names: string): void {
  engine.libraries.push((name) => (hasWord(names, name) ? primitive(name, () => {}) : undefined));
}

export function definePlain(engine: Engine): void {
  defineCommonBase(engine);
  defineIdle(engine, PLAIN_ONLY);
  alias(engine, "bye", "end");
}

/** What LaTeX has taken over from plain TeX. */
export function defineCommonBase(engine: Engine): void {
  defineIdle(engine, TYPESETTING);
  defineOnFirstUse(engine, MACROS);
  defineAll(engine, {
    " ": primitive(" ", () => {}),
    bgroup: { kind: "character", token: OPEN_BRACE },
    egroup: { kind: "character", token: CLOSE_BRACE },
    "m@ne": register("count", 22),
    "count@": register("count", 255),
    "toks@": register("toks", 0),
    "dimen@": register("dimen", 0),
    "z@": register("dimen", 12),
    font: primitive("font", () =>
      engine.define(
        readDefinable(engine),
        primitive("nullfont", () => {}),
      ),
    ),
    obeylines: primitive("obeylines", () => {
      engine.setCategory("\r", 13);
      engine.define(activeCharacter(13), engine.meaningOf(controlSequence("par")));
    }),
  });
  engine.state.counts.at(22).value = -1;
  engine.define(activeCharacter(126), macroFromSource("{\\penalty\\@M\\ }"));
  engine.define(activeCharacter(32), macroFromSource("{ }"));
  engine.define(activeCharacter(12), macroFromSource("{\\par}"));
  alias(engine, "repeat", "fi");
  alias(engine, "endgraf", "par");
}
