import type { Phrasing } from "../../../../document/tree.js";
import { primitive } from "../../../../tex/meaning.js";
import { ACTIVE, activeCharacter, controlSequence } from "../../../../tex/tokens.js";
import { currentEnvironment } from "../../kernel/environments.js";
import { argumentBetween, describeWhatFollows, headword } from "../../kernel/synopsis.js";
import { Argument } from "../../reader/argument.js";
import { binding, command, tex } from "../../reader/binding.js";
import { asPhrasing, code, commandName, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { mention, readUpTo } from "../../reader/typed-characters.js";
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

export const ydocDesc = binding(() => ({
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
