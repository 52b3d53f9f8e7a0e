/** The code of a documented source. It is taken from the file in one piece, and never becomes tokens. */
import { replaceModuleName } from "../../../../docstrip/module-name.js";
import type { CodeChunk } from "../../../../document/tree.js";
import { binding, environment, perDocument, type Environment } from "../../reader/binding.js";
import { counterValue, setCounter } from "../../reader/counters.js";
import { currentEnvironment } from "../../kernel/environments.js";
import type { LatexReader } from "../../reader/reader.js";
import { expandTabs, readVerbatimBody } from "../../reader/verbatim.js";

interface CodeState {
  /** How many lines have been numbered, whatever the author has done to the counter. */
  lines: number;
  guards: string[];
  /** What `@@` stands for. Only l3doc shows it replaced. */
  module: string;
  expl3: boolean;
}

export const codeState = perDocument<CodeState>(() => ({ lines: 0, guards: [], module: "", expl3: false }));

export function withModuleName(reader: LatexReader, code: string): string {
  const { module, expl3 } = codeState(reader);
  return expl3 && module && code.includes("@@") ? replaceModuleName(code, module) : code;
}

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
  if (state.expl3) chunk.expl3 = true;
  if (reader.isOn("codeline@index")) {
    const printed = counterValue(reader, "CodelineNo");
    chunk.firstLine = state.lines + 1;
    if (printed !== state.lines) chunk.lineOffset = state.lines - printed;
    state.lines += lines.length;
    setCounter(reader, "CodelineNo", printed + lines.length);
  }
  reader.builder.display(chunk);
}

function codeEnvironment(name: string): Environment {
  return environment("", (reader) => {
    const { lines, firstLine } = readVerbatimBody(reader.engine, [name, currentEnvironment(reader)], "% {4}");
    addCodeChunk(reader, lines, firstLine);
  });
}

export const macrocode = binding(() => ({
  counters: "CodelineNo StandardModuleDepth",
  switches: "codeline@index",
  environments: { macrocode: codeEnvironment("macrocode"), "macrocode*": codeEnvironment("macrocode*") },
}));
