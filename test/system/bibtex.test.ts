/** BibTeX's styles, against the program. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runStyle } from "../../src/bibtex/style.js";

const r = String.raw;
const cwd = mkdtempSync(join(tmpdir(), "dtxkit-bibtex-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const installed = (name) => readFileSync(execFileSync("kpsewhich", [name], { encoding: "utf8" }).trim(), "utf8");
const HARD_NAMES = r`@string{and = " and "}
@book{names, title = "{\AE}sop: {\O}ne {\ss}, {\'E}t{\'e} and {NASA}: the {\relax Th}ing", year = 1999, publisher = "P",
  author = "Charles Louis de la Vall{\'e}e-Poussin" # and # "van der Berg, Jr., Jean-Paul AND {Barnes and Noble} and
    {\'E}mile {\relax Ch}ris Al~Bo Li and Per Brinch-Hansen and {\o}le von Foo bar Baz and others"}`;
const database = `${installed("xampl.bib")}\n${HARD_NAMES}`;

/** BibTeX folds its lines. The argument that names the widest label has no bearing on ours. */
const comparable = (text) => text.replace(/(\\begin\{\w*thebibliography\}).*/, "$1").replace(/\s+/g, " ");

const STYLES = (
  process.env.BIBTEX_STYLES ?? "plain unsrt alpha abbrv apalike ieeetr siam amsalpha plainnat achemso"
).split(" ");
test.each(
  STYLES.flatMap((style) => [
    [style, "*"],
    [style, "names,inbook-crossref,BOOK-crossref,article-crossref"],
  ]),
)("%s words the citations %s as BibTeX does", (style, keys) => {
  writeFileSync(join(cwd, "all.bib"), database);
  writeFileSync(join(cwd, "job.aux"), `\\citation{${keys}}\n\\bibstyle{${style}}\n\\bibdata{all}\n`);
  spawnSync("bibtex", ["job"], { cwd });
  const ours = runStyle(installed(`${style}.bst`), { database, keys: keys.split(","), spend() {} });
  expect(comparable(ours).split("\\bibitem")).toEqual(
    comparable(readFileSync(join(cwd, "job.bbl"), "utf8")).split("\\bibitem"),
  );
});

function render(body, files = {}) {
  const source = r`\documentclass{article}\begin{document}${body}\end{document}`;
  for (const [name, text] of Object.entries({ "manual.tex": source, "all.bib": database, ...files }))
    writeFileSync(join(cwd, name), text);
  const { DTXKIT_TEXMF: _, ...env } = process.env;
  const words = [resolve("out/dist/dtxkit.cjs"), "render", "manual.tex", "--to", "md"];
  const { stderr } = spawnSync(process.execPath, words, { cwd, env, encoding: "utf8" });
  return { stderr, text: readFileSync(join(cwd, "out/manual.md"), "utf8") };
}

test("a style and a citation that follow the bibliography count", () => {
  const { stderr, text } = render(r`\cite{book-full}\bibliography{all}\bibliographystyle{alpha}\cite{article-full}`);
  expect([stderr, text.match(/Knu81|Aam86/g)]).toEqual(["", ["Knu81", "Aam86", "Knu81", "Aam86"]]);
});

test.each([
  ["is not there", undefined, "the bibliography style own is only approximated"],
  ["has a fault", "FUNCTION {a}\n{ misspelt }", "own.bst:2:1: warning: own.bst does not run: misspelt is unknown"],
])("a style that %s is reported, and the entries are kept", (_what, style, message) => {
  const { stderr, text } = render(
    r`\cite{book-full}\bibliographystyle{own}\bibliography{all}`,
    style && { "own.bst": style },
  );
  expect(stderr).toContain(message);
  expect(text).toContain("Seminumerical");
});

test("a style that loops meets the limit", () => {
  const style = "FUNCTION {a} { {#1} {skip$} while$ } EXECUTE {a}";
  expect(render(r`\bibliographystyle{own}\bibliography{all}`, { "own.bst": style }).stderr).toContain("expansionSteps");
});

test("an entry with a stray quote is reported at its line", () => {
  const files = { "own.bib": '@misc{a,\n  title = "Tr"ays,\n  year = 1999}\n@misc{b, title = {Lids},}' };
  const { stderr } = render(r`\nocite{*}\bibliographystyle{plain}\bibliography{own}`, files);
  expect(stderr.match(/.*warning.*/g)).toEqual(["own.bib:2:1: warning: the entry a breaks off here"]);
});
