import { showToken } from "../../../tex/display.js";
import { compileBody, macroText } from "../../../tex/macros.js";
import type { Meaning } from "../../../tex/meaning.js";
import {
  braced,
  controlSequence,
  END,
  nameOf,
  other,
  splitTokens,
  trimSpaces,
  unbraced,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { patchMacro } from "../kernel/definitions.js";
import { Argument } from "../reader/argument.js";
import { binding, choice, command, each, expansion, tex, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { namedToken } from "../reader/signature.js";
import { sourceOf } from "../reader/verbatim.js";
import { holds } from "./ifthen.js";

/** A list's items end at a bar with an unusual category, which no text has. */
const SEPARATOR: Token = other("|") - 9;

type Naming = (reader: LatexReader, name: Argument) => Token;
const byToken: Naming = (_, name) => trimSpaces(name.tokens)[0] ?? END;
const byName: Naming = (_, name) => controlSequence(name.name);

/** The tests and list commands that come in a form for `\foo` and one for `{foo}`. */
function inBothForms(): Record<string, Definition> {
  const all: Record<string, Definition> = {};
  for (const [word, cs, naming] of [
    ["def", "", byToken],
    ["cs", "cs", byName],
  ] as const) {
    const body = (reader: LatexReader, name: Argument): Tokens => reader.macroBody(naming(reader, name));
    const meaning = (reader: LatexReader, name: Argument): Meaning | undefined =>
      reader.engine.meaningOf(naming(reader, name));
    const items = (reader: LatexReader, name: Argument): Tokens[] =>
      splitTokens(body(reader, name), SEPARATOR).filter((item) => item.length > 0);
    Object.assign(all, {
      [`if${cs}def`]: choice("m", (reader, name) => meaning(reader, name) !== undefined),
      [`if${cs}undef`]: choice("m", (reader, name) => !reader.isDefined(naming(reader, name))),
      [`if${word}macro`]: choice("m", (reader, name) => meaning(reader, name)?.kind === "macro"),
      [`if${word}param`]: choice("m", (reader, name) => {
        const macro = meaning(reader, name);
        return macro?.kind === "macro" && macroText(macro).delimiters.length > 0;
      }),
      [`if${word}empty`]: choice(
        "m",
        (reader, name) => meaning(reader, name)?.kind === "macro" && body(reader, name).length === 0,
      ),
      [`if${word}void`]: choice("m", (reader, name) => body(reader, name).length === 0),
      [`if${word}string`]: choice(
        "m m",
        (reader, name, text) => reader.isDefined(naming(reader, name)) && sourceOf(body(reader, name)) === text.raw,
      ),
      ...each(`if${word}equal if${word}strequal`, () =>
        choice(
          "m m",
          (reader, one, another) =>
            reader.isDefined(naming(reader, one)) && sourceOf(body(reader, one)) === sourceOf(body(reader, another)),
        ),
      ),
      ...each(`if${word}counter if${word}length if${word}dimen`, () =>
        choice("m", (reader, name) => meaning(reader, name)?.kind === "variable"),
      ),
      [`forlist${cs}loop`]: expansion("m m", (reader, action, name) =>
        items(reader, name).flatMap((item) => [...action.tokens, ...braced(item)]),
      ),
      [`ifinlist${cs}`]: choice("m m", (reader, wanted, name) =>
        items(reader, name).some((item) => sourceOf(item) === wanted.raw),
      ),
    });
    for (const prefix of ["", "g", "e", "x"]) {
      const changer = (join: (old: Tokens, added: Tokens) => Tokens): Definition =>
        command("m m", (reader, name, code) => {
          const added = /[ex]/.test(prefix) ? code.expanded : code;
          reader.setMacro(naming(reader, name), join(body(reader, name), added.tokens), /[gx]/.test(prefix));
        });
      all[`${cs}${prefix}appto`] = changer((old, added) => [...old, ...added]);
      all[`${cs}${prefix}preto`] = changer((old, added) => [...added, ...old]);
      all[`list${cs}${prefix}add`] = changer((old, added) =>
        trimSpaces(added).length > 0 ? [...old, ...added, SEPARATOR] : old,
      );
    }
  }
  return all;
}

function patcher(change: (body: Tokens, added: Tokens) => Tokens): Definition {
  return choice(
    "m m",
    (reader, target, code) =>
      patchMacro(reader, byToken(reader, target), (body, count) => change(body, compileBody(code.tokens, count))) ||
      reader.isDefined(byToken(reader, target)),
  );
}

function replaced(body: Tokens, search: Tokens, replacement: Tokens): Tokens | undefined {
  const at = body.findIndex((_, start) =>
    search.every((token, offset) => nameOf(body[start + offset] ?? END) === nameOf(token)),
  );
  return at < 0 ? undefined : [...body.slice(0, at), ...replacement, ...body.slice(at + search.length)];
}

function booleanExpression(reader: LatexReader, tokens: Tokens): boolean {
  const items = new Argument(reader, tokens).items;
  const takeWord = (word: string): boolean => {
    const found = sourceOf(items.slice(0, word.length).flat()) === word;
    if (found) items.splice(0, word.length);
    return found;
  };
  const operand = (): boolean => {
    if (takeWord("not")) return !reader.engine.nested(operand);
    if (takeWord("(")) return [reader.engine.nested(sequence), takeWord(")")][0]!;
    const test = takeWord("bool")
      ? "\\ifbool{#1}"
      : takeWord("togl")
        ? "\\iftoggle{#1}"
        : takeWord("test")
          ? "#1"
          : "\\@secondoftwo";
    reader.runTex(`${test}{\\def\\@tempa{1}}{\\def\\@tempa{0}}`, items.shift() ?? []);
    return reader.macroText("@tempa") === "1";
  };
  const sequence = (): boolean => {
    for (let value = operand(); ;) {
      if (takeWord("and")) value = operand() && value;
      else if (takeWord("or")) value = operand() || value;
      else return value;
    }
  };
  return sequence();
}

export const etoolbox = binding(() => ({
  ignored: { "": "tracingpatches" },
  commands: {
    ...inBothForms(),
    ifstrequal: choice("m m", (_, one, another) => one.raw === another.raw),
    ifstrempty: choice("m", (_, text) => text.tokens.length === 0),
    ifbool: choice("m", (reader, name) => reader.isOn(name.name)),
    ifnumcomp: choice("m m m", (reader, a, relation, b) =>
      holds(reader, tex`\ifnum\numexpr#1\relax#2\numexpr#3\relax`, a.tokens, relation.tokens, b.tokens),
    ),
    ifdimcomp: choice("m m m", (reader, a, relation, b) =>
      holds(reader, tex`\ifdim\dimexpr#1\relax#2\dimexpr#3\relax`, a.tokens, relation.tokens, b.tokens),
    ),
    ifnumodd: choice("m", (_, number) => number.integer % 2 !== 0),
    ...each("ifboolexpr ifboolexpe", () => choice("m", (reader, test) => booleanExpression(reader, test.tokens))),
    robustify: command("m", ({ engine }, name) => {
      const target = namedToken(engine, name.tokens);
      const meaning = engine.meaningOf(target);
      if (meaning?.kind === "macro") engine.define(target, meaning.with(meaning.text, true));
    }),
    ...each("apptocmd", () => patcher((body, added) => [...body, ...added])),
    ...each("pretocmd", () => patcher((body, added) => [...added, ...body])),
    ...each("patchcmd", () =>
      choice("o m m m", (reader, _prefix, name, search, replacement) => {
        const target = byToken(reader, name);
        const patched = patchMacro(reader, target, (body, count) =>
          replaced(body, compileBody(search.tokens, count), compileBody(replacement.tokens, count)),
        );
        if (!patched && reader.isDefined(target) && reader.engine.meaningOf(target)?.kind !== "macro")
          reader.approximated(`a patch of ${showToken(target)}`);
        return patched;
      }),
    ),
    forcsvlist: expansion("m m", (_, action, list) =>
      list.list.flatMap((item) => [...action.tokens, ...braced(unbraced(item.tokens))]),
    ),
  },
  macros: tex`
    \newrobustcmd=\DeclareRobustCommand
    \renewrobustcmd=\DeclareRobustCommand
    \providerobustcmd=\providecommand
    \protecting#1{\unexpanded{#1}}
    \csdef#1{\expandafter\def\csname#1\endcsname}
    \csgdef#1{\expandafter\gdef\csname#1\endcsname}
    \csedef#1{\expandafter\edef\csname#1\endcsname}
    \csxdef#1{\expandafter\xdef\csname#1\endcsname}
    \protected@csedef=\csedef
    \protected@csxdef=\csxdef
    \cslet#1{\expandafter\let\csname#1\endcsname}
    \letcs#1#2{\ifcsdef{#2}{\expandafter\let\expandafter#1\csname#2\endcsname}{\undef#1}}
    \csletcs#1{\expandafter\letcs\csname#1\endcsname}
    \csuse#1{\ifcsdef{#1}{\csname#1\endcsname}{}}
    \undef#1{\let#1\@undefined}
    \gundef#1{\global\let#1\@undefined}
    \csundef#1{\cslet{#1}\@undefined}
    \csgundef#1{\global\cslet{#1}\@undefined}
    \expandonce#1{\unexpanded\expandafter{#1}}
    \csexpandonce#1{\expandafter\expandonce\csname#1\endcsname}
    \numdef#1#2{\ifundef#1{\def#1{0}}{}\edef#1{\the\numexpr#2}}
    \numgdef#1#2{\ifundef#1{\def#1{0}}{}\xdef#1{\the\numexpr#2}}
    \dimdef#1#2{\edef#1{\the\dimexpr#2}}
    \dimgdef#1#2{\xdef#1{\the\dimexpr#2}}
    \csnumdef#1{\expandafter\numdef\csname#1\endcsname}
    \csnumgdef#1{\expandafter\numgdef\csname#1\endcsname}
    \defcounter=\setcounter
    \deflength=\setlength
    \newbool#1{\expandafter\newif\csname if#1\endcsname}
    \providebool#1{\ifcsundef{if#1}{\newbool{#1}}{}}
    \setbool#1#2{\csname#1#2\endcsname}
    \booltrue#1{\setbool{#1}{true}}
    \boolfalse#1{\setbool{#1}{false}}
    \notbool#1#2#3{\ifbool{#1}{#3}{#2}}
    \toggletrue#1{\cslet{etb@tgl@#1}\@firstoftwo}
    \togglefalse#1{\cslet{etb@tgl@#1}\@secondoftwo}
    \newtoggle=\togglefalse
    \providetoggle#1{\ifcsdef{etb@tgl@#1}{}{\newtoggle{#1}}}
    \settoggle#1#2{\csname toggle#2\endcsname{#1}}
    \iftoggle#1{\ifcsdef{etb@tgl@#1}{\csname etb@tgl@#1\endcsname}\@secondoftwo}
    \nottoggle#1#2#3{\iftoggle{#1}{#3}{#2}}
    \ifblank=\IfBlankTF
    \notblank#1#2#3{\ifblank{#1}{#3}{#2}}
    \ifltxcounter#1{\ifcsdef{c@#1}}
    \ifnumequal#1{\ifnumcomp{#1}=}
    \ifnumgreater#1{\ifnumcomp{#1}>}
    \ifnumless#1{\ifnumcomp{#1}<}
    \ifdimequal#1{\ifdimcomp{#1}=}
    \ifdimgreater#1{\ifdimcomp{#1}>}
    \ifdimless#1{\ifdimcomp{#1}<}
    \whileboolexpr#1#2{\ifboolexpr{#1}{#2\whileboolexpr{#1}{#2}}{}}
    \unlessboolexpr#1#2{\ifboolexpr{#1}{}{#2\unlessboolexpr{#1}{#2}}}
    \docsvlist{\forcsvlist\do}
    \dolistloop{\forlistloop\do}
    \dolistcsloop{\forlistcsloop\do}
    \xifinlist{\ExpandArgs e\ifinlist}
    \xifinlistcs{\ExpandArgs e\ifinlistcs}
    \ifpatchable(s m){\IfBooleanF{#1}\@gobble\@firstoftwo}
    \AfterPreamble=\AtBeginDocument
    \AtEndPreamble=\AtBeginDocument
    \AfterEndPreamble=\AtBeginDocument
    \AfterEndDocument=\@gobble
  `,
}));
