import { describe, expect, test } from "vitest";
import { examples } from "./examples.js";
import { runTex } from "./run-tex.js";

const r = String.raw;

function faultOf(code, options) {
  try {
    runTex(code, options);
  } catch (error) {
    return error.diagnostic ?? error;
  }
  return undefined;
}

test.each(examples)("%s", (_rule, setup, expression, expected) => {
  expect(runTex(`${setup}\\relax\\immediate\\write16{${expression}}`).messages).toEqual([expected]);
});

test("lines end in a space, and an empty line in \\par", () => {
  expect(runTex("\\def\\par{|}a  b   \n  c% no\n\n\\relax   d").text).toBe("a b c|d ");
});

test("a file can be written and read back", () => {
  const { messages, files } = runTex(r`\newwrite\o \openout\o=x \write\o{a{b}} \write\o{c} \closeout\o
    \newread\i \openin\i=x \read\i to\a \read\i to\b \ifeof\i\else\read\i to\c\fi \message{\a\b\ifeof\i end\fi}`);
  expect(files.x).toBe("a{b}\nc\n");
  expect(messages).toEqual(["a{b} c end"]);
});

test("\\endinput finishes its line", () => {
  expect(runTex(r`\input f c`, { files: { f: "a\\endinput b\nnever" } }).text).toBe("ab c ");
});

test("\\write18 runs nothing, and says so", () => {
  expect(runTex(r`\immediate\write18{ls}`).diagnostics).toMatchObject([{ id: "shell-escape" }]);
});

test("a fault names its place", () => {
  expect(faultOf("\\def\\a#1{}\n\\a{x\n\n}")).toMatchObject({ id: "runaway-argument", place: { line: 2, column: 3 } });
  expect(faultOf("\n\\iffalse\n\n")).toMatchObject({ id: "unclosed-conditional", place: { line: 2 } });
});

describe("endless work meets a limit", () => {
  test.each([
    [r`\def\a{\a}\a`, "expansionSteps"],
    [r`\def\a#1{\a{#1#1}}\a x`, "tokenMemory"],
    [r`\def\a{\a x}\a`, "tokenMemory"],
    [r`\def\a{x\a}\edef\b{\a}`, "tokenMemory"],
    [r`\def\a{\begingroup\a}\a`, "nesting"],
    [r`\def\a{\number\a}\a`, "nesting"],
    [r`\def\a{\count\a}\a`, "nesting"],
    [r`\def\a{\numexpr(\a}\the\a`, "nesting"],
    [r`\input self`, "includeDepth"],
  ])("%s", (code, limit) => {
    const fault = faultOf(code, {
      files: { self: r`\input self` },
      limits: { expansionSteps: 500_000, tokenMemory: 50_000 },
    });
    expect(fault).toMatchObject({ id: "limit", message: expect.stringContaining(limit) });
  });
});
