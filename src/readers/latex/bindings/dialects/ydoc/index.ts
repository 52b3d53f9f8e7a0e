/** The ydoc class and its packages. */
import type { Phrasing } from "../../../../../document/tree.js";
import { primitive } from "../../../../../tex/meaning.js";
import { ACTIVE, activeCharacter, controlSequence } from "../../../../../tex/tokens.js";
import { Argument } from "../../../argument.js";
import { binding, command, environment, tex, type Environment } from "../../../binding.js";
import { beginDescribed, endDescribed } from "../../../described.js";
import { currentEnvironment } from "../../../kernel/environments.js";
import { asPhrasing, code, commandName, text } from "../../../nodes.js";
import type { LatexReader } from "../../../reader.js";
import { inDocumentedSource, readVerbatimBody } from "../../../verbatim.js";
import { readNames } from "../../doc.js";
import { argumentBetween } from "../../ltxdoc.js";
import { optionsOnLine } from "../../packages/listing-options.js";
import { mention, readUpTo } from "../characters.js";
import { addDemonstration } from "../mdwtools/sverb.js";
import { describeWhatFollows, headword } from "../synopsis.js";
import { readMacroArguments, readMacroName } from "./arguments.js";

function describe(reader: LatexReader, name: string, category: string, gap: Phrasing[] = []): void {
  describeWhatFollows(reader, {
    name: { name, category },
    synopsis: [headword(name), ...gap, ...readMacroArguments(reader)],
  });
}

function describeEnvironment(reader: LatexReader, content: Argument | undefined, { text: name }: Argument): void {
  const { builder, engine } = reader;
  const opening = [code("\\begin{"), headword(name), code("}"), ...readMacroArguments(reader)];
  const finish = (body: Phrasing[]): void => {
    const indented = [{ type: "break" } as const, ...body].flatMap((node): Phrasing[] =>
      node.type === "break" ? [{ type: "break" }, { type: "space", em: 1 }] : [node],
    );
    const synopsis: Phrasing[] = [
      ...opening,
      ...(body.length > 0 ? indented : []),
      { type: "break" },
      code(`\\end{${name}}`),
    ];
    describeWhatFollows(reader, { name: { name, category: "environment" }, synopsis });
  };
  if (currentEnvironment(reader) !== "DescribeEnv" || builder.frame.kind === "environment synopsis") {
    return finish(content ? reader.phrasing([controlSequence("MacroArgs"), ...content.tokens]) : []);
  }
  builder.open({ kind: "environment synopsis", isolated: true, onClose: (blocks) => finish(asPhrasing(blocks)) });
  reader.changeFont({ family: "mono" });
  engine.input.pushAll(content?.tokens ?? []);
}

/** After its name may come `[2]{what the first argument is}{what the second is}`. */
export function definition(category: string, hasFamily = false): Environment {
  return environment(
    "s",
    (reader) => {
      const family = hasFamily ? `${Argument.read(reader).text}: ` : "";
      const names = readNames(reader, category === "macro").map((name) => ({ name: family + name, category }));
      const count = Math.min(optionsOnLine(reader)?.integer ?? 0, 9);
      beginDescribed(reader, { role: "definition", layout: "margin", names });
      for (let number = 1; number <= count; number++) {
        reader.runTex(tex`\par\noindent\texttt{\#${number}}: #1\par`, Argument.read(reader).tokens);
      }
    },
    endDescribed,
  );
}

function makeShortArguments(reader: LatexReader, hasName: boolean, character: Argument): void {
  const { engine, builder } = reader;
  const mark = character.raw.slice(-1);
  engine.setCategory(mark, ACTIVE);
  engine.define(
    activeCharacter(mark.charCodeAt(0)),
    primitive(mark, () => {
      const nodes = [...(hasName ? [commandName(readMacroName(reader))] : []), ...readMacroArguments(reader, mark)];
      for (const node of nodes) builder.inline(node);
      reader.push(tex`\texttt{#1}`, readUpTo(engine, mark));
    }),
    true,
  );
}

function addExample(reader: LatexReader): void {
  const { engine } = reader;
  const gobble = optionsOnLine(reader)?.keys.get("gobble")?.integer;
  const { lines, firstLine } = readVerbatimBody(engine, [currentEnvironment(reader)]);
  const margin = inDocumentedSource(engine) ? /^%? {0,3}/ : /^/;
  addDemonstration(reader, {
    lines: lines.map((line) => (gobble === undefined ? line.replace(margin, "") : line.slice(gobble))),
    firstLine,
  });
}

export const liveExample = environment("", addExample);

export const ydocDescriptions = binding(() => ({
  requires: ["doc", "etoolbox", "xcolor", "xspace", "needspace"],
  lengths: "descindent beforedescskip afterdescskip descsep",
  ignored: {
    "": "Optional optional optionalon optionaloff optionalstyle margstyle oargstyle pargstyle aargstyle sargstyle",
  },
  commands: {
    marg: argumentBetween("{", "}"),
    oarg: argumentBetween("[", "]"),
    parg: argumentBetween("(", ")"),
    aarg: argumentBetween("<", ">"),
    cmd: command("m", (_, name) => commandName(name.raw.trim())),
    env: mention(),
    MacroArgs: command("", (reader) => {
      const nodes = readMacroArguments(reader);
      if (nodes.length > 0) reader.push(tex`\xspace`);
      return nodes;
    }),
    Macro: command("", (reader) => {
      const nodes = [commandName(readMacroName(reader)), ...readMacroArguments(reader)];
      reader.push(tex`\xspace`);
      return nodes;
    }),
    DescribeMacro: command("", (reader) => describe(reader, readMacroName(reader), "macro")),
    DescribeKey: command("m", (reader, name) => describe(reader, name.text, "key")),
    DescribeScript: command("m", (reader, name) => describe(reader, name.text, "program", [text(" ")])),
    DescribeLength: command("", (reader) => {
      const name = readMacroName(reader);
      const synopsis: Phrasing[] = [
        headword(name),
        { type: "space", em: 2 },
        text("(Default: "),
        ...Argument.read(reader).nodes,
        text(")"),
      ];
      describeWhatFollows(reader, { name: { name, category: "length" }, synopsis });
    }),
    DescribeEnv: command("o m", describeEnvironment),
    MakeShortMacroArgs: command("s m", makeShortArguments),
  },
  macros: tex`
    \AlsoMacro=\Macro
    \Key(m){\texttt{#1}\MacroArgs}
    \DescribeMacros{\par\let\Macro\DescribeMacro}
    \endDescribeMacros{\par}
    \DescribeKeys{\par\let\Key\DescribeKey}
    \endDescribeKeys{\par}
    \DescribeMacrosTab#1{\par\noindent\tabular{#1}}
    \endDescribeMacrosTab{\endtabular\par}
    \DeleteShortMacroArgs=\DeleteShortVerb
    \sarg{\texttt*}
    \pkg(m){{\pkgstyle{#1}}}
    \cls(m){{\clsstyle{#1}}}
    \lib(m){{\libstyle{#1}}}
    \file(m){{\filestyle{#1}}}
    \opt(s m){{\optstyle{#2}}\IfBooleanT{#1}{\optpar{#2}}}
    \optpar(m){\marginpar{\optstyle{#1}}}
    \pkgstyle=\texttt
    \clsstyle=\texttt
    \libstyle=\texttt
    \envstyle=\texttt
    \filestyle=\texttt
    \optstyle=\textsf
    \macrodescstyle{\ttfamily\bfseries}
    \keydescstyle{\ttfamily\bfseries}
    \macroargsstyle{\ttfamily}
    \metastyle{\normalfont\itshape}
    \percent{\@percentchar}
    \braceleft{\{}
    \braceright{\}}
    \codeline(o m){\begin{center}\ttfamily\MacroArgs#2\end{center}}
    \codequote{\quote\ttfamily\def\\{\newline\MacroArgs}\MacroArgs}
    \endcodequote{\endquote}
    \macroquote{\quote\def\\{\newline\Macro}\Macro}
    \endmacroquote{\endquote}
  `,
  setup(reader) {
    const colors =
      "macrodesc keydesc macroimpl meta scriptcolor optioncolor optional metaoptional opt pkg cls env lib file".split(
        " ",
      );
    for (const name of colors) reader.runTex(tex`\definecolor{${name}}{gray}{0}`);
  },
}));

export const ydocCode = binding(() => ({
  requires: ["doc"],
  environments: {
    macro: definition("macro"),
    environment: definition("environment"),
    key: definition("key", true),
    style: definition("style"),
  },
  setup: (reader) => reader.runTex(tex`\CodelineNumbered`),
}));

export const ydocExamples = binding(() => ({
  requires: ["listings", "float"],
  environments: { examplecode: liveExample },
  macros: tex`
    \examplename{Example}
    \exampletable{\example}
    \endexampletable{\endexample}
  `,
  setup: (reader) => reader.runTex(tex`\newfloat{example}{tbhp}{loe}\floatname{example}{\examplename}`),
}));

export const ydocPackage = binding(() => ({
  requires: ["ydoc-code", "ydoc-expl", "ydoc-desc", "array", "booktabs", "newverbs"],
  ignored: { "": "ydocpdfsettings" },
  macros: tex`
    \package#1{\def\@package{#1}}
    \bundle#1{\def\@bundle{#1}}
    \ctanlocation#1{\def\@ctanlocation##1{#1}}
    \email(v){\def\@email{\\\href{mailto:#1}{\texttt{#1}}}}
    \homepage(v){\def\@homepage{\url{#1}}}
    \repository(v){\def\@repository{\\VC: \url{#1}}}
    \github#1{\def\@homepage{License: LPPL v1.3c or later\\CTAN: \@ctan\\Texdoc: \ydoc@url{https://texdoc.org/pkg/\ydoc@name}\\
      Homepage: \ydoc@url{https://github.com/#1}\\Repository: \ydoc@url{https://github.com/#1.git}\\
      Issue tracker: \ydoc@url{https://github.com/#1/issues}}\let\@repository\@empty}
    \pkgtitle=\textsf
    \@package{\jobname}
    \@bundle{}
    \@email{}
    \@repository{}
    \@ctanlocation#1{https://www.ctan.org/pkg/#1}
    \ydoc@name{\ifx\@bundle\@empty\@package\else\@bundle\fi}
    \ydoc@url#1{\expanded{\noexpand\url{#1}}}
    \@ctan{\ydoc@url{\@ctanlocation\ydoc@name}}
    \@homepage{CTAN: \@ctan}
    \@title{The \pkgtitle{\@package} Package}
    \@subtitle{\ifx\@bundle\@empty\else Part of the \pkgtitle{\@bundle} bundle\fi}
    \@date{\ifdefined\fileversion Version \fileversion\ -- \filedate\fi}
    \ydoc@maketitle=\@maketitle
    \@maketitle{\eappto\@author{\expandonce\@email}\ydoc@maketitle\begin{center}\@homepage\@repository\end{center}}
  `,
  setup: (reader) => reader.runTex(tex`\MakeSpecialShortVerb\qverb\"\AtBeginDocument{\MakeShortVerb\|}`),
}));

export const ydoc = binding(() => ({ requires: ["article.cls", "ydoc"] }));
