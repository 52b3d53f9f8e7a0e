/** Whether TeX can load the files that a package installs. What cannot be told for sure is never an error. */
import { basename, dirname, join, parse } from "node:path";
import { InputError, startOf, type Diagnostic, type Place } from "../../host/diagnostics.js";
import { Host, type HostOptions } from "../../host/host.js";
import { readers } from "../../readers/formats.js";
import { spoils } from "../build/verdict.js";
import type { CodeFile } from "./commands.js";
import type { Dtx } from "./dtx-lines.js";
import type { Report } from "./findings.js";
import { scanCode, type Spot } from "./scan-code.js";

const BRACE_FAULTS = new Set(["unclosed-group", "runaway-argument", "unbalanced-group"]);
const JUDGED = new Set([...BRACE_FAULTS, "unclosed-conditional", "text-in-preamble"]);

interface Run {
  faults: Diagnostic[];
  /** The first sign that the reader lacked something, after which it may have gone another way than TeX. */
  doubt?: Diagnostic;
  inputs: string[];
}

/** Returns, for each file that was run, the paths that it read. */
export async function checkLoading(
  files: readonly CodeFile[],
  sources: readonly Dtx[],
  access: HostOptions,
  report: Report,
): Promise<Map<CodeFile, string[]>> {
  const inputs = new Map<CodeFile, string[]>();
  const unjudged: { file: CodeFile; doubt: Diagnostic }[] = [];
  for (const file of files) {
    const run = /\.(sty|cls)$/.test(file.name) ? await load(file, access) : undefined;
    const isBroken = judge(file, run, sources, report) || reportSlip(file, run?.doubt, report);
    if (run) inputs.set(file, run.inputs);
    if (run?.doubt && !isBroken) unjudged.push({ file, doubt: run.doubt });
  }
  const [first, ...others] = unjudged;
  if (first) {
    const { file, doubt } = first;
    const more = others.length > 0 ? ` and ${others.length} more` : "";
    report(
      "partly-loaded",
      `the loading of ${file.name}${more} is only partly checked, because ${doubt.message.split("\n", 1).join()}`,
      doubt.place.file === file.path ? file.placeOf(doubt.place.line) : file.placeOf(1),
      "with the packages that it needs in a TeX tree, more of it runs. Try it with TeX before you release it.",
    );
  }
  return inputs;
}

async function load({ path, name }: CodeFile, access: HostOptions): Promise<Run> {
  const { name: stem, ext } = parse(name);
  const preamble = ext === ".cls" ? `\\documentclass{${stem}}` : `\\documentclass{article}\\usepackage{${stem}}`;
  // The reader lists the conditionals that are still open only for a document that has no end.
  const document = {
    path: join(dirname(path), "dtxkit-load.tex"),
    bytes: Buffer.from(`${preamble}\n\\relax\n\\begin{document}\n`),
  };
  const host = new Host(access);
  try {
    (await readers.latex())(document, host, {});
  } catch (error) {
    if (error instanceof InputError) host.diagnostics.add(error.diagnostic);
    else host.diagnostics.report("unsupported", "internal", `dtxkit failed on it: ${String(error)}`, startOf(path));
  }
  const faults = host.diagnostics.all.filter(
    (fault) => spoils(fault) && !(fault.id === "unclosed-environment" && fault.place.file === document.path),
  );
  return { faults, doubt: faults.find(({ id }) => !JUDGED.has(id)), inputs: host.inputs };
}

/**
 * Only on LaTeX's own kernel is an unknown command in a package a warning. It may still come from the class that the
 * package is meant for, unless it is nearly the name of a known one.
 */
function reportSlip(file: CodeFile, fault: Diagnostic | undefined, report: Report): boolean {
  const hint = /^did you mean \S+/.exec(fault?.hint ?? "")?.[0];
  if (!hint || fault?.severity !== "warning" || fault.id !== "unknown-command" || fault.place.file !== file.path)
    return false;
  const message = `${file.name} does not load in a minimal document: ${fault.message}`;
  report("package-broken", message, file.placeOf(fault.place.line), hint, { mild: true });
  return true;
}

/** A fault counts if the text alone leaves no doubt, or if text and run agree. A run that lacked nothing needs less support. */
function judge(file: CodeFile, run: Run | undefined, sources: readonly Dtx[], report: Report): boolean {
  const scan = scanCode(file.text);
  const isSure = run !== undefined && !run.doubt;
  const own = run?.faults.filter(({ place }) => place.file === file.path) ?? [];
  const placeOf = ({ line, column }: Spot): Place => ({ ...file.placeOf(line), column });
  const fail = (what: string, spot: Spot, hint: string): true => {
    report("package-broken", `TeX cannot load ${file.name}: ${what}`, placeOf(spot), hint);
    return true;
  };

  const isClear = scan.plain && !(isSure && run.faults.length === 0);
  const bracesCount = isClear || own.some(({ id }) => BRACE_FAULTS.has(id));
  if (bracesCount && scan.extraBrace)
    return fail("this brace closes nothing", scan.extraBrace, "remove it, or open its partner under the same guard.");
  if (bracesCount && scan.openBrace)
    return fail(
      "this brace is never closed",
      scan.openBrace,
      "close it. The missing } may belong to a brace within it.",
    );

  const conditional = own.find(({ id }) => id === "unclosed-conditional");
  const opened = conditional && isSure ? conditional.place : (conditional || scan.plain) && scan.openConditional;
  if (opened)
    return fail("this conditional has no \\fi", opened, "add one. A \\fi within braces does not end it here.");

  const strays = run?.faults.filter(({ id }) => id === "text-in-preamble") ?? [];
  const letters = (text: string): string => text.replace(/\P{L}/gu, "");
  const wasPrinted = (text: string): boolean => {
    const start = letters(text.split(/[\\|$]/, 1).join()).slice(0, 20);
    return strays.some(({ message }) => letters(message).includes(start));
  };
  const standsInProse = (spot: Spot): boolean => {
    const { file: path, line } = file.placeOf(spot.line);
    const lines = sources.find((dtx) => dtx.path === path)?.lines ?? [];
    return (
      [lines[line - 2], lines[line]].some((neighbour) => neighbour?.kind === "prose" || neighbour?.kind === "end") &&
      lines[line - 1]?.kind === "hidden"
    );
  };
  // Bindings let some code through as text, so the line must also look like prose, or stand where prose does.
  const startsWithLetter = ({ line }: Spot): boolean => /^\s*\p{L}/u.test(file.text.split("\n")[line - 1] ?? "");
  const printed = isSure ? own.find(({ id }) => id === "text-in-preamble")?.place : undefined;
  const prose =
    scan.prose.find((line) => wasPrinted(line.text) || (scan.plain && !isSure && standsInProse(line))) ??
    (printed && (standsInProse(printed) || (printed.column <= 1 && startsWithLetter(printed))) ? printed : undefined);
  return (
    prose !== undefined &&
    fail("this text would be typeset", prose, `a line of prose starts with %, or it ends up in ${basename(file.name)}.`)
  );
}
