import { controlSequence } from "../../../tex/tokens.js";
import { mathMatrix } from "../kernel/math-displays.js";
import { mathCommand, mathSymbol } from "../kernel/mathematics.js";
import { binding, command, each, tex } from "../reader/binding.js";
import { addToHook } from "../reader/hooks.js";

export const mathtools = binding(() => ({
  fallbacks: { usetagform: command("m", (reader) => reader.approximated("\\usetagform")) },
  requires: ["amsmath", "keyval", "calc", "graphicx"],
  ignored: {
    m: "mathtoolsset noeqref",
    "m o m m": "newtagform renewtagform",
    o: "MoveEqLeft ArrowBetweenLines",
    "": "adjustlimits MHInternalSyntaxOn MHInternalSyntaxOff",
  },
  commands: {
    ...each("coloneqq eqqcolon coloneq eqcolon dblcolon vcentcolon colonapprox colonsim lparen rparen", mathSymbol),
    ...each(
      "xleftrightarrow xRightarrow xLeftarrow xLeftrightarrow xhookleftarrow xhookrightarrow xmapsto xrightharpoondown xrightharpoonup xleftharpoondown xleftharpoonup xrightleftharpoons xleftrightharpoons",
      (name) => mathCommand("o m", name),
    ),
  },
  environments: {
    ...each("dcases rcases drcases dcases* rcases* cases*", (name) => mathMatrix(name.replace("*", ""))),
    ...each("matrix* pmatrix* bmatrix* Bmatrix* vmatrix* Vmatrix* smallmatrix*", (name) =>
      mathMatrix(name.replace("*", ""), "o"),
    ),
    ...each("psmallmatrix bsmallmatrix vsmallmatrix Bsmallmatrix Vsmallmatrix", (name) =>
      mathMatrix(name.replace("small", "")),
    ),
    ...each("multlined lgathered rgathered", () => mathMatrix("gathered", "o")),
  },
  macros: tex`
    \DeclarePairedDelimiter#1#2#3{\NewDocumentCommand#1{s o m}{\left#2##3\right#3}}
    \Coloneqq(){\mathrel{::=}}
    \mathclap(o m){{#2}}
    \mathllap=\mathclap
    \mathrlap=\mathclap
    \cramped=\mathclap
    \smashoperator=\mathclap
    \mathmbox(m){{#1}}
    \mathmakebox(o o m){{#3}}
    \underbracket(o o){\underbrace}
    \overbracket(o o){\overbrace}
    \shortintertext=\intertext
    \prescript#1#2#3{{}^{#1}_{#2}#3}
    \splitfrac#1#2{\substack{#1\\#2}}
    \splitdfrac=\splitfrac
    \Aboxed#1{#1}
    \vdotswithin#1{\vdots}
    \refeq(m){\ref{#1}}
    \spreadlines#1{}
  `,
  setup(reader) {
    const check = reader.engine.action(() => {
      const flag = reader.engine.meaningOf(controlSequence("MH_if_boolean_show_only_refs:"));
      if (flag?.kind === "expandable" && flag.name === "iftrue") reader.approximated("the option showonlyrefs");
    });
    addToHook(reader, "enddocument", [check]);
  },
}));
