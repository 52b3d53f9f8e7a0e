import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../../src/host/diagnostics.js";
import { printed, r, readSource } from "./read-latex.js";

const SAMPLES = [
  "ltxdoc/tray.dtx",
  "l3doc/shelf-box.dtx",
  "mdwtools/route.dtx",
  "ltxdockit/hooks.tex",
  "describe/queues.tex",
  "editions/guide.tex",
];
const PIECES =
  r`{ } $ $$ & # ^ _ % [ ] | ~ \\ \par \item \end \begin \verb \fi \else \iffalse \def \let \the \csname \relax \cr
  \footnote \section \hbox \setbox0 \endgroup \begingroup \expandafter \input \char \multicolumn \left \noalign \caption \label
  \begin{tabular}{ll} \end{tabular} \begin{itemize} \end{itemize} \begin{macro} \end{macro} \begin{verbatim} \newcommand \[ \]`.split(
    /\s+/,
  );

const runs = Number(process.env.FUZZ_RUNS ?? 60);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", "\n", "\n\n", ...PIECES)), {
  minLength: 1,
  maxLength: 8,
});

function outcome(text, file) {
  try {
    return printed(readSource(text, { file, limits: { expansionSteps: 300_000, tokenMemory: 100_000 } }));
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test.each(SAMPLES)(
  "%s, damaged at random, gives a tree or a diagnostic",
  (name) => {
    const sample = readFileSync(new URL(`../../cases/manuals/${name}`, import.meta.url), "utf8");
    fc.assert(
      fc.property(edits, (changes) => {
        const text = changes.reduce(
          (old, [at, removed, added]) => old.slice(0, at % old.length) + added + old.slice((at % old.length) + removed),
          sample,
        );
        expect(outcome(text, name.split("/")[1])).toBeTypeOf("string");
      }),
      { seed: 1, numRuns: runs },
    );
  },
  runs * 1000,
);

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["no last line end", (text) => text.trimEnd()],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a source with %s reads as a clean one", (_form, save) => {
  const sample = readFileSync(new URL("../../cases/manuals/ltxdoc/tray.dtx", import.meta.url), "utf8");
  expect(readSource(save(sample), { file: "tray.dtx" }).shape).toBe(readSource(sample, { file: "tray.dtx" }).shape);
});
