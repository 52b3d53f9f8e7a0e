// Scores dtxkit against the programs that it replaces. docs-src/performance.md says when a document passes.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { examples, pictures } from "./examples.js";
import { man } from "./man-pages.js";
import { manuals, published } from "./manuals.js";
import { isInstalled, LAUNCHER } from "./programs.js";
import { unpack } from "./unpacking.js";

/**
 * A kind has the programs that it `needs`. `find` gives an input's documents, each with a `name`. `score` gives
 * `{ passed, complaint, detail }`, or a sentence that says why there is nothing to compare with.
 */
const KINDS = { unpack, manuals, published, examples, pictures, man };

const USAGE = `usage: npm run accuracy -- KIND INPUT... [flags]

  unpack FOLDER           batch files, against docstrip
  manuals FOLDER          .dtx manuals, against pdflatex
  published FOLDER|LIST   manuals, against the PDF that lies beside each
  examples FOLDER|LIST    one-page documents, against the characters that pdflatex prints
  pictures FOLDER|LIST    one-page documents, against pdflatex's ink
  man FOLDER              man pages and POD, against mandoc and pod2man

  --alone       give dtxkit no TeX tree
  --only TEXT   take the documents whose name has this text
  --every N     take every Nth document
  --most N      take the first N documents of each input
  --jobs N      score this many at a time
  --keep DIR    leave each document's results in this folder
  --need N      fail unless this percentage passes`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readCall() {
  const valued = ["only", "every", "most", "jobs", "keep", "need"].map((name) => [name, { type: "string" }]);
  const options = { ...Object.fromEntries(valued), alone: { type: "boolean" }, help: { type: "boolean" } };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return refuse(`${error.message}\n\n${USAGE}`);
  }
}

const { values, positionals } = readCall();
const [kindName, ...words] = positionals;
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
if (!Object.hasOwn(KINDS, kindName ?? "") || words.length === 0) refuse(USAGE);
const kind = KINDS[kindName];

function number(flag, fallback, least = 1) {
  const word = values[flag];
  if (word === undefined) return fallback;
  return /^\d+$/.test(word) && Number(word) >= least ? Number(word) : refuse(`--${flag} ${word}: write a whole number`);
}

const [every, most, need] = [number("every", 1), number("most"), number("need", 0, 0)];
const jobs = number("jobs", availableParallelism());
// npm runs a script in the project's root, and says here where the user was.
const fromUser = (word) => resolve(process.env.INIT_CWD ?? ".", word);
for (const word of words) if (!existsSync(fromUser(word))) refuse(`${word} is not there`);
for (const program of kind.needs) if (!isInstalled(program)) refuse(`${kindName} needs ${program} on the PATH`);
if (!existsSync(LAUNCHER)) refuse("dtxkit is not built: run npm run build");

let documents;
try {
  documents = words.flatMap((word) => kind.find(fromUser(word)).slice(0, most));
} catch (error) {
  refuse(error.message);
}
documents = [...new Map(documents.map((document) => [document.text ?? document.name, document])).values()]
  .filter(({ name }) => name.includes(values.only ?? ""))
  .filter((_, index) => index % every === 0);

if (values.keep) mkdirSync(fromUser(values.keep), { recursive: true });
const scores = [];
const queue = documents.values();

async function work() {
  for (const document of queue) {
    const stem = document.name.replace(/^.*\/|\.[^.]*$/g, "");
    const folder = mkdtempSync(join(values.keep ? fromUser(values.keep) : tmpdir(), `${stem}-`));
    try {
      const score = await kind.score(document, folder, { alone: values.alone ?? false });
      if (typeof score === "string") console.log(`left out  ${document.name}: ${score}`);
      else {
        scores.push(score);
        const said = score.complaint ? `; dtxkit says: ${score.complaint}` : "";
        if (!score.passed || said)
          console.log(`${score.passed ? "passed  " : "FAILED  "}  ${document.name}: ${score.detail}${said}`);
      }
    } finally {
      if (!values.keep) rmSync(folder, { recursive: true, force: true });
    }
  }
}

await Promise.all(Array.from({ length: jobs }, work));
const count = (test) => scores.filter(test).length;
const passed = count((score) => score.passed);
const share = (100 * passed) / Math.max(1, scores.length);
console.log(
  `${passed} of ${scores.length} pass (${share.toFixed(1)}%); ` +
    `${count((score) => score.passed && !score.complaint)} pass with no complaint; ` +
    `${count((score) => !score.passed && !score.complaint)} fail with no complaint; ` +
    `${documents.length - scores.length} left out`,
);
process.exitCode = scores.length > 0 && share >= need ? 0 : 1;
