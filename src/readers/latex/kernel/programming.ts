/** The `\@` helpers that authors' code relies on. */
import { nextNonSpace } from "../../../tex/arguments.js";
import { scanCharacterCode } from "../../../tex/numbers.js";
import { sameMeaning } from "../../../tex/primitives/conditionals.js";
import { binding, choice, command, each, expansion, tex } from "../reader/binding.js";
import { BUILT_IN_DATE } from "../reader/packages.js";
import type { LatexReader } from "../reader/reader.js";
import * as T from "../../../tex/tokens.js";

const CONSTANTS = {
  "@ne": 1,
  "tw@": 2,
  "thr@@": 3,
  "sixt@@n": 16,
  "@xxxii": 32,
  "@cclv": 255,
  "@cclvi": 256,
  "@m": 1000,
  "@M": 10_000,
  "@MM": 20_000,
  "@Mi": 10_001,
  active: 13,
  "@unused": 16,
  "voidb@x": 255,
  "l@english": 0,
  "l@nohyphenation": 1,
};
const COMMA = T.other(",");

function chooseByNext(reader: LatexReader, wanted: T.Token, yes: T.Tokens, no: T.Tokens): void {
  const { engine } = reader;
  const next = nextNonSpace(engine);
  engine.define("@let@token", engine.meaningOf(next));
  engine.input.push(next);
  engine.input.pushAll(sameMeaning(engine.meaningOf(next), engine.meaningOf(wanted)) ? yes : no);
}

/** Pushes `body` once for each item, with `name` defined as that item. */
function loopOver(reader: LatexReader, name: T.Tokens, items: T.Tokens[], body: T.Tokens): void {
  const { engine } = reader;
  engine.spend(items.length * (body.length >> 2));
  for (const item of items.toReversed()) {
    engine.input.pushAll([engine.action(() => reader.setMacro(name.find(T.isNamed) ?? T.RELAX, item)), ...body]);
  }
}

export const programming = binding(() => ({
  counts: "count@ @tempcnta @tempcntb m@ne allocationnumber interfootnotelinepenalty interdisplaylinepenalty",
  switches:
    "@tempswa @filesw @partsw @compatibility in@ @ignore @endpe @nobreak @afterindent @inlabel @newlist @minipage @noskipsec @nmbrlist @noitemarg @noparitem @noparlist",
  ignored: {
    "": `protect @bsphack @esphack @Esphack nofiles listfiles tracingall tracingnone loggingall showoutput showoverfull
      @ehc @eha @ehb @ehd on@line @nodocument @ctrerr @badmath @afterheading @doendpe @endparenv @noitemerr @toodeep
      @unprocessedoptions @unknownoptionerror G@refundefinedtrue @killglue @floatboxreset`,
    m: "citation @addtofilelist @nocounterr typeout wlog @latex@warning @latex@warning@no@line @latex@info @latex@info@no@line @warning @@warning @font@info @font@warning @onlypreamble MakeRobust ShowCommand",
    "m m": `PackageInfo PackageWarning PackageWarningNoLine PackageNote PackageNoteNoLine ClassInfo ClassWarning ClassWarningNoLine
      ClassNote ClassNoteNoLine GenericInfo GenericWarning newhelp @writefile`,
  },
  commands: {
    ...each("@ifnextchar kernel@ifnextchar new@ifnextchar", () =>
      command("m m m", (reader, wanted, yes, no) =>
        chooseByNext(reader, wanted.tokens[0] ?? T.END, yes.tokens, no.tokens),
      ),
    ),
    "@ifundefined": choice("m", (reader, name) => !reader.isDefined(reader.expandToString(name.tokens))),
    "@for@items": command("m m m", (reader, name, list, body) =>
      loopOver(
        reader,
        name.tokens,
        list.tokens.length === 0 ? [] : T.splitTokens(list.tokens, COMMA).map(T.unbraced),
        body.tokens,
      ),
    ),
    "@tfor@items": command("m m m", (reader, name, list, body) =>
      loopOver(reader, name.tokens, list.items, body.tokens),
    ),
    "@break@tfor": command("", ({ engine }) => {
      const pending = engine.input.takePending();
      const end = pending.indexOf(T.controlSequence("@tfor@end"));
      engine.input.pushAll([T.controlSequence("fi"), ...pending.slice(end + 1)]);
    }),
    ...each("PackageError ClassError", () =>
      command("m m m", ({ engine }, source, message) =>
        engine.fail("package-error", `${source.name} says: ${message.name}`),
      ),
    ),
    ...each("@latex@error @latexerr", () =>
      command("m m", ({ engine }, message) => engine.fail("package-error", message.name)),
    ),
    ...Object.fromEntries(
      Object.entries({
        "@backslashchar": "\\",
        "@percentchar": "%",
        "@charlb": "{",
        "@charrb": "}",
        "@hashchar": "#",
      }).map(([name, character]) => [name, expansion("", () => character)]),
    ),
    "strip@pt": expansion("", ({ engine }) => {
      engine.input.push(T.controlSequence("the"));
      return [T.controlSequence("expandafter"), T.controlSequence("rem@pt")];
    }),
    "rem@pt": expansion("", ({ engine }) => {
      let number = "";
      for (let token = engine.input.next(); token !== T.END && T.nameOf(token) !== "t"; token = engine.input.next())
        number += T.nameOf(token);
      return number.replace(/(\.0)?p$/, "");
    }),
    "@trim@spaces": expansion("m", (_, text) => T.trimSpaces(text.tokens), { final: true }),
    Uchar: expansion("", ({ engine }) => String.fromCodePoint(scanCharacterCode(engine))),
    IfBlankTF: choice("m", (_, text) => text.isEmpty),
  },
  macros: tex`
    \@empty{}
    \empty{}
    \space{ }
    \@spaces{\space\space\space\space}
    \MessageBreak{ }
    \x@protect#1{}
    \@gobble#1{}
    \@gobbletwo#1#2{}
    \@gobblethree#1#2#3{}
    \@gobblefour#1#2#3#4{}
    \@firstofone#1{#1}
    \@iden#1{#1}
    \@firstoftwo#1#2{#1}
    \@secondoftwo#1#2{#2}
    \@thirdofthree#1#2#3{#3}
    \@car#1#2\@nil{#1}
    \@cdr#1#2\@nil{#2}
    \@carcube#1#2#3#4\@nil{#1#2#3}
    \@nnil{\@nil}
    \remove@to@nnil#1\@nnil{}
    \@swaptwoargs#1#2#3{#1{#3}{#2}}
    \@namedef#1{\expandafter\def\csname#1\endcsname}
    \@nameedef#1{\expandafter\edef\csname#1\endcsname}
    \@nameuse#1{\csname#1\endcsname}
    \UseName#1{\csname#1\endcsname}
    \@ifstar#1{\@ifnextchar*{\@firstoftwo{#1}}}
    \@testopt#1#2{\@ifnextchar[{#1}{#1[{#2}]}}
    \@protected@testopt#1{\@testopt}
    \@dblarg#1{\@ifnextchar[{#1}{\@xdblarg{#1}}}
    \@xdblarg#1#2{#1[{#2}]{#2}}
    \@ifdefinable#1#2{#2}
    \@rc@ifdefinable#1#2{#2}
    \@for#1:=#2\do#3{\expandafter\@for@items\expandafter#1\expandafter{#2}{#3}}
    \@tfor#1:=#2\do#3{\@tfor@items#1{#2}{#3}\@tfor@end}
    \@tfor@end{}
    \@whilenum#1\do#2{\ifnum#1\relax\expandafter\@firstofone\else\expandafter\@gobble\fi{#2\relax\@whilenum#1\do{#2}}}
    \@whiledim#1\do#2{\ifdim#1\relax\expandafter\@firstofone\else\expandafter\@gobble\fi{#2\relax\@whiledim#1\do{#2}}}
    \@whilesw#1\fi#2{#1\expandafter\@firstofone\else\expandafter\@gobble\fi{#2\@whilesw#1\fi{#2}}}
    \loop#1\repeat{\def\iterate{#1\relax\expandafter\iterate\fi}\iterate\let\iterate\relax}
    \repeat=\fi
    \g@addto@macro#1#2{\xdef#1{\unexpanded\expandafter{#1#2}}}
    \addto@hook#1#2{#1\expandafter{\the#1#2}}
    \@cons#1#2{\g@addto@macro#1{\@elt#2}}
    \@expandtwoargs#1#2#3{\expanded{\noexpand#1{#2}{#3}}}
    \in@#1#2{\begingroup\def\in@@##1#1{}\toks@\expandafter{\in@@#2{}{}#1}\edef\in@@{\the\toks@}\expandafter\endgroup
      \ifx\in@@\@empty\in@false\else\in@true\fi}
    \zap@space#1 #2{#1\ifx#2\@empty\else\expandafter\zap@space\fi#2}
    \strip@prefix#1>{}
    \@onelevel@sanitize#1{\edef#1{\expandafter\strip@prefix\meaning#1}}
    \two@digits#1{\ifnum#1<10 0\fi\number#1}
    \protected@edef(){\let\@@protect\protect\let\protect\@unexpandable@protect\afterassignment\restore@protect\edef}
    \protected@xdef(){\let\@@protect\protect\let\protect\@unexpandable@protect\afterassignment\restore@protect\xdef}
    \unrestored@protected@xdef(){\let\protect\@unexpandable@protect\xdef}
    \@unexpandable@protect{\noexpand\protect\noexpand}
    \restore@protect{\let\protect\@@protect}
    \@typeset@protect=\relax
    \protect=\relax
    \set@display@protect{\let\protect\string}
    \set@typeset@protect{\let\protect\relax}
    \protected@write#1#2#3{\begingroup#2\let\protect\@unexpandable@protect\expanded{\write#1{#3}}\endgroup}
    \@makeother#1{\catcode\@charcode#1=12\relax}
    \dospecials{\do\ \do\\\do\{\do\}\do\$\do\&\do\#\do\^\do\_\do\%\do\~}
    \@sanitize{\@makeother\ \@makeother\\\@makeother\$\@makeother\&\@makeother\#\@makeother\^\@makeother\_\@makeother\%\@makeother\~}
    \makeatletter(){\catcode64=11\relax}
    \makeatother(){\catcode64=12\relax}
    \IfBlankT#1#2{\IfBlankTF{#1}{#2}{}}
    \IfBlankF#1{\IfBlankTF{#1}{}}
    \inteval#1{\the\numexpr#1\relax}
    \dimeval#1{\the\dimexpr#1\relax}
    \skipeval#1{\the\glueexpr#1\relax}
    \fmtname{LaTeX2e}
    \patch@level{0}
    \fmtversion{${BUILT_IN_DATE}}
    \@@input=\input
    \@@end=\end
    \@filelist{}
    \@elt=\relax
    \inputencodingname{utf8}
    \openup{\dimen@}
    \@fontswitch#1#2{\ifmmode\else#1\fi}
    \@plus{plus}
    \@minus{minus}
    \@height{height}
    \@depth{depth}
    \@width{width}
  `,
  setup(reader) {
    const { engine } = reader;
    for (const [name, value] of Object.entries(CONSTANTS))
      engine.define(name, { kind: "constant", name: "char", value });
    const characters = { bgroup: T.OPEN_BRACE, egroup: T.CLOSE_BRACE, "@sptoken": T.SPACE };
    for (const [name, token] of Object.entries(characters)) engine.define(name, { kind: "character", token });
    reader.setMacro("@charcode", [T.other("`")]);
    reader.runTex(tex`\m@ne=-1 \newlinechar=10 \toksdef\toks@=0 \newtoks\@temptokena \newtoks\every@math@size \newread\@inputcheck \newwrite\@mainaux \let\@auxout\@mainaux \let\@partaux\@mainaux \@fileswtrue
      \dimendef\dimen@=0 \dimendef\dimen@i=1 \dimendef\dimen@ii=2 \skipdef\skip@=0 \newskip\@tempskipa \newskip\@tempskipb
      \newdimen\@tempdima \newdimen\@tempdimb \newdimen\@tempdimc \newdimen\z@ \newskip\z@skip \newbox\@tempboxa \newbox\strutbox \newbox\@arstrutbox \newbox\@labels
      \newdimen\p@ \p@=1pt \newdimen\maxdimen \maxdimen=16383.99999pt`);
  },
}));
