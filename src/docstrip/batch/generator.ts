/** `\generate`, `\file`, `\from` and `\needed`. */
import { InputError, type Place } from "../../host/diagnostics.js";
import { expandFully, readArgument, readDefinable } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { constantMacro, primitive, type Command, type Meaning } from "../../tex/meaning.js";
import { scanInteger } from "../../tex/numbers.js";
import { expandOnce } from "../../tex/primitives/expansion.js";
import { controlSequence, nameOf, SPACE, type Token, type Tokens } from "../../tex/tokens.js";
import { Filter } from "../filter.js";
import type { LineCodes } from "../line-codes.js";
import type { Output } from "../output.js";
import { Plan, type Step } from "../plan.js";
import { Scanner } from "../scanner.js";
import { fromBytes, type SourceText } from "../source-text.js";
import { counterNamed, defineAll, meaningNamed, texCode, textMacro } from "./definitions.js";
import type { Job } from "./job.js";
import { LineMacros, type StreamTarget } from "./line-macros.js";
import { splitOptions } from "./options.js";
import { readText, textNamed, textOf } from "./text.js";

interface PlannedFile {
  /** The control sequence that has the file's name, and stands for its stream. */
  token: Token;
  place: Place;
  label: string;
  sourceNames: Token[];
  references: Token[];
  output?: Output;
}

/** Above every number that `\newwrite` gives. */
const FIRST_STREAM = 100_000;

export class Generator {
  private readonly engine: Engine;
  private readonly lines: LineMacros;
  private plan = new Plan<PlannedFile, Tokens>();
  private planned = new Map<Token, PlannedFile>();
  private current: PlannedFile | undefined;
  private nextStream = FIRST_STREAM;

  constructor(private readonly job: Job) {
    this.engine = job.engine;
    this.lines = new LineMacros(job);
  }

  define(): void {
    const { engine } = this;
    const misplaced = (name: string, inside: string): Command =>
      primitive(name, () => engine.fail("misplaced-command", `\\${name} belongs in the argument of \\${inside}`));
    const commands = [
      misplaced("file", "generate"),
      misplaced("from", "file"),
      misplaced("needed", "file"),
      primitive("dtxkit@plan", () => this.startPlan()),
      primitive("dtxkit@file", () => this.startFile()),
      primitive("dtxkit@endfile", () => this.endFile()),
      primitive("@from", () => this.addSource()),
      primitive("@needed", () => void this.plan.need(readText(engine), engine.place)),
      primitive("processinputfiles", () => this.generate()),
      primitive("StreamOpen", () => this.open(readDefinable(engine))),
      primitive("StreamClose", () => this.close(scanInteger(engine))),
    ];
    for (const command of commands) engine.define(command.name, command);
    defineAll(engine, {
      generate: "#1{\\begingroup\\dtxkit@plan\\let\\file\\@file#1\\processinputfiles\\endgroup}",
      "@file": `#1#2{\\makepathname{#1}\\dtxkit@file{#1}\\let\\from\\@from\\let\\needed\\@needed#2
        \\let\\from\\err@from\\let\\needed\\err@needed\\dtxkit@endfile}`,
      "err@from": misplaced("from", "file"),
      "err@needed": misplaced("needed", "file"),
      openoutput: "#1{\\StreamOpen#1\\WritePreamble#1}",
      closeoutput: "#1{\\WritePostamble#1\\StreamClose#1}",
    });
    this.lines.define();
  }

  /** A `\generate` within another has a plan of its own. */
  private startPlan(): void {
    const { plan, planned } = this;
    this.plan = new Plan();
    this.planned = new Map();
    const group = this.engine.scopes.groups.at(-1);
    if (group) group.onEnd = () => Object.assign(this, { plan, planned });
  }

  private startFile(): void {
    const { engine } = this;
    const name = readText(engine);
    const token = controlSequence(name);
    const { place } = engine;
    engine.spend(1000);
    if (this.planned.has(token)) {
      const hint = "its lines are written once for each \\file. Remove one of them.";
      const message = `${fromBytes(name)} is generated twice`;
      this.job.host.diagnostics.report("warning", "duplicate-output", message, place, { hint });
    }
    const file = { token, place, label: textNamed(engine, "dtxkit@label"), sourceNames: [], references: [] };
    this.current = Object.assign(this.planned.get(token) ?? {}, file);
    this.planned.set(token, this.current);
    engine.define(`pth@${name}`, meaningNamed(engine, "@pathname"));
    engine.define("curout", constantMacro([token]));
  }

  private addSource(): void {
    const { engine, current: file } = this;
    const name = expandFully(engine, readArgument(engine));
    const options = expandFully(engine, readArgument(engine));
    if (!file) return engine.fail("misplaced-command", "\\from belongs in the argument of \\file");
    const prefix = expandFully(engine, texCode("\\MetaPrefix\\space"));
    const note =
      options.length > 0 ? texCode("\\space\\space(with options: `").concat(options, texCode("')")) : [SPACE];
    for (const token of prefix.concat(name, note, texCode("^^J"))) file.references.push(token);
    if (file.sourceNames.length > 0) file.sourceNames.push(SPACE);
    for (const token of name) file.sourceNames.push(token);
    engine.spend(20);
    this.plan.read(textOf(engine, name), { file, options }, engine.place);
  }

  private endFile(): void {
    const { engine, current: file } = this;
    if (!file) return;
    const name = nameOf(file.token);
    const inForce = (macro: string): Meaning | undefined =>
      engine.input.fenced([controlSequence(macro)], () => {
        expandOnce(engine);
        return engine.meaningOf(engine.input.next());
      });
    engine.define(`pre@${name}`, inForce("currentpreamble"));
    engine.define(`post@${name}`, inForce("currentpostamble"));
    const prefix = expandFully(engine, texCode("\\MetaPrefix"));
    const title = texCode("\\space The original source files were:^^J");
    const references = prefix.concat(texCode("^^J"), prefix, title, prefix, texCode("^^J"), file.references);
    engine.define(`ref@${name}`, constantMacro(references));
    engine.define(`in@${name}`, constantMacro(file.sourceNames));
    this.plan.endFile(file);
    this.current = undefined;
  }

  private generate(): void {
    const { engine } = this;
    const streams = Math.min(16, counterNamed(engine, "@maxfiles").value, counterNamed(engine, "@maxoutfiles").value);
    const codes = this.job.lineCodes();
    const filter = new Filter();
    filter.moduleName = this.lines.moduleName.value;
    this.job.hasGenerated = true;
    for (const step of this.plan.schedule(Math.max(1, streams))) {
      const source = this.findSource(step);
      for (const file of step.opens) this.callOn("openoutput", file);
      filter.start(step.readings.map(({ file, options }) => this.target(file, options, source, codes)));
      if (this.lines.areInUse()) this.lines.run(source, codes, filter);
      else this.runFilter(filter, source, codes);
      for (const file of step.closes) this.callOn("closeoutput", file);
      counterNamed(engine, "NumberOfFiles").value++;
    }
  }

  private findSource({ name, place }: Step<PlannedFile, Tokens>): SourceText {
    const unquoted = name.replaceAll('"', "");
    // TeX ends a name at its first space, and some batch files count on that.
    const source = this.job.findInAnyCase(unquoted, place) ?? this.job.find(unquoted.replace(/ .*/s, ""), place);
    if (source) return source;
    throw new InputError(
      "missing-source",
      `the source ${fromBytes(name)} is not there`,
      this.job.mentionOf(name, place),
      {
        hint: "correct the name, or name its folder with --tex-path.",
      },
    );
  }

  private target(file: PlannedFile, optionTokens: Tokens, source: SourceText, codes: LineCodes): StreamTarget {
    const { output, token } = file;
    if (!output) return this.engine.fail("docstrip-unsupported", "\\openoutput has opened no file");
    const { names, effective } = splitOptions(optionTokens, codes);
    output.sources.push({ path: source.path, options: names.map(fromBytes) });
    return { output, options: effective, token, optionTokens };
  }

  private runFilter(filter: Filter, source: SourceText, codes: LineCodes): void {
    const scanner = new Scanner(source, codes, filter);
    filter.metaPrefix = textNamed(this.engine, "MetaPrefix");
    scanner.scan();
    this.engine.spend(200 + scanner.steps);
  }

  /** Runs a macro on a file's stream, with the names defined that its preamble and postamble use. */
  private callOn(macro: string, { token, place }: PlannedFile): void {
    const { engine, job } = this;
    const name = nameOf(token);
    engine.define("outFileName", textMacro(name));
    engine.define("inFileName", meaningNamed(engine, `in@${name}`));
    engine.define("ReferenceLines", meaningNamed(engine, `ref@${name}`));
    job.sourcePlace = place;
    engine.runTokens([controlSequence(macro), token]);
    job.sourcePlace = undefined;
  }

  private open(token: Token): void {
    const { engine, job } = this;
    const file = this.planned.get(token);
    const output = job.createOutput(textNamed(engine, `pth@${nameOf(token)}`), file?.place ?? engine.place);
    if (file) file.output = Object.assign(output, { directoryLabel: fromBytes(file.label) });
    const earlier = engine.meaningOf(token);
    if (earlier?.kind === "constant" && earlier.value >= FIRST_STREAM) engine.writeStreams.delete(earlier.value);
    engine.writeStreams.set(this.nextStream, job.streamTo(output));
    engine.define(token, { kind: "constant", name: "char", value: this.nextStream++ });
  }

  private close(stream: number): void {
    this.engine.writeStreams.get(stream)?.close();
    this.engine.writeStreams.delete(stream);
  }
}
