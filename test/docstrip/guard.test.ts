import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkGuards, guardHolds, parseGuard, replaceModuleName } from "../../src/docstrip/index.js";
import { inMemory } from "../helpers.js";

const holds = (expression, options) => guardHolds(parseGuard(expression), new Set(options));

describe("a guard", () => {
  it("binds ! tighter than &, and & tighter than | and the comma", () => {
    expect(holds("a|b&c", ["a"])).toBe(true);
    expect(holds("(a,b)&c", ["a"])).toBe(false);
    expect(holds("!a&b", ["a"])).toBe(false);
    expect(holds("!(a&b)", ["a"])).toBe(true);
  });

  it("keeps spaces as part of an option", () => {
    expect(holds("a, b", ["b"])).toBe(false);
  });

  it.each([
    ["", "an option is missing at the end", 0],
    ["a&&b", "an option is missing before &", 2],
    ["a!b", "& or | is missing before !", 1],
    ["(a", "a ) is missing at the end", 2],
    ["a)", "this ) closes no (", 1],
  ])("<%s> is faulty: %s", (expression, problem, index) => {
    expect(parseGuard(expression)).toEqual({ problem, index });
  });

  it("may nest to any depth", () => {
    expect(holds(`${"!(".repeat(100_001)}a${")".repeat(100_001)}`, [])).toBe(true);
  });

  it("agrees with JavaScript's own operators", () => {
    const names = ["a", "b", "c", "ab"];
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom(...names),
        tie("expression").map((inner) => `!${inner}`),
        tie("expression").map((inner) => `(${inner})`),
        fc.tuple(tie("expression"), fc.constantFrom("&", "|", ","), tie("expression")).map((parts) => parts.join("")),
      ),
    }));
    const model = (text, on) =>
      new Function(
        `return ${text
          .replace(/\w+/g, (name) => on.includes(name))
          .replace(/[|,]/g, "||")
          .replace(/&/g, "&&")}`,
      )();
    fc.assert(
      fc.property(expression, fc.subarray(names), (text, on) => void expect(holds(text, on)).toBe(model(text, on))),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("a module name", () => {
  it.each([
    ["\\@@_a \\l_@@_b \\l__@@_c", "\\__m_a \\l__m_b \\l__m_c"],
    ["@@@@ _@@@@ @@@ @@@@@@", "@@ _@@ __m@ @@__m"],
  ])("turns %s into %s", (code, written) => {
    expect(replaceModuleName(code, "m")).toBe(written);
  });

  it("may hold a dollar sign, or be empty", () => {
    expect(replaceModuleName("@@", "$&")).toBe("__$&");
    expect(replaceModuleName("@@ @@@@", "")).toBe("@@ @@@@");
  });
});

describe("checkGuards", () => {
  it("reports every fault, and lists the options", () => {
    const { host, source } = inMemory({ "a.dtx": "%<*package>\n%<x&>y\n%</pakage>\n%</z>\n%<*open|x>\n" });
    expect([...checkGuards(source, host)]).toEqual([
      ["package", 1],
      ["open", 5],
      ["x", 5],
    ]);
    expect(host.diagnostics.all.map(({ place, message }) => `${place.line}:${place.column} ${message}`)).toEqual([
      "2:5 in the guard <x&>, an option is missing at the end",
      "3:1 guard </pakage> closes <*package>, opened at line 1",
      "4:1 guard </z> closes no block",
      "5:1 block <*open|x> is never closed",
    ]);
  });
});
