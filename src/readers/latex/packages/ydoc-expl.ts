import { currentEnvironment } from "../kernel/environments.js";
import { binding, environment, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { inDocumentedSource, readVerbatimBody } from "../reader/verbatim.js";
import { optionsOnLine } from "./listings/options.js";
import { addDemonstration } from "./sverb.js";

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

export const ydocExpl = binding(() => ({
  requires: ["listings", "float"],
  environments: { examplecode: liveExample },
  macros: tex`
    \examplename{Example}
    \exampletable{\example}
    \endexampletable{\endexample}
  `,
  setup: (reader) => reader.runTex(tex`\newfloat{example}{tbhp}{loe}\floatname{example}{\examplename}`),
}));
