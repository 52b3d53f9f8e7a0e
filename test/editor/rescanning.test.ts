import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/editor/sources/source.js";

const r = String.raw;
const PIECES = [
  r`% \DescribeMacro{\tray}`,
  r`% \begin{macro}{\@@_lid:n,`,
  r`%   \lid}`,
  "%    \\begin{macrocode}",
  "%    \\end{macrocode}",
  r`\newcommand`,
  r`\tray[2][x]{\@@_lid:n}`,
  "%<*package>",
  "%<@@=tray>",
  r`% \label{one} \ref{one}`,
  "",
  `% ${"Long prose. ".repeat(120)}`,
];
const lines = (count) => fc.array(fc.constantFrom(...PIECES), count);

test("the names of an edited source are those of a fresh one", () => {
  const edit = fc.tuple(fc.nat(150), fc.nat(2), lines({ maxLength: 2 }));
  fc.assert(
    fc.property(lines({ minLength: 150, maxLength: 200 }), fc.array(edit, { maxLength: 5 }), (text, edits) => {
      let source = new Source("/tray.dtx", text.join("\n"));
      expect(source.occurrences.length).toBeGreaterThan(0);
      for (const [at, removed, added] of edits) {
        text = text.toSpliced(at, removed, ...added);
        source = new Source("/tray.dtx", text.join("\n"), source);
        expect(source.occurrences).toEqual(new Source("/tray.dtx", source.text).occurrences);
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 100) },
  );
});
