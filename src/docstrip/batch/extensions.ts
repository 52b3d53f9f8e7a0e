/** Extensions of docstrip that batch files expect to find installed. A copy beside the batch file comes first. */
import { readDelimited } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { constantMacro, primitive } from "../../tex/meaning.js";
import { controlSequence, type Tokens } from "../../tex/tokens.js";
import type { LineCodes } from "../line-codes.js";
import { fromBytes } from "../source-text.js";
import { meaningNamed, texCode } from "./definitions.js";
import type { Job } from "./job.js";
import { INPUT_STREAM, WRITE_LINE } from "./line-macros.js";
import { GUARD_MACROS, lineOf, lineTokens } from "./line-tokens.js";
import { defineEmptyAmbles } from "./preambles.js";

export const extensions = new Map([
  ["ydocstrip", addVariables],
  ["ctxdocstrip", addRevisionId],
]);

function readRest(engine: Engine): string {
  return lineOf(readDelimited(engine, [controlSequence("endLine")]));
}

function withLineEnd(text: string, codes: LineCodes): Tokens {
  return [...lineTokens(text, codes), controlSequence("endLine")];
}

/** ydoc's variables: `%<=name>text`, `%<=+name>more` and `%<=*name>` … `%<=/name>` set one, and `%<!name>` writes it. */
function addVariables(job: Job): void {
  const { engine } = job;
  const values = new Map<string, string>();
  const readBlock = (name: string, codes: LineCodes): string => {
    const lines: string[] = [];
    for (const reader = engine.readStreams.get(INPUT_STREAM); reader?.advanceLine();) {
      const line = codes.read(reader.peekRest());
      if (line === `%<=/${name}>`) return lines.join("\n");
      lines.push(line);
    }
    return engine.fail("guard-syntax", `the source ends before %<=/${fromBytes(name)}>`);
  };
  engine.define(
    "checkOption",
    primitive("checkOption", () => {
      const codes = job.lineCodes();
      const guard = readRest(engine).slice(1);
      const [, action, name = "", text = ""] = /^(=[*+]?|!)([^>]*)>(.*)/s.exec(guard) ?? [];
      const value = values.get(name);
      if (!action) {
        engine.input.pushAll([
          controlSequence(GUARD_MACROS[guard.charAt(0)] ?? "doOption"),
          ...withLineEnd(guard, codes),
        ]);
      } else if (action === "=*") {
        values.set(name, readBlock(name, codes));
      } else if (action !== "!") {
        values.set(name, action === "=+" && value !== undefined ? `${value}\n${text}` : text);
      } else if (value === undefined) {
        engine.fail("guard-syntax", `the variable ${fromBytes(name)} has not been set`);
      } else if (value !== "") {
        engine.define("inLine", constantMacro(lineTokens(value, codes)));
        engine.runTokens(texCode(WRITE_LINE));
      }
    }),
  );
}

/** CTeX's revision stamp: the line in `<jobname>.id` replaces the `$Id$` that ends a `%<+…>` line. */
function addRevisionId(job: Job): void {
  const { engine } = job;
  defineEmptyAmbles(engine);
  const id = job.find(`${job.jobName}.id`)?.slice().split("\n", 1)[0]?.trimEnd();
  const stock = meaningNamed(engine, "plusOption");
  if (!id || stock?.kind !== "macro") return;
  engine.define(
    "plusOption",
    primitive("plusOption", (_, self) => {
      const line = readRest(engine);
      const start = line.endsWith("$") ? line.indexOf("$") : -1;
      engine.input.pushAll(withLineEnd(start < 0 ? line : line.slice(0, start) + id, job.lineCodes()));
      engine.expand(self, stock);
    }),
  );
}
