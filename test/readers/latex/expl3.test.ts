import { describe, expect, test } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { memoryRoot } from "../../../src/host/memory.js";
import { readLatex } from "../../../src/readers/latex/index.js";
import { inMemory } from "../../helpers.js";
import { exampleDocument, examples } from "./expl3-examples.js";

const r = String.raw;

function read(document, files = {}, options = {}) {
  const { host, source } = inMemory({ "job.tex": document, ...files }, options);
  const text = plainText(readLatex(source, host, {}).children).trim();
  return { host, text, messages: host.diagnostics.all.map(({ message }) => message) };
}

const run = (code, options = {}) =>
  read(r`\documentclass{article}\begin{document}\ExplSyntaxOn ${code}\end{document}`, {}, options);

test.each(examples)("%s", (_rule, setup, expression, expected) => {
  const { host, messages } = read(exampleDocument(setup, expression));
  expect(messages).toEqual([]);
  expect(Buffer.from(host.find("result.txt", [memoryRoot]).bytes).toString()).toBe(`${expected}\n`);
});

describe("a package in expl3", () => {
  const files = {
    "tray.sty": r`\ProvidesExplPackage{tray}{2026-01-02}{1.2}{Trays for things}
      \RequirePackage{plain}
      \DeclareKeys{ size .store = \l_tray_size_tl, wide .if = @tempswa }
      \ProcessKeyOptions
      \NewDocumentCommand \tray {} { \l_tray_size_tl \legacy_if:nT {@tempswa} { ,~wide } }`,
    "plain.sty": r`\def\plain{a b}`,
  };
  const using = (body) =>
    read(r`\documentclass[wide,final]{article}\usepackage[size=big]{tray}\begin{document}${body}\end{document}`, files);

  test("takes its options, and those of the class that it knows", () => {
    expect(using(r`\tray`)).toMatchObject({ text: "big, wide", messages: [] });
  });

  test("keeps its syntax from the packages that it loads, and from the document", () => {
    expect(using(r`\plain{} c d`).text).toBe("a b c d");
  });

  test("tells its version", () => {
    expect(using(r`\UseName{ver@tray.sty}; \ExplFileVersion`).text).toBe("2026-01-02 v1.2 Trays for things; 1.2");
  });
});

test("a long verbatim argument runs over several lines", () => {
  const definition = r`\NewDocumentCommand \lines {+v} {\seq_set_split:Nen \l_tmpa_seq {\iow_char:N \^^M} {#1} \seq_use:Nn \l_tmpa_seq /}`;
  expect(run(`${definition} \\ExplSyntaxOff \\lines+a%}\n\\b+ \\lines{c\n{d}}`)).toMatchObject({
    text: r`a%}/\b c/{d}`,
    messages: [],
  });
});

describe("a fault is reported, and reading goes on", () => {
  test.each([
    [r`\keys_set:nn {m} {a}`, "the key m/a is unknown"],
    [r`\keys_define:nn {m} {a .bool_set:N = \a} \keys_set:nn {m} {a = no}`, "the key m/a has no choice no"],
    [r`\msg_new:nnn {m} {bad} {No~#1~here.} \msg_error:nnn {m} {bad} {cats}`, "m says: No cats here."],
    [r`\tl_use:N \l_missing_tl`, r`the command \l_missing_tl is unknown`],
    [
      r`\prop_get:NnN \c_empty_prop {a} \l_tmpa_tl \l_tmpa_tl`,
      r`\q_no_value marks a missing value or an end, and cannot be expanded`,
    ],
    [r`\fp_eval:n {1 +}`, "this expression ends too soon"],
    [r`\regex_count:nnN {(a} {a} \l_tmpa_int`, "the regular expression (a lacks a )"],
    [r`\int_step_inline:nnnn 101 {}`, "this loop has a step of zero"],
  ])("%s", (code, message) => {
    expect(run(`${code} after`)).toMatchObject({ text: "after", messages: [message] });
  });
});

describe("limits", () => {
  test.each(
    [
      r`\bool_while_do:Nn \c_true_bool {}`,
      r`\prg_replicate:nn {2000000000} {x}`,
      r`\int_step_inline:nn {2000000000} {}`,
      r`\tl_set:Nn \l_tmpa_tl x \prg_replicate:nn {60} {\tl_put_right:NV \l_tmpa_tl \l_tmpa_tl}`,
      r`\keys_define:nn {m} {a .meta:n = a} \keys_set:nn {m} {a}`,
      r`\regex_match:nnT {(a{9999}){9999}} {a} {}`,
      r`\fp_eval:n {${"(".repeat(5000)}}`,
      r`\bool_if:nT {${"!".repeat(5000)}} {}`,
    ].map((code) => [code.slice(0, 60), code]),
  )("end %s", (_, code) => {
    expect(() => run(code, { limits: { expansionSteps: 100_000 } })).toThrow(/the limit/);
  });

  test("leave room for a pattern that would make a plain backtracker explode", () => {
    expect(run(r`\regex_match:nnTF {(a*)*b} {${"a".repeat(500)}} {yes} {no}`).text).toBe("no");
  });
});

test("a socket runs the plug that is assigned to it", () => {
  const code = r`\NewSocket{s}{1} \NewSocketPlug{s}{twice}{#1#1} \UseSocket{s}{a} {\AssignSocketPlug{s}{twice} \UseSocket{s}{b}} \UseSocket{s}{c}`;
  expect(run(code)).toMatchObject({ text: "abbc", messages: [] });
});

test("a translation is the language's, or the fallback, or the key", () => {
  const code = r`\usepackage{translations} \DeclareTranslationFallback{a}{x} \DeclareTranslation{German}{a}{y}
    \GetTranslationFor{ngerman}{a} \GetTranslation{a} \GetTranslation{b}`;
  expect(run(code)).toMatchObject({ text: "yxb", messages: [] });
});
