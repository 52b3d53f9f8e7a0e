/** What `\input docstrip` does. */
import { newSwitch } from "../../tex/allocation.js";
import { macroFromSource, primitive } from "../../tex/meaning.js";
import { activeCharacter, controlSequence, LETTER, OTHER } from "../../tex/tokens.js";
import { register } from "../../tex/variables.js";
import { words } from "../../tex/words.js";
import { fromBytes } from "../source-text.js";
import { alias, defineAll, meaningNamed, type Definitions } from "./definitions.js";
import { extensions } from "./extensions.js";
import { Generator } from "./generator.js";
import type { Job } from "./job.js";
import { SHARED_MACROS } from "./latex.js";
import { INPUT_STREAM } from "./line-macros.js";
import { definePreambles } from "./preambles.js";
import { textNamed } from "./text.js";

const GENERAL: Definitions = {
  filename: "{docstrip.dtx}",
  fileversion: "{v2.6b}",
  filedate: "{2022-09-03}",
  docdate: "{2022-09-03}",
  ttyin: 16,
  ttyout: 16,
  y: "{y}",
  yes: "{yes}",
  n: "{n}",
  iden: "#1{#1}",
  Name: "#1#2{\\expandafter#1\\csname#2\\endcsname}",
  makeOther: "#1{\\catcode`#1=12\\relax}",
  afterfi: "#1#2\\fi{\\fi#1}",
  uptospace: "#1 #2\\qStop{#1}",
  qStop: "{\\qStop}",
  "@stripstring": "{\\expandafter\\@gobble\\string}",
  "strip@meaning": "#1>{}",
  "@spaces": "{\\space\\space\\space\\space\\space}",
  "@addto": "#1#2{\\edef#1{\\unexpanded\\expandafter{#1}#2}}",
  "kernel@ifnextchar": "{\\@ifnextchar}",
  whileswitch: "#1\\fi#2{#1\\loop#2#1\\repeat\\fi}",
  forlist: "#1:=#2\\do#3\\od{\\expandafter\\dtxkit@each\\expanded{\\unexpanded{#1{#3}}#2},,\\qStop}",
  "dtxkit@each": "#1#2#3,#4\\qStop{\\def#1{#3}\\ifx#1\\empty\\else\\afterfi{#2\\dtxkit@each#1{#2}#4\\qStop}\\fi}",
  maybeMsg: "#1{}",
  keepsilent: "{}",
  showprogress: "{}",
  askonceonly: "{}",
  ReportTotals: "{}",
  interactive: "{}",
  Ask: "#1#2{\\Msg{#2 y}\\def#1{y}}",
  OriginalAsk: "#1#2{\\Msg{#2 y}\\def#1{y}}",
  maxfiles: "#1{\\@maxfiles#1\\relax}",
  maxoutfiles: "#1{\\@maxoutfiles#1\\relax}",
};

const BATCH_FILES: Definitions = {
  "skip@input": "#1 {}",
  ifToplevel: "{\\relax\\iftopbatchfile\\expandafter\\iden\\else\\expandafter\\@gobble\\fi}",
  batchinput: `#1{\\begingroup\\def\\batchfile{#1}\\topbatchfilefalse\\usepreamble\\org@preamble
    \\usepostamble\\org@postamble\\let\\destdir\\WriteToDir\\processbatchFile\\endgroup}`,
  endbatchfile: "{\\iftopbatchfile\\expandafter\\end\\else\\endinput\\fi}",
  "dtxkit@start": `{\\ifx\\batchfile\\undefined\\let\\process@first@batchfile\\relax\\fi\\process@first@batchfile}`,
  "process@first@batchfile": "{\\processbatchFile\\endbatchfile}",
  generateFile: "#1#2#3{{\\generate{\\file{#1}{#3}}}}",
  generatefile: "{\\generateFile}",
  include: "#1{\\def\\Options{#1}}",
  processFile: "#1#2#3#4{\\generateFile{#1.#3}{#4}{\\from{#1.#2}{\\Options}}}",
  processfile: "{\\processFile}",
};

const DIRECTORIES: Definitions = {
  WriteToDir: "{}",
  destdir: "{}",
  dirsep: "{/}",
  makepathname: `#1{\\edef\\@pathname{\\destdir
    \\ifx\\destdir\\empty\\else\\ifx\\destdir\\WriteToDir\\else\\dirsep\\fi\\fi#1}}`,
  usedir: "#1{\\edef\\dtxkit@label{#1}\\edef\\destdir{\\showdirectory{#1}}}",
  "dtxkit@label": "{}",
  showdirectory: "#1{\\WriteToDir}",
  BaseDirectory: "#1{\\edef\\basedir{#1\\dirsep}\\let\\showdirectory\\showalt@directory\\let\\usedir\\alt@usedir}",
  "showalt@directory": `#1{\\ifcsname dir@#1\\endcsname\\csname dir@#1\\endcsname
    \\else\\ifdtxkit@tds\\basedir#1\\else UNDEFINED (label is #1)\\fi\\fi}`,
  "alt@usedir": `#1{\\ifcsname dir@#1\\endcsname\\else\\ifdtxkit@tds\\else
    \\errmessage{no directory is declared for #1: add \\string\\DeclareDir\\space or \\string\\UseTDS}\\fi\\fi
    \\edef\\dtxkit@label{#1}\\edef\\destdir{\\showdirectory{#1}}}`,
  UseTDS: "{\\dtxkit@tdstrue}",
  DeclareDir: "{\\@ifnextchar*{\\DeclareDirX{}}{\\DeclareDirX\\basedir*}}",
  DeclareDirX: "#1*#2#3{\\Name\\edef{dir@#2}{#1#3}}",
  "dtxkit@configure": "{\\let\\destdir\\WriteToDir}",
};

const COUNTERS = `@maxfiles @maxoutfiles NumberOfFiles processedLines commentsRemoved commentsPassed codeLinesPassed
  TotalprocessedLines TotalcommentsRemoved TotalcommentsPassed TotalcodeLinesPassed`;
const SWITCHES = "Generate Continue Default MoreFiles askforoverwrite topbatchfile dtxkit@tds";
const FIRST_COUNTER = 30;

/** Carries out `\input name`, if that is docstrip or one of its extensions. */
export function inputDocstrip(job: Job, name: string): boolean {
  const extend = extensions.get(name.replace(/\.tex$/, ""));
  if (extend ? job.find(name) : !/^(l3)?docstrip(\.tex)?$|^docstrip\.dtx$/.test(name)) return false;
  defineDocstrip(job);
  extend?.(job);
  job.engine.input.pushAll([controlSequence("dtxkit@configure"), controlSequence("dtxkit@start")]);
  const configuration = job.find("docstrip.cfg");
  if (configuration) job.engine.open(job.asProgram(configuration));
  return true;
}

function defineDocstrip(job: Job): void {
  const { engine } = job;
  engine.setCategory("@", LETTER);
  for (let code = 128; code < 256; code++) {
    const category = engine.state.categories.at(code);
    if (category.value !== OTHER) engine.set(category, OTHER);
  }
  engine.set(engine.state.newLineChar, 10);
  engine.define(activeCharacter(12), macroFromSource("{ }"));
  const writeToDirectory = meaningNamed(engine, "WriteToDir");
  for (const definitions of [SHARED_MACROS, GENERAL, BATCH_FILES, DIRECTORIES]) defineAll(engine, definitions);
  if (writeToDirectory) engine.define("WriteToDir", writeToDirectory);
  words(COUNTERS).forEach((name, index) => engine.define(name, register("count", FIRST_COUNTER + index)));
  engine.set(engine.state.counts.at(FIRST_COUNTER), 1972);
  engine.set(engine.state.counts.at(FIRST_COUNTER + 1), 16);
  for (const name of words(SWITCHES)) newSwitch(engine, name);
  for (const name of ["ifaskforoverwrite", "iftopbatchfile"]) alias(engine, name, "iftrue");
  if (!meaningNamed(engine, "@@input")) alias(engine, "@@input", "input");
  if (meaningNamed(engine, "@@end")) alias(engine, "end", "@@end");
  alias(engine, "input", "skip@input");
  defineAll(engine, {
    inFile: INPUT_STREAM,
    inputcheck: 15,
    Msg: job.messageCommand("Msg"),
    processbatchFile: primitive("processbatchFile", () => openBatchFile(job)),
  });
  definePreambles(engine);
  new Generator(job).define();
}

function openBatchFile(job: Job): void {
  const name = textNamed(job.engine, "batchfile").trim();
  const file = job.findFile(name);
  if (file) return job.engine.open(file);
  job.engine.fail("missing-file", `the batch file ${fromBytes(name)} is not there`, {
    hint: "correct the name in \\batchfile or \\batchinput, or name its folder with --tex-path.",
  });
}
