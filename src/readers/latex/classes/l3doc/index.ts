import { controlSequence } from "../../../../tex/tokens.js";
import { verbatimLines } from "../../kernel/verbatim-commands.js";
import { defineElement, plainElement } from "../../packages/doc/elements.js";
import { switchAudience } from "../../packages/doc/index.js";
import { codeState } from "../../packages/doc/macrocode.js";
import {
  binding,
  command,
  environment,
  expansion,
  tex,
  words,
  type Definition,
  type Environment,
} from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { inImplementation, items } from "./items.js";
import { markup } from "./markup.js";
import { templateDescriptions } from "./templates.js";

type Part = "documentation" | "implementation";

/** Drivers read and set these booleans by name. */
function switchOf(part: Part): string {
  return `g__codedoc_typeset_${part}_bool`;
}

function isShown({ engine }: LatexReader, part: Part): boolean {
  const meaning = engine.meaningOf(controlSequence(switchOf(part)));
  return meaning?.kind === "constant" && meaning.value !== 0;
}

function show({ engine }: LatexReader, part: Part, shown: boolean): void {
  engine.define(switchOf(part), { kind: "constant", name: "char", value: Number(shown) }, true);
}

function switchCommand(part: Part, shown: boolean): Definition {
  return command("", (reader) => show(reader, part, shown));
}

function partEnvironment(part: Part): Environment {
  const isCode = part === "implementation";
  return environment(
    "",
    (reader) => {
      if (!isShown(reader, part)) return void verbatimLines(reader, part);
      reader.engine.set(inImplementation(reader), isCode);
      if (isCode) switchAudience(reader, "implementer");
    },
    (reader) => {
      if (isCode && inImplementation(reader).value) switchAudience(reader, "user");
    },
  );
}

const maybeStop = command("m", (reader, ending) => {
  const template = isShown(reader, "implementation")
    ? tex`\gdef\Finale{\@for@users#1}\@for@implementers`
    : tex`#1\endinput`;
  reader.push(template, ending.tokens);
});

export const l3doc = binding(() => ({
  requires: words(`article.cls doc calc array amsmath amssymb booktabs color hologo enumitem pifont csquotes fancyvrb
    underscore verbatim`),
  parts: [items, markup, templateDescriptions],
  commands: {
    EnableDocumentation: switchCommand("documentation", true),
    DisableDocumentation: switchCommand("documentation", false),
    EnableImplementation: switchCommand("implementation", true),
    DisableImplementation: switchCommand("implementation", false),
    AlsoImplementation: switchCommand("implementation", true),
    OnlyDescription: switchCommand("implementation", false),
    MaybeStop: maybeStop,
    StopEventually: maybeStop,
    g_docinput_clist: expansion("", (reader) => reader.macroBody("@doc@inputs").slice(1)),
    "@forget@module": command("", (reader) => {
      codeState(reader).module = "";
    }),
  },
  environments: {
    documentation: partEnvironment("documentation"),
    implementation: partEnvironment("implementation"),
    NOTE: environment("m", (reader) => void verbatimLines(reader, "NOTE")),
  },
  macros: tex`
    \@doc@inputs{}
    \@doc@input#1{\@for\@doc@file:=#1\do{\ifx\@doc@file\@empty\else\expandafter\@doc@input@one\fi}}
    \@doc@input@one{\@forget@module\MakePercentIgnore\expandafter\@read@documentation\expandafter{\@doc@file}\MakePercentComment}
    \DocInput#1{\xdef\@doc@inputs{\@doc@inputs,#1}\edef\@doc@files{#1}\@doc@input\@doc@files}
    \DocInputAgain{\@doc@input\@doc@inputs}
    \DocInclude#1{\clearpage\docincludeaux\IfFileExists{#1.fdd}{\def\currentfile{#1.fdd}}{\def\currentfile{#1.dtx}}
      \part{\currentfile}\begingroup\let\PrintIndex\relax\let\PrintChanges\relax\DocInput{\currentfile}\endgroup\clearpage}
    \docincludeaux{\gdef\thepart{\ifnum\c@part>26 \@alph{\numexpr(\c@part+12)/26-1\relax}\fi
      \@alph{\numexpr\c@part+26-(\c@part+12)/26*26\relax}}\gdef\filesep{\thepart-}}
    \partname{File}
    \MakePrivateLetters{\makeatletter\catcode95=11 \catcode58=11 }
    \verbatim=\Verbatim
    \endverbatim=\endVerbatim
    \filesep{}
    \MacroLongFont{\MacroFont}
    \pdfstringnewline{: }
    \verbatimchar{&}
    \index@prologue{\@top@heading{\indexname}\addcontentsline{toc}{section}{\indexname}
      The italic numbers denote the pages where the corresponding entry is described, numbers underlined point to
      { }the definition, all others indicate the places where it is used.}
    \ExplMakeTitle#1#2{\title{The \pkg{#1} package\\#2}\author{The \LaTeX3 Project\thanks{E-mail:
      { }\href{mailto:latex-l@listserv.uni-heidelberg.de}{latex-l@listserv.uni-heidelberg.de}}}
      \date{Released \ExplFileDate}\maketitle}
  `,
  setup(reader, options) {
    codeState(reader).expl3 = true;
    defineElement(reader, plainElement("Option", "optionenv", "option"));
    reader.meta.paper = options.includes("letterpaper") ? "letter" : "a4";
    show(reader, "documentation", true);
    show(
      reader,
      "implementation",
      options.findLast((option) => option === "full" || option === "onlydoc") !== "onlydoc",
    );
    if (options.includes("show-notes")) {
      reader.runTex(tex`\def\NB##1##2{(\emph{Note}\footnote{\ttfamily[##1]: \detokenize{##2}})}
        \def\NOTE##1{\par\noindent(\emph{Note} [\texttt{##1}]:\par\verbatim}\def\endNOTE{\par\noindent\emph{Note end})\par}`);
    }
    reader.runTex(tex`\@addtoreset{CodelineNo}{part}\@addtoreset{section}{part}\textwidth=385pt\relax
      \@marks@undescribedtrue\fvset{gobble=2}
      \c@IndexColumns=2 \AtBeginDocument{\MakeShortVerb\"\MakeShortVerb\|}\@input{l3doc.cfg}`);
    reader.runTex(
      isShown(reader, "implementation")
        ? tex`\RecordChanges\CodelineIndex\EnableCrossrefs`
        : tex`\CodelineNumbered\DisableCrossrefs`,
    );
  },
}));
