/** Counters and lengths, with the arithmetic of the calc package. */
import { romanNumeral } from "../../../tex/display.js";
import { constantMacro } from "../../../tex/meaning.js";
import { scanInteger } from "../../../tex/numbers.js";
import { braced, controlSequence, other } from "../../../tex/tokens.js";
import { binding, command, expansion, tex, type Definition } from "../reader/binding.js";
import {
  counterValue,
  newCounter,
  resetsOf,
  setCounter,
  setResets,
  stepCounter,
  stepLabelCounter,
} from "../reader/counters.js";

const FOOTNOTE_SYMBOLS = ["*", "†", "‡", "§", "¶", "‖", "**", "††", "‡‡"];

function format(show: (value: number) => string): Definition {
  return expansion("m", ({ engine }, number) => show(engine.input.fenced(number.tokens, () => scanInteger(engine))));
}

function letter(first: string): Definition {
  return format((value) => (value >= 1 && value <= 26 ? String.fromCharCode(first.charCodeAt(0) + value - 1) : ""));
}

function reparent(within: boolean): Definition {
  return command("s o m m", (reader, keepsLook, style, inner, outer) => {
    const others = resetsOf(reader, outer.name).filter((name) => name !== inner.name);
    setResets(reader, outer.name, within ? [...others, inner.name] : others);
    if (keepsLook) return;
    const prefix = within ? [controlSequence(`the${outer.name}`), other(".")] : [];
    const own = style
      ? [...style.tokens, ...braced(inner.tokens)]
      : [controlSequence("@arabic"), controlSequence(`c@${inner.name}`)];
    reader.engine.define(`the${inner.name}`, constantMacro([...prefix, ...own]), true);
  });
}

export const counterCommands = binding(() => ({
  commands: {
    newcounter: command("m o", (reader, name, within) => newCounter(reader, name.name, within?.name)),
    setcounter: command("m m", (reader, name, value) => setCounter(reader, name.name, value.integer)),
    addtocounter: command("m m", (reader, name, value) =>
      setCounter(reader, name.name, counterValue(reader, name.name) + value.integer),
    ),
    stepcounter: command("m", (reader, name) => stepCounter(reader, name.name)),
    refstepcounter: command("m", (reader, name) => stepLabelCounter(reader, name.name)),
    value: expansion("m", (reader, name) => {
      counterValue(reader, name.name);
      return [controlSequence(`c@${name.name}`)];
    }),
    counterwithin: reparent(true),
    counterwithout: reparent(false),
    "@arabic": format(String),
    "@roman": format(romanNumeral),
    "@Roman": format((value) => romanNumeral(value).toUpperCase()),
    "@alph": letter("a"),
    "@Alph": letter("A"),
    "@fnsymbol": format((value) => FOOTNOTE_SYMBOLS[value - 1] ?? String(value)),
  },
  macros: tex`
    \arabic#1{\@arabic{\value{#1}}}
    \roman#1{\@roman{\value{#1}}}
    \Roman#1{\@Roman{\value{#1}}}
    \alph#1{\@alph{\value{#1}}}
    \Alph#1{\@Alph{\value{#1}}}
    \fnsymbol#1{\@fnsymbol{\value{#1}}}
    \@definecounter#1{\newcounter{#1}}
    \@addtoreset#1#2{\counterwithin*{#1}{#2}}
    \@removefromreset#1#2{\counterwithout*{#1}{#2}}
    \newlength=\newskip
    \setlength#1#2{#1\glueexpr#2\relax\relax}
    \addtolength#1#2{\advance#1\glueexpr#2\relax\relax}
    \@settodim#1#2#3{\setbox\@tempboxa\hbox{{#3}}#2#1\@tempboxa\relax}
    \settowidth{\@settodim\wd}
    \settoheight{\@settodim\ht}
    \settodepth{\@settodim\dp}

    \@settopoint#1{\divide#1\p@\multiply#1\p@}
    \stretch#1{0pt plus #1fill}
  `,
}));
