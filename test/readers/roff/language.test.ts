import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { read, readFiles, text } from "./examples.js";

const r = String.raw;

describe("escapes", () => {
  it.each([
    [r`\(em \[bu] \('e \[u00E9] \[u0065_0301] \[char65] \N'66' \C'co' \(*p \(*W \[e aa]`, "— • é é é A B © π Ω é"],
    [r`\e \\ \- \&.a\|b\%c`, r`\ \ - .abc`],
    [r`\s-1A\s0\s+(12B\s[10]\s12C\m[red]D\m[]\v'-.1v'E`, "ABCDE"],
    [r`a\h'2n'b\h'-1p'c\o'e\(aa'`, "a bcé"],
    [r`text \" a comment`, "text"],
  ])("%s prints %s", (source, printed) => expect(text(source)).toBe(printed));

  it("joins lines at \\c, at a last backslash and at \\#", () => {
    expect(text(r`.B a\c`, "b\\", r`c\# comment`, "d")).toBe("abcd");
  });

  it("follows .tr, .char, .ec and .eo", () => {
    expect(text(r`.tr \(*W-ab`, r`\(*Wa`, ".tr aa", r`.char \[me] I`, r`a\[me]`)).toBe("-b aI");
    expect(text(".ec !", r`!(em\n`, ".eo", r`\fB`, ".ec", r`\(bu`)).toBe(r`—\n \fB •`);
  });
});

describe("definitions", () => {
  it("fills in strings and registers", () => {
    expect(text('.ds a " one', r`.as a \*(lq`, ".nr n 2+3*4 5", r`[\*a] \nn \n+n \w'abc'`)).toBe("[ one“] 20 25 72");
  });

  it("passes arguments to macros", () => {
    const macro = [".de M", r`\\n(.$:\\$1|\\$2`, ".shift", r`\\$*`, ".."];
    expect(text(...macro, '.M "a ""b""" c d')).toBe('3:a "b"|c c d');
  });

  it("keeps a quote from a string within its argument", () => {
    expect(text('.ds q ""', r`.BR "a\*qb c" d`)).toBe('a"b cd');
  });

  it("appends to, renames and removes macros", () => {
    expect(
      text(".de A", "a", "..", ".am A", "b", "..", ".als C A", ".rn A D", ".C", ".D", ".rm D", ".if !d D gone"),
    ).toBe("a b a b gone");
  });
});

describe("conditions and loops", () => {
  it("reads a page as a terminal does", () => {
    expect(text(".ie t T", ".el N", ".if n .if !t both", r`.if \n(.g groff`)).toBe("N both groff");
  });

  it("compares strings and numbers, and skips nested blocks", () => {
    expect(
      text(".ds x y", r`.if '\*x'y' same`, ".if (1 > 2) \\{\\", r`.if 1 \{ no \}`, r`.\}`, r`.if 1i=240u \{yes\}`),
    ).toBe("same yes");
  });

  it("loops until .break, and leaves a macro at .return", () => {
    expect(
      text(
        ".nr i 0 1",
        r`.while \n+i<9 \{\
.if \ni=2 .continue`,
        r`.if \ni=4 .break`,
        r`\ni`,
        r`.\}`,
        "end",
      ),
    ).toBe("1 3 end");
    expect(text(".de M", "a", ".return", "b", "..", ".M", ".ig", "c", "..", "d")).toBe("a d");
  });
});

describe("files", () => {
  it("reads gzip, and follows .so from the folder above", () => {
    const { blocks } = readFiles({
      "man3/put.3.gz": gzipSync(".so man7/ring.7\n"),
      "man7/ring.7.gz": gzipSync(".TH R 7\nring\n"),
    });
    expect(plainText(blocks)).toBe("ring");
  });

  it("leaves a note for a missing file, and refuses one outside the project", () => {
    const { blocks, diagnostics } = read(".so gone.1");
    expect(plainText(blocks)).toBe("See the file gone.1.");
    expect(diagnostics).toMatchObject([{ id: "missing-file", place: { line: 2 } }]);
    expect(() => read(".so ../other.1")).toThrow(/outside the project/);
  });

  it("follows a coding line", () => {
    const { blocks, diagnostics } = readFiles({
      "x.1": Buffer.from('.\\" -*- coding: iso-8859-2 -*-\n.TH X 1\n\xb1\n', "latin1"),
    });
    expect([plainText(blocks), diagnostics]).toEqual(["ą", []]);
  });

  it("names damaged gzip", () => {
    expect(() => readFiles({ "x.1.gz": gzipSync("some text").subarray(0, 14) })).toThrow(/gzip file is damaged/);
  });
});

describe("faults", () => {
  it.each([
    [".XX a", "unknown-macro"],
    [r`\(zz`, "unknown-character"],
    [".de M", "unclosed-block"],
    [r`.if t \{`, "unclosed-block"],
    [".sy true", "unsupported-request"],
  ])("%s is reported as %s, with its line", (line, id) => {
    expect(read("text", line).diagnostics).toMatchObject([{ id, place: { line: 3 }, hint: expect.any(String) }]);
  });

  it.each([
    ["a macro that calls itself", ".de a\n.a\n..\n.a", "roffMacroDepth"],
    ["a string that holds itself", ".ds a \\\\*a\n\\*a", "roffMacroDepth"],
    ["a string that doubles", `.ds a x\n${".as a \\*a\n".repeat(40)}`, "expansionSteps"],
    ["an endless loop", ".while 1 .nr a +1", "expansionSteps"],
    ["a file that includes itself", ".so x.1", "includeDepth"],
    ["endless indents", ".RS\na\n.sp\n".repeat(1000), "nesting"],
  ])("%s meets a limit", (_, source, limit) => {
    expect(() => read(source)).toThrow(limit);
  });

  it("stops decompressing at the limit", () => {
    expect(() => readFiles({ "x.1.gz": gzipSync("a".repeat(5000)) }, { limits: { decompressedBytes: 1000 } })).toThrow(
      "decompressedBytes",
    );
  });
});
