import { CODE_END, isExactCodeEnd, placeIn, type Dtx, type DtxLine } from "./dtx-lines.js";
import type { Report } from "./findings.js";

const DESCRIBING = /\\(begin|end)\s*\{(macro|environment|function|variable)\}/g;
/** A definition may hold one half of an environment. */
const DEFINITION = /^[% ]*\\(def|\w*[cC]ommand|\w*[eE]nvironment)\b/;

/** Whether a manual reads the line. A fault that none reads is only a warning. */
export type IsTypeset = (dtx: Dtx, line: DtxLine) => boolean;

const describing = ({ markup }: DtxLine): RegExpExecArray[] =>
  !markup.includes("{") || DEFINITION.test(markup) ? [] : [...markup.matchAll(DESCRIBING)];
const balanceOf = (line: DtxLine): number =>
  describing(line).reduce((sum, [, side]) => sum + (side === "begin" ? 1 : -1), 0);

/** Faults in how the prose and the code of a package's sources interleave. */
export function checkStructure(sources: readonly Dtx[], isTypeset: IsTypeset, report: Report): void {
  // Where a source gives % to another character, its lines cannot be told apart without running it.
  const read = sources
    .filter(({ lines }) => !lines.some(({ kind, text }) => kind === "end" && /^[^%\s]%/.test(text)))
    .map(upToEndinput);
  const balances = read.map(({ lines }) => lines.reduce((sum, line) => sum + balanceOf(line), 0));
  // To TeX, one source of a manual may end what another began.
  const evensOut =
    balances.some((balance) => balance !== 0) && balances.reduce((sum, balance) => sum + balance, 0) === 0;
  for (const dtx of read) {
    checkCodeEnds(dtx, isTypeset, report);
    checkEnvironments(dtx, evensOut ? () => false : isTypeset, report);
    checkSum(dtx, isTypeset, report);
  }
}

function upToEndinput(dtx: Dtx): Dtx {
  const stop = dtx.lines.findIndex(({ kind, text }) => kind === "hidden" && /^\\endinput *$/.test(text));
  return stop < 0 ? dtx : { ...dtx, lines: dtx.lines.slice(0, stop) };
}

function checkCodeEnds(dtx: Dtx, isTypeset: IsTypeset, report: Report): void {
  const hint = "write %, four spaces and \\end{macrocode}.";
  const harmless = harmlessEnds(dtx);
  const warn = (message: string, line: DtxLine, advice = hint, mild = true): void =>
    report("macrocode-end", message, placeIn(dtx, line), advice, {
      length: line.text.length,
      mild: mild || !isTypeset(dtx, line),
    });
  let opened: DtxLine | undefined;
  let startUnseen = false;
  for (const line of dtx.lines) {
    const { kind, text } = line;
    if (line.opensCode) opened = line;
    if (kind === "end") opened = undefined;
    if (kind === "hidden" && text.includes("\\begin{macrocode")) startUnseen = true;
    if (kind === "end" ? !isExactCodeEnd(text) : kind === "code" && CODE_END.test(text) && !isExactCodeEnd(text)) {
      warn("this does not end the code, so the prose after it is printed as code", line, hint, harmless.has(line));
      opened = undefined;
    } else if (kind === "code" && opened && /^% *\\begin\{macrocode\*?\} *$/.test(text)) {
      warn(
        `the macrocode of line ${opened.number} is still open, so this line is printed as code`,
        line,
        `end that one first: ${hint}`,
      );
      opened = line;
    } else if (kind === "prose" && !startUnseen && CODE_END.test(line.markup)) {
      warn("this ends no macrocode", line, "start the code with \\begin{macrocode}.");
    }
  }
  if (opened) warn("this macrocode never ends", opened, hint, false);
}

/** The faulty ends that TeX gets past: a true end follows, and the prose on the way leaves no environment open. */
function harmlessEnds({ lines }: Dtx): Set<DtxLine> {
  const harmless = new Set<DtxLine>();
  let balance = NaN;
  for (const line of lines.toReversed()) {
    if (isExactCodeEnd(line.text)) balance = 0;
    else if (balance === 0 && CODE_END.test(line.text)) harmless.add(line);
    balance += balanceOf(line);
  }
  return harmless;
}

function checkEnvironments(dtx: Dtx, isTypeset: IsTypeset, report: Report): void {
  const open: { name: string; line: DtxLine; match: RegExpExecArray }[] = [];
  const fault = (message: string, line: DtxLine, match: RegExpExecArray, hint: string): void =>
    report("environment-unbalanced", message, placeIn(dtx, line, match.index), hint, {
      length: match[0].length,
      mild: !isTypeset(dtx, line),
    });
  for (const line of dtx.lines) {
    for (const match of describing(line)) {
      const [, side, name = ""] = match;
      if (side === "begin") {
        open.push({ name, line, match });
        continue;
      }
      const last = open.pop();
      if (!last) fault(`\\end{${name}} ends nothing`, line, match, `remove it, or add its \\begin{${name}}.`);
      else if (last.name !== name)
        fault(
          `\\end{${name}} ends \\begin{${last.name}} of line ${last.line.number}`,
          line,
          match,
          `write \\end{${last.name}}.`,
        );
    }
  }
  for (const { name, line, match } of open)
    fault(`\\begin{${name}} is never ended`, line, match, `add \\end{${name}} after its code.`);
}

/** doc counts the backslashes in the code between `\StopEventually` and `\Finale`. */
function checkSum(dtx: Dtx, isTypeset: IsTypeset, report: Report): void {
  let declared: { line: DtxLine; index: number; value: number } | undefined;
  let lastCode: DtxLine | undefined;
  let count = 0;
  let finished = false;
  for (const line of dtx.lines) {
    const found = /\\CheckSum\s*\{\s*(\d+)\s*\}/.exec(line.markup);
    if (found) declared = { line, index: found.index, value: Number(found[1]) };
    if (finished) continue;
    if (/\\(StopEventually|MaybeStop)\b/.test(line.markup)) count = 0;
    if (line.kind === "code") [lastCode, count] = [line, count + line.text.split("\\").length - 1];
    // The count goes on in the other file.
    if (lastCode && /\\(DocInput|DocInclude|input)\b/.test(line.markup)) return;
    finished = /\\Finale\b/.test(line.markup);
  }
  if (!declared?.value || !lastCode || declared.value === count) return;
  const message = `\\CheckSum says ${declared.value}, but the code has ${count} backslashes`;
  const hint = `write \\CheckSum{${count}}, or remove it: the test is obsolete.`;
  report("checksum", message, placeIn(dtx, declared.line, declared.index), hint, {
    length: 9,
    mild: !finished || !isTypeset(dtx, lastCode),
  });
}
