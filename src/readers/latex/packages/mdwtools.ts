/** mdwtools.tex, the driver that is told what a source describes, and makes a title of that. */
import { braced, controlSequence, SPACE, splitTokens, stringTokens, type Tokens } from "../../../tex/tokens.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { binding, command, perDocument, tex } from "../reader/binding.js";
import { fileInfo } from "../reader/meta.js";
import type { LatexReader } from "../reader/reader.js";

const KINDS = [
  { noun: "package", plural: "packages", font: "package" },
  { noun: "document class", plural: "document classes", font: "package" },
  { noun: "file", plural: "files", font: "texttt" },
] as const;

const subjects = perDocument(() => new Map<string, (typeof KINDS)[number]["noun"]>());

/** Defines `\<stem>date`, `\<stem>version` and `\<stem>info`. */
function recordInfo(reader: LatexReader, file: string): void {
  const stem = stemOf(file);
  const [date = [], version = [], ...rest] = splitTokens(fileInfo(reader, file), SPACE).filter(
    (word) => word.length > 0,
  );
  const parts = /^(\d+)[/-](\d+)[/-](\d+)$/.exec(reader.expandToString(date))?.slice(1);
  if (!parts) return;
  reader.setMacro(`${stem}date`, [
    controlSequence("mdwdateformat"),
    ...parts.flatMap((part) => braced(stringTokens(part))),
  ]);
  reader.setMacro(`${stem}version`, version);
  reader.setMacro(
    `${stem}info`,
    rest.flatMap((word, index) => (index > 0 ? [SPACE, ...word] : word)),
  );
}

function stemOf(file: string): string {
  return file.replace(/\..*/, "");
}

/** "The a and b packages and the c document class", with a note on the version of each. */
function generatedTitle(reader: LatexReader): Tokens {
  const phrases = KINDS.flatMap(({ noun, plural, font }) => {
    const names = [...subjects(reader)]
      .filter(([, kind]) => kind === noun)
      .map(([name]) => {
        const shown = `\\${font}{\\detokenize{${name}}}`;
        const [version, date] = ["version", "date"].map((field) => `\\mdwfileinfo{${stemOf(name)}}{${field}}`);
        const isKnown = reader.isDefined(`${stemOf(name)}version`);
        return isKnown
          ? `${shown}\\thanks{The ${shown} ${noun} is currently at version ${version}, dated ${date}.}`
          : shown;
      });
    const last = names.pop();
    if (last === undefined) return [];
    return names.length > 0 ? `${names.join(", ")} and ${last} ${plural}` : `${last} ${noun}`;
  });
  return phrases.length > 0 ? tokenize(`The ${phrases.join(" and the ")}`) : stringTokens(reader.jobName);
}

export const mdwtools = binding(() => ({
  switches: "createindex",
  commands: {
    describespackage: command("m", (reader, { name }) => {
      subjects(reader).set(name, "package");
      if (reader.packages.exists(`${name}.sty`)) reader.packages.load(`${name}.sty`, []);
      recordInfo(reader, `${name}.sty`);
    }),
    describesclass: command("m", (reader, { name }) => {
      subjects(reader).set(name, "document class");
      recordInfo(reader, `${name}.cls`);
    }),
    describesfile: command("s m", (reader, isLoaded, file) => {
      subjects(reader).set(file.name, "file");
      if (!isLoaded) reader.runTex(tex`\@input{#1}`, file.tokens);
      recordInfo(reader, file.name);
    }),
    mdwpkginfo: command("m", (reader, { name }) => recordInfo(reader, name)),
    mdwfileinfo: command("m m", (reader, file, field) =>
      reader.engine.input.pushAll(reader.macroBody(stemOf(file.name) + field.name)),
    ),
    docfile: command("m", (reader, { name }) => {
      reader.setMacro("@basefile", stringTokens(name));
      reader.setMacro("@basename", stringTokens(stemOf(name)));
    }),
    "mdw@buildtitle": command("", (reader) => {
      if (reader.macroBody("@title").length === 0) reader.setMacro("@title", generatedTitle(reader), true);
    }),
  },
  macros: tex`
    \tdef#1{\ifdefined#1\expandafter\def\expandafter\mdw@unused\else\expandafter\def\expandafter#1\fi}
    \tlet#1#2{\ifdefined#1\else\let#1#2\fi}
    \mdwtype(s m){}
    \monthname#1{\ifcase#1\or January\or February\or March\or April\or May\or June\or July\or August\or September\or
      October\or November\or December\fi}
    \numsuffix#1{\ifcase\numexpr\ifnum#1>20 #1-(#1-5)/10*10\else#1\fi\relax th\or st\or nd\or rd\else th\fi}
    \datefrom#1{\ifcsname#1date\endcsname\edef\mdw@date{\noexpand\date{\expandafter\noexpand\csname#1date\endcsname}}\mdw@date\fi}
    \docontents{\do{toc}{\tableofcontents}}
    \addcontents#1#2{\g@addto@macro\docontents{\do{#1}{#2}}}
    \implementation{\StopEventually{\attheend}}
    \mdwdoc{\mdw@buildtitle\ifx\@author\@empty\author{Mark Wooding}\fi\ifx\@date\mdw@today\datefrom\@basename\fi
      \begin{document}\shortverb\|\shortverb\"\maketitle{\let\do\@secondoftwo\docontents}\DocInput{\@basefile}\end{document}}
    \mdw@today{\today}
    \mdw@defaults{\tlet\package\textsf\tlet\env\textsf\tdef\<##1>{\synt{##1}}\tdef\smallf##1/##2{\textsuperscript{##1}/\textsubscript{##2}}
      \tdef\mdwdateformat##1##2##3{\number##3\ \monthname{##2}\ \number##1}
      \tdef\finalstuff{\InputIfFileExists{gpl}{\appendix\part*{Appendix}}{}}\tdef\attheend{\finalstuff\PrintIndex}
      \@ifundefined{tab}{\newenvironment{tab}[2][]{\par\centering##1\begin{tabular}{##2}}{\end{tabular}\par}}{}}
  `,
  setup(reader) {
    reader.runTex(tex`\makeatletter\@input{mdwtools.cfg}\makeatother`);
    if (!reader.packages.classOptions) reader.runTex(tex`\documentclass[a4paper]{ltxdoc}\@nameuse{doneclasses}`);
    const indexes = !/^n/i.test(reader.macroText("indexing"));
    reader.runTex(tex`\usepackage{doc,syntax,sverb}\ignoreenv{meta-comment}\docfile{\jobname.dtx}\mdw@defaults
      ${indexes ? tex`\createindextrue\CodelineIndex\EnableCrossrefs` : tex`\CodelineNumbered`}
      \DoNotIndex{\def,\edef,\gdef,\xdef,\let,\long,\global,\if,\ifx,\ifnum,\ifdim,\ifcase,\else,\or,\fi,\relax,\expandafter,
        \begingroup,\endgroup,\bgroup,\egroup,\csname,\endcsname,\noexpand,\the,\string,\advance,\catcode,\z@,\@ne,\tw@,\p@}
      \@nameuse{mdwhook}`);
  },
}));
