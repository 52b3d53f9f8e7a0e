/** The code of a documented source. It is taken from the file in one piece, and never becomes tokens. */
import { replaceModuleName } from "../../../../docstrip/module-name.js";
import type { CodeChunk } from "../../../../document/tree.js";
import { binding, environment, perDocument, type Environment } from "../../reader/binding.js";
import { counterValue, setCounter } from "../../reader/counters.js";
import { currentEnvironment } from "../../kernel/environments.js";
import type { LatexReader } from "../../reader/reader.js";
import { expandTabs, readVerbatimBody, withVisibleSpaces } from "../../reader/verbatim.js";
import { noteIndexing } from "./code-index.js";
import { perMeaning } from "./hooks.js";

interface CodeState {
  /** How many lines have been numbered, whatever the author has done to the counter. */
  lines: number;
  /** The number that was printed beside the last of them. */
  lastPrinted: number;
  guards: string[];
  /** What `@@` stands for. Only l3doc shows it replaced. */
  module: string;
  expl3: boolean;
}

export const codeState = perDocument<CodeState>(() => ({
  lines: 0,
  lastPrinted: 0,
  guards: [],
  module: "",
  expl3: false,
}));

export function withModuleName(reader: LatexReader, code: string): string {
  const { module, expl3 } = codeState(reader);
  return expl3 && module && code.includes("@@") ? replaceModuleName(code, module) : code;
}

/** The line that `\special@index` points to, if the index is by lines. */
export function currentLine(reader: LatexReader): number | undefined {
  const { lines, lastPrinted } = codeState(reader);
  if (!reader.isOn("codeline@index")) return undefined;
  // A counter that has gone back was reset for a new file.
  const counter = counterValue(reader, "CodelineNo");
  return lines + counter - (counter < lastPrinted ? 0 : lastPrinted);
}

function lineLabel(reader: LatexReader, number: number): string {
  const before = counterValue(reader, "CodelineNo");
  setCounter(reader, "CodelineNo", number);
  const label = reader.quietly(() => reader.macroText("theCodelineNo"));
  setCounter(reader, "CodelineNo", before);
  return label;
}

/** Most authors change only the font, and then no line needs a label of its own. */
const printsDigits = perMeaning("theCodelineNo", (reader) =>
  [1, 1230].every((number) => lineLabel(reader, number) === String(number)),
);

export function addCodeChunk(reader: LatexReader, typed: string[], sourceLine: number): void {
  const state = codeState(reader);
  const here = reader.builder.here();
  const position = { ...here, start: { line: sourceLine, column: 1 } };
  const chunk: CodeChunk = { type: "codeChunk", value: "", guards: [...state.guards], position };
  const lines = typed.map((line) => {
    const [, kind, guard = ""] = line.startsWith("%<") ? (/^%<(\*|\/|@@=)([^>]*)>/.exec(line) ?? []) : [];
    if (kind === "*") state.guards.push(guard);
    else if (kind === "/") state.guards.pop();
    else if (kind) state.module = guard;
    return expandTabs(kind ? line.trimEnd() : withModuleName(reader, line.trimEnd()));
  });
  if (lines.length === 0) return;
  chunk.value = lines.join("\n");
  noteIndexing(reader, chunk);
  if (reader.isOn("codeline@index")) {
    const printed = counterValue(reader, "CodelineNo");
    chunk.firstLine = state.lines + 1;
    if (printed !== state.lines) chunk.lineOffset = state.lines - printed;
    if (!printsDigits(reader)) chunk.lineLabels = lines.map((_, index) => lineLabel(reader, printed + index + 1));
    if (reader.macroBody("filesep").length > 0) chunk.linePrefix = reader.macroText("filesep");
    state.lines += lines.length;
    state.lastPrinted = printed + lines.length;
    setCounter(reader, "CodelineNo", state.lastPrinted);
  }
  reader.builder.display(chunk);
}

function codeEnvironment(name: string): Environment {
  return environment("", (reader) => {
    const { lines, firstLine } = readVerbatimBody(reader.engine, [name, currentEnvironment(reader)], "% {4}");
    addCodeChunk(reader, name.endsWith("*") ? lines.map(withVisibleSpaces) : lines, firstLine);
  });
}

export const macrocode = binding(() => ({
  counters: "CodelineNo StandardModuleDepth",
  switches: "codeline@index",
  environments: { macrocode: codeEnvironment("macrocode"), "macrocode*": codeEnvironment("macrocode*") },
}));
