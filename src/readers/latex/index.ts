import { basename } from "node:path";
import type { Root } from "../../document/tree.js";
import { InputError, startOf } from "../../host/diagnostics.js";
import { closeOutputs } from "../../tex/primitives/files.js";
import { tokenize } from "../../tex/tokenizer.js";
import { stringTokens } from "../../tex/tokens.js";
import type { Reader } from "../reader.js";
import { findBinding } from "./bindings/index.js";
import { finishTree } from "./finish.js";
import { install } from "./install.js";
import { endDocument } from "./kernel/document.js";
import { kernel } from "./kernel/index.js";
import { completeMeta } from "./meta.js";
import { LatexReader } from "./reader.js";

const DRIVER = /^[^%\n]*\\(?:documentclass|documentstyle|begin *\{document\}|input *\{? *mdwtools)/m;
const INPUTS_ANOTHER = /^[^%\n]*\\input\b/m;

/** Has the source read: by its own driver, or by one that suits it. */
function start(reader: LatexReader): void {
  const file = reader.files.decode(reader.source);
  const name = stringTokens(basename(file.path));
  if (file.text.trim() === "") throw new InputError("empty-file", "this file is empty", startOf(file.path));
  const isDocumented = /\.(dtx|fdd)$/i.test(file.path);
  const driverPart = isDocumented ? (/^%<\*driver>[^]*?^%<\/driver>/m.exec(file.text)?.[0] ?? "") : file.text;
  const hasDriver = DRIVER.test(isDocumented && driverPart === "" ? file.text.split(/^% {4}\\begin\{macrocode\}/m, 1).join() : file.text);
  if (hasDriver || (isDocumented && INPUTS_ANOTHER.test(driverPart))) return reader.engine.open(file);
  if (!isDocumented) return reader.push("\\documentclass{article}\\begin{document}\\input{#1}", name);
  const documentClass = /\\begin\{(?:function|documentation|implementation)\}/.test(file.text) ? "l3doc" : "ltxdoc";
  reader.push("\\documentclass{#1}\\begin{document}\\DocInput{#2}", stringTokens(documentClass), name);
}

export const readLatex: Reader = (source, host, options) => {
  const reader = new LatexReader(source, host, options, findBinding);
  install(reader, kernel);
  for (const [name, value] of Object.entries(options.defines ?? {})) reader.setMacro(name, tokenize(value));
  start(reader);
  if (options.typesetCommands) reader.engine.input.pushAll(tokenize(options.typesetCommands));
  reader.run();
  endDocument(reader);
  closeOutputs(reader.engine);
  const { blocks, start: position } = reader.builder.frame;
  const root: Root = { type: "root", file: source.path, meta: completeMeta(reader), children: [...blocks, ...reader.footnotes], position };
  return finishTree(root);
};
