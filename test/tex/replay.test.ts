import fc from "fast-check";
import { expect, test } from "vitest";
import { runTex } from "./run-tex.js";

const r = String.raw;
const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
let keys = 0;
const newKey = () => `test ${keys++}`;

/** `\work` makes a stretch of code costly enough to be recorded. */
const SETUP = r`\def\z{}\def\work{\z\z\z\z\z\z\z\z\z\z\z\z}\def\A{a}\def\B{b}\def\C{0}\let\D\relax\def\eat#1{}\def\after{\count3=7 }`;
const STATE = r`\immediate\write16{\meaning\A\meaning\B\meaning\C\meaning\D,\the\count1,\the\count2,\the\count3,\the\skip1,\the\toks1,\the\lccode65}`;

const name = fc.constantFrom(r`\A`, r`\B`, r`\C`);
const count = fc.constantFrom(r`\count1 `, r`\count2 `, r`\count3 `);
const digit = fc.constantFrom("0", "1", "2");
const prefix = fc.constantFrom("", "", r`\global`);
const join = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));

const { statements } = fc.letrec((tie) => ({
  statements: fc.array(tie("statement"), { maxLength: 5 }).map((all) => all.join("")),
  statement: fc.oneof(
    { depthSize: "small", maxDepth: 3 },
    join(prefix, r`\def`, name, "{", digit, "}"),
    join(prefix, r`\edef`, name, "{", name, "}"),
    join(prefix, r`\edef`, name, r`{\the`, count, "}"),
    join(prefix, r`\let`, name, name),
    join(prefix, r`\let\D`, fc.constantFrom(r`\relax`, r`\undefined`, r`\A`)),
    join(prefix, count, "=", digit, " "),
    join(prefix, count, "=", count),
    join(prefix, r`\advance`, count, "1 ", r`\divide`, count, "2 "),
    join(prefix, r`\skip1=`, count, r`pt plus 1fil\relax`),
    join(prefix, r`\toks1=\expandafter{`, name, "}"),
    join(prefix, r`\lccode65=6`, digit, " "),
    join(r`\lowercase{\def`, name, "{A}}"),
    join(r`\expandafter\eat\csname D\endcsname`),
    join(r`\aftergroup\after`),
    join(r`\afterassignment\after`),
    join(r`\futurelet\D\relax\work`),
    join(r`\work`),
    join(r`\message{`, name, "}"),
    join("{", tie("statements"), "}"),
    join(r`\begingroup `, tie("statements"), r`\endgroup `),
    join(r`\ifx`, name, name, tie("statements"), r`\else `, tie("statements"), r`\fi `),
    join(r`\ifdefined\D `, tie("statements"), r`\fi `),
    join(r`\ifcase`, count, tie("statements"), r`\or `, tie("statements"), r`\else `, tie("statements"), r`\fi `),
  ),
}));

const told = ({ text, messages }) => ({ text, messages });

test("replayed calls do what the macros would", () => {
  let saved = 0;
  const call = fc.constantFrom(r`\one\A`, r`\one\B`, r`{\one\C}`, r`\two\relax`, r`\two\work`, r`{\two}`);
  const step = fc.oneof({ arbitrary: call, weight: 4 }, statements);
  fc.assert(
    fc.property(statements, statements, fc.array(step, { minLength: 2, maxLength: 8 }), (one, two, steps) => {
      const macros = r`\def\one#1{\work${one}\let\B#1}\def\two{\work${two}}`;
      const round = steps.map((each) => each + STATE).join("");
      const code = r`${SETUP}${macros}\def\all{${round.repeat(12)}}\document\all`;
      const [plain, replayed] = [runTex(code), runTex(code, { replaysAs: newKey() })];
      expect(told(replayed)).toEqual(told(plain));
      saved += plain.calls - replayed.calls;
    }),
    runs,
  );
  expect(saved).toBeGreaterThan(100 * runs.numRuns);
});

test("a saved package does what its file would, whatever came before it", () => {
  let saved = 0;
  const heavy = r`\work`.repeat(130);
  const lines = fc.array(statements, { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(lines, fc.array(statements, { minLength: 2, maxLength: 4 }), (parts, preludes) => {
      const files = { tray: r`\iftrue${heavy}\message{}${parts.join(`${heavy}%\n`)}${heavy}\message{}\fi${heavy}%` };
      const replaysAs = newKey();
      for (const prelude of [...preludes, preludes[0]]) {
        const code = r`${SETUP}${prelude}{\input tray ${STATE}}\def\all{${heavy}${parts.join(heavy)}}\all${STATE}\document`;
        const [plain, replayed] = [runTex(code, { files }), runTex(code, { files, replaysAs })];
        expect(told(replayed)).toEqual(told(plain));
        saved += plain.calls - replayed.calls;
      }
    }),
    { ...runs, numRuns: Math.ceil(runs.numRuns / 3) },
  );
  expect(saved).toBeGreaterThan(1000 * runs.numRuns);
});

test.each([
  ["a category code", r`\catcode64=11 `, r`\def\A{\z@}`],
  ["the character at the end of a line", r`\endlinechar=65 `, "\\def\\A{\n}"],
  ["a conditional in a skipped branch", r`\let\D\else`, r`\iffalse\D\def\A{shown}\fi`],
  ["the escape character", r`\escapechar=47 `, r`\edef\A{\string\z}`],
])("a saved package runs again after a change in %s", (_what, change, line) => {
  const files = { tray: `${r`\work`.repeat(300)}%\n${line}%\n\\relax%` };
  const replaysAs = newKey();
  const run = (prelude, options) =>
    runTex(r`${SETUP}${prelude}\input tray \escapechar=92 ${STATE}\document`, { files, ...options });
  const first = run("", { replaysAs });
  expect(run("", { replaysAs }).calls).toBeLessThan(first.calls / 10);
  expect(run(change, { replaysAs }).messages).toEqual(run(change).messages);
  expect(run(change).messages).not.toEqual(first.messages);
});

test("a loop of replayed calls meets the limit", () => {
  const code = r`${SETUP}\def\loop{\work\loop}\document\loop`;
  expect(() => runTex(code, { replaysAs: newKey(), limits: { expansionSteps: 100_000 } })).toThrow(/expansionSteps/);
});
