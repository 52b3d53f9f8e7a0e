/** Small packages for programming. */
import { relax } from "../../../../tex/meaning.js";
import { braced, controlSequence, END, isNamed, nameOf, other } from "../../../../tex/tokens.js";
import { Argument } from "../../argument.js";
import { binding, command, each, expansion, tex } from "../../binding.js";
import { defineCharacter } from "../../kernel/accents.js";

export const calc = binding(() => ({
  commands: { real: expansion("m", (_, number) => `${Math.round(Number(number.name) * 10_000) || 0}/10000`) },
  macros: tex`
    \widthof=\@width@of
    \heightof#1{7pt}
    \depthof#1{2pt}
    \totalheightof#1{9pt}
    \ratio#1#2{\number\dimexpr#1\relax/\number\dimexpr#2\relax}
    \maxof#1#2{\ifdim\dimexpr#1\relax>\dimexpr#2\relax(#1)\else(#2)\fi}
    \minof#1#2{\ifdim\dimexpr#1\relax<\dimexpr#2\relax(#1)\else(#2)\fi}
  `,
}));

const TAKES_NO_SPACE = /^([,.'/?;:!~\-){} ]|space|footnote|footnotemark|egroup|bgroup|@xobeysp|par)?$/;

export const xspace = binding(() => ({
  ignored: { m: "xspaceaddexceptions xspaceremoveexception" },
  commands: {
    xspace: command("", ({ engine, builder }) => {
      const next = engine.input.peek();
      if (!TAKES_NO_SPACE.test(nameOf(next)) || (isNamed(next) && nameOf(next) === "'")) builder.space();
    }),
  },
}));

/** The manual is read as pdfLaTeX would read it. */
export const iftex = binding(() => ({
  switches: "pdf pdftex PDFTeX etex eTeX xetex XeTeX luatex LuaTeX luahbtex LuaHBTeX vtex VTeX ptex uptex tutex TUTeX",
  ignored: { "": "RequirePDFTeX RequireXeTeX RequireLuaTeX RequireeTeX RequireTUTeX" },
  setup: (reader) => reader.runTex(tex`\pdftrue\pdftextrue\PDFTeXtrue\etextrue\eTeXtrue`),
}));

export const ltxcmds = binding(() => ({
  requires: ["iftex"],
  macros: tex`
    \ltx@empty=\@empty
    \ltx@space=\space
    \ltx@gobble=\@gobble
    \ltx@gobbletwo=\@gobbletwo
    \ltx@gobblethree=\@gobblethree
    \ltx@gobblefour=\@gobblefour
    \ltx@firstofone=\@firstofone
    \ltx@firstoftwo=\@firstoftwo
    \ltx@secondoftwo=\@secondoftwo
    \ltx@zero=\z@
    \ltx@one=\@ne
    \ltx@two=\tw@
    \ltx@minusone=\m@ne
    \ltx@active=\active
    \ltx@newif=\newif
    \ltx@ifundefined=\@ifundefined
    \ltx@IfUndefined=\@ifundefined
    \ltx@ifblank=\IfBlankTF
    \ltx@ifempty=\IfBlankTF
    \ltx@ifnextchar=\@ifnextchar
    \ltx@ifpackageloaded=\@ifpackageloaded
    \ltx@ifpackagelater=\@ifpackagelater
    \ltx@ifclassloaded=\@ifclassloaded
    \ltx@backslashchar=\@backslashchar
    \ltx@percentchar=\@percentchar
    \ltx@hashchar=\@hashchar
    \ltx@leftbracechar=\@charlb
    \ltx@rightbracechar=\@charrb
    \ltx@onelevel@sanitize=\@onelevel@sanitize
    \ltx@GlobalAppendToMacro=\g@addto@macro
    \ltx@LocalAppendToMacro#1#2{\edef#1{\unexpanded\expandafter{#1#2}}}
    \ltx@ReturnAfterFi#1\fi{\fi#1}
    \ltx@ReturnAfterElseFi#1\else#2\fi{\fi#1}
    \ltx@mbox=\mbox
    \@PackageInfo=\PackageInfo
    \@PackageInfoNoLine=\PackageInfo
    \@PackageWarning=\PackageWarning
    \@PackageWarningNoLine=\PackageWarning
    \@PackageError=\PackageError
    \etex@unexpanded=\unexpanded
    \EdefSanitize#1#2{\edef#1{#2}\@onelevel@sanitize#1}
    \pdf@strcmp#1#2{\pdfstrcmp{#1}{#2}}
    \pdf@shellescape=\pdfshellescape
  `,
}));

export const trimspaces = binding(() => ({
  macros: tex`
    \trim@spaces#1{\expanded{\@trim@spaces{#1}}}
    \trim@spaces@noexp=\@trim@spaces
    \trim@spaces@in#1{\edef#1{\expandafter\@trim@spaces\expandafter{#1}}}
  `,
}));

export const newunicodechar = binding(() => ({
  commands: {
    newunicodechar: command("m m", (reader, character, replacement) =>
      defineCharacter(reader, character.raw.codePointAt(0) ?? 0, replacement),
    ),
  },
}));

/** Commands with several optional arguments. */
export const xargs = binding(() => ({
  commands: each(
    "newcommandx renewcommandx providecommandx DeclareRobustCommandx newenvironmentx renewenvironmentx",
    (name) =>
      command("s m o o", (reader, _star, target, count, options) => {
        const defaults = options?.keys ?? new Map<string, Argument | undefined>();
        const signature = Array.from({ length: Math.min(count?.integer ?? 0, 9) }, (_, index) =>
          defaults.has(String(index + 1))
            ? [other("O"), ...braced(defaults.get(String(index + 1))?.tokens ?? [])]
            : [other("m")],
        );
        reader.push(
          `\\DeclareDocument${name.includes("environment") ? "Environment" : "Command"}{#1}{#2}`,
          target.tokens,
          signature.flat(),
        );
      }),
  ),
}));

/** Variants of a command that a following character selects, such as a starred form. */
export const suffix = binding(() => ({
  commands: {
    WithSuffix: command("m", (reader, definer) => {
      const { engine } = reader;
      const [target = END] = Argument.read(reader).tokens;
      const mark = engine.input.next();
      const variant = controlSequence(`${nameOf(target)} with ${nameOf(mark)}`);
      const plain = reader.isDefined(target) ? engine.meaningOf(target) : undefined;
      const without = controlSequence(`${nameOf(target)} without ${nameOf(mark)}`);
      if (!engine.meaningOf(without) && isNamed(target)) {
        engine.define(without, plain ?? relax);
        reader.runTex(
          tex`\protected\def#1{\@ifnextchar#2{\expandafter#3\@gobble}#4}`,
          [target],
          [mark],
          [variant],
          [without],
        );
      }
      engine.input.pushAll([...definer.tokens, variant]);
    }),
  },
}));

export const afterpage = binding(() => ({
  macros: tex`
    \afterpage#1{{#1}}
  `,
}));
