/** LaTeX's programming layer, for batch files that are written for `latex`. */
import { nextNonSpace, readArgument, readDefinable, readDelimited } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { compileBody } from "../../tex/macros.js";
import { constantMacro, Macro, primitive, relax, type Command } from "../../tex/meaning.js";
import { braced, characterToken, controlSequence, isNamed, LETTER, other, type Tokens } from "../../tex/tokens.js";
import { register } from "../../tex/variables.js";
import { alias, defineAll, meaningNamed, textMacro, type Definitions } from "./definitions.js";
import type { Job } from "./job.js";
import { defineCommonBase } from "./plain.js";
import { readText, textOf } from "./text.js";

/** What LaTeX has, and docstrip defines for itself under plain TeX. */
export const SHARED_MACROS: Definitions = {
  "@gobble": "#1{}",
  "@firstoftwo": "#1#2{#1}",
  "@secondoftwo": "#1#2{#2}",
  "@tempcnta": register("count", 23),
  "@temptokena": register("toks", 11),
  "@ifnextchar": primitive("@ifnextchar", (engine) => {
    const [wanted, yes, no] = [readArgument(engine)[0], readArgument(engine), readArgument(engine)];
    const next = nextNonSpace(engine);
    engine.input.push(next);
    engine.input.pushAll(next === wanted ? yes : no);
  }),
};

const MACROS: Definitions = {
  fmtname: "{LaTeX2e}",
  fmtversion: "{2022-11-01}",
  makeatletter: "{\\catcode64=11\\relax}",
  makeatother: "{\\catcode64=12\\relax}",
  "@makeother": "#1{\\catcode`#1=12\\relax}",
  "@empty": "{}",
  "@spaces": "{\\space\\space\\space\\space}",
  "@nnil": "{\\@nil}",
  "@gobbletwo": "#1#2{}",
  "@gobblefour": "#1#2#3#4{}",
  "@firstofone": "#1{#1}",
  "@tempcntb": register("count", 24),
  "@namedef": "#1{\\expandafter\\def\\csname#1\\endcsname}",
  "@nameuse": "#1{\\csname#1\\endcsname}",
  "@ifundefined":
    "#1{\\expandafter\\ifx\\csname#1\\endcsname\\relax\\expandafter\\@firstoftwo\\else\\expandafter\\@secondoftwo\\fi}",
  "@ifstar": "#1{\\@ifnextchar*{\\@firstoftwo{#1}}}",
  "g@addto@macro": "#1#2{\\xdef#1{\\unexpanded\\expandafter{#1#2}}}",
  "@for": "#1:=#2\\do#3{\\expandafter\\dtxkit@for\\expandafter{#2}#1{#3}}",
  "dtxkit@for":
    "#1#2#3{\\ifx\\@nil#1\\@nil\\expandafter\\@gobble\\else\\expandafter\\@firstofone\\fi" +
    "{\\dtxkit@item#2{#3}#1,\\@nil,}}",
  "dtxkit@item":
    "#1#2#3,{\\def#1{#3}\\ifx#1\\@nnil\\expandafter\\@gobble\\else\\expandafter\\@firstofone\\fi" +
    "{#2\\dtxkit@item#1{#2}}}",
  InputIfFileExists: "#1#2{\\IfFileExists{#1}{#2\\@@input{#1}}}",
  MessageBreak: "{^^J}",
  PackageError: "#1#2#3{\\errmessage{#1: #2}}",
  PackageWarning: "#1#2{\\typeout{#1: #2}}",
  PackageWarningNoLine: "#1#2{\\typeout{#1: #2}}",
  "@currdir": "{./}",
  listfiles: "{}",
};

export function defineLatex(job: Job): void {
  const { engine } = job;
  defineCommonBase(engine);
  alias(engine, "@@end", "end");
  alias(engine, "stop", "end");
  alias(engine, "@@input", "input");
  engine.state.newLineChar.value = 10;
  defineAll(engine, { ...SHARED_MACROS, ...MACROS });
  const commands = [
    job.messageCommand("typeout"),
    ...["newcommand", "renewcommand", "providecommand", "DeclareRobustCommand"].map(commandDefiner),
    ...[
      "NeedsTeXFormat",
      "ProvidesFile",
      "ProvidesPackage",
      "ProvidesClass",
      "documentclass",
      "documentstyle",
      "usepackage",
      "RequirePackage",
    ].map((name) => primitive(name, () => skipDeclaration(job, name))),
    primitive("\\", () => {}),
    primitive("begin", () => begin(job, readText(engine))),
    primitive("end", () => void (engine.stopped = readText(engine) === "document")),
    primitive("IfFileExists", () => {
      const [name, yes, no] = [readText(engine), readArgument(engine), readArgument(engine)];
      engine.input.pushAll(job.find(name) ? yes : no);
    }),
    primitive("typein", () => {
      const target = readOptional(engine)?.find(isNamed);
      job.message(readText(engine));
      if (target !== undefined)
        engine.runTokens([controlSequence("def"), target, ...braced([characterToken(121, LETTER)])]);
    }),
  ];
  for (const command of commands) engine.define(command.name, command);
  defineAll(engine, { protect: relax, "@percentchar": textMacro("%"), "@backslashchar": textMacro("\\") });
}

function readOptional(engine: Engine): Tokens | undefined {
  const next = nextNonSpace(engine);
  if (next === other("[")) return readDelimited(engine, [other("]")]);
  engine.input.push(next);
  return undefined;
}

/** A `.ins` file may pose as a document. Its class and packages change nothing that docstrip writes. */
function skipDeclaration(job: Job, name: string): void {
  if (job.stopsAtDriver(name)) return;
  readOptional(job.engine);
  readArgument(job.engine);
  readOptional(job.engine);
}

function commandDefiner(name: string): Command {
  return primitive(name, (engine) => {
    const first = nextNonSpace(engine);
    const long = first !== other("*");
    if (long) engine.input.push(first);
    const target = engine.input.fenced(readArgument(engine), () => readDefinable(engine));
    const count = Number(textOf(engine, readOptional(engine) ?? [])) % 10 || 0;
    const fallback = count > 0 ? readOptional(engine) : undefined;
    const body = compileBody(readArgument(engine), count);
    if (name === "providecommand" && (engine.meaningOf(target) ?? relax) !== relax) return;
    const delimiters = Array.from({ length: count }, (): Tokens => []);
    const macro = new Macro({ prefix: [], delimiters, body }, long, false);
    if (!fallback) return engine.define(target, macro);
    const call = engine.action(() => {
      engine.input.pushAll(braced(readOptional(engine) ?? fallback));
      engine.expand(target, macro);
    });
    engine.define(target, constantMacro([call]));
  });
}

function begin(job: Job, environment: string): void {
  const { engine } = job;
  if (environment.replace("*", "") === "filecontents") return writeFileContents(job, environment);
  if (environment !== "document" && !meaningNamed(engine, environment))
    job.undefinedCommand(controlSequence(environment));
}

function writeFileContents(job: Job, environment: string): void {
  const { engine } = job;
  const options = textOf(engine, readOptional(engine) ?? []);
  const name = readText(engine);
  const { place } = engine;
  const body = engine.input.file?.takeLinesUntil(new RegExp(`\\\\end\\{${environment.replace("*", "\\*")}\\}`, "g"));
  if (body === undefined) return engine.fail("unclosed-environment", `this ${environment} environment never ends`);
  if (job.find(name) && !/overwrite|force/.test(options)) return;
  const stream = job.openOutput(name);
  if (environment === "filecontents" && !options.includes("noheader")) {
    const date = engine.host.now.toISOString().slice(0, 10).replaceAll("-", "/");
    const header = [
      `LaTeX2e file \`${name}'`,
      "generated by the `filecontents' environment",
      `from source \`${job.jobName}' on ${date}.`,
    ];
    stream.write(`${header.map((line) => `%% ${line}\n`).join("")}%%`, place);
  }
  const lines = body.text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  lines.forEach((line, index) => {
    const text = line
      .replace(/(?<! ) +$/, "")
      .replaceAll("\t", " ")
      .replaceAll("\f", "\n\n");
    stream.write(text, { ...place, line: place.line + 1 + index });
  });
  stream.close();
}
