/** What lies over the real `latex.ltx` besides the structural commands: its faults, and its way with missing files. */
import { extname } from "node:path";
import { expandFully } from "../../../tex/arguments.js";
import { showTokens } from "../../../tex/display.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { braced, controlSequence, isNamed, RELAX, type Token, type Tokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import {
  binding,
  choice,
  command,
  each,
  expansion,
  ignore,
  purely,
  tex,
  words,
  type Binding,
  type Definition,
} from "../reader/binding.js";
import { install, installBeforeClass, realName, revealClassCommands } from "../reader/install.js";
import type { LatexReader } from "../reader/reader.js";
import { textCommandGuards } from "./accents.js";
import { afterClass, FONT_PACKAGES } from "./design/index.js";
import { reportMissingFont } from "./design/typefaces.js";

/** `\NewDocumentCommand` and its like, where the name may be built in. */
function newOrBuiltIn(name: string): Definition {
  return expansion(
    "m",
    (reader, target) => {
      const token = name.endsWith("Environment")
        ? controlSequence(target.name)
        : (target.tokens.find(isNamed) ?? RELAX);
      return [
        controlSequence(isBuiltIn(reader, token) ? name.replace("New", "Declare") : realName(name)),
        ...braced(target.tokens),
      ];
    },
    { protected: true },
  );
}

function reportFault(reader: LatexReader, id: string, message: Tokens): void {
  const { engine } = reader;
  engine.beginGroup();
  reader.runTex(tex`\set@display@protect\def\MessageBreak{ }`);
  const said = showTokens(engine, expandFully(engine, message)).replace(/\s+/g, " ").trim();
  engine.endGroup();
  reader.report("warning", id, said.replace(/ on (page \S+ |input line \d+)/g, " ").trim(), {
    hint: "reading went on after it.",
  });
}

/** Real code defines many commands that are built in here, and is not at fault in that. */
function isBuiltIn(reader: LatexReader, name: Token): boolean {
  const meaning = reader.engine.meaningOf(name);
  return meaning !== undefined && reader.builtIn.has(meaning);
}

/** Code that a real file leaves for later runs beneath its binding too. */
function addHookCode(reader: LatexReader, hook: Argument, label: Argument, code: Argument): void {
  const isShielded = reader.packages.runsBeneathBinding && hook.name.startsWith("begindocument");
  const tokens = isShielded
    ? [controlSequence("@raise@shield"), ...code.tokens, controlSequence("@lower@shield")]
    : code.tokens;
  reader.engine.input.pushAll([
    controlSequence(realName("hook_gput_code:nnn")),
    ...[hook.tokens, label.tokens, tokens].flatMap(braced),
  ]);
}

const realKernel = binding(() => ({
  parts: [textCommandGuards],
  commands: {
    GenericError: command("m m m m", (reader, _indent, message) =>
      reportFault(reader, "package-error", message.tokens),
    ),
    GenericInfo: ignore("m m"),
    // Most warnings are about the page. These are about text that is missing.
    GenericWarning: command("m m", (reader, _indent, { raw, tokens }) => {
      if (/^(?!.*Font).*(Citation|Reference).* undefined/.test(raw)) reportFault(reader, "dangling-reference", tokens);
    }),
    ...each("typeout wlog protected@wlog", () => ignore("m")),
    "@if@built@in": purely(choice("m", (reader, name) => isBuiltIn(reader, name.tokens.find(isNamed) ?? RELAX))),
    ...each("NewDocumentCommand NewExpandableDocumentCommand NewDocumentEnvironment", (name) =>
      purely(newOrBuiltIn(name)),
    ),
    "@missing@onefilewithoptions": command("m", (reader) => {
      const file = reader.expandToString(tokenize(tex`\@currname.\@currext`));
      const name = file.replace(/\.sty$/, "");
      if (words(FONT_PACKAGES).includes(name)) reportMissingFont(reader, `the fonts of ${name}`);
      else reader.packages.reportMissing(file);
      reader.runTex(tex`\global\let\@currname\@empty`);
    }),
    "@missing@input": command("m", (reader, { name }) => {
      // A name outside the project is an error of its own.
      reader.files.find(name);
      reader.host.wanted.add(extname(name) ? name : `${name}.tex`);
      reader.report("warning", "missing-file", `the file ${name} is not there`, {
        hint: "if it lies elsewhere, name its folder with --tex-path.",
      });
    }),
    "hook_gput_code:nnn": command("m m m", addHookCode),
    "@raise@shield": command("", ({ packages }) => packages.raiseShield(true)),
    "@lower@shield": command("", ({ packages }) => packages.lowerShield()),
  },
  macros: tex`
    \@ifdefinable#1{\@if@built@in{#1}\@firstofone{\real@@ifdefinable{#1}}}
    \@@ifdefinable=\@ifdefinable
    \@iinput#1{\InputIfFileExists{#1}{}{\@missing@input{#1}}}
    \@missingfileerror#1#2{\@missing@input{#1.#2}}
    \thinlines(){\let\@linefnt\tenln\let\@circlefnt\tencirc\linethickness{.4pt}}
    \thicklines(){\let\@linefnt\tenlnw\let\@circlefnt\tencircw\linethickness{.8pt}}
    \@onefilewithoptions@clashchk#1{\@firstofone}
  `,
  setup(reader) {
    reader.runTex(
      tex`\everypar{}\g@addto@macro\@kernel@before@begindocument\@drop@preamble@text\g@addto@macro\@kernel@after@begindocument{\selectfont\@end@preamble}\normalfont\normalsize\@wholewidth=.4pt \@halfwidth=.2pt `,
    );
  },
}));

export function layOverRealKernel(reader: LatexReader, layers: Binding[]): void {
  installBeforeClass(reader, layers);
  install(reader, realKernel());
  const classHasRun = reader.engine.action(() => {
    revealClassCommands(reader, false);
    afterClass(reader);
  });
  reader.runTex(tex`\g@addto@macro\@documentclasshook{#1}`, [classHasRun]);
}
