/**
 * Compares the design of dtxkit's PDFs with that of the published ones.
 *
 *   node test/bench/design.js FOLDER
 *
 * For each manual, FOLDER holds NAME-published.pdf, and dtxkit's PDF in NAME/out. It needs mutool.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

const NEEDED = 0.8;
/** Editions of one design count as one family. Any other family is the start of its font's name. */
const EDITIONS = {
  "Computer Modern": /^(CM|SF[A-Z]{2}\d|M?LM|ComputerModern|NewCM)/,
  Times: /^(Times|NimbusRom|TeXGyreTermes)/,
  Palatino: /^(Palatino|URWPalladio|P052|TeXGyrePagella)/,
  Helvetica: /^(Helvetica|NimbusSan|TeXGyreHeros)/,
  Charter: /^X?Charter/,
  Libertine: /^(LinLibertine|LibertinusSerif)/,
};
const NOT_TEXT = /Mon|TT|Typewriter|^Tt-|Cour|Cursor|Inconsolata|Code|^t1?xtt/;

function familyOf(font) {
  const name = font.replace(/^[A-Z]{6}\+/, "");
  if (NOT_TEXT.test(name)) return undefined;
  return Object.keys(EDITIONS).find((family) => EDITIONS[family].test(name)) ?? name.replace(/[-\d].*/, "");
}

/** The text font is the proportional one with the most letters. */
function designOf(pdf) {
  const { stdout, error } = spawnSync("mutool", ["draw", "-q", "-F", "stext", "-o", "-", pdf], { maxBuffer: 2 ** 30 });
  if (error) throw error;
  const text = stdout.toString();
  const pages = [...text.matchAll(/<page [^>]*width="([\d.]+)" height="([\d.]+)"/g)];
  const letters = new Map();
  for (const [, font, run] of text.matchAll(/<font name="([^"]*)"[^>]*>([^]*?)<\/font>/g)) {
    const family = familyOf(font);
    if (family) letters.set(family, (letters.get(family) ?? 0) + (run.match(/ c="[a-z]"/g)?.length ?? 0));
  }
  const [[family] = ["none"]] = [...letters].sort((one, other) => other[1] - one[1]);
  return { family, paper: pages[0]?.slice(1).map((side) => Math.round(side)) ?? [0, 0], pages: pages.length };
}

function differences(theirs, ours) {
  const isSamePaper = theirs.paper.every((side, at) => Math.abs(side - ours.paper[at]) <= 2);
  return {
    font: theirs.family !== ours.family && `${ours.family} for ${theirs.family}`,
    paper: !isSamePaper && `${ours.paper.join("×")} for ${theirs.paper.join("×")}`,
    pages: Math.abs(ours.pages - theirs.pages) > theirs.pages / 10 && `${ours.pages} for ${theirs.pages}`,
  };
}

const [folder] = process.argv.slice(2);
const names =
  folder && existsSync(folder)
    ? readdirSync(folder).flatMap((file) => /^(.*)-published\.pdf$/.exec(file)?.[1] ?? [])
    : [];
if (names.length === 0) {
  console.error("usage: node test/bench/design.js FOLDER, which holds NAME-published.pdf and NAME/out/*.pdf");
  process.exit(2);
}
const misses = { font: 0, paper: 0, pages: 0 };
let alike = 0;
for (const name of names) {
  const out = join(folder, name, "out");
  const made = existsSync(out) ? readdirSync(out).find((file) => file.endsWith(".pdf")) : undefined;
  const ours = made ? designOf(join(out, made)) : { family: "none", paper: [0, 0], pages: 0 };
  const found = Object.entries(differences(designOf(join(folder, `${name}-published.pdf`)), ours)).filter(
    ([, text]) => text,
  );
  for (const [kind] of found) misses[kind]++;
  if (found.length === 0) alike++;
  else console.log(`${name}: ${found.map(([kind, text]) => `${kind} ${text}`).join("; ")}`);
}
console.log(`${misses.font} differ in font, ${misses.paper} in paper and ${misses.pages} in length`);
console.log(
  `${alike} of ${names.length} manuals (${((100 * alike) / names.length).toFixed(1)}%) have the published design`,
);
process.exitCode = alike >= NEEDED * names.length ? 0 : 1;
