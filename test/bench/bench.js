// npm run bench -- [FOLDER] [--only unpack,manual,page,bundle,scale,watch,lsp] [--runs 5] [--edits 500] [--texmf none]
//   [--pages FILE]...
import { readdirSync, readFileSync, statSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateBundle, generatePackage, generatePage, USUAL_MACROS } from "./documents.js";
import { measureEditing } from "./editing.js";
import { alternate, docstrip, dtxkit, dtxkitWith, inScratch, pdflatex, peakMegabytes, time } from "./processes.js";
import { measureWatch, median } from "./watching.js";

/** Where a folder has these, they are timed, so that figures can be compared. Otherwise all that it has is. */
const KNOWN = {
  batches: ["l3kernel/l3.ins", "base/unpack.ins", "hyperref/hyperref.ins", "babel/babel.ins"],
  smallBatches: ["l3build/l3build.ins", "environ/environ.dtx"],
  manuals: ["amsmath/amsmath.dtx", "l3build/l3build.dtx", "l3kernel/l3seq.dtx", "l3kernel/l3regex.dtx"],
  smallManuals: ["environ/environ.dtx"],
  bundles: ["latex2e", "latex3", "oberdiek"],
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "unpack,manual,page,bundle,scale,watch,lsp" },
    runs: { type: "string", default: "5" },
    edits: { type: "string", default: "500" },
    texmf: { type: "string" },
    pages: { type: "string", multiple: true },
  },
});
const runs = Number(values.runs);

const fixed = (number, digits) => (Number.isFinite(number) ? number.toFixed(digits) : "failed");
const row = (first, ...rest) => console.log(first.padEnd(30) + rest.map((cell) => cell.padStart(12)).join(""));

function documentsIn(folder) {
  const paths = readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => join(folder, name));
  const pick = (names) => names.flatMap((name) => paths.find((path) => path.endsWith(`/${name}`)) ?? []);
  const known = Object.fromEntries(Object.entries(KNOWN).map(([kind, names]) => [kind, pick(names)]));
  if (known.manuals.length > 0) return known;
  const manuals = paths.filter(
    (path) => path.endsWith(".dtx") && /^[^%\n]*\\documentclass/m.test(readFileSync(path, "latin1")),
  );
  manuals.sort((a, b) => statSync(b).size - statSync(a).size);
  return {
    batches: paths.filter((path) => path.endsWith(".ins")),
    smallBatches: [],
    manuals,
    smallManuals: [],
    bundles: [],
  };
}

async function race(title, files, reference, verb, ...flags) {
  if (files.length === 0) return;
  row(`\n${title}`.padEnd(31), "TeX s", "dtxkit s", "as fast", "node -e 0", "peak MB");
  const ratios = [];
  for (const file of files) {
    const bare = () => time(process.execPath, ["-e", "0"]);
    // As TeX has its format, dtxkit has its cache.
    await dtxkit(verb, file, ...flags);
    const [theirs, ours, node] = await alternate(
      runs,
      () => reference(file),
      () => dtxkit(verb, file, ...flags),
      bare,
    );
    const memory = await peakMegabytes(verb, file, ...flags);
    row(
      basename(file),
      fixed(theirs, 3),
      fixed(ours, 3),
      `${fixed(theirs / ours, 1)} x`,
      `${fixed(ours / node, 2)} x`,
      fixed(memory, 0),
    );
    if (theirs / ours > 0) ratios.push(theirs / ours);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  if (ratios.length > 1) row(`geometric mean of ${ratios.length}`, "", "", `${fixed(mean, 1)} x`);
  if (ratios.length > 9) row("slower than TeX", "", "", String(ratios.filter((ratio) => ratio < 1).length));
}

async function coldStart(file) {
  const first = () => inScratch((cache) => dtxkitWith({ XDG_CACHE_HOME: cache }, "render", file));
  const [tex, cold] = await alternate(1, () => pdflatex(file), first);
  row(`${basename(file)}, empty cache`, fixed(tex, 3), fixed(cold, 3), `${fixed(tex / cold, 1)} x`);
}

async function building(folders) {
  if (folders.length === 0) return;
  row("\nBuilding a bundle".padEnd(31), "1 thread s", "default s", "as fast", "1 thread MB", "default MB");
  for (const folder of folders) {
    const calls = [
      ["build", folder, "--threads", "1"],
      ["build", folder],
    ];
    const [one, usual] = await alternate(Math.min(runs, 3), ...calls.map((call) => () => dtxkit(...call)));
    const megabytes = [];
    for (const call of calls) megabytes.push(fixed(await peakMegabytes(...call), 0));
    row(basename(folder), fixed(one, 2), fixed(usual, 2), `${fixed(one / usual, 2)} x`, ...megabytes);
  }
}

async function scale(title, usual, tenfold, formats) {
  const kilobytes = (path) => `${fixed(statSync(path).size / 1000, 0)} kB s`;
  row(`\nTen times the ${title}`.padEnd(31), kilobytes(usual), kilobytes(tenfold), "as long", "peak MB");
  for (const format of formats) {
    const [one, ten] = await alternate(
      Math.min(runs, 3),
      ...[usual, tenfold].map((file) => () => dtxkit("render", file, "--to", format)),
    );
    row(
      format,
      fixed(one, 3),
      fixed(ten, 3),
      `${fixed(ten / one, 1)} x`,
      fixed(await peakMegabytes("render", tenfold, "--to", format), 0),
    );
  }
}

async function watching(source, edits) {
  const [tex] = await alternate(Math.min(runs, 3), () => pdflatex(source));
  const { html, pdf, megabytes } = await measureWatch(source, edits);
  row(`\nA save in ${basename(source)}`.padEnd(31), "TeX s", "median s", "as fast");
  for (const [format, times] of Object.entries({ "HTML, first 7 saves": html.slice(0, 7), HTML: html, PDF: pdf })) {
    row(`to the ${format}`, fixed(tex, 3), fixed(median(times), 3), `${fixed(tex / median(times), 1)} x`);
  }
  memory(megabytes);
}

async function editing(source) {
  const [tex] = await alternate(Math.min(runs, 3), () => pdflatex(source));
  const samples = await measureEditing(source, Number(values.edits), values.texmf ? ["--texmf", values.texmf] : []);
  const [texAfter] = await alternate(Math.min(runs, 3), () => pdflatex(source));
  const best = Math.min(tex, texAfter);
  const milliseconds = (times, share) =>
    fixed(1000 * times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1], 0);
  const spread = (times) => [0.5, 0.95, 1].map((share) => milliseconds(times, share));
  row(`\nAn edit in ${basename(source)}`.padEnd(31), "median ms", "95% ms", "longest ms", "TeX ms", "as fast");
  const faults = { prose: "a misspelt command", code: "a faulty guard", check: "a faulty macrocode end" };
  for (const [kind, title] of Object.entries(faults))
    row(title, ...spread(samples[kind]), fixed(1000 * best, 0), `${fixed(best / median(samples[kind]), 1)} x`);
  for (const kind of ["hover", "completion"]) row(`${kind} meanwhile`, ...spread(samples[kind]));
  row("the first diagnostics", fixed(1000 * samples.first, 0));
  memory(samples.megabytes);
  console.log(`load average: ${fixed(loadavg()[0], 1)}`);
}

function memory(megabytes) {
  // Memory rises and falls with each collection, so one sample would say little.
  const [early, late] = [median(megabytes.slice(15, 25)), median(megabytes.slice(-10))];
  if (early)
    console.log(
      `memory: ${fixed(early, 0)} MB around edit 20, ${fixed(late, 0)} MB at edit ${megabytes.length} (${fixed(late / early, 2)} x)`,
    );
}

await inScratch(async (scratch) => {
  const generate = (name, macros) => generatePackage(scratch, name, macros);
  const [small, usual, tenfold] = [
    generate("small", 15),
    generate("usual", USUAL_MACROS),
    generate("tenfold", 10 * USUAL_MACROS),
  ];
  const documents = positionals[0]
    ? documentsIn(resolve(process.env.INIT_CWD ?? ".", positionals[0]))
    : {
        batches: [usual.batch, tenfold.batch],
        smallBatches: [small.batch],
        manuals: [usual.source],
        smallManuals: [small.source],
      };
  const wanted = (part) => values.only.split(",").includes(part);
  console.log(
    `Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}; whole processes, the best of ${runs}`,
  );
  if (wanted("unpack")) {
    await race("Unpacking", documents.batches, docstrip, "unpack");
    await race("Unpacking a small package", documents.smallBatches, docstrip, "unpack");
  }
  if (wanted("manual")) {
    await race("A manual as PDF", documents.manuals, pdflatex, "render", "--to", "pdf");
    await race("A short manual as PDF", documents.smallManuals, pdflatex, "render", "--to", "pdf");
  }
  if (wanted("page")) {
    const pages =
      values.pages?.map((path) => resolve(process.env.INIT_CWD ?? ".", path)) ??
      Object.entries({ frames: 80, pictures: 60, units: 400 }).map(([kind, count]) =>
        generatePage(scratch, kind, count),
      );
    await race("Real packages, as PDF", pages, pdflatex, "render", "--to", "pdf");
    await coldStart(pages[0]);
  }
  if (wanted("bundle")) await building(documents.bundles ?? [generateBundle(scratch, "bundle", 12)]);
  if (wanted("scale")) {
    await scale("source", usual.source, tenfold.source, ["pdf", "html", "man", "md", "json"]);
    await scale("pictures", generatePage(scratch, "pictures", 60), generatePage(scratch, "pictures", 600), ["pdf"]);
  }
  if (wanted("watch") && documents.manuals[0]) await watching(documents.manuals[0], Number(values.edits));
  if (wanted("watch")) await watching(generatePage(scratch, "pictures", 50), 7);
  if (wanted("lsp") && documents.manuals[0]) await editing(documents.manuals[0]);
});
