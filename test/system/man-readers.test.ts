import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plainText } from "../../src/document/text.js";
import { read, render } from "../../src/index.js";
import { repository } from "../cli/harness.js";

/** What mandoc shows of a page, between its header and its footer. */
function shown(page) {
  const text = execFileSync("mandoc", ["-Tutf8", "-Owidth=500"], { input: page, encoding: "utf8" });
  // oxlint-disable-next-line no-control-regex
  return text.replace(/.\x08/g, "").trim().split("\n").slice(1, -1).join(" ").replaceAll("–", "-").match(/\S+/g);
}

const rewritten = async (page) => (await render("a.1", { "a.1": page }, { to: "man" })).files[0].bytes;

test("an mdoc page that is written again has mandoc's words and spaces", async () => {
  const page = readFileSync(join(repository, "test/cases/manuals/mdoc/tray.1"), "utf8").replace(/^\.Lk.*\n/m, "");
  expect(shown(await rewritten(page))).toEqual(shown(page));
});

test("the standards have mandoc's titles", async () => {
  const keys =
    `ansiC ansiC-89 isoC isoC-90 isoC-amd1 isoC-tcor1 isoC-tcor2 isoC-99 isoC-2011 p1003.1-88 p1003.1 p1003.1-90
    iso9945-1-90 p1003.1b-93 p1003.1b p1003.1c-95 p1003.1i-95 p1003.1-96 iso9945-1-96 xpg3 p1003.2 p1003.2-92 iso9945-2-93
    p1003.2a-92 xpg4 susv1 xpg4.2 xsh4.2 xcurses4.2 p1003.1g-2000 svid4 susv2 xbd5 xsh5 xcu5 xns5 xns5.2 p1003.1-2001 susv3
    p1003.1-2004 p1003.1-2008 susv4 ieee754 iso8601 iso8802-3 ieee1275-94`.split(/\s+/);
  const page = `.Dd March 2, 2026\n.Dt A 1\n.Os\n.Sh NAME\n.Nm a\n.Nd b\n.Sh STANDARDS\n${keys.map((key) => `.St -${key}\n`).join("")}`;
  expect(shown(await rewritten(page))).toEqual(shown(page));
});

test.each(
  `cp437 cp737 cp775 cp850 cp852 cp855 cp857 cp860 cp861 cp862 cp863 cp865 cp866 cp869 cp874 cp932 cp936 cp949 cp950 cp1250
  cp1251 cp1252 cp1253 cp1254 cp1257 iso-8859-2 iso-8859-11 iso-8859-16 latin-9 latin-10 koi8-u MacRoman MacCyrillic MacGreek
  MacCentralEurRoman MacIcelandic MacTurkish MacCroatian MacRomanian hp-roman8 euc-cn euc-jp euc-kr shiftjis
  big5-hkscs iso-2022-jp viscii`.split(/\s+/),
)("POD in %s reads as in Perl", async (name) => {
  const script = `my $words = join " ", grep { decode($ARGV[0], encode($ARGV[0], my $copy = $_)) eq $_ } split //, "éßøčğжλשก中あ한ế";
    print encode("UTF-8", $words), "\\0", encode($ARGV[0], "=encoding $ARGV[0]\\n\\n$words\\n")`;
  const output = execFileSync("perl", ["-Mutf8", "-MEncode", "-e", script, name]);
  const [words, pod] = [output.subarray(0, output.indexOf(0)).toString(), output.subarray(output.indexOf(0) + 1)];
  expect(words).not.toBe("");
  expect(plainText((await read("a.pod", { "a.pod": pod })).tree.children)).toBe(words);
});

test("a cell that spans rows does so in HTML and on a man page", async () => {
  const page = ".TH A 1 2026-03-02\n.SH B\n.TS\nl l\n^ l\nl l.\na\tb\n\tc\nd\te\n.TE\n";
  const html = Buffer.from((await render("a.1", { "a.1": page }, { to: "html" })).files[0].bytes).toString();
  expect(html.match(/<tr.*/g).map((row) => row.match(/<td( rowspan="\d")?/g).join())).toEqual([
    '<td rowspan="2",<td',
    "<td",
    "<td,<td",
  ]);
  expect(Buffer.from(await rewritten(page)).toString()).toContain("a\tb\n\\^\tc\n");
});
