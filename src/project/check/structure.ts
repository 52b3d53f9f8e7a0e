import { CODE_END, isExactCodeEnd, placeIn, type Dtx, type DtxLine } from "./dtx-lines.js";
import type { Report } from "./findings.js";

const DESCRIBING = /\\(begin|end)\s*\{(macro|environment|function|variable)\}/g;

/** Faults in how a source's prose and code interleave. `typeset` says whether a manual reads it. */
export function checkStructure(dtx: Dtx, typeset: boolean, report: Report): void {
  const stop = checkEndinput(dtx, report);
  const read = { ...dtx, lines: dtx.lines.slice(0, stop) };
  checkCodeEnds(read, typeset, report);
  checkEnvironments(read, typeset, report);
  checkSum(read, typeset, report);
}

function checkCodeEnds(dtx: Dtx, typeset: boolean, report: Report): void {
  const mild = !typeset;
  const hint = "write it as %, four spaces and \\end{macrocode}.";
  let opened: DtxLine | undefined;
  for (const line of dtx.lines) {
    const { kind, text } = line;
    if (line.opensCode) opened = line;
    if (kind === "end") opened = undefined;
    if ((kind === "end" && !isExactCodeEnd(text)) || (kind === "code" && CODE_END.test(text))) {
      report("macrocode-end", "this does not end the code, so the prose after it is printed as code", placeIn(dtx, line), hint, { length: text.length, mild });
      opened = undefined;
    } else if (kind === "code" && opened && /^% *\\begin\{macrocode\*?\} *$/.test(text)) {
      report("macrocode-end", `this macrocode is still open at the next one, on line ${line.number}`, placeIn(dtx, opened), `end it first: ${hint}`, { mild: true });
      opened = line;
    } else if (kind === "prose" && CODE_END.test(line.markup)) {
      report("macrocode-end", "this ends no macrocode", placeIn(dtx, line), "start the code with \\begin{macrocode}.", { mild: true });
    }
  }
  if (opened) report("macrocode-end", "this macrocode never ends", placeIn(dtx, opened), `end it: ${hint}`, { mild });
}

function checkEnvironments(dtx: Dtx, typeset: boolean, report: Report): void {
  const open: { name: string; line: DtxLine; index: number }[] = [];
  const mild = !typeset;
  for (const line of dtx.lines) {
    // A definition may hold one half of an environment.
    if (line.kind !== "prose" || /\\(def|\w*[cC]ommand|\w*[eE]nvironment)\b|#\d.*\\(begin|end)/.test(line.markup)) continue;
    for (const { 0: whole, 1: side, 2: name = "", index } of line.markup.matchAll(DESCRIBING)) {
      const last = side === "begin" ? void open.push({ name, line, index }) : (open.pop() ?? null);
      const details = { length: whole.length, mild };
      if (last === null) {
        report("environment-unbalanced", `\\end{${name}} ends nothing`, placeIn(dtx, line, index), `remove it, or add its \\begin{${name}}.`, details);
      } else if (last && last.name !== name) {
        const message = `\\end{${name}} ends \\begin{${last.name}} of line ${last.line.number}`;
        report("environment-unbalanced", message, placeIn(dtx, line, index), `write \\end{${last.name}}.`, details);
      }
    }
  }
  for (const { name, line, index } of open) {
    const hint = `add \\end{${name}} after its code.`;
    report("environment-unbalanced", `\\begin{${name}} is never ended`, placeIn(dtx, line, index), hint, { length: name.length + 8, mild });
  }
}

/** Returns the index of the line at which the manual stops too, if there is one. */
function checkEndinput(dtx: Dtx, report: Report): number | undefined {
  let verbatimEnd: string | undefined;
  const at = dtx.lines.findIndex(({ text }) => {
    if (verbatimEnd === undefined && text.startsWith("%<<")) verbatimEnd = `%${text.slice(3).trimEnd()}`;
    else if (text.trimEnd() === verbatimEnd) verbatimEnd = undefined;
    return verbatimEnd === undefined && /^\\endinput *$/.test(text);
  });
  const stop = dtx.lines[at];
  if (!stop) return undefined;
  const isCode = ({ kind, text }: DtxLine): boolean => kind === "code" && /^(?:\s*[^%\s]|%<[^*/][^>]*>\s*\S)/.test(text) && !/^\\endinput\b/.test(text);
  const lost = dtx.lines.slice(at + 1).find(isCode);
  if (lost) {
    report("code-after-endinput", `docstrip stops here whatever the guards say, and the code from line ${lost.number} on is lost`, placeIn(dtx, stop),
      "to write \\endinput into a generated file, indent it or put % after it.", { length: 9, mild: stop.kind !== "code" });
  }
  return stop.kind === "code" ? undefined : at;
}

/** doc counts the backslashes in the code between `\StopEventually` and `\Finale`. */
function checkSum(dtx: Dtx, typeset: boolean, report: Report): void {
  let declared: { line: DtxLine; index: number; value: number } | undefined;
  let count: number | undefined;
  for (const line of dtx.lines) {
    const found = /\\CheckSum\s*\{\s*(\d+)\s*\}/.exec(line.markup);
    if (found) declared = { line, index: found.index, value: Number(found[1]) };
    if (/\\(StopEventually|MaybeStop)\b/.test(line.markup)) count ??= 0;
    if (count === undefined) continue;
    if (line.kind === "code" || line.kind === "end") count += line.text.split("\\").length - (line.kind === "end" ? 2 : 1);
    // The count goes on in the other file.
    if (/\\(DocInput|DocInclude|input)\b/.test(line.markup)) return;
    if (/\\Finale\b/.test(line.markup)) break;
  }
  if (!declared?.value || count === undefined || declared.value === count) return;
  const finished = dtx.lines.some(({ markup }) => /\\Finale\b/.test(markup));
  report("checksum", `\\CheckSum says ${declared.value}, but the code has ${count} backslashes`, placeIn(dtx, declared.line, declared.index),
    `write \\CheckSum{${count}}, or remove it: the test is obsolete.`, { length: 9, mild: !typeset || !finished });
}
